package thin

import (
	"context"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/oracle"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/planar"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/stagetest"
)

func instanceOf(t *testing.T, g *formats.Graph, k int64) Instance {
	t.Helper()
	rotation, err := planar.Embed(t.Context(), g)
	require.NoError(t, err)
	return Instance{g, rotation, k}
}

// specimens returns small plane graphs whose components are strong.
func specimens(t *testing.T, count uint64) (parts []*part) {
	t.Helper()
	for _, g := range stagetest.Graphs(t, count, 12) {
		p, err := planarPart(t.Context(), instanceOf(t, g, 0))
		require.NoError(t, err)
		parts = append(parts, p)
	}
	return parts
}

func everyComponent(s *survey) []bool { return slices.Repeat([]bool{true}, len(s.sizes)) }

func surveyed(t *testing.T, p *part, k int64, toward bool, prepare func(*survey)) *survey {
	t.Helper()
	s := newSurvey(p, k, toward)
	if prepare != nil {
		prepare(s)
	}
	require.NoError(t, s.measure(t.Context(), everyComponent(s)))
	return s
}

func arcsOf(g *formats.Graph, shift formats.Vertex) (arcs [][2]formats.Vertex) {
	for a, tail := range digraph.Tails(g) {
		arcs = append(arcs, [2]formats.Vertex{shift + tail, shift + g.Head(formats.Arc(a))})
	}
	return arcs
}

func without(g *formats.Graph, erased []formats.Arc) *formats.Graph {
	arcs := arcsOf(g, 0)
	for _, a := range slices.Backward(erased) {
		arcs = slices.Delete(arcs, int(a), int(a)+1)
	}
	return formats.GraphOf(g.Vertices(), arcs)
}

func union(graphs ...*formats.Graph) *formats.Graph {
	var arcs [][2]formats.Vertex
	n := 0
	for _, g := range graphs {
		arcs = append(arcs, arcsOf(g, formats.Vertex(n))...)
		n += g.Vertices()
	}
	return formats.GraphOf(n, arcs)
}

func optimum(t *testing.T, g *formats.Graph) int {
	t.Helper()
	least, err := oracle.Optimum(t.Context(), g)
	require.NoError(t, err)
	return least
}

func TestARoundKeepsTheOptimumAndLifts(t *testing.T) {
	mended := 0
	for i, p := range specimens(t, 200) {
		toward, least := i%3 == 0, optimum(t, p.graph)
		s := surveyed(t, p, int64(least), toward, nil)
		round := s.erase(p.graph, everyComponent(s), toward)
		require.NoError(t, check(t, p.graph, int64(least), round))
		solution, err := oracle.Minimum(t.Context(), without(p.graph, round.Erased))
		require.NoError(t, err)
		require.Len(t, solution, least)
		lifted, err := round.Undo(p.vertices)(t.Context(), solution)
		require.NoError(t, err)
		require.Len(t, lifted, least)
		input := formats.Instance{Graph: p.graph}
		require.NoError(t, oracle.Verify(input, formats.Solution{Vertices: lifted}))
		if oracle.Verify(input, formats.Solution{Vertices: solution}) == nil {
			require.ElementsMatch(t, solution, lifted, "a solution that works stays as it is")
		} else {
			mended++
		}
	}
	assert.Positive(t, mended)
}

// Whatever the budget, the vertices with one charge lie on disjoint cycles.
func TestChargesGiveDisjointCycles(t *testing.T) {
	refuted := 0
	for seed := range uint64(150) {
		g := stagetest.Cylinder(t, 240, 4+int(seed%5), 1+int(seed%9), seed)
		if !stagetest.IsStrong(g) {
			continue
		}
		k := int64(1 + seed%3)
		p, err := planarPart(t.Context(), instanceOf(t, g, k))
		require.NoError(t, err)
		witness := surveyed(t, p, k, seed%2 == 0, nil).refute(t.Context())
		if witness == nil {
			continue
		}
		refuted++
		require.EqualValues(t, k+1, witness.Len())
		require.Len(t, slices.Compact(slices.Sorted(slices.Values(witness.Items))), len(witness.Items), "the cycles share a vertex")
		for i := range witness.Len() {
			cycle := witness.At(i)
			for j, tail := range cycle {
				_, exists := g.Find(tail, cycle[(j+1)%len(cycle)])
				require.True(t, exists)
			}
		}
	}
	t.Log(refuted, "refutations")
	assert.Greater(t, refuted, 10)
}

func TestOnlyComponentsThatPayAreThinned(t *testing.T) {
	var complete [][2]formats.Vertex
	for pair := range formats.Vertex(25) {
		if pair/5 != pair%5 {
			complete = append(complete, [2]formats.Vertex{pair / 5, pair % 5})
		}
	}
	k5, rings, dense := formats.GraphOf(5, complete), stagetest.Cylinder(t, 300, 3, 0, 1), stagetest.Cylinder(t, 3000, 10, 200, 3)
	require.True(t, stagetest.IsStrong(dense))
	for _, c := range []struct {
		name    string
		graph   *formats.Graph
		effort  Effort
		thinned int
		crowded bool
	}{
		{"never", rings, Never, 0, false},
		{"a cylinder", rings, WherePays, 300, false},
		{"beside a K5", union(k5, rings), WherePays, 300, false},
		{"between two", union(k5, rings, k5), WherePays, 300, false},
		{"a K5 alone", k5, Always, 0, false},
		{"many retained faces", dense, WherePays, 0, true},
		{"the same, when asked", dense, Always, 3000, false},
		{"a cylinder beside those", union(dense, rings), WherePays, 300, true},
		{"too small a share of the graph", union(dense, dense, rings), WherePays, 0, true},
	} {
		thinner := Thinner{Effort: c.effort}
		round, err := thinner.Next(t.Context(), instanceOf(t, c.graph, 1000))
		require.NoError(t, err, c.name)
		assert.Equal(t, c.crowded, thinner.Crowded, c.name)
		if assert.Equal(t, c.thinned > 0, round != nil, c.name) && round != nil {
			assert.Len(t, round.thinned.vertices, c.thinned, c.name)
			assert.NoError(t, check(t, c.graph, 1000, round), c.name)
		}
	}
}

func TestTheBoundIsExact(t *testing.T) {
	const k, bound = 2, 3 + 2*(5*3)*(5*3)
	assert.False(t, size{vertices: bound, directedFaces: 3, retained: 5}.overBound(k))
	assert.True(t, size{vertices: bound + 1, directedFaces: 3, retained: 5}.overBound(k))
	assert.False(t, size{vertices: bound + 1, directedFaces: 3, retained: 5}.overBound(NoBudget))
}

func TestNextStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	round, err := (&Thinner{Effort: Always}).Next(ctx, instanceOf(t, stagetest.Cylinder(t, 300, 3, 0, 1), 3))
	assert.Nil(t, round)
	assert.ErrorIs(t, err, context.Canceled)
}
