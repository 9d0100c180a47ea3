package small_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/fuzz/internal/shrink"
	"github.com/pdfvs/pdfvs/fuzz/internal/small"
	"github.com/pdfvs/pdfvs/fuzz/oracle"
)

func requireMinimum(t *testing.T, g *formats.Graph, optimum int) {
	t.Helper()
	solution, found := small.Minimum(g)
	require.True(t, found)
	require.NoError(t, oracle.Verify(formats.Instance{Graph: g}, formats.Solution{Vertices: solution}))
	require.Len(t, solution, optimum)
}

func TestMinimumAgreesWithBruteForce(t *testing.T) {
	var all []shrink.Draft
	sum := 0
	check := func(g *formats.Graph) {
		optimum, err := oracle.BruteOptimum(g)
		require.NoError(t, err)
		requireMinimum(t, g, optimum)
		all, sum = append(all, shrink.DraftOf(g)), sum+optimum
	}
	for g := range gen.DigraphsWithLoops(4) {
		check(g)
	}
	for seed := range uint64(600) {
		d := gen.FromSeed(seed, 0)
		for _, g := range []*formats.Graph{d.Tangled(14), d.Regular(14), d.Sparse(14), d.Roughen(d.Dense(12))} {
			check(g)
		}
	}
	requireMinimum(t, shrink.Union(all...).Graph(), sum)
}

func TestMinimumAgreesWithTheSATOracleOnLargerGraphs(t *testing.T) {
	for seed := range uint64(60) {
		g := gen.FromSeed(seed, 0).Irreducible(30)
		optimum, err := oracle.Optimum(t.Context(), g)
		require.NoError(t, err)
		requireMinimum(t, g, optimum)
	}
}

func TestAComponentMayFillTheWordButNotMore(t *testing.T) {
	cycle := func(n formats.Vertex) *formats.Graph {
		var arcs [][2]formats.Vertex
		for v := range n {
			arcs = append(arcs, [2]formats.Vertex{v, (v + 1) % n})
		}
		return formats.GraphOf(int(n), arcs)
	}
	requireMinimum(t, cycle(small.Most), 1)
	full := small.Of(cycle(small.Most))
	assert.Zero(t, full.Add())
	assert.True(t, full.Graph().SameArcs(cycle(small.Most)))
	_, found := small.Minimum(cycle(small.Most + 1))
	assert.False(t, found)
}
