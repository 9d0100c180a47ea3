package bounds

import (
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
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

// randomPlaneGraph draws some edges of a triangulated square grid, one way or both.
func randomPlaneGraph(t *testing.T, random *rand.Rand, side int) *plane.Embedding {
	clockwise := [][2]int{{1, 0}, {1, 1}, {0, 1}, {-1, 0}, {-1, -1}, {0, -1}}
	neighbours := func(v int) (near []int) {
		for _, step := range clockwise {
			if x, y := v%side+step[0], v/side+step[1]; min(x, y) >= 0 && max(x, y) < side {
				near = append(near, x+side*y)
			}
		}
		return near
	}
	var arcs [][2]formats.Vertex
	density := 0.4 + 0.6*random.Float64()
	for v := range side * side {
		for _, u := range neighbours(v) {
			if random.Float64() < density {
				arcs = append(arcs, [2]formats.Vertex{formats.Vertex(v), formats.Vertex(u)})
			}
		}
	}
	g, text := formats.GraphOf(side*side, arcs), "embedding"
	for v := range side * side {
		text += " / around " + strconv.Itoa(v+1)
		for _, u := range neighbours(v) {
			if graphs.HasArc(g, formats.Vertex(v), formats.Vertex(u)) {
				text += " " + strconv.Itoa(u+1)
			}
			if graphs.HasArc(g, formats.Vertex(u), formats.Vertex(v)) {
				text += " " + strconv.Itoa(-u-1)
			}
		}
	}
	return plane.Embed(checktest.Cursor(t, text), g)
}

// measures holds what chapter 13 of SPEC.md defines on I1.
type measures struct{ reducible, left, common, directedAtVertex, directed, special, alternations, angleSum int64 }

// literalMeasures follows the definitions word for word.
func literalMeasures(f *plane.Embedding) (m measures) {
	n := f.Graph.Vertices()
	on, directed := make([]map[formats.Face]bool, n), slices.Repeat([]bool{true}, f.Faces)
	sourceAngles := map[formats.Face]int64{}
	for v := range n {
		on[v] = map[formats.Face]bool{}
		ends, runs, entering := f.Rotation.At(v), int64(0), 0
		for i, end := range ends {
			next := ends[(i+1)%len(ends)]
			if on[v][f.Before[next]] = true; end.Enters() != next.Enters() {
				runs++
			} else {
				directed[f.Before[next]] = false
			}
			if end.Enters() {
				entering++
			} else if !next.Enters() {
				sourceAngles[f.Before[next]]++
			}
		}
		if min(entering, len(ends)-entering) < 2 {
			m.reducible++
		}
		if runs > 2 {
			m.special, m.alternations, m.angleSum = m.special+1, m.alternations+runs, m.angleSum+runs/2-1
		}
	}
	for _, angles := range sourceAngles {
		m.angleSum += angles - 1
	}
	facesThat := func(holds func(formats.Face) bool) (faces int64) {
		for face := range formats.Face(f.Faces) {
			if holds(face) {
				faces++
			}
		}
		return faces
	}
	m.common, m.directed = 2, facesThat(func(face formats.Face) bool { return directed[face] })
	for x := range n {
		m.directedAtVertex = max(m.directedAtVertex, facesThat(func(face formats.Face) bool { return directed[face] && on[x][face] }))
		for y := range x {
			if common := facesThat(func(face formats.Face) bool { return on[x][face] && on[y][face] }); common >= 3 {
				m.common, m.left = max(m.common, common), max(m.left, componentsLeft(f.Graph, formats.Vertex(x), formats.Vertex(y)))
			}
		}
	}
	return m
}

// componentsLeft counts the weak components into which the component of x and y falls without them.
func componentsLeft(g *formats.Graph, x, y formats.Vertex) int64 {
	var arcs [][2]formats.Vertex
	for a := range formats.Arc(g.Arcs()) {
		if arc := [2]formats.Vertex{g.Tail(a), g.Head(a)}; !slices.Contains(arc[:], x) && !slices.Contains(arc[:], y) {
			arcs = append(arcs, arc)
		}
	}
	_, before := graphs.Components(g.Adjacency())
	_, after := graphs.Components(formats.GraphOf(g.Vertices(), arcs).Adjacency())
	return int64(after - 2 - (before - 1))
}

// table returns the value and the limit of each bound whose name has the prefix.
func table(bounds []Bound, prefix string) (rows [][2]int64) {
	for _, b := range bounds {
		if strings.HasPrefix(b.Name, prefix) {
			rows = append(rows, [2]int64{b.Value, b.Limit})
		}
	}
	return rows
}

func TestBoundsOnAGraphAreThoseOfTheSpecification(t *testing.T) {
	random, thinned := rand.New(rand.NewPCG(1, 1)), 0
	for run := range 150 {
		f, k := randomPlaneGraph(t, random, 3+run%2), int64(3+run%5)
		m, n := literalMeasures(f), int64(f.Graph.Vertices())
		bounds := Measure(checktest.Cursor(t, ""), &cert.Trace{Stage: cert.Thinned}, f, &k)
		reduced := table(bounds, "I1")
		var dual *formats.GSCA
		strong := checktest.Code(func() { dual = f.Dual(syntax.Outside) }) == ""
		if strong {
			require.Zero(t, reduced[0][0], run)
			require.Equal(t, m.directed-2*int64(f.Components), m.angleSum, "the angle identity")
		} else if m.reducible == 0 {
			require.Positive(t, reduced[0][0], run)
		}
		require.Equal(t, [][2]int64{
			{reduced[0][0], 0}, {m.reducible, 0}, {2, k}, {k, n - 1}, {m.left, k}, {m.common, k + 2}, {m.directedAtVertex, k * (k + 2)}, {m.directed, k * k * (k + 2)},
			{m.angleSum, m.directed - 2*int64(f.Components)}, {m.special, m.directed}, {m.alternations, 4 * m.directed},
		}, reduced, run)

		if !strong || m.reducible > 0 {
			require.Empty(t, table(bounds, "thinned"), run)
			continue
		}
		thinned++
		w := int64(len(plane.MustRetain(dual, cert.Out)))
		require.Equal(t, [][2]int64{
			{w, 3 * m.directed}, {m.directedAtVertex, 9 * k}, {m.directed, 9 * k * k}, {n, m.directed + k*(w*(k+1))*(w*(k+1))},
		}, table(bounds, "thinned"), run)

		withoutBudget := Measure(checktest.Cursor(t, ""), &cert.Trace{Stage: cert.Thinned}, f, nil)
		require.Equal(t, slices.Concat(reduced[:2], reduced[8:], [][2]int64{{w, 3 * m.directed}}), table(withoutBudget, ""), run)
		require.Equal(t, [][2]int64{{int64(len(plane.MustRetain(dual, cert.Out, cert.In))), 9 * m.directed}},
			table(Measure(checktest.Cursor(t, ""), &cert.Trace{Stage: cert.Dual, Dual: dual}, f, &k), "")[len(reduced):], run)
	}
	assert.Greater(t, thinned, 20, "reduced graphs should be common")
}

func twoWayTriangle(t *testing.T, loop bool) *plane.Embedding {
	notation, around := "1=2=3=1", "around 1"
	if loop {
		notation, around = notation+">1", around+" 1 -1"
	}
	return plane.Embed(checktest.Cursor(t, "embedding / "+around+" 2 -2 3 -3 / around 2 3 -3 1 -1 / around 3 1 -1 2 -2"), checktest.Graph(notation))
}

func TestALoopShowsThatTheRulesWereNotExhausted(t *testing.T) {
	assert.Zero(t, newPlaneGraph(twoWayTriangle(t, false)).reducible())
	assert.EqualValues(t, 1, newPlaneGraph(twoWayTriangle(t, true)).reducible())
}

func TestLimitsStopGrowingInPlaceOfOverflowing(t *testing.T) {
	for _, row := range [][3]int64{{1, 1, 1}, {0, 5, 0}, {5, 0, 0}, {-1, 5, 0}, {5, -1, 0}, {math.MaxInt64 / 2, 2, math.MaxInt64 - 1}, {math.MaxInt64/2 + 1, 2, math.MaxInt64}} {
		assert.Equal(t, row[2], product(row[0], row[1]), row)
	}
	bounds := Measure(checktest.Cursor(t, ""), &cert.Trace{Stage: cert.Thinned}, twoWayTriangle(t, false), new(int64(1e18-1)))
	assert.EqualValues(t, int64(math.MaxInt64), bounds[len(bounds)-1].Limit)
}

func TestClassesWithOneRecordAreCounted(t *testing.T) {
	// Face 1 leads to the faces 0, 2 and 4, and those to face 3. From there a group leads back to face 2.
	dual := &formats.GSCA{Vertices: 5, Special: []bool{false}}
	for _, face := range []formats.Face{0, 2, 4} {
		dual.Base = append(dual.Base, formats.DualArc{Tail: 1, Head: face}, formats.DualArc{Tail: face, Head: 3})
	}
	dual.Groups.Append(formats.DualArc{Tail: 3, Head: 2})
	for _, row := range []struct {
		k               int64
		retained, class []formats.Face
		repeats         int64
	}{
		{0, []formats.Face{1, 3}, []formats.Face{0, 1, 2, 3, 4}, 2},
		{1, []formats.Face{3, 1}, []formats.Face{0, 1, 2, 3, 4}, 1},
		{1, []formats.Face{1, 3}, []formats.Face{0, 1, 2, 3, 0}, 0},
	} {
		dual.K = row.k
		merged := &cert.MergedStage{Instance: &formats.GSCA{Vertices: 5}, Retained: row.retained, Class: row.class}
		bounds := Measure(checktest.Cursor(t, ""), &cert.Trace{Stage: cert.Merged, Dual: dual, Merged: merged}, twoWayTriangle(t, false), &row.k)
		assert.Equal(t, [][2]int64{{2, 9 * 5}, {row.repeats, 0}}, table(bounds, "I3"), row)
	}
}

func formula(variables, occurrences int) *formats.Formula {
	f := &formats.Formula{Variables: variables}
	f.Clauses.Append(make([]formats.Literal, occurrences)...)
	return f
}

func TestLimitsOnFormulasAreThoseOfTheSpecification(t *testing.T) {
	const n, q, m, b, l = 37, 11, 29 + 13, 4, 6
	for budget, k := range map[int64]int64{7: 7, 100: q} {
		i3 := &formats.GSCA{Vertices: n, Base: make([]formats.DualArc, 29), K: budget}
		i3.Groups.Append(make([]formats.DualArc, 3)...)
		for range q - 1 {
			i3.Groups.Append(formats.DualArc{})
		}
		for encoding, size := range map[cert.Encoding]struct{ inputs, gates, assertions int64 }{
			cert.Compact: {q, 4 * (k + 1) * (q + m), 1 + 2*n},
			cert.Paper:   {q + k*b + m + 2*n*l, 4 * (k*b*(q+4) + (k+2)*q + m*(8*l+7)), k + 2*q + 2*m + 2*n*l},
		} {
			var bounds list
			bounds.formulas(&cert.Trace{
				Merged:    &cert.MergedStage{Instance: i3},
				CNF:       &cert.CNFStage{Formula: formula(17, 19), Encoding: encoding},
				PlanarCNF: &cert.PlanarCNFStage{Formula: formula(21, 23)},
				Gadget:    &cert.GadgetStage{Graph: checktest.Graph("1>2>3"), K: 5},
			})
			assert.Equal(t, [][2]int64{
				{17, size.inputs + size.gates}, {19, 7*size.gates + size.assertions}, {23, 50 * 17 * 19}, {3, 6 * 23}, {2, 9 * 23}, {5, 23},
			}, table(bounds, ""), encoding)
		}
	}
}
