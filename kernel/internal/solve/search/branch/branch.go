// Package branch solves covering problems by branch and cut.
//
// The relaxation starts with a few small sets and gains the sets, cliques and
// {0,½}-cuts that its solutions violate. Every bound is recomputed in integers
// from rounded dual values before it counts, and is logged as it is used.
package branch

import (
	"context"
	"math"

	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cover"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/proof"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/search/lp"
)

// A Search is a [cover.Search]. It first strengthens the root. Then it takes
// turns at diving for solutions and at branching, depth first, for a proof.
type Search struct {
	*relaxation
	// history holds the root's objective before each round of cuts.
	history   []float64
	rootDone  bool
	rootValue float64
	rounds    int // of rows added since an item was last fixed

	dive       dive
	path       []decision
	pseudocost pseudocosts
	basis      lp.Basis // of the node whose candidates are being tried
}

// New starts a search that logs its steps. It needs bounds with a solution.
func New(ctx context.Context, p *cover.Problem, log *proof.Log) *Search {
	s := &Search{relaxation: newRelaxation(p, log)}
	p.Cliques(s.program.Values(), s.addClique)
	s.oracle.Seed(ctx, s.addSet)
	return s
}

// NeedsCuts reports whether the problem's own sets have left a gap.
func (s *Search) NeedsCuts() bool { return s.rootDone || len(s.history) > 0 }

// RootValue returns the value that the relaxation has reached at the root. It is no proved bound.
func (s *Search) RootValue() float64 { return s.rootValue }

// Run implements [cover.Search].
func (s *Search) Run(ctx context.Context, b *cover.Bounds, work int64) {
	limit := s.Work() + work
	going := func() bool { return !b.Settled() && s.Work() < limit && ctx.Err() == nil }
	if !s.rootDone {
		for !s.rootDone && going() {
			s.strengthen(ctx, b, limit)
		}
		s.proveRoot(b)
	}
	for going() {
		if before := s.Work(); s.dive.due() {
			s.descend(ctx, b, limit)
			s.dive.debt += s.Work() - before
		} else {
			s.explore(ctx, b, limit)
			s.dive.repay(s.Work() - before)
		}
	}
}

// strengthen solves the root once, and adds a round of rows.
func (s *Search) strengthen(ctx context.Context, b *cover.Bounds, limit int64) {
	switch s.solve(ctx, b.Ceiling(), limit) {
	case lp.Stopped:
		return
	case lp.CutOff:
		s.finishRoot(b)
		return
	}
	s.retire(s.tuning.RootPatience)
	if s.separate(ctx) && len(s.history) == 0 || ctx.Err() != nil {
		return
	}
	if s.round(ctx, b); s.program.Objective() > s.cutoff(b.Ceiling()) {
		return
	}
	s.history = append(s.history, s.objective())
	for range s.tuning.CutAttempts {
		if s.closed(s.tuning.StallRounds, b) >= s.tuning.StallShare && s.addCuts(ctx) {
			return
		}
	}
	s.finishRoot(b)
}

// closed returns the share of the gap that the last rounds of cuts closed, or 1 before that many.
func (s *Search) closed(rounds int, b *cover.Bounds) float64 {
	if rounds < 0 || len(s.history) <= rounds {
		return 1
	}
	now, earlier := s.history[len(s.history)-1], s.history[len(s.history)-1-rounds]
	return (now - earlier) / max(float64(b.Ceiling())-earlier, 1)
}

func (s *Search) finishRoot(b *cover.Bounds) {
	s.proveRoot(b)
	s.rootDone = true
	for i := range s.rows {
		s.rows[i].lasting = s.program.Binding(i)
	}
}

func (s *Search) proveRoot(b *cover.Bounds) {
	s.rootValue = s.objective()
	wanted := int64(min(math.Ceil(s.objective()-1e-5), float64(b.Ceiling())))
	if wanted <= b.Lower {
		return
	}
	w := s.weigh(wanted, 0)
	if lower := min(w.bound(), b.Ceiling()); lower > b.Lower {
		b.Prove(lower, s.log, s.refute(&w, lower, nil).id)
	}
}

// tighten adds rows below the root, and reports whether it found any. There is
// one round of cuts for each fixed item, if cuts did much at the root.
func (s *Search) tighten(ctx context.Context, b *cover.Bounds, patience int) bool {
	s.retire(patience)
	added := s.separate(ctx)
	s.rounds++
	return s.rounds == 1 && s.closed(len(s.history)-1, b) > s.tuning.CutShare && s.addCuts(ctx) || added
}
