package audit

import (
	"context"
	"iter"
	"slices"
	"time"

	"github.com/pdfvs/pdfvs/fuzz/internal/judge"
	"github.com/pdfvs/pdfvs/fuzz/internal/shrink"
)

const (
	// shrinkAttempts is how many graphs with one fault are shrunk, in search of a drawable one.
	shrinkAttempts = 4
	// shrinkTrials limits the trials that lose the fault, in shrinking one graph.
	shrinkTrials = 5000
)

// A finding is the smallest result that shows one fault.
type finding struct {
	result
	// run is the number of the run that first showed it.
	run      int
	attempts int
	// shrunk tells that shrinking came to its end.
	shrunk bool
}

func (f *finding) settled() bool {
	return f.Graph.Vertices <= shrink.Drawable || f.attempts >= shrinkAttempts
}

func (s *search) find(fault *judge.Fault) int {
	return slices.IndexFunc(s.findings, func(f *finding) bool { return f.Fault.Like(fault) })
}

func (s *search) knows(fault *judge.Fault) bool { return s.find(fault) >= 0 }

// pursue shrinks a result's fault, if that is new or not yet drawable.
func (s *search) pursue(ctx context.Context, r result) {
	if !r.faulty() {
		return
	}
	if !s.knows(r.Fault) {
		s.findings = append(s.findings, &finding{result: r, run: s.report.Runs})
		if s.config.Found != nil {
			s.config.Found(s.fault(s.findings[len(s.findings)-1]))
		}
	}
	f := s.findings[s.find(r.Fault)]
	switch {
	case f.attempts == 0:
		s.improve(ctx, f, r, 4)
	case r.Graph.Vertices < f.Graph.Vertices && f.Graph.Vertices > shrink.Drawable:
		s.improve(ctx, f, r, 12)
	// A much larger graph is slow to shrink, and seldom ends up smaller.
	case !f.settled() && (r.pieces != nil || r.Graph.Vertices <= 2*f.Graph.Vertices):
		s.improve(ctx, f, r, 12)
	}
}

// improve shrinks a result, and makes it the finding if it ends up no larger. It
// takes at most one of so many parts of the time that is left, so that a fault
// that is hard to shrink does not end the search for others.
func (s *search) improve(ctx context.Context, f *finding, r result, parts int) {
	if deadline, limited := ctx.Deadline(); limited {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeout(ctx, time.Until(deadline)/time.Duration(parts))
		defer cancel()
	}
	if r = s.shrink(ctx, r); r.Graph.Vertices <= f.Graph.Vertices {
		f.result, f.shrunk = r, ctx.Err() == nil
	}
	f.attempts, s.quiet = f.attempts+1, 0
}

// resume shares the time that is left among the findings whose shrinking was broken off.
func (s *search) resume(ctx context.Context) {
	unfinished := slices.DeleteFunc(slices.Clone(s.findings), func(f *finding) bool { return f.shrunk })
	for i, f := range unfinished {
		s.improve(ctx, f, f.result, len(unfinished)-i)
	}
}

func (s *search) fault(f *finding) Fault {
	fault := Fault{Kind: f.Fault.Kind, Expected: f.Fault.Expected, Got: f.Fault.Got, Source: f.source, Run: f.run}
	fault.Instance.Graph = f.Graph.Graph()
	if s.config.Subject.Solver == "" {
		fault.Instance.Budget = new(f.K)
	}
	return fault
}

// shrink returns a smaller result with the same fault.
func (s *search) shrink(ctx context.Context, original result) result {
	r, trials := original, 0
	limit := s.pace.small()
	if !r.timedOut() && !s.config.Subject.Heuristic {
		limit = max(limit, min(retryFactor*r.Took, s.pace.retry()))
	}
	// first moves r to the first candidate that shows the fault, and returns its position.
	first := func(candidates iter.Seq[trial]) int {
		position := 0
		for candidate := range s.pool.tryAll(ctx, func(yield func(trial) bool) {
			for t := range candidates {
				if t.Limit = limit; trials >= shrinkTrials || !yield(t) {
					return
				}
			}
		}) {
			if s.report.ExtraRuns += candidate.Runs; trials >= shrinkTrials {
				break
			} else if r.Fault.Like(candidate.Fault) {
				r = candidate
				return position
			}
			position, trials = position+1, trials+1
		}
		return -1
	}
	// Most faults need the budget at the same distance from the optimum, and the rest
	// at the same value. Trying both takes two runs, so that is left for last.
	budgets, tries := func() []budget { return []budget{{K: r.K - int64(r.Optimum), Relative: true}, {K: r.K}} }, 1
	if s.config.Subject.Solver != "" || r.K > int64(r.Optimum) || r.K < int64(r.Optimum)-1 {
		tries = 2
	}

	for r.pieces != nil {
		if r.Budgets = budgets(); first(slices.Values(r.halves())) < 0 {
			break
		}
	}
	for ctx.Err() == nil {
		shrink.Graph(r.Graph, func(graphs iter.Seq[shrink.Draft]) int {
			return first(func(yield func(trial) bool) {
				for g := range graphs {
					if !yield(trial{Graph: g, Budgets: budgets()[:tries], source: r.source}) {
						return
					}
				}
			})
		})
		if tries == 1 {
			tries = 2
			continue
		}
		lower := trial{Graph: r.Graph, Budgets: []budget{{K: r.K / 2}}, source: r.source}
		if r.K <= smallLimit {
			lower.Budgets = append(lower.Budgets, budget{K: r.K - 1})
		}
		if s.config.Subject.Solver != "" || r.K <= 0 || first(slices.Values([]trial{lower})) < 0 {
			break
		}
	}
	// A hang was shrunk under a short limit, so what is left may be merely slow.
	if r.timedOut() && !r.final {
		r.Budgets = []budget{{K: r.K}}
		if r = s.retry(ctx, r.trial); r.cut || !r.timedOut() {
			return original
		}
	}
	return r
}
