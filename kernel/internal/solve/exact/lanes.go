package exact

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cover"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/proof"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/search/branch"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/search/cores"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/search/local"
)

// lanes are the searches of one part, and the record by which they share its work.
type lanes struct {
	joining, relaxation, learning, annealing lane

	rounds int
	// history holds the provers' progress after each round.
	history []progress
	// improvedAt is the work that annealing had done when it last found the best solution.
	improvedAt int64
}

// progress is what the searches that prove bounds had reached after some work.
type progress struct {
	work float64
	// relaxed and learned are their own bounds, and lower the best one that is proved.
	relaxed, learned, lower float64
}

// A lane is a search with its own copy of the bounds.
type lane struct {
	start  func(context.Context) cover.Search
	search cover.Search
	// allowed is all the work that it has been given. A search that overruns sits out later rounds.
	allowed int64
	bounds  cover.Bounds
}

func (l *lane) work() int64 {
	if l.search == nil {
		return 0
	}
	return l.search.Work()
}

// due returns the work that the lane may do in this round.
func (l *lane) due() int64 { return l.allowed - l.work() }

func (l *lane) run(ctx context.Context) {
	if ctx.Err() != nil {
		return
	}
	if l.search == nil {
		l.search = l.start(ctx)
	}
	if l.search.Run(ctx, &l.bounds, max(l.due(), 1)); l.bounds.Settled() {
		l.search = nil // of many small parts, few are in memory at a time
	}
}

// root returns the relaxation's search, or nil if it is not running.
func (l *lanes) root() *branch.Search {
	search, _ := l.relaxation.search.(*branch.Search)
	return search
}

// learner returns the search by clause learning, or nil if it is not running.
func (l *lanes) learner() *cores.Search {
	search, _ := l.learning.search.(*cores.Search)
	return search
}

// plan shares out a round, and returns the lanes that run in it. The relaxation
// starts alone, as it settles most parts. Annealing joins in the second round, and
// clause learning once the relaxation needs cuts or has taken too many rounds, if it may.
// A dijoin comes before them all, and keeps most of the work.
func (p *part) plan(work float64, mayLearn bool, proofs *proof.Archive) (running []*lane) {
	if p.lanes == nil {
		p.lanes = &lanes{}
	}
	t := p.problem.Tuning
	work = max(work, t.WorkPerItem*float64(len(p.problem.Costs)))
	give := func(l *lane, share float64, start func(context.Context) cover.Search) {
		l.start, l.bounds = start, p.bounds
		if l.allowed += int64(share * work); l.due() > 0 {
			running = append(running, l)
		}
	}
	if p.rounds++; p.dijoin != nil {
		give(&p.joining, 2, func(ctx context.Context) cover.Search { return p.newDijoinSearch(ctx, proofs.NewLog()) })
		if work, mayLearn = t.BesideDijoin*work, false; p.rounds <= t.RoundsAlone || work == 0 {
			return running
		}
	}
	stuck := p.rounds > t.RoundsAlone || p.root() != nil && p.root().NeedsCuts()
	annealing := 0.0
	if p.graph != nil && p.rounds > 1 && t.MostAnnealing > 0 {
		annealing = p.annealingShare()
	}
	branching, learning := t.BranchShare, 0.0
	if stuck && mayLearn || t.BranchShare == 0 {
		branching, learning = p.proverShares()
	}
	// The shares add up to 2, one round for each of two cores.
	scale := 2 * (1 - annealing) / (branching + learning)
	give(&p.relaxation, scale*branching, func(ctx context.Context) cover.Search { return branch.New(ctx, p.problem, proofs.NewLog()) })
	give(&p.learning, scale*learning, func(ctx context.Context) cover.Search { return cores.New(ctx, p.problem, proofs.NewLog()) })
	give(&p.annealing, 2*annealing, func(context.Context) cover.Search { return local.NewAnnealer(p.graph) })
	return running
}

// recent returns the provers' progress now, and when they had done half as much work.
func (p *part) recent() (now, then progress) {
	now = p.history[len(p.history)-1]
	half, _ := slices.BinarySearchFunc(p.history, now.work/2, func(at progress, work float64) int { return cmp.Compare(at.work, work) })
	if half == 0 {
		return now, progress{lower: now.lower}
	}
	return now, p.history[half-1]
}

// proverShares favours the prover with the better bound. Clause learning starts
// lower than the relaxation, and keeps its share while its pace would let it catch up.
func (p *part) proverShares() (branching, learning float64) {
	t := p.problem.Tuning
	if branching, learning = t.BranchShare, t.CoresShare; p.learner() == nil || p.root() == nil {
		return branching, learning
	}
	switch now, then := p.recent(); {
	case now.learned > math.Ceil(now.relaxed):
		branching *= t.LoserShare
	case now.learned+t.CatchingUp*(now.learned-then.learned) < now.relaxed:
		learning *= t.LoserShare
	}
	return branching, learning
}

// annealingShare returns the share of the work for local search. It is small if
// the lower bound, at its recent pace, will soon close the gap, and large otherwise.
func (p *part) annealingShare() float64 {
	t := p.problem.Tuning
	now, then := p.recent()
	gain := max(now.relaxed-then.relaxed, now.lower-then.lower)
	// Gaps count in items of the mean cost.
	item := float64(p.bounds.Upper) / float64(len(p.bounds.Solution))
	far := float64(p.bounds.Ceiling()-p.bounds.Lower) / (t.HopefulGap*item + t.HopefulPace*gain + 1e-9)
	most := t.MostAnnealing
	if float64(p.annealing.work()) > t.StaleAfter*float64(p.improvedAt) {
		most = min(most, t.StaleAnnealing)
	}
	return max(min(far*far/(1+far*far), most), t.LeastAnnealing)
}

// gather takes what the lanes have reached in a round.
func (p *part) gather() {
	for _, l := range []*lane{&p.joining, &p.relaxation, &p.learning, &p.annealing} {
		if l.start == nil {
			continue
		}
		if l == &p.annealing && l.bounds.Upper < p.bounds.Upper {
			p.improvedAt = l.work()
		}
		p.bounds.Merge(&l.bounds)
	}
	now := progress{work: float64(p.joining.work() + p.relaxation.work() + p.learning.work()), lower: float64(p.bounds.Lower)}
	if root := p.root(); root != nil {
		now.relaxed = root.RootValue()
	}
	if learner := p.learner(); learner != nil {
		now.learned = float64(learner.Bound())
	}
	p.history = append(p.history, now)
	p.noteBound()
}
