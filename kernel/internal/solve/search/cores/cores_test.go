package cores_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cover"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cycles"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/search/cores"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/solvetest"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/tuning"
)

func start(p solvetest.Problem) cover.Search {
	return cores.New(context.Background(), &cycles.New(p.Graph, p.Costs, tuning.Usual()).Problem, solvetest.NewLog())
}

func TestItProvesTheOptimum(t *testing.T) { solvetest.RequireProver(t, start) }

func TestEachBoundOnTheWayHasAProof(t *testing.T) {
	p := solvetest.Unit(solvetest.Tangle(gen.FromSeed(1, 1), 40, 5))
	b, search, bounds := p.Everything(), start(p), map[int64]bool{}
	for !b.Settled() {
		if search.Run(t.Context(), &b, 1e4); !bounds[b.Lower] {
			bounds[b.Lower] = true
			require.NoError(t, p.Check(t, &b))
		}
	}
	require.Greater(t, len(bounds), 3)
}
