package load

// A sample is a file and how it must be read.
type sample struct {
	name, text string
	options    Options
	format     Format
	// graph is what formattest.Describe gives, joined by " | ".
	graph string
	// note is part of the only note, or empty if there must be none.
	note string
}

var (
	bothWays = Options{BothWays: true}
	byLabel  = Options{Names: ByLabel}
)

func columns(from, to string) Options { return Options{Columns: [2]string{from, to}} }

func graphML(content string) string {
	return "<graphml>\n<graph edgedefault=\"directed\">\n" + content + "\n</graph>\n</graphml>\n"
}

const yEd = `<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<!DOCTYPE graphml [ <!ELEMENT graphml ANY> ]>
<graphml xmlns:y="http://www.yworks.com/xml/graphml">
<!-- <node id="not one"/> -->
<key for="node" id="d6" yfiles.type="nodegraphics"/>
<graph edgedefault="directed">
<edge source="n0::n0" target="n1"><data key="d9"><y:EdgeLabel>a > b</y:EdgeLabel></data></edge>
<node id="n0" yfiles.foldertype="group"><data key="d6"><y:G><y:NodeLabel/><y:NodeLabel>Group</y:NodeLabel><y:NodeLabel>Folder</y:NodeLabel></y:G></data>
<graph><node id="n0::n0"><data key="d6"><y:S><y:NodeLabel>R&amp;<![CDATA[<D>]]><y:LabelModel/></y:NodeLabel></y:S></data></node></graph>
</node>
<node id='n1'><port name="p"/><data key="d5"><node id="not one either"/></data></node>
</graph>
</graphml>
`

