package solve

import (
	"context"
	"sync"
	"sync/atomic"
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
	// solution runs the greedy search, or waits for the run that the timer began.
	solution func() []formats.Vertex
	begun    atomic.Bool
	end      context.CancelFunc
}

// newStandby begins its search after a while, or halfway to the deadline of ctx. It hurries once late ends.
func newStandby(ctx, late context.Context, d *deletion, t *tuning.Table) *standby {
	s, wait := &standby{}, beforeStandby
	if deadline, has := ctx.Deadline(); has {
		wait = min(wait, time.Until(deadline)/2)
	}
	late, s.end = context.WithCancel(late)
	s.solution = sync.OnceValue(func() []formats.Vertex { return exact.Greedy(late, d.graph, d.costs, t) })
	s.timer = time.AfterFunc(wait, func() {
		s.begun.Store(true)
		s.solution()
	})
	return s
}

// dismiss keeps the search from beginning, if it has not yet.
func (s *standby) dismiss() { s.timer.Stop() }

// close ends the search.
func (s *standby) close() {
	s.end()
	s.timer.Stop()
	if s.begun.Load() {
		s.solution()
	}
}
