package shores

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/heap"
)

// Round joins all sinks and sources to the root by shortest paths, on which a
// group costs what x leaves unpaid of it. Then it drops the groups that it can.
func (o *oracle) Round(ctx context.Context, x []float64) []int32 {
	chosen := make([]bool, len(o.costs))
	for i := range o.views {
		via := o.views[i].pathsToRoot(x, o.costs, chosen)
		for _, face := range o.views[1-i].sources {
			for face != 0 && via[face].tail >= 0 {
				step := via[face]
				if via[face].tail = -1; step.group != base {
					chosen[step.group] = true
				}
				face = step.tail
			}
		}
		o.work += 40 * int64(len(o.views[i].into.Items))
	}
	solution := digraph.Marked[int32](chosen)
	slices.SortStableFunc(solution, func(a, b int32) int { return cmp.Compare(x[a], x[b]) })
	limit := o.work + o.tuning.PruningWork
	return slices.DeleteFunc(solution, func(group int32) bool {
		chosen[group] = false
		chosen[group] = o.work > limit || ctx.Err() != nil || !o.connects(chosen)
		return !chosen[group]
	})
}

// pathsToRoot returns, for each face, the next face on its way to the root and the group that leads there.
func (v *view) pathsToRoot(x []float64, costs []int64, chosen []bool) []link {
	via, distance := make([]link, v.into.Len()), slices.Repeat([]float64{math.Inf(1)}, v.into.Len())
	var queue heap.Heap
	distance[0] = 0
	for queue.Push(0, 0); len(queue) > 0; {
		sofar, face := queue.Pop()
		if sofar > distance[face] {
			continue
		}
		for _, l := range v.into.At(int(face)) {
			further := sofar
			if l.group != base && !chosen[l.group] {
				further += float64(costs[l.group]) * max(1-x[l.group], 0)
			}
			if further < distance[l.tail] {
				distance[l.tail], via[l.tail] = further, link{face, l.group}
				queue.Push(further, l.tail)
			}
		}
	}
	return via
}
