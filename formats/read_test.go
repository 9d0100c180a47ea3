package formats_test

import (
	"bytes"
	"errors"
	"io"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/internal/formattest"
)

func written(t require.TestingT, in formats.Instance) string {
	var text strings.Builder
	require.NoError(t, formats.WriteInstance(&text, in))
	return text.String()
}

func mustRead(t require.TestingT, name, text string) formats.Instance {
	in, err := formats.ReadInstance(strings.NewReader(text), name)
	require.NoError(t, err)
	return in
}

// samples pairs a file with what WriteInstance makes of it.
var samples = []struct{ name, text, want string }{
	{"plain", "4 4 0\n2\n3\n1 4\n\n", "4 4 0\n2\n3\n1 4\n\n"},
	{"missing empty lines", "4 1 0\n2\n", "4 1 0\n2\n\n\n\n"},
	{"comments", "% k is the budget\n3 2 0\n%k 2\n\n  % not a vertex\n3\t1\n% offset -5\n", "% k 2\n% offset -5\n3 2 0\n\n1 3\n\n"},
	{"loops and repeats", "2 4 0\n2 1 2\n2\n", "2 4 0\n1 2 2\n2\n"},
	{"no vertices", "0 0 0\n", "0 0 0\n"},
	{"three neighbours each", "3 9 0\n1 2 3\n1 2 3\n1 2 3\n", "3 9 0\n1 2 3\n1 2 3\n1 2 3\n"},
	{"short header.graph", "2 2\n2\n1\n", "2 2 0\n2\n1\n"},
	{"first arc.txt", "2 2\n2 1\n", "2 2 0\n1 2\n\n"},
	{"first time is 0", "582 364 0\n168 582 2797\n", "3 2 0\n2\n\n1\n"},
	{"weights of 1", "1 2 1\n2 1 1\n", "2 2 0\n2\n1\n"},
	{"budget in an edge list", "% k 1\nb a\na b\n", "% k 1\n2 2 0\n2\n1\n"},
	{"formula", "c hello\np cnf 3 3\n1 -2\n3 0 -1 0\nc between\n0\n%\n0\n", "p cnf 3 3\n1 -2 3 0\n-1 0\n0\n"},
	{"gsca", "c hello\np gsca 3 2 2 1\nb 1 2\ns 2 1 3 1\nb 1 3\no 3 1\n", "p gsca 3 2 2 1\nb 1 2\nb 1 3\ns 2 1 3 1\no 3 1\n"},
}

func TestReadInstance(t *testing.T) {
	for _, sample := range samples {
		for saving, text := range formattest.Savings(sample.text) {
			in, err := formats.ReadInstance(iotest.OneByteReader(strings.NewReader(text)), sample.name)
			require.NoError(t, err, saving)
			assert.Equal(t, sample.want, written(t, in), "%s, %s", sample.name, saving)
		}
	}
}

