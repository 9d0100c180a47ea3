package load

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/internal/formattest"
)

// encode is Write, extended to the formats that are only read. It writes those by number.
func encode(t require.TestingT, g *formats.Graph, format Format) string {
	var out strings.Builder
	arcs := formattest.Arcs(g)
	list := func(header, line string) {
		out.WriteString(header)
		for _, arc := range arcs {
			fmt.Fprintf(&out, line, arc[0]+1, arc[1]+1)
		}
	}
	switch n := g.Vertices(); format {
	case EdgeList:
		list("", "%d %d\n")
	case TSV:
		list("From\tTo\n", "%d\t%d\n")
	case Arrows:
		list("", "node %d → node %d\n")
	case SIF:
		list("", "node_%d uses node_%d\n")
	case TGF:
		for v := range n {
			fmt.Fprintln(&out, v+1)
		}
		list("#\n", "%d %d\n")
	case AdjList, JSON:
		lists := map[string][]string{}
		for v := range formats.Vertex(n) {
			lists[g.Name(v)] = g.Names(g.Out(v))
			fmt.Fprintf(&out, "%s: %s\n", g.Name(v), strings.Join(lists[g.Name(v)], " "))
		}
		if format == JSON {
			out.Reset()
			require.NoError(t, json.NewEncoder(&out).Encode(lists))
		}
	case Matrix:
		for v := range formats.Vertex(n) {
			row := bytes.Repeat([]byte("0 "), n)
			for _, head := range g.Out(v) {
				row[2*head] = '1'
			}
			fmt.Fprintf(&out, "%s\n", row)
		}
	case DIMACS:
		list(fmt.Sprintf("p sp %d %d\n", n, len(arcs)), "a %d %d 1\n")
	case MatrixMarket:
		list(fmt.Sprintf("%%%%MatrixMarket matrix coordinate real general\n%d %d %d\n", n, n, len(arcs)), "%d %d 0.5\n")
	case GSCA:
		list(fmt.Sprintf("p gsca %d %d 0 0\n", n, len(arcs)), "b %d %d\n")
	case CNF:
		list(fmt.Sprintf("p cnf %d %d\n", n, len(arcs)), "-%d %d 0\n")
	case Digraph6:
		bits := append([]byte{63, byte(n >> 12), byte(n >> 6 & 63), byte(n & 63)}, make([]byte, (n*n+5)/6)...)
		for _, arc := range arcs {
			i := int(arc[0])*n + int(arc[1])
			bits[4+i/6] |= 32 >> (i % 6)
		}
		out.WriteString("&" + string(bytes.Map(func(c rune) rune { return c + '?' }, bits)))
	default:
		require.NoError(t, Write(&out, g, format))
	}
	return out.String()
}

func requireRoundTrip(t require.TestingT, g *formats.Graph, format Format) {
	file := mustRead(t, encode(t, g, format), Options{})
	require.Equal(t, format, file.Format)
	require.Equal(t, formattest.Describe(g), formattest.Describe(file.Graph))
	require.True(t, format == CSV || format == TSV || format == EdgeList || g.SameArcs(file.Graph), "the vertices are in another order")
}

// The formats that are guessed from their shape must be found at any size, and give the same arcs.
func TestLooseFormatsAtSize(t *testing.T) {
	for _, n := range []int{5, 40, 900} {
		g := formats.NewGraph(*formattest.Random(n, 4*n).Adjacency())
		for _, format := range []Format{Arrows, AdjList, Matrix, JSON, TGF, SIF} {
			file, err := Read(strings.NewReader(encode(t, g, format)), nameFor(format), Options{})
			require.NoError(t, err, format)
			require.Equal(t, format, file.Format)
			require.Equal(t, g.Arcs(), file.Graph.Arcs(), format)
			number := g.Lookup()
			for a := range formats.Arc(g.Arcs()) {
				ends := file.Graph.ArcNames([]formats.Arc{a})[0]
				tail, _ := number(strings.TrimLeft(ends[0], "node_ "))
				head, _ := number(strings.TrimLeft(ends[1], "node_ "))
				require.Contains(t, g.Out(tail), head, format)
			}
		}
	}
}

// nameFor gives an extension to the formats that only that tells apart.
func nameFor(format Format) string {
	if format == TGF || format == SIF {
		return "f." + string(format)
	}
	return "f"
}

func TestNamesRoundTrip(t *testing.T) {
	for _, format := range []Format{CSV, DOT, GraphML, GML} {
		t.Run(string(format), rapid.MakeCheck(func(t *rapid.T) { requireRoundTrip(t, formattest.NamedGraph(t), format) }))
	}
}