var samples = append(lookAlikeSamples, []sample{
	{name: "pace.dot", text: "3 2 0\n2\n1\n", format: PACE, graph: "1>2 | 2>1 | 3"},
	{name: "pace.csv", text: "3 2 0\n2\n1\n", format: PACE, graph: "1>2 | 2>1 | 3"},
	{name: "forced", text: "2 1\n2\n", options: Options{Format: PACE}, format: PACE, graph: "1>2"},

	{name: "snap", text: "# Directed graph: web.txt\n# FromNodeId\tToNodeId\n0\t007\n7\t0\n", format: EdgeList, graph: "0>007 | 7>0"},
	{name: "snap undirected", text: "# Undirected graph: a.txt\n1\t2\n", options: bothWays, format: EdgeList, graph: "1>2 | 2>1"},
	{name: "konect", text: "% asym positive\n% 2 2 2\n1 2\t5\n2 1\t3\n", format: EdgeList, graph: "1>2 | 2>1", note: "more than two columns"},
	{name: "networkx", text: "a b {}\nb a {'w': 1, 'x': 2}\n", format: EdgeList, graph: "a>b | b>a", note: "more than two columns"},
	{name: "tuples", text: "(0, 1) (0, 2) {}\n", format: EdgeList, graph: "(0, 1)>(0, 2)"},
	{name: "coordinates", text: "0,1 0,2\n0,2 0,1\n", format: EdgeList, graph: "0,1>0,2 | 0,2>0,1"},
	{name: "decimal comma", text: "a b 0,5\n", format: EdgeList, graph: "a>b", note: "more than two columns"},
	{name: "tabs", text: "a\tb\nNew York\tSmith, J\n", format: EdgeList, graph: "New York>Smith, J | a>b"},
	{name: "quotes", text: "\"a b\" c # remark\n", format: EdgeList, graph: "a b>c"},
	{name: "arrows", text: "a -> b;\nb -> a\n", format: EdgeList, graph: "a>b | b>a"},
	{name: "words of a header", text: "start end\nend start\n", format: EdgeList, graph: "end>start | start>end"},
	{name: "counts", text: "3 2\n1 2\n2 1\n", format: EdgeList, graph: "1>2 | 2>1 | 3>2", note: "first line is read as an arc"},
	{name: "picked", text: "x a b\ny b c\n", options: columns("3", "2"), format: EdgeList, graph: "b>a | c>b"},
	{name: "cut.mtx", text: "%%MatrixMarket matrix coordinate real symmetric\n%3 3 1\n2 1\n", format: EdgeList, graph: "2>1", note: "commented out"},

	{name: "plain", text: "a,b\nb , a\n\n,\na,b\n", format: CSV, graph: "a>b | a>b | b>a"},
	{name: "excel", text: "Links from A to B;;\n;;\nid;TO;From\n1;b;a\n2;\"x;\"\"y\"\"\";b\n", format: CSV, graph: `a>b | b>x;"y"`},
	{name: "two titles.csv", text: "Exported,today\nSource ID,Target ID\na,b\n", format: CSV, graph: "a>b", note: "rows above line"},
	{name: "commas in names.csv", text: "Doe, A;Roe, B\nRoe, B;Doe, A\n", format: CSV, graph: "Doe, A>Roe, B | Roe, B>Doe, A"},
	{name: "pandas.csv", text: ",src,dst\n0,a,b\n", format: CSV, graph: "a>b", note: `arcs from "src" to "dst"`},
	{name: "numpy.csv", text: "# target, source\n1,2\n", format: CSV, graph: "2>1"},
	{name: "hashtags.csv", text: "# a \"comment\n#go,#rust\n#rust,#go\n#end\n", format: CSV, graph: "#go>#rust | #rust>#go"},
	{name: "over numbers.csv", text: "citing,cited\n1,2\n", format: CSV, graph: "1>2", note: "is read as a header"},
	{name: "unknown header.csv", text: "pkg,needs\na,b\nb,a\n", format: CSV, graph: "a>b | b>a | pkg>needs", note: "if it is a header"},
	{name: "chosen.csv", text: "pkg,kind,needs\na,x,b\n", options: columns("PKG", "needs"), format: CSV, graph: "a>b"},
	{name: "positions.csv", text: "LINK,A,B\n0,1,2\n", options: columns("2", "3"), format: CSV, graph: "1>2"},
	{name: "wide.csv", text: "1,2,10\n2,1,-3\n", format: CSV, graph: "1>2 | 2>1", note: "more than two columns"},
	{name: "gephi.csv", text: "Source,Target,Type\na,b,Directed\nb,c,Undirected\n", options: bothWays, format: CSV, graph: "a>b | b>c | c>b"},
	{name: "lone.csv", text: "from,to\na,\n", format: CSV, graph: "a", note: `the first being "a"`},
	{name: "joined.csv", text: "from,to\na,b\n\ufefffrom,to\nb,a\n", format: CSV, graph: "a>b | b>a", note: "header is repeated"},
	{name: "total.csv", text: "from,to,n\na,b,2\nTotal,,2\n", format: CSV, graph: "a>b", note: "totals"},
	{name: "floats.csv", text: "from,to\n1,2.0\n2,1.0\n", format: CSV, graph: "1>2.0 | 2>1.0", note: `"2" and "2.0" are two vertices`},
	{name: "cases.csv", text: "from,to\nZOE,Zoe\n", format: CSV, graph: "ZOE>Zoe", note: "two vertices"},
	{name: "guarded.csv", text: "from,to\n'=1+1,'tis\n", format: CSV, graph: "=1+1>'tis"},
	{name: "blanks", text: "\"from\" \"to\"\n\"a b\"  c\n", format: CSV, graph: "a b>c"},
	{name: "header", text: "id\ttarget\tsource\n\tb c\ta\n", format: TSV, graph: "a>b c"},

	{name: "grammar", format: DOT, graph: `-1.5>a | a>b | a>de | b>x<y> | de>x<y> | e>a | e>b | f>a | f>b | q"\\`, text: `/* head */ DiGraph "G" + "2" {
# a line of cpp's
rankdir = LR; node [shape=box, a=b; c] [d=e] // and a comment
-1.5 -> "a":p:n -> {b; "d" + "e"} -> <x<y>> [label=<<b>x</b>>]
e, f -> a, b; "q\"\\"
}
`},
	{name: "reopened", text: "digraph { subgraph s {a} {subgraph s {b}} subgraph s {{c} a} -> d }", format: DOT, graph: "a>d | b | c>d"},
	{name: "strict", text: "strict digraph { a -> b; a -> b }", format: DOT, graph: "a>b"},
	{name: "undirected", text: "graph { a -- b -- b }", options: bothWays, format: DOT, graph: "a>b | b>a | b>b"},
	{name: "doxygen", text: "digraph { a -> b [dir=back] }", format: DOT, graph: "a>b", note: `"dir" attribute`},
	{name: "glued", text: "digraph { a -> 2nd }", format: DOT, graph: "a>2 | nd", note: "two names"},
	{name: "labels", text: "digraph { 1, 2 [label=x]; 3 [label=y]; 1 -> 3 -> 4 [label=z] }", options: byLabel, format: DOT, graph: "x (1)>y | x (2) | y>4"},

	{name: "yed", text: yEd, format: GraphML, graph: "n0 | n0::n0>n1", note: "--names=label"},
	{name: "yed labels", text: yEd, options: byLabel, format: GraphML, graph: "Group | R&<D>>n1"},
	{name: "igraph", options: byLabel, format: GraphML, graph: "Ann", text: `<graphml><key id="v_name" for="node" attr.name="name"/>
<graph edgedefault="directed"><node id="n0"><data key="v_name">Ann</data></node></graph></graphml>`},
	{name: "mixed", options: bothWays, format: GraphML, graph: "a>é | a>é | é>a", text: `<g:graphml><g:graph edgedefault="undirected">
<g:node id="a"/><g:node id="&#233;"/><g:edge source="a" target="é"/><g:edge directed="true" target = "&#xe9;" source="a"/></g:graph></g:graphml>`},
	{name: "no default", text: `<graphml><graph><node id="a"/><edge source="a" target="a"/></graph></graphml>`, format: GraphML, graph: "a>a", note: "no edgedefault"},

	{name: "networkx gml", format: GML, graph: `R&D &notes;>é"`, text: `Creator "x"
graph [ # comment
edge [ source 0 target 1 graphics [ source 9 ] ]
node [ id 0 label "R&D &notes;" LabelGraphics [ label "no" ] ]
node[id 1 name "no" label "&eacute;&#34;"] directed 1 ]
`},
	{name: "shared labels", text: `graph [ directed 1 node [ id 1 label "x" ] node [ id 2 label "x" ] ]`, format: GML, graph: "1 | 2", note: "named by id"},
	{name: "ids", text: `graph [ node [ id 1 label "x" ] ]`, options: Options{Names: ByID}, format: GML, graph: "1"},
	{name: "karate", text: "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] ]", options: bothWays, format: GML, graph: "1>2 | 2>1"},

	{name: "flow", text: "c comment\np max 3 2\nn 1 s\na 1 2 10\na 2 1 5\n", format: DIMACS, graph: "1>2 | 2>1 | 3"},
	{name: "colouring", text: "p edge 2 2\ne 1 2\n", options: bothWays, format: DIMACS, graph: "1>2 | 2>1"},

	{name: "sparse", text: "%%MatrixMarket matrix coordinate real general\n% note\n3 3 2\n1 2 1e-3\n2 1 0\n", format: MatrixMarket, graph: "1>2 | 2>1 | 3", note: "value 0"},
	{name: "symmetric", text: "%%MatrixMarket matrix coordinate pattern symmetric\n2 2 2\n1 1\n2 1\n", options: bothWays, format: MatrixMarket, graph: "1>1 | 1>2 | 2>1"},
	{name: "dense", text: "%%MatrixMarket matrix array real general\n2 2\n0\n1.5\n0.0\n0\n", format: MatrixMarket, graph: "2>1"},
	{name: "skew", text: "%%MatrixMarket matrix array real skew-symmetric\n3 3\n0\n0\n1\n", options: bothWays, format: MatrixMarket, graph: "1 | 2>3 | 3>2"},

	{name: "nauty", text: "&COh?\n", format: Digraph6, graph: "0>1 | 1>2 | 2>0 | 2>3"},
	{name: "loop", text: ">>digraph6<<&@_\n", format: Digraph6, graph: "0>0"},
	{name: "path.g6", text: "Bg\n", options: bothWays, format: Digraph6, graph: "0>1 | 1>0 | 1>2 | 2>1"},
}...)

