package exact

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
)

// solveParts improves all parts, in rounds, until they are settled or ctx ends.
// Within a round the searches run in parallel and see nothing of each other, so
// the outcome does not depend on the number of cores.
//
// Every part needs a solution, so the opening heeds only the end of late.
func solveParts(ctx, late context.Context, parts []*part, o Options) {
	inParallel(len(parts), func(i int) { parts[i].firstSolution(late) })
	inParallel(len(parts), func(i int) { parts[i].firstBound(late, o.Proofs) })
	open := parts
	for work := o.Tuning.FirstRound; ; work = min(o.Tuning.RoundGrowth*work, o.Tuning.LongestRound) {
		lower, upper := total(parts)
		if o.Progress != nil {
			o.Progress(lower, upper)
		}
		if open = unsettled(open, o.Budget, lower, upper); len(open) == 0 || ctx.Err() != nil {
			return
		}
		var lanes []*lane
		for i, p := range open {
			lanes = append(lanes, p.plan(work, i < o.Tuning.MostLearners, o.Proofs)...)
		}
		// With the longest first, the cores finish at about the same time.
		slices.SortStableFunc(lanes, func(a, b *lane) int { return cmp.Compare(b.due(), a.due()) })
		inParallel(len(lanes), func(i int) { lanes[i].run(ctx) })
		for _, p := range open {
			p.gather()
		}
	}
}

// inParallel runs the tasks 0 to count-1 on all cores, starting them in order.
func inParallel(count int, task func(i int)) {
	var next atomic.Int64
	var workers sync.WaitGroup
	for range min(count, runtime.GOMAXPROCS(0)) {
		workers.Go(func() {
			for i := next.Add(1); i <= int64(count); i = next.Add(1) {
				task(int(i - 1))
			}
		})
	}
	workers.Wait()
}

func total(parts []*part) (lower, upper int64) {
	for _, p := range parts {
		lower, upper = lower+p.unit*p.bounds.Lower, upper+p.unit*p.bounds.Upper
	}
	return lower, upper
}

// unsettled shares out the budget, and returns the parts that need more work.
func unsettled(parts []*part, budget *int64, lower, upper int64) (open []*part) {
	if budget != nil && (upper <= *budget || lower > *budget) {
		return nil
	}
	for _, p := range parts {
		if b := &p.bounds; budget != nil {
			b.Enough, b.TooMuch = b.Upper-(upper-*budget+p.unit-1)/p.unit, b.Lower+(*budget-lower)/p.unit+1
		}
		if p.bounds.Settled() {
			p.lanes = nil
		} else {
			open = append(open, p)
		}
	}
	return open
}

// shortenProofs goes back to weaker bounds until all proofs together can be written in a moment.
func shortenProofs(ctx context.Context, parts []*part, room int64) {
	for _, p := range parts {
		room -= p.shortenProof(ctx, max(room, 0))
	}
}
