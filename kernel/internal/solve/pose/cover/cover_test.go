package cover_test

import (
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cover"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cycles"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/proof"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/solvetest"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/tuning"
)

// complete returns n items of which any two form a set.
func complete(n int) (solvetest.Problem, *cover.Problem) {
	var arcs [][2]formats.Vertex
	for i := range formats.Vertex(n * n) {
		if tail, head := i/formats.Vertex(n), i%formats.Vertex(n); tail != head {
			arcs = append(arcs, [2]formats.Vertex{tail, head})
		}
	}
	p := solvetest.Unit(formats.GraphOf(n, arcs))
	return p, &cycles.New(p.Graph, p.Costs, tuning.Usual()).Problem
}

func TestCliquesAreReportedOnlyWhileViolated(t *testing.T) {
	_, problem := complete(5)
	for value, violated := range map[float64]bool{0: true, 0.5: true, 0.79: true, 0.8: false, 1: false} {
		found := false
		problem.Cliques(slices.Repeat([]float64{value}, 5), func(clique []int32) {
			found = true
			require.ElementsMatch(t, []int32{0, 1, 2, 3, 4}, clique)
		})
		require.Equal(t, violated, found, "at %v", value)
	}
}

func TestACliqueProvesAllItemsButOne(t *testing.T) {
	for n := 2; n < 8; n++ {
		p, _ := complete(n)
		for _, lower := range []int{n - 1, n} {
			b, log := p.Everything(), solvetest.NewLog()
			b.Prove(int64(lower), log, log.Derive(proof.Contradiction, 1, proof.Once(proof.Goal), proof.Once(cover.ProveClique(log, b.Solution))))
			require.Equal(t, lower < n, p.Check(t, &b) == nil, "%d of %d", lower, n)
		}
	}
}

func TestBoundsOnlyClose(t *testing.T) {
	b := cover.Unknown()
	b.Merge(&cover.Bounds{Solution: []int32{1}, Upper: 7, Lower: 3, Last: 5})
	b.Merge(&cover.Bounds{Solution: []int32{2}, Upper: 7, Lower: 4, Last: 6})
	b.Merge(&cover.Bounds{Solution: []int32{3}, Upper: 9, Lower: 1, Last: 7})
	require.Equal(t, cover.Bounds{Solution: []int32{1}, Upper: 7, Lower: 4, Last: 6, TooMuch: math.MaxInt64}, b)
	for budget, settled := range map[int64]bool{3: true, 4: false, 6: false, 7: true} {
		b.Enough, b.TooMuch = budget, budget+1
		require.Equal(t, settled, b.Settled(), "k = %d", budget)
	}
}
