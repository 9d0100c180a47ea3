package exact

import (
	"context"
	"math"

	"github.com/pdfvs/pdfvs/kernel/internal/solve/acyclic"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cover"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cycles"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/proof"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/search/local"
)

// A part is a problem that shares no item with the others, and what is known of it.
type part struct {
	problem *cover.Problem
	// graph has the problem's items and solutions. It is nil for a GSCA instance.
	graph  *cycles.Graph
	bounds cover.Bounds
	unit   int64 // the true cost of what the problem calls 1
	// dijoin is set if the part can be solved in polynomial time.
	dijoin *dijoinForm
	// proved holds each lower bound that a round has ended with, from the opening on.
	proved []proved
	// lanes is nil unless the part is being searched. Most never are.
	*lanes
}

// proved is a lower bound with its proof, and the size that the log had at the time.
type proved struct {
	lower  int64
	log    *proof.Log
	last   proof.ID
	logged int64
}

func (p *part) offer(solution []int32) { p.bounds.Offer(solution, p.problem.Cost(solution)) }

// firstSolution finds a greedy solution.
func (p *part) firstSolution(ctx context.Context) {
	switch {
	case p.bounds.Settled():
	case ctx.Err() != nil && p.graph != nil:
		p.offer(p.graph.Sweep(ctx))
	case p.graph != nil && local.IsSubdivided(p.graph):
		solution, _ := acyclic.Prune(ctx, &p.graph.Graph, local.GreedyOrder(p.graph), p.problem.Tuning.RoundingSteps)
		p.offer(solution)
	default:
		p.offer(p.problem.NewOracle().Round(ctx, make([]float64, len(p.problem.Costs))))
	}
}

// firstBound packs cycles greedily. If those are long or leave a wide gap, the greedy
// solution may have been misled: degrees say nothing about where a few long cycles
// run. Two other solutions then get a turn.
func (p *part) firstBound(ctx context.Context, proofs *proof.Archive) {
	if p.graph != nil && !p.bounds.Settled() && ctx.Err() == nil {
		used := p.graph.Pack(ctx, &p.bounds, proofs.NewLog())
		t, charged := p.problem.Tuning, 0.0
		for item, share := range used {
			charged += share * float64(p.problem.Costs[item])
		}
		wide := func() bool {
			lower, upper := float64(p.bounds.Lower), float64(p.bounds.Upper)
			return (upper > t.WideGap*lower || upper > lower && charged > t.LongPacked*lower) && ctx.Err() == nil
		}
		if wide() {
			p.offer(p.graph.Problem.NewOracle().Round(ctx, used))
		}
		if wide() {
			p.offer(p.graph.Sweep(ctx))
		}
	}
	p.noteBound()
}

func (p *part) noteBound() {
	if b := &p.bounds; len(p.proved) == 0 || b.Log != nil && b.Lower > p.proved[len(p.proved)-1].lower {
		p.proved = append(p.proved, proved{b.Lower, b.Log, b.Last, b.Log.Size()})
	}
}

// shortenProof goes back to a bound whose proof fits into the room, and returns the
// room that it takes. That of the opening always fits, as it is near-linear in the graph.
func (p *part) shortenProof(ctx context.Context, room int64) (size int64) {
	i, tried := len(p.proved)-1, int64(math.MaxInt64)
	for ; i > 0; i-- {
		at := p.proved[i]
		// A log holds far more than one proof needs. To measure that takes time, so each try is on half as much.
		fits := at.logged <= room
		if size = at.logged; !fits && at.logged <= tried/2 && ctx.Err() == nil {
			tried = at.logged
			size, fits = at.log.Measure(ctx, at.last, room)
		}
		if fits {
			break
		}
		size = 0
	}
	if at := p.proved[i]; i < len(p.proved)-1 {
		p.bounds.Lower, p.bounds.Log, p.bounds.Last = at.lower, at.log, at.last
	}
	return size
}
