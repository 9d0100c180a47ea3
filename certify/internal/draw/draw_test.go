package draw

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel"
)

// randomPlane grows an embedding by new components, pendant arcs, and chords
// between any two corners of a face. So it has nested loops, repeated arcs that
// enclose others, and cut vertices.
func randomPlane(random *rand.Rand, steps int) Graph {
	var g Graph
	around := [][]formats.End{nil}
	insertBefore := func(v formats.Vertex, e, before formats.End) {
		around[v] = slices.Insert(around[v], max(slices.Index(around[v], before), 0), e)
	}
	for range steps {
		from, corner := formats.Vertex(random.IntN(len(around))), formats.End(-1)
		if len(around[from]) > 0 {
			corner = around[from][random.IntN(len(around[from]))]
		}
		to, other := from, corner
		switch choice := random.IntN(20); {
		case choice == 0:
			around = append(around, nil)
			continue
		case choice < 8:
			to, around = formats.Vertex(len(around)), append(around, nil)
		case corner >= 0:
			for range random.IntN(6) {
				to = g.vertexAt(other.Twin())
				other = around[to][(slices.Index(around[to], other.Twin())+1)%len(around[to])]
			}
		}
		if random.IntN(2) == 0 {
			from, corner, to, other = to, other, from, corner
		}
		a := formats.Arc(len(g.Arcs))
		g.Arcs = append(g.Arcs, Arc{from, to})
		insertBefore(from, a.TailEnd(), corner)
		insertBefore(to, a.HeadEnd(), other)
	}
	g.Vertices, g.Rotation = len(around), &formats.Rotation{}
	for _, ends := range around {
		g.Rotation.Append(ends...)
	}
	return g
}

// tube returns nested triangles, which a barycentric drawing shrinks exponentially.
func tube(rings int) *formats.Graph {
	var arcs [][2]formats.Vertex
	for v := range formats.Vertex(3 * rings) {
		beside := v/3*3 + (v+1)%3
		arcs = append(arcs, [2]formats.Vertex{v, beside})
		if v >= 3 {
			arcs = append(arcs, [2]formats.Vertex{v - 3, v}, [2]formats.Vertex{beside, v - 3})
		}
	}
	return formats.GraphOf(3*rings, arcs)
}

func complete(n int) *formats.Graph {
	var arcs [][2]formats.Vertex
	for i := range n * n {
		if i/n != i%n {
			arcs = append(arcs, [2]formats.Vertex{formats.Vertex(i / n), formats.Vertex(i % n)})
		}
	}
	return formats.GraphOf(n, arcs)
}

// crossings flattens the curves and counts the pairs of segments that cross.
func crossings(d *Drawing) (count int) {
	var segments [][2]Point
	for _, curve := range d.Curves {
		steps := 4 * len(curve)
		for i := range steps {
			segments = append(segments, [2]Point{curve.at(float64(i) / float64(steps)), curve.at(float64(i+1) / float64(steps))})
		}
	}
	separates := func(s, t [2]Point) bool {
		a, b := area(s[0], s[1], t[0]), area(s[0], s[1], t[1])
		return min(a, b) < -1e-11 && max(a, b) > 1e-11
	}
	for i, s := range segments {
		for _, t := range segments[:i] {
			if separates(s, t) && separates(t, s) {
				count++
			}
		}
	}
	return count
}

// requireFaithful checks that the drawing has no crossing, shows g's embedding,
// and keeps every disc clear.
func requireFaithful(t *testing.T, g Graph, d *Drawing) {
	t.Helper()
	require.Zero(t, crossings(d))
	heading := func(e formats.End) float64 {
		curve := d.Curves[e.Arc()]
		out := curve[1].minus(curve[0])
		if e.Enters() {
			out = curve[len(curve)-2].minus(curve[len(curve)-1])
		}
		return math.Atan2(out.Y, out.X)
	}
	for v := range formats.Vertex(g.Vertices) {
		given := g.Rotation.At(int(v))
		drawn := slices.SortedFunc(slices.Values(given), func(a, b formats.End) int { return cmp.Compare(heading(a), heading(b)) })
		if len(given) > 0 {
			first := slices.Index(drawn, given[0])
			require.Equal(t, given, append(drawn[first:], drawn[:first]...), "clockwise around %d", v)
		}
		for u := range v {
			require.Greater(t, d.Centres[u].minus(d.Centres[v]).length(), d.Radii[u]+d.Radii[v])
		}
		for a, arc := range g.Arcs {
			for i := 0; i <= 16 && arc.Tail != v && arc.Head != v; i++ {
				if d.Curves[a].at(float64(i)/16).minus(d.Centres[v]).length() <= d.Radii[v] {
					require.Failf(t, "an arc touches a disc", "arc %d, vertex %d", a, v)
				}
			}
		}
	}
	for a, arc := range g.Arcs {
		require.Equal(t, d.Centres[arc.Tail], d.Curves[a][0])
		require.Equal(t, d.Centres[arc.Head], d.Curves[a][len(d.Curves[a])-1])
	}
}

