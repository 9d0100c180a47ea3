package local

import (
	"context"

	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
)

// splice returns a solution that is no dearer than either of two. They differ
// in patches, and it takes each patch from the dearer one where that costs no more and
// closes no cycle. On a large graph some patch is nearly always worse, so whole
// solutions would rarely improve.
func (a *Annealer) splice(ctx context.Context, best, other []int32) []int32 {
	if a.Problem.Cost(best) >= a.Problem.Cost(other) {
		best, other = other, best
	}
	n := int(a.Vertices())
	taken, differs := digraph.Marks(n, best), digraph.Marks(n, other)
	for _, v := range best {
		differs[v] = !differs[v]
	}
	var patches [][]int32
	for v := range a.Vertices() {
		if !differs[v] {
			continue
		}
		patch, change := a.patch(v, differs), int64(0)
		for _, u := range patch {
			if taken[u] {
				change -= a.Problem.Costs[u]
			} else {
				change += a.Problem.Costs[u]
			}
		}
		if change <= 0 {
			patches = append(patches, patch)
		}
	}
	a.flipAcyclic(ctx, patches, taken, a.tuning.SpliceHalvings)
	return digraph.Marked[int32](taken)
}

// patch returns the marked vertices that arcs connect to v, and unmarks them.
func (a *Annealer) patch(v int32, marked []bool) []int32 {
	patch := []int32{v}
	marked[v] = false
	for i := 0; i < len(patch); i++ {
		for _, neighbours := range [][]int32{a.Out.At(int(patch[i])), a.In.At(int(patch[i]))} {
			for _, u := range neighbours {
				if marked[u] {
					marked[u], patch = false, append(patch, u)
				}
			}
		}
	}
	return patch
}

// flipAcyclic flips the patches that close no cycle, and finds those by halving.
func (a *Annealer) flipAcyclic(ctx context.Context, patches [][]int32, taken []bool, halvings int) {
	flip := func() {
		for _, patch := range patches {
			for _, v := range patch {
				taken[v] = !taken[v]
			}
		}
	}
	flip()
	a.work += 30 * int64(len(a.Out.Items))
	if _, acyclic := digraph.Order(&a.Out, taken); acyclic {
		return
	}
	if flip(); len(patches) > 1 && halvings > 0 && ctx.Err() == nil {
		a.flipAcyclic(ctx, patches[:len(patches)/2], taken, halvings-1)
		a.flipAcyclic(ctx, patches[len(patches)/2:], taken, halvings-1)
	}
}
