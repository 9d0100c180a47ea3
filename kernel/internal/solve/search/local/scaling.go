package local

import (
	"context"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/heap"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/acyclic"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cycles"
)

// A scaling finds a solution greedily, by an estimate of how many cycles pass
// through each vertex (Shook and Beichl). Give each vertex a loop, and scale the
// rows and columns of the adjacency matrix until each adds up to 1 (Sinkhorn). A
// loop's entry then estimates the share of the sets of disjoint cycles that miss its vertex.
type scaling struct {
	*cycles.Graph
	// row and column are the factors, and 0 for a vertex that is gone.
	row, column []float64
	left        []int32
	work        int64
}

// byScaling returns a solution, with the best items last, and the work done. It returns nil if ctx ends first.
func byScaling(ctx context.Context, g *cycles.Graph) (taken []int32, work int64) {
	t, ones := g.Problem.Tuning, slices.Repeat([]float64{1}, int(g.Vertices()))
	s := &scaling{Graph: g, row: ones, column: slices.Clone(ones), left: digraph.Identity[int32](len(ones))}
	peeler := acyclic.NewPeeler(&g.Graph)
	for {
		peeler.Strip()
		s.left = slices.DeleteFunc(s.left, func(v int32) bool {
			if peeler.Gone(v) {
				s.row[v], s.column[v] = 0, 0
			}
			return peeler.Gone(v)
		})
		if len(s.left) == 0 {
			slices.Reverse(taken)
			return taken, s.work
		}
		for range t.ScalingPasses {
			if ctx.Err() != nil {
				return nil, s.work
			}
			s.balance(&g.Out, s.row, s.column)
			s.balance(&g.In, s.column, s.row)
		}
		for _, item := range s.busiest(t.ScalingBatch) {
			if peeler.Strip(); !peeler.Gone(item) {
				peeler.Take(item)
				taken = append(taken, item)
			}
		}
	}
}

// balance sets the factors of one kind so that their sums are 1.
func (s *scaling) balance(arcs *formats.Lists[int32], factors, others []float64) {
	for _, v := range s.left {
		sum := others[v]
		for _, u := range arcs.At(int(v)) {
			sum += others[u]
		}
		factors[v] = min(max(1/sum, 1e-100), 1e100)
		s.work += 8 + 2*int64(len(arcs.At(int(v))))
	}
}

// busiest returns a share of the items that are left: those on the most cycles for their cost.
func (s *scaling) busiest(share float64) []int32 {
	var best heap.Heap
	size := 1 + int(share*float64(len(s.left)))
	for _, v := range s.left {
		if !s.IsItem(v) {
			break
		}
		if odds := (1/(s.row[v]*s.column[v]) - 1) / float64(s.Problem.Costs[v]); len(best) < size || odds > best.Least() {
			if best.Push(odds, v); len(best) > size {
				best.Pop()
			}
		}
	}
	s.work += 15 * int64(len(s.left))
	items := make([]int32, len(best))
	for i := range slices.Backward(items) {
		_, items[i] = best.Pop()
	}
	return items
}