func TestEveryEmbeddingIsDrawnWithoutCrossings(t *testing.T) {
	for seed := range uint64(100) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			g := randomPlane(rand.New(rand.NewPCG(seed, 0)), int(seed%50))
			d := Layout(g)
			requireFaithful(t, g, d)
			assert.Greater(t, slices.Min(d.Radii), 0.02, "a vertex is squeezed")
		})
	}
}

func TestUntanglingKeepsAnEmbeddingAndOpensItUp(t *testing.T) {
	unevenness := func(g Graph) (sum int) {
		c := cornersOf(g)
		for _, e := range c.faces.Items {
			sum += c.sides(e)
		}
		return sum
	}
	for seed := range uint64(100) {
		part := randomPlane(rand.New(rand.NewPCG(seed, 1)), 60).Excerpt(nil, 100)
		faces, before := cornersOf(part.Graph).faces.Len(), unevenness(part.Graph)
		part.untangle()
		require.Equal(t, faces, cornersOf(part.Graph).faces.Len(), "by Euler's formula, it is still planar")
		require.Greater(t, unevenness(part.Graph), before)
	}
}

func TestNestedTrianglesStayLegible(t *testing.T) {
	rotation, _, err := kernel.Embed(t.Context(), tube(40))
	require.NoError(t, err)
	g := GraphOf(tube(40), rotation)
	d := Layout(g)
	requireFaithful(t, g, d)
	assert.Greater(t, slices.Min(d.Radii), d.Size.X/1000)
}

func TestAnExcerptKeepsItsSeedsAndItsEmbedding(t *testing.T) {
	g := randomPlane(rand.New(rand.NewPCG(1, 1)), 2000)
	seeds := []formats.Vertex{500, 3}
	part := g.Excerpt(seeds, 40)
	assert.Equal(t, 40, part.Vertices)
	assert.Subset(t, part.VertexOrigin, seeds)
	for a, arc := range part.Arcs {
		assert.Equal(t, g.Arcs[part.ArcOrigin[a]], Arc{part.VertexOrigin[arc.Tail], part.VertexOrigin[arc.Head]})
	}
	requireFaithful(t, part.Graph, Layout(part.Graph))
}

func TestAnExcerptOfAHubShowsItsRim(t *testing.T) {
	const rim = 1001
	g := Graph{Vertices: rim + 1}
	for v := range formats.Vertex(rim) {
		g.Arcs = append(g.Arcs, Arc{rim, v}, Arc{v, (v + 100) % rim})
	}
	assert.GreaterOrEqual(t, len(g.Excerpt([]formats.Vertex{rim}, 20).Arcs), 19+17)
}

func TestANonPlanarGraphHasCrossingsButNoOverlaps(t *testing.T) {
	d := Layout(GraphOf(complete(6), nil))
	assert.Positive(t, crossings(d))
	assert.Equal(t, slices.Repeat([]float64{vertexRadius}, 6), d.Radii)
}

// picture is what a test reads back from an SVG file.
type picture struct {
	Items []struct {
		Class string `xml:"class,attr"`
		Title string `xml:"title"`
	} `xml:"g>g"`
}

func (p picture) titles(class Class) (titles []string) {
	for _, item := range p.Items {
		if slices.Contains(strings.Fields(item.Class), string(class)) {
			titles = append(titles, item.Title)
		}
	}
	return titles
}

func drawn(t *testing.T, g *formats.Graph, marked ...formats.Vertex) (p picture) {
	t.Helper()
	text, err := SVG(t.Context(), g, marked)
	require.NoError(t, err)
	again, err := SVG(t.Context(), g, marked)
	require.NoError(t, err)
	require.Equal(t, string(text), string(again))
	require.NotContains(t, string(text), "NaN")
	require.NoError(t, xml.Unmarshal(text, &p))
	return p
}

func TestSVGKeepsNamesAsText(t *testing.T) {
	p := drawn(t, complete(3).WithNames([]string{"</svg><b>&", "a\x01\xff", "日本"}), 0)
	assert.Equal(t, []string{"</svg><b>&", "a\ufffd\ufffd", "日本"}, p.titles("vertex"))
	assert.Equal(t, []string{"</svg><b>&"}, p.titles(Marked))
	assert.Len(t, p.titles("arc"), 6)
	assert.Empty(t, p.titles(Obstructing))
}

func TestSVGPicksOutAnObstruction(t *testing.T) {
	assert.Len(t, drawn(t, complete(5)).titles(Obstructing), 20)
}

func TestSVGOfAnEmptyGraph(t *testing.T) {
	assert.Empty(t, drawn(t, formats.GraphOf(0, nil)).Items)
}
