package cycles

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cover"
)

// An Annealer is a [cover.Search] for solutions alone: simulated annealing on
// topological orders (Galinier, Lemamou and Bouzidi). A move puts a vertex of
// the solution into the order, and evicts the neighbours on its wrong side.
// Each cooling starts from the best solution known, and is then spliced into it.
type Annealer struct {
	*Graph
	random   *rand.Rand
	lineup   *lineup
	solution []int32
	cost     int64
	unit     float64
	evicted  []int32

	// Of the current cooling:
	origin        []int32
	heat          float64
	sweep, sweeps int

	work, allowed int64 // a long splice is paid for by the runs after it
}

// NewAnnealer returns an Annealer, which needs bounds with a solution.
func (g *Graph) NewAnnealer() *Annealer {
	return &Annealer{Graph: g, random: rand.New(rand.NewPCG(2, 2))}
}

// Run implements [cover.Search].
func (a *Annealer) Run(ctx context.Context, b *cover.Bounds, work int64) {
	for a.allowed += work; a.work < a.allowed && !b.Settled() && ctx.Err() == nil; a.sweep++ {
		if a.sweep == a.sweeps {
			a.restart(b)
		}
		temperature := a.unit * a.heat * math.Pow(a.Problem.Tuning.Cold/a.heat, float64(a.sweep)/float64(a.sweeps))
		for i := 2 * len(a.solution); i > 0 && len(a.solution) > 0; i-- {
			a.move(temperature)
		}
		if a.cost < b.Upper {
			b.Offer(slices.Clone(a.solution), a.cost)
		}
	}
}

func (a *Annealer) restart(b *cover.Bounds) {
	if a.origin == nil {
		a.origin = b.Solution
	} else if a.origin = a.splice(a.origin, a.solution); a.Problem.Cost(a.origin) > b.Upper {
		a.origin = a.splice(b.Solution, a.origin)
	}
	b.Offer(a.origin, a.Problem.Cost(a.origin))
	order, _ := digraph.Order(&a.out, digraph.Marks(int(a.vertices()), a.origin))
	a.lineup, a.solution, a.cost = newLineup(a.vertices(), order), slices.Clone(a.origin), b.Upper
	a.unit = float64(a.cost) / float64(len(a.solution))
	t := a.Problem.Tuning
	a.heat = t.Warm * math.Pow(t.Hot/t.Warm, a.random.Float64())
	a.sweep, a.sweeps = 0, a.sweeps+t.MoreSweeps
}

func (a *Annealer) move(temperature float64) {
	l, draw := a.lineup, a.random.Uint64()
	i := int(draw >> 32 * uint64(len(a.solution)) >> 32)
	v := a.solution[i]
	in, out := a.in.At(int(v)), a.out.At(int(v))
	a.work += 30 + 3*int64(len(in)+len(out))
	var after int32
	if draw&1 == 0 {
		after = l.latest(in)
		a.evict(out, 1, l.label[after])
	} else {
		after = l.previous[l.earliest(out)]
		a.evict(in, l.label[after]+1, lastLabel)
	}
	change := -a.Problem.Costs[v]
	for _, u := range a.evicted {
		if !a.isItem(u) {
			return
		}
		change += a.Problem.Costs[u]
	}
	if change > 0 && a.random.ExpFloat64()*temperature < float64(change) || slices.Contains(out, v) {
		return
	}
	l.insert(v, after)
	for _, u := range a.evicted {
		l.remove(u)
	}
	a.solution[i] = a.solution[len(a.solution)-1]
	a.solution, a.cost = append(a.solution[:len(a.solution)-1], a.evicted...), a.cost+change
	a.work += 40
}

// evict lists the neighbours whose labels lie in a range.
func (a *Annealer) evict(neighbours []int32, from, to uint64) {
	a.evicted = a.evicted[:0]
	for _, u := range neighbours {
		if label := a.lineup.label[u]; label >= from && label <= to {
			a.evicted = append(a.evicted, u)
		}
	}
}