func TestReadInstanceRefuses(t *testing.T) {
	for _, test := range []struct{ text, want string }{
		{"", "f: the file is empty"},
		{"% only this\n\n", "f: the file is empty"},
		{"% k 1\n4 4 0\n2\n3\n", "line 2: the header declares 4 arcs, but the file has 2"},
		{"2 1 0\n2\n1\n", "line 3: there are more arcs than the 1"},
		{"1 1 0\n\n1\n", "line 3: there are more vertex lines than the 1"},
		{"2 2 0\n2\n7\n", "line 3: 7 is out of range: a vertex must be from 1 to 2"},
		{"2 2 0\n1\n0\n", "line 3: 0 is out of range"},
		{"2 2 0\n2\n18446744073709551617\n", "line 3: 18446744073709551617 is out of range"},
		{"2 2 0\n2\nx\n", `line 3: expected a vertex, but found "x"`},
		{"99999999999 0 0\n", "line 1: too many vertices (99999999999): the limit is 100000000"},
		{"2 999999999999999999999999 0\n", "line 1: too many arcs"},
		{"2 2 1\n2 5\n1 5\n", "line 1: the header's third field is not 0, which announces weights"},
		{"% k 1\n% k 2\n0 0 0\n", "line 2: the budget is given twice, as 1 and as 2"},
		{"% k 1.5\n0 0 0\n", `line 1: expected the budget, but found "1.5"`},
		{"a b\nc\n", `line 2: an edge list needs a tail and a head on each line, but found "c"`},
		{"% sym unweighted\n1 2\n", "line 1: by this comment, the graph is undirected"},
		{"% bip unweighted\n1 2\n", "line 1: a bipartite KONECT graph"},
		{"#save.py\n# GMT Thu Jan  1 00:00:00 2026\n# \n1 2 3\n2 3\n", "the adjlist format is not read here"},
		{"digraph {\na -> b\n}", "the dot format is not read here"},
		{"a,b c\nb c,a\n", "the csv format is not read here"},
		{"source target\na b\n", "the csv format is not read here"},
		{"\x1f\x8b\x08", "gzip data"},
		{"1 2\n\x00\x00\x00", "binary data"},
		{"\xff\xfe1\x00 \x002", "UTF-16 text is truncated"},
		{"\xff\xfe1\x00 \x00\x00\xd8\n\x00", "half a surrogate pair"},
		{"p cnf 2 2\n1 0\n", "line 1: the header declares 2 clauses, but the file has 1"},
		{"p cnf 2 2\n1 0\n1 2", "line 3: the last clause does not end with 0"},
		{"p cnf 2 1\n1 0 2 0\n", "line 2: there are more clauses than the 1"},
		{"p cnf 2 1\n-3 0\n", "line 2: -3 is out of range: a literal must be from -2 to 2"},
		{"p cnf 2\n", "line 1: expected the number of clauses, but the line ends"},
		{"p gsca 2 1 0 0\n", "line 1: the header declares 1 base arcs, but the file has 0"},
		{"p gsca 2 0 1 0\n", "line 1: the header declares 1 groups, but the file has 0"},
		{"p gsca 2 0 0 0\nb 1 2\n", "line 2: there are more base arcs"},
		{"p gsca 2 0 0 0\no 1 2\n", "line 2: there are more groups"},
		{"p gsca 2 0 1 0\no 1 2 2 1\n", `line 2: expected the end of the line, but found "2"`},
		{"p gsca 2 0 1 0\ns 1 2 2\n", "line 2: expected a vertex, but the line ends"},
		{"p gsca 2 0 1 0\nx 1 2\n", `line 2: expected "b", "o" or "s", but found "x"`},
	} {
		_, err := formats.ReadInstance(strings.NewReader(test.text), "f")
		assert.ErrorAs(t, err, new(*formats.ReadError), "%q", test.text)
		assert.ErrorContains(t, err, test.want, "%q", test.text)
	}
}

func TestBrokenStreamIsNeverAShorterFile(t *testing.T) {
	broken := errors.New("broken")
	for _, sample := range samples {
		for size := range len(sample.text) + 1 {
			_, err := formats.ReadInstance(io.MultiReader(strings.NewReader(sample.text[:size]), iotest.ErrReader(broken)), sample.name)
			assert.ErrorIs(t, err, broken, "%s after %d bytes", sample.name, size)
		}
	}
}

func TestHubWithALineOfMegabytes(t *testing.T) {
	const n = 300_000
	arcs := [][2]formats.Vertex{{1, 0}}
	for v := range formats.Vertex(n) {
		arcs = append(arcs, [2]formats.Vertex{0, v})
	}
	hub := formats.GraphOf(n, arcs)
	text := "% " + strings.Repeat("a long comment ", 10_000) + "\n" + written(t, formats.Instance{Graph: hub})
	assert.True(t, hub.SameArcs(mustRead(t, "hub", text).Graph))
}

func TestFormatIsFoundBelowLongComments(t *testing.T) {
	assert.Equal(t, formats.KindFormula, mustRead(t, "f", strings.Repeat("c variable x\n", 10_000)+"p cnf 1 1\n1 0\n").Kind())
	assert.Equal(t, 2, mustRead(t, "f", strings.Repeat("# a comment\n", 10_000)+"a b\n").Graph.Vertices())
}

