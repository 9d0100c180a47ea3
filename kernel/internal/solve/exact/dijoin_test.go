package exact

import (
	"context"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/proof"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/solvetest"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/tuning"
)

func TestAStoppedDijoinLeavesValidBounds(t *testing.T) {
	stopped, stop := context.WithCancel(t.Context())
	stop()
	g, err := gen.Generate("cyl", gen.Options{Vertices: 300, Seed: 1, Parameters: map[string]float64{"width": 6}})
	require.NoError(t, err)
	problem := solvetest.OnArcs(g)
	for _, ctx := range []context.Context{stopped, t.Context()} {
		c := &component{tuning: tuning.Usual(), graph: problem.Graph, costs: problem.Costs, unit: 1}
		p := c.pose(t.Context(), nil)[0]
		require.NotNil(t, p.dijoin)
		p.bounds = problem.Everything()
		p.solveDijoin(ctx, t.Context(), proof.NewArchive(1<<30))
		problem.RequireMinimal(t, p.bounds.Solution)
		require.NoError(t, problem.Check(t, &p.bounds))
		require.Equal(t, ctx != stopped, p.bounds.Settled())
	}
}
