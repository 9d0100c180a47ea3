package load

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
)

func as(format Format) Options { return Options{Format: format} }

const triangle = "a>b | b>c | c>a"

// lookAlikeSamples are files that an edge list's reader would take for something else, and
// edge lists that only resemble them.
var lookAlikeSamples = []sample{
	{name: "chain", text: "a -> b -> c -> a\n", format: Arrows, graph: triangle},
	{name: "glued arrows", text: "a->b\nb-->c\na<-c\n", format: Arrows, graph: triangle},
	{name: "spellings", text: "a => b\nc ← b\nc ⟶ a\na <-> d\nd ~> e\ne > f\n", format: Arrows, graph: "a>b | a>d | b>c | c>a | d>a | d>e | e>f"},
	{name: "spaces", text: "web app -> data base\ndata base -> web app\nweb app -> web app tests\n", format: Arrows,
		graph: "data base>web app | web app>data base | web app>web app tests"},
	{name: "numbered names", text: "start -> step 1\nstep 1 -> step 2\nstep 2 -> start\n", format: Arrows, graph: "start>step 1 | step 1>step 2 | step 2>start"},
	{name: "several heads", text: "a -> b, c\nb -> {a c}\nc ->\nd\n", format: Arrows, graph: "a>b | a>c | b>a | b>c | d"},
	{name: "commas in names", text: "Doe, A → Roe, B\nRoe, B → Doe, A\n", format: Arrows, graph: "Doe, A>Roe, B | Roe, B>Doe, A"},
	{name: "statements", text: "- a -> b; b -> c # two\n- \"c\" -> 'a';\n", format: Arrows, graph: triangle},
	{name: "shafts", text: "a -uses-> b\nb -[x]-> c\nc -->|y z| a\n", format: Arrows, graph: triangle},
	{name: "remarks", text: "a --> b : uses it\nb --> c [color=red]\nc --> a (2)\n", format: Arrows, graph: triangle, note: "is ignored"},
	{name: "arrow labels", text: "a -> b uses\nb -> c calls\nc -> a uses\n", format: Arrows, graph: triangle, note: "is ignored"},
	{name: "arrow weights", text: "a → b 3\nb → c\nc → a 0.5\n", format: Arrows, graph: triangle, note: "is ignored"},
	{name: "arrow tags", text: "#a → #b\n#b → #a\n#c → #a\nx → #a\n", format: Arrows, graph: "#a>#b | #b>#a | x>#a"},
	{name: "one name", text: "a -> b c\nb -> a\n", options: as(Arrows), format: Arrows, graph: "a>b c | b>a"},
	{name: "copied", text: "\x1b[32mweb\u00a0app\x1b[0m → b\nb →\u00a0web app\n", format: Arrows, graph: "b>web app | web app>b", note: "no-break"},
	{name: "fields", text: "p->x q->y\nq->y p->x\n", format: EdgeList, graph: "p->x>q->y | q->y>p->x"},
	{name: "signatures", text: "f -> int\tg -> int\ng -> int\tf -> int\n", format: EdgeList, graph: "f -> int>g -> int | g -> int>f -> int"},
	{name: "arrow in a label", text: "a,b,x -> y\nb,a,y -> z\n", format: CSV, graph: "a>b | b>a", note: "more than two columns"},

	{name: "colons", text: "Dependencies of today\na: b c\nb:\nc : a\n", format: AdjList, graph: "a>b | a>c | c>a"},
	{name: "glued colons", text: "a:b,c\nb:c\nc:a\n", format: AdjList, graph: "a>b | a>c | b>c | c>a"},
	{name: "spaced lists", text: "web app: data base, log\ndata base: web app\n", format: AdjList, graph: "data base>web app | web app>data base | web app>log"},
	{name: "one each", text: "web app: data base\ndata base: web app\n", format: AdjList, graph: "data base>web app | web app>data base"},
	{name: "make", text: ".PHONY: all\nall: a.o\na.o b.o: x.h \\\n  y.h | all\n", format: AdjList,
		graph: "a.o>all | a.o>x.h | a.o>y.h | all>a.o | b.o>all | b.o>x.h | b.o>y.h"},
	{name: "flat.yaml", text: "---\na:\n  - b\nb: ['c']\nc: [a]\nd: []\n", format: AdjList, graph: triangle + " | d"},
	{name: "plain.adjlist", text: "0 1 2\n1\n2 0\n", format: AdjList, graph: "0>1 | 0>2 | 2>0"},
	{name: "networkx lists", text: "#save.py\n# GMT Thu Jan  1 00:00:00 2026\n# \n1 2 3\n2 3\n", format: AdjList, graph: "1>2 | 1>3 | 2>3"},
	{name: "gephi lists", text: "a b;c;d\nc;a b;\n", options: as(AdjList), format: AdjList, graph: "a b>c | a b>d | c>a b"},
	{name: "cell lists", text: "a,\"b, c\"\nb,a\n", options: as(AdjList), format: AdjList, graph: "a>b | a>c | b>a"},
	{name: "comma lists", text: "a b,c\nb a,c\nc a,b\n", options: as(AdjList), format: AdjList, graph: "a>b | a>c | b>a | b>c | c>a | c>b"},
	{name: "arrow lists", text: "0 -> 1 2\n1 -> 0\n", options: as(AdjList), format: AdjList, graph: "0>1 | 0>2 | 1>0"},
	{name: "maven", text: "g:a:1 g:b:1\ng:b:1 g:a:1\n", format: EdgeList, graph: "g:a:1>g:b:1 | g:b:1>g:a:1"},
	{name: "times", text: "a b 12:30\nb a note: late\n", format: EdgeList, graph: "a>b | b>a", note: "more than two columns"},

	{name: "bare matrix", text: "0 1 0\n0 0 1\n1 0 0\n", format: Matrix, graph: "1>2 | 2>3 | 3>1"},
	{name: "numpy.csv", text: "0.0e+00,1.0e+00,0.0e+00\n0,0,0\n1,0,0\n", format: Matrix, graph: "1>2 | 3>1"},
	{name: "both sides", text: ";a;b;c\nb;0;0;2,5\na;0;1;0\nc;1;0;0\n", format: Matrix, graph: triangle},
	{name: "corner.csv", text: "Calls in May\nfrom/to,a,b,c\na,,X,\nb,,,X\nc,X,,\n", format: Matrix, graph: triangle},
	{name: "printed frame", text: "   a  b  c\na  0  1  0\nb  0  0  1\nc  1  0  0\n", format: Matrix, graph: triangle},
	{name: "tabbed frame", text: "\ta\tb\tc\na\t0\t1\t0\nb\t0\t0\t1\nc\t1\t0\t0\n", format: Matrix, graph: triangle},
	{name: "numbered frame", text: ",0,1\n0,0,1\n1,0,0\n", format: Matrix, graph: "0>1"},
	{name: "names above", text: "a,b,c\n0,1,0\n0,0,1\n1,0,0\n", format: Matrix, graph: triangle},
	{name: "names beside", text: "a 0 1 0\nb 0 0 1\nc 1 0 0\n", format: Matrix, graph: triangle},
	{name: "brackets", text: "[[0. 1.\n 0.]\n [0. 0. 0.]\n [1. 0. 0.]]\n", options: as(Matrix), format: Matrix, graph: "1>2 | 3>1"},
	{name: "counted.csv", text: "0,1,2\n0,1,0\n0,0,1\n0,0,0\n", format: Matrix, graph: "0>1 | 1>2"},
	{name: "dashes", text: "- 1 0\n0 - 1\n0 0 -\n", format: Matrix, graph: "1>2 | 2>3"},
	{name: "missing.csv", text: ",a,b,NA\na,NaN,1.0,NaN\nb,NA,inf,1\nNA,,,\n", format: Matrix, graph: "a>b | b>NA"},
	{name: "all.csv", text: ",a,all\na,0,1\nall,1,0\n", format: Matrix, graph: "a>all | all>a"},
	{name: "table.md", text: "| from | to |\n|---|:--|\n| a | b |\n", format: CSV, graph: "a>b"},
	{name: "two sides", text: "a a'\na b\n-1 1\nlib:1 lib:2\nf(x) g(x)\n", format: EdgeList, graph: "-1>1 | a>a' | a>b | f(x)>g(x) | lib:1>lib:2"},
	{name: "bazel", text: "//a:x: //b:y\n//b:y: //a:x\n", format: AdjList, graph: "//a:x>//b:y | //b:y>//a:x"},
	{name: "floats", text: `{"1": [2.0], "2": [1.0]}`, format: JSON, graph: "1>2 | 2>1"},
	{name: "three weighted arcs", text: "0 1 2\n1 2 3\n2 0 1\n", format: EdgeList, graph: "0>1 | 1>2 | 2>0", note: "more than two columns"},
	{name: "overruled", text: "0 1 1\n1 0 1\n1 1 0\n", options: as(EdgeList), format: EdgeList, graph: "0>1 | 1>0 | 1>1", note: "more than two columns"},
	{name: "labels", text: "a b uses\na c calls\nc a uses twice\n", format: EdgeList, graph: "a>b | a>c | c>a", note: "more than two columns"},

	{name: "hashtags", text: "#a comment\n#go #rust\nann #go\n#rust ann\n#ann bob\n", format: EdgeList, graph: "#go>#rust | #rust>ann | ann>#go", note: "comment mark"},
	{name: "hashtag table", text: "from to\nann #go\n#go ann\n", format: CSV, graph: "#go>ann | ann>#go", note: "comment mark"},

	{name: "madge", text: "{\n\"nodes\": [\"edges\"],\n\"edges\": [\"nodes\", \"\\u00e9\"], \"x\": null\n}\n", format: JSON, graph: "edges>nodes | edges>é | nodes>edges | x"},
	{name: "dicts", text: `{"a": {"b": {}}, "b": {"c": 2, "a": 0}, "c": {"a": {"w": 1}}}`, format: JSON, graph: triangle},
	{name: "node-link", text: `{"links": [{"target": 7, "source": [0, 1]}], "directed": true, "graph": {}, "nodes": [{"id": 7}, {"id": [0,1]}, {"id": "x"}]}`,
		format: JSON, graph: "[0,1]>7 | x"},
	{name: "d3", text: `{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0}]}`, format: JSON, graph: "b>a"},
	{name: "cytoscape", text: `{"elements": [{"data": {"id": "a"}}, {"data": {"id": "e", "source": "a", "target": "a"}}]}`, format: JSON, graph: "a>a"},
	{name: "jgf", text: `{"graph": {"directed": false, "nodes": {"a": {}, "b": {}}, "edges": [{"source": "a", "target": "b"}]}}`, options: bothWays, format: JSON, graph: "a>b | b>a"},
	{name: "pairs", text: `[["a", "b"], ["b", "c", 2], {"from": "c", "to": "a"}]`, format: JSON, graph: triangle},

	{name: "yed.tgf", text: "1 1\n2 a b\n3\n#\n1 2 a label\n", options: byLabel, format: TGF, graph: "1>a b | 3"},
	{name: "blanks.sif", text: "a pp b c\nd\na pp b\n", format: SIF, graph: "a>b | a>c | d"},
	{name: "tabs.sif", text: "a x\tbinds to\tb\n", format: SIF, graph: "a x>b"},

	{name: "dated", text: "%%MatrixMarket matrix coordinate real general\n% 2024 05 17\n% 2 2 1\n% MatrixMarket by hand\n2 2 1\n1 2 1D0\n", format: MatrixMarket, graph: "1>2"},
	{name: "no banner.mtx", text: "3 3 2\n1 2 1.0\n2 3 1.0\n", format: MatrixMarket, graph: "1>2 | 2>3"},
	{name: "keys", text: "digraph { node m = [@n]; edge [key=0]; a -> b [key=0]; a -> b [key=0]; a -> b; b -> a [key=0] }", format: DOT, graph: "a>b | a>b | b>a"},
	{name: "default labels", text: `digraph { a; node [label=x]; b; {node [label="\N"] c} }`, options: byLabel, format: DOT, graph: "a | c | x"},
	{name: "forward", text: "strict graph { a -- b -- a }", options: Options{Forward: true}, format: DOT, graph: "a>b"},
	{name: "integers", text: "graph [ directed 01 node [ id 01 ] node [ id +2 ] edge [ source 1 target 02 ] ]", format: GML, graph: "1>2"},
	{name: "no id", text: "graph [ directed 1 node [ id 2 ] node [ ] ]", format: GML, graph: "(node 2) | 2"},
	{name: "attribute blanks", text: graphML("<node id='a\tb'/><node id='a&#9;b'/><edge directed=' true ' source='a b' target='a&#9;b'/>"), format: GraphML, graph: "a b>a\tb"},
}

