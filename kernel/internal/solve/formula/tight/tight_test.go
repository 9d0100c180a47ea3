package tight_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/formula/tight"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cycles"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/solvetest"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/tuning"
)

func TestItDecidesTightBudgetsAndLeavesTheRest(t *testing.T) {
	answers := map[bool]int{}
	for seed := range uint64(100) {
		const pairs = 5
		dice := gen.FromSeed(seed, 1)
		var arcs [][2]formats.Vertex
		for v := range formats.Vertex(2 * pairs) {
			arcs = append(arcs, [2]formats.Vertex{v, v ^ 1})
			for range 1 + seed%8 {
				arcs = append(arcs, [2]formats.Vertex{v, (v + 1 + formats.Vertex(dice.Choose(2*pairs-1))) % (2 * pairs)})
			}
		}
		p := solvetest.Unit(formats.GraphOf(2*pairs, arcs))
		for _, budget := range []int64{pairs - 1, pairs, pairs + 1} {
			b, err := tight.Decide(t.Context(), &cycles.New(p.Graph, p.Costs, tuning.Usual()).Problem, budget, solvetest.NewLog())
			require.NoError(t, err)
			if require.Equal(t, budget > pairs, b == nil); b == nil {
				continue
			}
			yes := p.Optimum() <= budget
			require.Equal(t, [2]bool{yes, !yes}, [2]bool{b.Upper <= budget, b.Lower > budget}, "seed %d", seed)
			b.Merge(new(p.Everything()))
			require.NoError(t, p.Check(t, b), "seed %d", seed)
			if budget == pairs {
				answers[yes]++
			}
		}
	}
	require.Greater(t, min(answers[false], answers[true]), 10, answers)
}