func TestNumbersRoundTrip(t *testing.T) {
	for _, format := range []Format{PACE, DIMACS, MatrixMarket} {
		t.Run(string(format), rapid.MakeCheck(func(t *rapid.T) { requireRoundTrip(t, formattest.Graph(t), format) }))
	}
	for _, format := range []Format{EdgeList, TSV} {
		t.Run(string(format), rapid.MakeCheck(func(t *rapid.T) {
			g := formattest.Graph(t)
			arcs := append(formattest.Arcs(g), [2]formats.Vertex{0, 0})
			for v := range formats.Vertex(g.Vertices()) {
				arcs = append(arcs, [2]formats.Vertex{v, v + 1}) // these formats have no isolated vertices
			}
			requireRoundTrip(t, formats.GraphOf(g.Vertices()+1, arcs), format)
		}))
	}
	t.Run(string(Digraph6), rapid.MakeCheck(func(t *rapid.T) {
		g := formattest.Graph(t)
		assert.True(t, g.SameArcs(mustRead(t, encode(t, g, Digraph6), Options{}).Graph))
	}))
}

// A file of several buffers has tokens that straddle their ends.
func TestLargeFilesRoundTrip(t *testing.T) {
	g := formattest.Random(1000, 20_000)
	for _, format := range []Format{PACE, EdgeList, CSV, TSV, DOT, GraphML, GML, DIMACS, MatrixMarket} {
		requireRoundTrip(t, g, format)
	}
}

func TestOtherReadersAgreeWithOurWriters(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		g := formattest.NamedGraph(t)
		var document struct {
			Nodes []struct {
				ID string `xml:"id,attr"`
			} `xml:"graph>node"`
		}
		require.NoError(t, xml.Unmarshal([]byte(encode(t, g, GraphML)), &document))
		require.Len(t, document.Nodes, g.Vertices())
		for v, node := range document.Nodes {
			assert.Equal(t, g.Name(formats.Vertex(v)), node.ID)
		}
		rows, err := csv.NewReader(strings.NewReader(encode(t, g, CSV))).ReadAll()
		require.NoError(t, err)
		require.Len(t, rows, 1+len(formattest.Describe(g)))
		for _, cell := range slices.Concat(rows...) {
			assert.NotRegexp(t, `^ *[-=+@\t\r]`, cell, "a spreadsheet would run it")
		}
	})
}

func TestWriteRefuses(t *testing.T) {
	g := formats.GraphOf(1, nil).WithNames([]string{"bell\a"})
	assert.ErrorContains(t, Write(new(bytes.Buffer), g, GraphML), `XML cannot hold a character in the name "bell\a"`)
	assert.ErrorContains(t, Write(new(bytes.Buffer), g, Digraph6), "cannot write")
}

// fuzzFormat requires that a file is refused with a ReadError, or yields a graph
// that survives every writer. An empty format leaves the choice to the content.
func fuzzFormat(f *testing.F, format Format) {
	for _, s := range samples {
		if format == "" || format == s.format {
			f.Add([]byte(s.text), s.options.Names == ByLabel)
		}
	}
	f.Fuzz(func(t *testing.T, data []byte, withOption bool) {
		if formattest.HasLargeNumber(data) {
			t.Skip()
		}
		options := Options{Format: format, BothWays: true}
		if withOption && (format == CSV || format == EdgeList) {
			options.Columns = [2]string{"to", "1"}
		} else if withOption {
			options.Names = ByLabel
		}
		file, err := Read(bytes.NewReader(data), "f", options)
		if err != nil {
			require.ErrorAs(t, err, new(*formats.ReadError))
			return
		}
		if file.Graph != nil && file.Graph.Vertices()+len(formattest.Arcs(file.Graph)) < 200 {
			for _, format := range []Format{CSV, DOT, GML} {
				requireRoundTrip(t, file.Graph, format)
			}
		}
	})
}

func FuzzAnyFormat(f *testing.F)    { fuzzFormat(f, "") }
func FuzzEdgeList(f *testing.F)     { fuzzFormat(f, EdgeList) }
func FuzzTable(f *testing.F)        { fuzzFormat(f, CSV) }
func FuzzDOT(f *testing.F)          { fuzzFormat(f, DOT) }
func FuzzGraphML(f *testing.F)      { fuzzFormat(f, GraphML) }
func FuzzGML(f *testing.F)          { fuzzFormat(f, GML) }
func FuzzDIMACS(f *testing.F)       { fuzzFormat(f, DIMACS) }
func FuzzMatrixMarket(f *testing.F) { fuzzFormat(f, MatrixMarket) }
func FuzzDigraph6(f *testing.F)     { fuzzFormat(f, Digraph6) }
func FuzzArrows(f *testing.F)       { fuzzFormat(f, Arrows) }
func FuzzAdjList(f *testing.F)      { fuzzFormat(f, AdjList) }
func FuzzMatrix(f *testing.F)       { fuzzFormat(f, Matrix) }
func FuzzJSON(f *testing.F)         { fuzzFormat(f, JSON) }
func FuzzTGF(f *testing.F)          { fuzzFormat(f, TGF) }
func FuzzSIF(f *testing.F)          { fuzzFormat(f, SIF) }
