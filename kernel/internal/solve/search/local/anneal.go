// Package local improves solutions by local search. It proves nothing.
package local

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/pdfvs/pdfvs/kernel/internal/solve/acyclic"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cover"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cycles"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/tuning"
)

// A walk is a solution that changes by random moves.
type walk interface {
	// start sets the solution.
	start(solution []int32)
	// sweep tries about one move for each thing that can move, and returns the
	// work done. A move that adds the temperature to the cost is e times less likely than a free one.
	sweep(ctx context.Context, temperature float64) (work int64)
	cost() int64
	// solution returns the items taken, in new storage.
	solution() []int32
}

// An Annealer is a [cover.Search] by simulated annealing. Each cooling is longer
// than the last. It starts from the best solution known, and is then spliced into it.
type Annealer struct {
	*cycles.Graph
	tuning *tuning.Table
	random *rand.Rand
	walk   walk
	// The temperatures, in units of the mean cost of a solution's item.
	hot, warm, cold float64

	// Of the current cooling:
	origin        []int32
	unit, heat    float64
	sweep, sweeps int
	best          []int32
	least         int64 // the cost of best

	scaled bool // whether the greedy solution by scaling has been tried
	work   int64
}

// NewAnnealer returns an Annealer, which needs bounds with a solution.
func NewAnnealer(g *cycles.Graph) *Annealer {
	t := g.Problem.Tuning
	a := &Annealer{Graph: g, tuning: t, random: rand.New(rand.NewPCG(2, 2))}
	if IsSubdivided(g) {
		a.walk, a.hot, a.warm, a.cold = newArcWalk(g), t.ArcHot, t.ArcWarm, t.ArcCold
	} else {
		a.walk, a.hot, a.warm, a.cold = newVertexWalk(g), t.Hot, t.Warm, t.Cold
	}
	return a
}

// Work implements [cover.Search].
func (a *Annealer) Work() int64 { return a.work }

// Run implements [cover.Search].
func (a *Annealer) Run(ctx context.Context, b *cover.Bounds, work int64) {
	for limit := a.work + work; a.work < limit && !b.Settled() && ctx.Err() == nil; {
		if a.sweep == a.sweeps {
			a.begin(b)
		}
		a.sweep++
		cooled := float64(a.sweep) / float64(a.sweeps)
		a.work += 100 + a.walk.sweep(ctx, a.unit/((1-cooled)/a.heat+cooled/a.cold))
		if cost := a.walk.cost(); cost < min(a.least, b.Upper) || a.sweep == a.sweeps && cost <= a.least {
			a.best, a.least = a.walk.solution(), cost
			b.Offer(a.best, a.Problem.Cost(a.best))
		}
		if a.sweep == a.sweeps {
			a.end(ctx, b)
		}
	}
}

func (a *Annealer) begin(b *cover.Bounds) {
	if a.origin == nil || a.Problem.Cost(a.origin) > b.Upper {
		a.origin = b.Solution
	}
	a.walk.start(a.origin)
	a.work += 30 * int64(len(a.Out.Items))
	a.unit, a.least = float64(b.Upper)/float64(len(a.origin)), math.MaxInt64
	a.heat = a.warm * math.Pow(a.hot/a.warm, a.random.Float64())
	a.sweep, a.sweeps = 0, max(a.tuning.FirstSweeps, int(math.Ceil(float64(a.sweeps)*a.tuning.SweepGrowth)))
}

// end makes the cooling's result minimal, and keeps what is good in it.
func (a *Annealer) end(ctx context.Context, b *cover.Bounds) {
	found, other := a.prune(ctx, slices.Clone(a.best)), a.origin
	if a.Problem.Cost(other) > b.Upper && b.Upper < a.least {
		other = b.Solution // another search has done better meanwhile
	}
	a.origin = a.splice(ctx, other, found)
	if !a.scaled && a.work > a.tuning.ScalingAfter*int64(len(a.Out.Items)) && len(a.OneWay.Out.Items) > len(a.Problem.Pairs.Items) {
		greedy, work := byScaling(ctx, a.Graph)
		if a.scaled, a.work = true, a.work+work; greedy != nil {
			a.origin = a.splice(ctx, a.origin, a.prune(ctx, greedy))
		}
	}
	b.Offer(a.origin, a.Problem.Cost(a.origin))
}

func (a *Annealer) prune(ctx context.Context, solution []int32) []int32 {
	solution, work := acyclic.Prune(ctx, &a.Graph.Graph, solution, a.tuning.PruningSteps)
	a.work += work
	return solution
}

// dice are a fast source of random numbers for the inner loops (splitmix64).
type dice uint64

func (d *dice) roll() uint64 {
	*d += 0x9e3779b97f4a7c15
	x := uint64(*d)
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	return (x ^ x>>27) * 0x94d049bb133111eb
}

// below maps the high half of a roll to a number from 0 to n-1.
func below(roll uint64, n int) int { return int(roll >> 32 * uint64(n) >> 32) }

// fraction returns a number from 0 up to 1.
func (d *dice) fraction() float64 { return float64(d.roll()>>11) / (1 << 53) }
