package kernel_test

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/oracle"
	"github.com/pdfvs/pdfvs/kernel"
)

// pinchedGrid is the graph of "Without a budget" in docs/thinning.md. Its optimum is 2.
func pinchedGrid(side formats.Vertex) *formats.Graph {
	at := func(row, column formats.Vertex) formats.Vertex { return 2 + row*side + column }
	last, middle := side-1, side/2
	arcs := [][2]formats.Vertex{{at(middle, 0), 0}, {0, at(last, middle)}, {at(0, middle), 1}, {1, at(middle, last)}}
	for i := range side {
		arcs = append(arcs, [][2]formats.Vertex{{0, at(i, 0)}, {at(last, i), 0}, {1, at(0, i)}, {at(i, last), 1}}...)
		for j := range last {
			arcs = append(arcs, [][2]formats.Vertex{{at(i, j), at(i, j+1)}, {at(j, i), at(j+1, i)}}...)
		}
	}
	return formats.GraphOf(int(2+side*side), arcs)
}

func TestTheKernelWithoutABudgetDoesNotGrowWithTheDistances(t *testing.T) {
	for _, side := range []formats.Vertex{40, 120} {
		g := pinchedGrid(side)
		var certificate bytes.Buffer
		result, err := kernel.Run(t.Context(), g, kernel.Options{Certificate: &certificate})
		require.NoError(t, err)
		small := result.Kernel.Graph
		assert.Less(t, small.Vertices(), 300)
		verdict, err := checker.Check(t.Context(), g, &certificate, checker.Options{Kernel: &result.Kernel})
		require.NoError(t, err)

		minimum, err := oracle.Minimum(t.Context(), small)
		require.NoError(t, err)
		require.Len(t, minimum, 2)
		// Without the two hubs, a solution is far larger than the one that capped the records.
		var grid []formats.Vertex
		for j, v := range verdict.Trace.Reduced.Origin {
			if v > 1 {
				grid = append(grid, formats.Vertex(j))
			}
		}
		for _, solution := range [][]formats.Vertex{minimum, grid} {
			lifted, err := kernel.Lift(t.Context(), g, verdict.Trace, formats.Solution{Vertices: solution})
			require.NoError(t, err)
			assert.NoError(t, oracle.Verify(formats.Instance{Graph: g}, formats.Solution{Vertices: lifted}))
			assert.LessOrEqual(t, len(lifted), len(solution))
		}
	}
}
