package exact

import (
	"context"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cover"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/proof"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/search/branch"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/search/cores"
)

// A part is a problem that shares no item with the others, and its searches.
type part struct {
	problem *cover.Problem
	bounds  cover.Bounds
	unit    int64 // the true cost of what the problem calls 1
	// improver, if set, makes a search for solutions alone.
	improver func() cover.Search
	// integral is set if the relaxation is bound to reach the optimum. By Lucchesi and
	// Younger it does on a planar graph without special items, such as arcs are.
	integral bool

	rounds int
	joined bool // whether the other searches have joined the relaxation
	root   *branch.Search
	lanes  []*lane
}

// A lane is a search with its share of each round, and its own copy of the bounds.
type lane struct {
	start  func() cover.Search
	search cover.Search
	share  float64
	least  float64 // the shortest round
	bounds cover.Bounds
}

// solveParts improves all parts, in rounds, until they are settled or ctx ends.
// Within a round the searches run in parallel and see nothing of each other, so
// the outcome does not depend on the number of cores.
func solveParts(ctx context.Context, parts []*part, o Options) {
	inParallel(len(parts), func(i int) { parts[i].begin() })
	open := slices.DeleteFunc(slices.Clone(parts), func(p *part) bool { return p.bounds.Settled() })
	for work := o.Tuning.FirstRound; len(open) > 0; work = min(o.Tuning.RoundGrowth*work, o.Tuning.LongestRound) {
		var lanes []*lane
		for _, p := range open {
			p.plan(o.Prove)
			lanes = append(lanes, p.lanes...)
		}
		inParallel(len(lanes), func(i int) { lanes[i].run(ctx, work) })
		for _, p := range open {
			for _, l := range p.lanes {
				p.bounds.Merge(&l.bounds)
			}
		}
		lower, upper := total(parts)
		if o.Progress != nil {
			o.Progress(lower, upper)
		}
		if ctx.Err() != nil {
			return
		}
		open = unsettled(open, o.Budget, lower, upper)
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

// begin gives the part its first solution.
func (p *part) begin() {
	if !p.bounds.Settled() {
		solution := p.problem.NewOracle().Round(make([]float64, len(p.problem.Costs)))
		p.bounds.Offer(solution, p.problem.Cost(solution))
	}
}

// plan readies the lanes for a round. The relaxation starts alone, as it settles
// most parts. The others join once it needs cuts, or has taken too many rounds.
func (p *part) plan(prove bool) {
	t := p.problem.Tuning
	if p.rounds++; p.rounds == 1 {
		p.addLane(t.BranchShare, func() cover.Search {
			p.root = branch.New(p.problem, proof.NewLog(prove))
			return p.root
		})
	}
	if !p.joined && (len(p.lanes) == 0 || p.rounds > t.RoundsAlone || p.root != nil && p.root.NeedsCuts()) {
		if p.joined = true; !p.integral || len(p.lanes) == 0 {
			p.addLane(t.CoresShare, func() cover.Search { return cores.New(p.problem, proof.NewLog(prove)) })
		}
		if p.improver != nil {
			p.addLane(t.ImproverShare, p.improver)
		}
	}
	for _, l := range p.lanes {
		l.bounds, l.least = p.bounds, t.WorkPerItem*float64(len(p.problem.Costs))
	}
}

func (p *part) addLane(share float64, start func() cover.Search) {
	if share > 0 {
		p.lanes = append(p.lanes, &lane{share: share, start: start})
	}
}

func (l *lane) run(ctx context.Context, work float64) {
	if l.search == nil {
		l.search = l.start()
	}
	l.search.Run(ctx, &l.bounds, int64(l.share*max(work, l.least)))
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
			p.root, p.lanes = nil, nil
		} else {
			open = append(open, p)
		}
	}
	return open
}
