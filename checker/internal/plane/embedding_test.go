package plane_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker/internal/checktest"
	"github.com/pdfvs/pdfvs/checker/internal/graphs"
	"github.com/pdfvs/pdfvs/checker/internal/plane"
	"github.com/pdfvs/pdfvs/checker/internal/syntax"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// planeRotations tries every rotation system of a graph whose vertices have three arc ends each.
func planeRotations(t *testing.T, g *formats.Graph) (embeddings []*plane.Embedding) {
	ends := make([][]int, g.Vertices())
	for a := range formats.Arc(g.Arcs()) {
		tail, head := int(g.Tail(a)), int(g.Head(a))
		ends[tail], ends[head] = append(ends[tail], head+1), append(ends[head], -tail-1)
	}
	for flipped := range 1 << g.Vertices() {
		text := "embedding"
		for v, e := range ends {
			flip := flipped >> v & 1
			text += fmt.Sprint(" / around ", v+1, e[flip], e[1-flip], e[2])
		}
		code := checktest.Code(func() { embeddings = append(embeddings, plane.Embed(checktest.Cursor(t, text), g)) })
		require.Contains(t, []syntax.Code{"", "not-plane"}, code)
	}
	return embeddings
}

const (
	k4    = "1>2>3>1>4>2 3>4"
	prism = "1>2>3>1 4>5>6>4 1>4 5>2 3>6"
	k33   = "1>4 1>5 1>6 2>4 2>5 2>6 3>4 3>5 3>6"
)

// By Whitney's theorem, a 3-connected planar graph has just one drawing and its mirror image.
func TestJustThePlaneRotationSystemsPass(t *testing.T) {
	for notation, drawings := range map[string]int{k4: 2, prism: 2, k33: 0, k4 + " 5>6>7>5>8>6 7>8": 4} {
		assert.Len(t, planeRotations(t, checktest.Graph(notation)), drawings, notation)
	}
}

func TestGroupsMakeTheDualStrongJustIfTheirVerticesBreakEveryCycle(t *testing.T) {
	twoWayTriangle := plane.Embed(checktest.Cursor(t, "embedding / around 1 2 -2 3 -3 / around 2 3 -3 1 -1 / around 3 1 -1 2 -2"), checktest.Graph("1=2=3=1"))
	embeddings := slices.Concat(planeRotations(t, checktest.Graph(k4)), planeRotations(t, checktest.Graph(prism)))
	for _, embedding := range append(embeddings, twoWayTriangle) {
		g, dual := embedding.Graph, embedding.Dual(syntax.Outside)
		assert.Equal(t, embedding == twoWayTriangle, slices.Contains(dual.Special, true))
		for spared := range uint(1) << g.Vertices() {
			arcs := slices.Clone(dual.Base)
			for v := range g.Vertices() {
				if spared>>v&1 == 0 {
					arcs = append(arcs, dual.Groups.At(v)...)
				}
			}
			require.Equal(t, checktest.Acyclic(g, spared), reachesAll(dual.Vertices, arcs, cert.Out) && reachesAll(dual.Vertices, arcs, cert.In))
		}
	}
}

func reachesAll(faces int, arcs []formats.DualArc, s cert.Side) bool {
	reached := map[formats.Face]bool{0: true}
	for range faces {
		for _, arc := range arcs {
			if from, to := graphs.Follow(s, arc); reached[from] {
				reached[to] = true
			}
		}
	}
	return len(reached) == faces
}

func TestAnObstructionNeedsEveryPathAndEveryArcOnIt(t *testing.T) {
	for branch, paths := range map[string][]string{
		"1 2 3 4 5":   {"1 2", "3 1", "1 4", "1 5", "2 3", "2 4", "2 5", "3 4", "3 5", "5 6 7 4"},
		"1 2 3 4 5 6": {"1 4", "5 1", "1 6", "2 4", "2 5", "2 6", "3 4", "3 5", "6 7 8 3"},
	} {
		whole := checktest.Graph(strings.ReplaceAll(strings.ReplaceAll(strings.Join(paths, ","), " ", ">"), ",", " "))
		read := func(g *formats.Graph, paths []string) syntax.Code {
			return checktest.Code(func() {
				found := plane.Obstruction(checktest.Cursor(t, "obstruction "+branch+" / path "+strings.Join(paths, " / path ")), g)
				assert.Len(t, found.Paths, len(paths))
			})
		}
		assert.Empty(t, read(whole, paths))
		for i := range paths {
			assert.EqualValues(t, "truncated", read(whole, slices.Delete(slices.Clone(paths), i, i+1)))
		}
		for missing := range formats.Arc(whole.Arcs()) {
			var arcs [][2]formats.Vertex
			for a := range formats.Arc(whole.Arcs()) {
				if a != missing {
					arcs = append(arcs, [2]formats.Vertex{whole.Tail(a), whole.Head(a)})
				}
			}
			assert.EqualValues(t, "obstruction", read(formats.GraphOf(whole.Vertices(), arcs), paths))
		}
	}
}

func TestThePathsOfAnObstructionShareNoInnerVertex(t *testing.T) {
	g := checktest.Graph("1>7>4 2>7>8>5 3>9>7>6")
	for _, second := range []string{"2 7 8 5", "3 9 7 6"} {
		assert.EqualValues(t, "obstruction", checktest.Code(func() {
			plane.Obstruction(checktest.Cursor(t, "obstruction 1 2 3 4 5 6 / path 1 7 4 / path "+second), g)
		}), second)
	}
}

func TestAnOrdinaryGroupHasOneArc(t *testing.T) {
	// Each end of a loop has a face to itself.
	dual := plane.Embed(checktest.Cursor(t, "embedding / around 1 1 -1"), checktest.Graph("1>1")).Dual(syntax.Outside)
	assert.Equal(t, []formats.DualArc{arc(0, 1)}, dual.Base)
	assert.Equal(t, []formats.DualArc{arc(1, 0)}, dual.Groups.Items)
}