// A refusal is a file with part of the message that it must get.
type refusal struct {
	name, text string
	options    Options
	want       string
}

var refusals = append(lookAlikeRefusals, []refusal{
	{text: "PK\x03\x04", want: "save the sheet as CSV"},
	{text: `<?xml version="1.0"?><gexf>`, want: "GEXF"},
	{text: "*Vertices 2\n1 a\n", want: "Pajek"},
	{name: "a.csv", text: "<!DOCTYPE html>\n<html>", want: "web page"},
	{text: "pdfvs-certificate 1\ninput 2 2\n", want: "certificate"},
	{text: "digraph {}", options: columns("a", "b"), want: "--columns is for tables"},
	{text: "a b", options: Options{Format: "yaml"}, want: "unknown format"},
	{text: "graph [ node [ id 1 label \"\x00\" ] ]", options: Options{Format: GML}, want: "line 1: a name holds a NUL"},
	{text: "digraph { a [label=\"\x00\"] }", options: Options{Format: DOT, Names: ByLabel}, want: "line 1: a name holds a NUL"},
	{text: "<graphml><key id='k' for='node' attr.name='label'/><graph><node id='a'><data key='k'>\x00</data>", options: Options{Format: GraphML, Names: ByLabel}, want: "line 1: a name holds a NUL"},
	{text: "a\x00 b", options: Options{Format: EdgeList}, want: "line 1: a name holds a NUL"},

	{text: "New York Boston {}\n", want: "line 1: more than two words stand before the braces"},
	{name: "grid.csv", text: "(0, 1),(1, 1)\n", want: "seems to hold tuples"},
	{name: "a.csv", text: "a,\nb,\n", want: "no row has both a tail and a head"},
	{name: "one column.csv", text: "a\n1\n", want: `line 1: the row "a" has too few cells`},
	{text: "LINK,A,B\n0,1,2\n", want: `line 1: the header "LINK", "A", "B" has no pair such as Source and Target; --columns`},
	{text: "pkg,needs,kind\na,b,dev\nb,c,dev\n", want: "has no pair"},
	{text: "from,to,to\na,b,c\n", want: "a heading twice"},
	{text: "from,to\na,b\n", options: columns("from", "next"), want: `but the columns are "from", "to"`},
	{text: "from,to\na,b\n", options: columns("from", "1"), want: "one column twice"},
	{text: "from,to\nSmith, J,b\n", want: "line 2: the row has 3 cells and the header 2"},
	{text: "from,to\na,b\nc\n", want: `line 3: the row "c" has too few cells`},
	{text: "from,to\n,b\n", want: "line 2: the row \",b\" has an empty cell for its tail"},
	{text: "from,to\na,\"b\nc,d\n", want: "line 2: the quote that opens here is never closed"},
	{text: "from,to\n\"a\"x,b\n", want: "line 2: \"x,b\" follows a closing quote"},
	{text: "Source,Target,Type\na,b,Undirected\n", want: "line 2: an edge is undirected; --undirected=both"},

	{text: "graph { a }", want: "line 1: the graph is undirected; --undirected=both"},
	{text: "digraph {\n a -- b }", want: `line 2: a digraph takes "->"`},
	{text: "digraph {\n a -> \"b\n}", want: "line 2: the string that opens here is never closed"},
	{text: "digraph {\n a [label=<<b>]\n}", want: "line 2: the string that opens here is never closed"},
	{text: "digraph {\n/* a\n}", want: "line 2: the comment that opens here is never closed"},
	{text: "digraph {\n a -> b\n", want: "line 2: unexpected end of the file"},
	{text: "digraph { a -> ; }", want: `expected a name or a subgraph, but found ";"`},
	{text: "digraph { node -> b }", want: "unless the keyword before it is a name in quotes"},
	{text: "digraph { a.b }", want: "needs quotes"},
	{text: "digraph { \"a\" + b }", want: "after +"},
	{text: "digraph {}\ndigraph {}", want: "line 2: there is a second graph"},
	{text: `digraph { 1, 2 [label=x]; "x (1)" }`, options: byLabel, want: `two vertices would be named "x (1)"`},

	{text: "<graphml><graph>\n<node id=\"a\"/>", want: "line 2: unexpected end of the file"},
	{text: "<graphml/>", want: "no graph element"},
	{text: "<?xml version=\"1.0\"?><svg/>", want: `"svg" is not graphml`},
	{text: "<!DOCTYPE graphml [<!ENTITY a \"b\">]><graphml/>", want: "entities"},
	{text: graphML(`<node id="a"/><edge source="a" target="b"/>`), want: `line 3: an edge names the node "b", which is never declared`},
	{text: graphML(`<edge source="a" target="a" directed="false"/>`), want: "line 3: an edge is undirected"},
	{text: graphML(`<edge source="a" target="a" directed="maybe"/>`), want: `expected "true" or "false"`},
	{text: graphML(`<edge source="a"/>`), want: "needs a source and a target"},
	{text: graphML(`<node/>`), want: "a node has no id"},
	{text: graphML(`<node id=a/>`), want: "expected an attribute"},
	{text: graphML(`<node id="a" id="b"/>`), want: "given twice"},
	{text: graphML(`<node id="a">`), want: `line 4: expected the end of the element "node"`},
	{text: graphML(`<node id="a/>`), want: "line 3: the tag that opens here has no end"},
	{text: graphML(`<hyperedge/>`), want: "hyperedge elements are not supported"},
	{text: graphML(`</graph><graph>`), want: "second graph"},
	{text: graphML("") + "<", want: "unexpected end"},

	{text: "graph [\nnode [ id 1 ] edge [ source 1 target 1 ] ]", want: `line 1: a graph without "directed 1" is undirected`},
	{text: "graph [ directed 1\nedge [ source 1 target 1 ] ]", want: "line 2: an edge names the node"},
	{text: "graph [ node [ id 1 ]\nnode [ id 1 ] ]", want: `line 2: two nodes have the id "1"`},
	{text: "graph [ node [ id 1 ]", want: "truncated"},
	{text: "graph [ node [ id ] ]", want: "has no value"},
	{text: "graph [\nlabel \"a ]", want: "line 2: the string that opens here is never closed"},
	{text: "graph [ ] graph [ ]", want: "second graph"},

	{text: "p sp 2 2\na 1 2\n", want: "line 1: the header declares 2 arcs, but the file has 1"},
	{text: "p sp 2 0\na 1 2\n", want: "line 2: there are more arcs"},
	{text: "p sp 2 1\na 1 3\n", want: "line 2: 3 is out of range"},
	{text: "p sp 2000000000 1\n", want: "too many vertices"},
	{text: "p edge 2 1\ne 1 2\n", want: "undirected"},

	{text: "%%MatrixMarket matrix coordinate real general\n2 3 0\n", want: "line 2: the matrix has 2 rows and 3 columns"},
	{text: "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 1\n", want: "declares 2 entries, but the file has 1"},
	{text: "%%MatrixMarket matrix coordinate pattern general\n1 2\n", want: "--format edgelist"},
	{text: "%%MatrixMarket matrix coordinate real symmetric\n", want: "line 1: the graph of a symmetric matrix is undirected"},
	{text: "%%MatrixMarket matrix array real general\n30000 30000\n", want: "too many entries"},

	{text: "&COh\n", want: "ends too early"},
	{text: "&COh??\n", want: "too long for 4 vertices"},
	{text: "&COh?\n&COh?\n", want: "line 2: there is a second graph"},
	{text: "&~~~~~~~~\n", want: "too many vertices"},
	{name: "a.g6", text: "Bg\n", want: "undirected"},
}...)
