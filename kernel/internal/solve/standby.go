package solve

import (
	"context"
	"slices"
	"time"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/exact"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/tuning"
)

// A standby finds a greedy solution of the posed graph, apart from the search. A
// stopped run falls back on it if the rules have used up the time, or lifting
// cannot end in time. A run that finishes never looks at it, so it may go by the clock.
type standby struct {
	timer *time.Timer
	run   func()
	// dismissed is set if the timer was stopped before the search began.
	dismissed bool
	found     chan []formats.Vertex
}

// newStandby begins its search after a while, or halfway to the deadline of ctx. It
// hurries once late ends. Nothing waits for it then, so it shares only the graph, which never changes.
func newStandby(ctx, late context.Context, d *deletion, t *tuning.Table) *standby {
	s, wait := &standby{found: make(chan []formats.Vertex, 1)}, beforeStandby
	if deadline, has := ctx.Deadline(); has {
		wait = min(wait, time.Until(deadline)/2)
	}
	g, costs := d.graph, slices.Clone(d.costs)
	s.run = func() { s.found <- exact.Greedy(late, g, costs, t) }
	s.timer = time.AfterFunc(wait, s.run)
	return s
}

// dismiss keeps the search from beginning, if it has not yet.
func (s *standby) dismiss() { s.dismissed = s.dismissed || s.timer.Stop() }

// solution runs the search, or waits for the run that the timer began.
func (s *standby) solution() []formats.Vertex {
	if s.dismiss(); s.dismissed {
		s.run()
	}
	return <-s.found
}

// offer returns the solution if the search has begun, and ends before ctx does.
func (s *standby) offer(ctx context.Context) (_ []formats.Vertex, found bool) {
	if s.dismiss(); !s.dismissed {
		select {
		case solution := <-s.found:
			return solution, true
		case <-ctx.Done():
		}
	}
	if len(s.found) == 0 {
		return nil, false
	}
	return <-s.found, true
}
