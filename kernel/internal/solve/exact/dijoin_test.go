package exact

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/solvetest"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/tuning"
)

func TestEachBoundOfADijoinHasAProof(t *testing.T) {
	g, err := gen.Generate("cyl", gen.Options{Vertices: 300, Seed: 1, Parameters: map[string]float64{"width": 6}})
	require.NoError(t, err)
	problem := solvetest.OnArcs(g)
	for item := range problem.Costs {
		problem.Costs[item] += int64(item * 7919 % 50)
	}
	c := &component{tuning: tuning.Usual(), graph: problem.Graph, costs: problem.Costs, unit: 1}
	p := c.pose(t.Context(), nil)[0]
	b, search, portions := problem.Everything(), p.newDijoinSearch(solvetest.NewLog()), 0
	for ; !b.Settled(); portions++ {
		search.Run(t.Context(), &b, 1e6)
		require.NoError(t, problem.Check(t, &b))
	}
	require.Greater(t, portions, 2)
}
