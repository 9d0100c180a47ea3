package local_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cover"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cycles"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/search/local"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/solvetest"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/tuning"
)

func anneal(t *testing.T, p solvetest.Problem, work int64) cover.Bounds {
	t.Helper()
	b, annealer := p.Everything(), local.NewAnnealer(cycles.New(p.Graph, p.Costs, tuning.Usual()))
	for annealer.Work() < work {
		annealer.Run(t.Context(), &b, work/10)
		require.True(t, p.Solves(b.Solution))
		require.Equal(t, p.Cost(b.Solution), b.Upper)
	}
	return b
}

func TestAnnealingFindsSmallOptima(t *testing.T) {
	for seed := range uint64(40) {
		for _, p := range []solvetest.Problem{solvetest.Small(seed), solvetest.OnArcs(solvetest.Tangle(gen.FromSeed(seed, 1), 5, 3))} {
			require.Equal(t, p.Optimum(), anneal(t, p, 1e6).Upper, "seed %d", seed)
		}
	}
}

func TestAnnealingBeatsTheGreedySolutions(t *testing.T) {
	g := solvetest.Tangle(gen.FromSeed(1, 1), 500, 5)
	p := solvetest.Unit(g)
	greedy := cycles.New(p.Graph, p.Costs, tuning.Usual()).Problem.NewOracle().Round(t.Context(), make([]float64, len(p.Costs)))
	require.Less(t, float64(anneal(t, p, 1e8).Upper), 0.95*float64(len(greedy)))

	p = solvetest.OnArcs(g)
	greedy = local.GreedyOrder(cycles.New(p.Graph, p.Costs, tuning.Usual()))
	require.True(t, p.Solves(greedy))
	require.Less(t, float64(anneal(t, p, 1e8).Upper), 0.8*float64(len(greedy)))
}

func TestTheGreedyOrderSolvesWhateverIsMerged(t *testing.T) {
	for seed := range uint64(100) {
		p := solvetest.Small(seed)
		g := cycles.New(p.Graph, p.Costs, tuning.Usual())
		require.True(t, p.Solves(local.GreedyOrder(g)), "seed %d", seed)
	}
}
