package exact

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/solvetest"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/tuning"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/reduce"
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
	b, search, portions := problem.Everything(), p.newDijoinSearch(t.Context(), solvetest.NewLog()), 0
	for ; !b.Settled(); portions++ {
		search.Run(t.Context(), &b, 1e6)
		require.NoError(t, problem.Check(t, &b))
	}
	require.Greater(t, portions, 2)
}

// The rules merge arcs with their ends, which must not cost a component its polynomial time.
func TestWhatTheRulesLeaveOfAPlanarArcSetIsADijoin(t *testing.T) {
	table, stretched := *tuning.Usual(), 0
	table.LeastForDual = 0
	for seed := range uint64(60) {
		family := []string{"tri", "ice", "manhattan", "vortex", "road", "cyl"}[seed%6]
		problem, dice := solvetest.OnArcs(generated(t, family, 400, seed, nil)), gen.FromSeed(seed, 1)
		all := slices.Repeat([]int64{formats.Kept}, problem.Graph.Vertices())
		for item := range problem.Costs {
			all[item] = int64(1 + dice.Choose(1+int(seed%5)*20))
		}
		i1, err := reduce.Run(t.Context(), problem.Graph, reduce.Options{Rules: reduce.Planar, Costs: all, Forget: true}, nil)
		require.NoError(t, err)
		var costs []int64
		for _, v := range i1.Origin {
			costs = append(costs, all[v])
		}
		for _, c := range split(t.Context(), i1.Graph, costs, &table) {
			p := c.pose(t.Context(), nil)[0]
			require.NotNil(t, p.dijoin, "%s, seed %d", family, seed)
			p.newDijoinSearch(t.Context(), nil).Run(t.Context(), &p.bounds, 1e15)
			require.Equal(t, p.bounds.Upper, p.bounds.Lower)
			if slices.Contains(c.planarDual(t.Context()).Special, true) {
				stretched++
			}
		}
	}
	require.Positive(t, stretched)
}
