package branch_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cover"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cycles"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/search/branch"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/solvetest"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/tuning"
)

func start(p solvetest.Problem) cover.Search {
	return branch.New(context.Background(), &cycles.New(p.Graph, p.Costs, tuning.Usual()).Problem, solvetest.NewLog())
}

func TestItProvesTheOptimum(t *testing.T) { solvetest.RequireProver(t, start) }

func TestACutClosesTheGapOfAnOddRing(t *testing.T) {
	var arcs [][2]formats.Vertex
	for v := range formats.Vertex(9) {
		arcs = append(arcs, [2]formats.Vertex{v, (v + 1) % 9}, [2]formats.Vertex{(v + 1) % 9, v})
	}
	p := solvetest.Unit(formats.GraphOf(9, arcs))
	for item := range p.Costs {
		p.Costs[item] = 10
	}
	b, search := p.Everything(), branch.New(t.Context(), &cycles.New(p.Graph, p.Costs, tuning.Usual()).Problem, solvetest.NewLog())
	search.Run(t.Context(), &b, 1e9)
	require.Greater(t, search.RootValue(), 49.0, "the cycles alone give 45")
	require.EqualValues(t, 50, b.Lower)
	require.NoError(t, p.Check(t, &b))
}
