package audit

import (
	"context"
	"iter"
	"slices"
	"time"

	"github.com/pdfvs/pdfvs/fuzz/internal/shrink"
)

// Limits on shrinking one graph.
const (
	shrinkTrials = 5000
	// shrinkHangs limits the steps on a time-out, each of which waits for it.
	shrinkHangs = 6
	// shrinkTime applies only to an audit that is limited by time, since it makes the result depend on speed.
	shrinkTime = time.Minute
)

// shrink returns a smaller trial with the same fault.
func (s *search) shrink(ctx context.Context, t trial, o outcome) (trial, outcome) {
	if s.config.Time > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, max(shrinkTime, s.config.Time))
		defer cancel()
	}
	trials, hangs := 0, 0
	// first moves t and o to the first candidate that shows the fault, and returns its position.
	first := func(candidates iter.Seq[trial]) int {
		if trials >= shrinkTrials || hangs >= shrinkHangs {
			return -1
		}
		position := 0
		for candidate, result := range s.pool.tryAll(ctx, candidates, 1) {
			if o.Fault.Like(result.Fault) {
				if t, o = candidate, result; o.timedOut() && t.Graph.Vertices <= shrink.Drawable {
					hangs++
				}
				return position
			}
			position++
			if trials++; trials >= shrinkTrials {
				break
			}
		}
		return -1
	}
	for {
		shrink.Graph(t.Graph, func(graphs iter.Seq[shrink.Draft]) int {
			// Most faults need the budget at the same distance from the optimum, and the rest at the same value.
			budgets := []budget{{K: o.K - int64(o.Optimum), Relative: true}, {K: o.K}}
			return first(func(yield func(trial) bool) {
				for g := range graphs {
					if !yield(trial{Graph: g, Budgets: budgets, source: t.source}) {
						return
					}
				}
			})
		})
		if s.config.Subject.Solver != "" || o.K <= 0 {
			return t, o
		}
		lower := trial{Graph: t.Graph, Budgets: []budget{{K: o.K / 2}}, source: t.source}
		if o.K <= smallLimit {
			lower.Budgets = append(lower.Budgets, budget{K: o.K - 1})
		}
		if first(slices.Values([]trial{lower})) < 0 {
			return t, o
		}
	}
}