func TestHeaderClaimsNoMemory(t *testing.T) {
	for _, text := range []string{"100000000 500000000 0\n2\n", "p cnf 100000000 500000000\n1 0\n", "p gsca 100000000 500000000 500000000 1\nb 1 2\no 2 1\n"} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := formats.ReadInstance(strings.NewReader(text), "f")
		runtime.ReadMemStats(&after)
		require.ErrorContains(t, err, "truncated")
		assert.Less(t, after.TotalAlloc-before.TotalAlloc, uint64(10<<20), text)
	}
}

func TestEndlessLinesAreRefused(t *testing.T) {
	for start, piece := range map[string]string{"1 1 0\n": "1", "2 1 0\n": " ", "a b\nc d\n": "e "} {
		_, err := formats.ReadInstance(formattest.Endless(start, piece), "f")
		assert.ErrorContains(t, err, "is too long: the limit is", start)
	}
}

func drawInstance(t *rapid.T) formats.Instance {
	number := rapid.Int64Range(-1e18+1, 1e18-1)
	switch n := rapid.Int32Range(1, 6).Draw(t, "n"); rapid.IntRange(0, 2).Draw(t, "kind") {
	case 0:
		return formats.Instance{Graph: formattest.Graph(t), Budget: rapid.Ptr(number, true).Draw(t, "k"), Offset: rapid.Ptr(number, true).Draw(t, "offset")}
	case 1:
		formula := &formats.Formula{Variables: int(n)}
		literal := rapid.Map(rapid.Int32Range(-n, n-1), func(x int32) formats.Literal { return formats.Literal(x + 1 + x>>31) })
		for _, clause := range rapid.SliceOf(rapid.SliceOf(literal)).Draw(t, "clauses") {
			formula.Clauses.Append(clause...)
		}
		return formats.Instance{Formula: formula}
	default:
		arc := rapid.Map(rapid.Int32Range(0, n*n-1), func(x int32) formats.DualArc {
			return formats.DualArc{Tail: formats.Face(x / n), Head: formats.Face(x % n)}
		})
		gsca := &formats.GSCA{Vertices: int(n), K: number.Draw(t, "k")}
		gsca.Base = append(gsca.Base, rapid.SliceOf(arc).Draw(t, "base")...)
		for _, group := range rapid.SliceOf(rapid.SliceOf(arc)).Draw(t, "groups") {
			gsca.Groups.Append(group...)
			gsca.Special = append(gsca.Special, len(group) != 1 || rapid.Bool().Draw(t, "special"))
		}
		return formats.Instance{GSCA: gsca}
	}
}

func TestInstancesRoundTrip(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		want := drawInstance(t)
		got := mustRead(t, "", written(t, want))
		if want.Graph != nil {
			assert.Equal(t, formattest.Describe(want.Graph), formattest.Describe(got.Graph))
			want.Graph, got.Graph = nil, nil
		}
		assert.Equal(t, want, got)
	})
}

// fuzzReader requires that read refuses with a ReadError, or yields what survives a round trip.
func fuzzReader(f *testing.F, read func(io.Reader, string) (formats.Instance, error)) {
	for _, sample := range samples {
		f.Add([]byte(sample.text))
	}
	f.Add([]byte(formattest.Savings(samples[0].text)["UTF-16LE"]))
	f.Fuzz(func(t *testing.T, data []byte) {
		if formattest.HasLargeNumber(data) {
			t.Skip()
		}
		in, err := read(bytes.NewReader(data), "f")
		if err != nil {
			require.ErrorAs(t, err, new(*formats.ReadError))
			return
		}
		text := written(t, in)
		require.Equal(t, text, written(t, mustRead(t, "f", text)))
	})
}

func FuzzReadInstance(f *testing.F) { fuzzReader(f, formats.ReadInstance) }
func FuzzReadPACE(f *testing.F)     { fuzzReader(f, formats.ReadPACE) }
func FuzzReadGSCA(f *testing.F)     { fuzzReader(f, formats.ReadGSCA) }
func FuzzReadCNF(f *testing.F)      { fuzzReader(f, formats.ReadCNF) }