// lookAlikeRefusals are files with two readings, or in a format that is not read.
var lookAlikeRefusals = []refusal{
	{text: "a b c\nb d\nc a\n", want: `line 1: "c" stands after the second column, but is a vertex too; --format adjlist`},
	{text: "a b c\nb c a\nc a b\n", want: "--format adjlist"},
	{text: "1 2 3\n2 4\n3 1\n", want: "--format adjlist"},
	{text: "a,b,c\nb,d\nc,a\n", want: "--columns 1,2 reads the first two columns"},
	{text: "a binds b\na binds c\nb binds a\n", want: "--columns picks two other columns"},
	{text: "1 pp 2\n1 pp 3\n2 pp 1\n", want: "--columns picks two other columns"},
	{text: "New York Boston\nBoston New York\n", want: "after the second column"},
	{text: "a\tb c\nb\ta\n", want: `"b c" may be several names`},
	{text: "name,needs\na,\"b;c\"\nb,a\n", want: "may be several names"},
	{text: "a b,c\nb a,c\nc a,b\n", want: "may be several names"},
	{text: "1 1\n2 2\n#\n1 2\n", want: "line 3: the rows above this line may be the nodes of a TGF file"},
	{text: "3 3 2\n1 2 1.0\n2 3 1.0\n", want: "line 1: this may be the size line"},
	{text: "3 3\n1 2\n2 3\n1 3\n", want: "line 1: this line may count the vertices and the arcs"},
	{text: "0 5 0\n0 0 2\n3 0 0\n", want: "--format matrix or --format edgelist"},
	{name: "a.csv", text: "0,5,0\n0,0,2\n3,0,0\n", want: "--format matrix or --columns 1,2"},
	{text: "a #\n# a\n", want: `line 2: '#' is a vertex`},
	{text: strings.Repeat("a b\n", 20_000) + "b c -> a\n", want: "line 20001: \"b c -> a\" holds an arrow"},
	{text: "a b\nb c\nc: a\n", want: "line 3: \"c: a\" may be a name and its list"},

	{text: "a b, b c, c a\n", want: "give each arc a line"},
	{text: "(1,2)\n(2,1)\n", want: "half a pair of brackets"},
	{text: "edge(a, b).\nedge(b, a).\n", want: "half a pair of brackets"},
	{text: "x/a [fmt x/b]\nx/b [os x/a]\n", want: "half a pair of brackets"},
	{text: "a -> b.\nb -> a.\n", want: `"b." and "b" may be one vertex`},
	{text: "a => b.\nb => a.\n", want: "--format arrows reads the names as they are"},
	{text: "a: b c.\nc: a.\n", want: "--format adjlist reads the names as they are"},
	{text: "a b:3\nb a:4\n", want: `"b:3" and "b" may be one vertex`},
	{text: "a 1 2 5\na 2 1 5\n", want: "after the second column"},
	{text: "from,to\na,b;c\nc,a\n", want: `"b;c" may be several names`},
	{text: "a →\nb →\na\n", want: "no arrow has a name after it"},
	{text: "from: a\nto: b\nfrom: b\nto: a\n", want: "the fields of arcs"},
	{text: "edges:\n  - [a, b]\n  - [b, a]\n", want: "nested"},
	{text: "#REF!,1,0,0\n0,0,1,0\n1,0,0,1\n0,0,0,0\n", want: `line 1: expected a number`},
	{text: "0 1 0 0\n0 0 1 0\n1 0 0 1\n", want: "3 rows and 4 columns"},
	{text: "0 inf 3\ninf 0 inf\ninf 2 0\n", want: "--format matrix"},
	{text: ",a,b,Total\na,0,2,2\nb,0,0,0\nTotal,0,2,2\n", want: "holds the sums of the rows"},
	{text: `[{"from": "a", "to": ["b", "c"]}]`, want: "one end of the edge is a list"},
	{text: `{"nodes": ["a", "b"], "edges": ["a->b"]}`, want: "must be pairs of names"},

	{text: "a -> b c\nb -> a\n", want: `line 1: "b c" may be one name, or "b" and something else`},
	{text: "0 -> 1 2\n1 -> 3\n2 -> 0\n", want: "--format adjlist"},
	{text: "Cycle: a -> b -> a\n", want: `"Cycle: a" may be one name`},
	{text: "a->b, b->a\n", want: "give each arc a line"},
	{text: "a → b; c\n", want: `"c" has no arrow`},
	{text: "a\n  → b\n", want: "lacks a name"},
	{text: "1) a.js > b.js\n", want: "madge"},
	{text: "a --- b\n", want: "an edge is undirected"},
	{text: "a: b(2) c\nb: a\n", want: `"b(2)" may be one name`},
	{text: "web app: data base log\ndata base: web app\n", want: "commas separate names"},
	{text: "services:\n  web:\n    needs: db\n", want: "line 2: \"web:\" is indented or nested"},
	{name: "a.adjlist", text: "a 1\nb {}\nb 0\n", want: "multiline"},
	{text: ",a,b\na,0,1\nc,1,0\n", options: as(Matrix), want: `line 3: the row "c" has no column`},
	{text: "0 1 0\n0 0 1\n", options: as(Matrix), want: "2 rows and 3 columns"},
	{text: "0 1 0\n0 0\n1 0 0\n", options: as(Matrix), want: "line 2: the row has 2 entries"},

	{text: "{\n\"a\": [\"b\",]\n}", want: "line 2: this is not valid JSON"},
	{text: "{\n\"name\": \"app\"}", want: `line 2: "name" has no list`},
	{text: `{"a": {"imports": ["b"]}, "b": {"imports": ["a"]}}`, want: `"imports" is no name in the outer object`},
	{text: `{"source": ["a", "b"], "target": ["b", "a"]}`, want: "a table by columns"},
	{text: `[[0, 1], [0, 0]]`, want: "--format matrix"},
	{text: `{"directed": false, "edges": [{"source": 1, "target": 2}]}`, want: "undirected"},
	{text: `{"nodes": ["a"], "edges": [["a", "b"]]}`, want: "never declared"},
	{text: `{"nodes": ["1", "0"], "edges": [[0, 1]]}`, want: "ids or positions"},

	{text: "%% a comment\nflowchart LR\n a --> b\n", want: "Mermaid"},
	{text: "graph TD;\n a-->b;\n", want: "Mermaid"},
	{text: "# Title\n```mermaid\nstateDiagram-v2\n", want: "Mermaid"},
	{text: "@startuml\na -> b\n@enduml\n", want: "PlantUML"},
	{name: "a.d2", text: "a -> b\n", want: "D2"},
	{text: "app v1\n├── db v1\n└── log v1\n", want: "tree drawing"},
	{name: "a.tgf", text: "1 a\n2 b\n", want: "truncated"},
	{name: "a.sif", text: "a b\n", want: "a source, a relation and a target"},

	{text: "%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n", options: Options{Forward: true}, want: "its edges have no source"},
	{text: "graph [ directed 1 node [ id 1 graph [ ] ] ]", want: "inside a node"},
	{text: "graph [ directed 1 node [ id 1 ] edge [ source 1 target 1 target 2 ] ]", want: "a second target"},
	{text: `<?xml version="1.0" encoding="x-none"?><graphml/>`, want: `the encoding "x-none"`},
	{text: `<!DOCTYPE graphml [<!ATTLIST edge directed CDATA "false">]><graphml/>`, want: "defaults in a DTD"},
	{text: graphML(`<y:node id="a"/>`), want: "another namespace"},

	{text: "p sp 100000000 1\na 1 2 1\n", want: "line 1: too many vertices (100000000) for a file of this size"},
	{text: "100000000 0 0\n", want: "line 1: too many vertices"},
	{text: "p cnf 100000000 1\n1 0\n", want: "line 1: too many variables"},
	{text: "p gsca 100000000 0 0 0\n", want: "line 1: too many vertices"},
	{text: "%%MatrixMarket matrix coordinate real general\n9000000 9000000 0\n", want: "line 2: too many rows"},
	{text: "{" + strings.Repeat("a ", 2000) + "} → {" + strings.Repeat("b ", 2000) + "}\n", options: as(Arrows), want: "too many arcs (4000000)"},
	{text: "\xfd7zXZ\x00\x00\x04\xe6\xd6\xb4\x46\x02\x00\x21\x01\x28\x00\x00\x00", want: "its dictionary is too long"},
}

// The checker's reader has no flags and few formats. Whatever it accepts, it must read as Read does.
func TestTheCoreAgreesOrRefuses(t *testing.T) {
	agree := func(name, text string) {
		in, err := formats.ReadInstance(strings.NewReader(text), name)
		if err != nil {
			return
		}
		file, err := Read(strings.NewReader(text), name, Options{})
		require.NoError(t, err, text)
		assert.Equal(t, file.Instance, in, text)
	}
	for _, s := range samples {
		agree(s.name, s.text)
	}
	for _, r := range refusals {
		agree(r.name, r.text)
	}
}

func TestGraphMLInItsDeclaredEncoding(t *testing.T) {
	document := func(encoding, id string) string {
		return `<?xml version="1.0" encoding="` + encoding + `"?>` + graphML(`<node id="`+id+`"/>`)
	}
	for text, want := range map[string]string{
		document("ISO-8859-2", "\xb3\xf3d\xbc"):   "łódź",
		document("Shift_JIS", "\x93\xfa\x96\x7b"): "日本",
		document("IBM850", "\x82"):                "é",
		document("utf-16", "é"):                   "é",
		"\ufeff" + document("ISO-8859-2", "é"):    "é",
	} {
		assert.Equal(t, want, describe(mustRead(t, text, Options{}).Graph))
	}
	_, err := Read(strings.NewReader(document("Shift_JIS", "a\xff")), "f", Options{})
	assert.ErrorContains(t, err, "not valid in the encoding")
}

func TestMatrixLargerThanTheSample(t *testing.T) {
	const n = 600
	for _, separator := range []string{" ", ","} {
		var text strings.Builder
		for row := range n {
			text.WriteString(strings.Repeat("0"+separator, (row+1)%n) + "7" + strings.Repeat(separator+"0", n-1-(row+1)%n) + "\n")
		}
		g := mustRead(t, text.String(), Options{}).Graph
		assert.Equal(t, []int{n, n}, []int{g.Vertices(), g.Arcs()})
	}
}
