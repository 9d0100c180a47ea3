package local

import (
	"context"
	"math"
	"slices"
	"sync"

	"github.com/pdfvs/pdfvs/kernel/internal/solve/acyclic"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cycles"
)

// A vertexWalk keeps the vertices outside the solution in topological order
// (Galinier, Lemamou and Bouzidi). A move puts a member of the solution into the
// order, and evicts the neighbours on its wrong side. Other moves shift a vertex
// as far as its neighbours allow, which makes room for the first kind.
type vertexWalk struct {
	*cycles.Graph
	dice   dice
	lineup *acyclic.Lineup
	taken  []int32
	total  int64
	// blocked holds, by item, the cost of its partners in the lineup, less its own.
	// Its move adds at least that much, so most moves are refused without a look at the arcs.
	blocked []int64
	sweeps  int
	pruner  *acyclic.Pruner
	// pruneDebt is the work that moves must do before the next pruning, and fruitless counts the prunings since one that helped.
	pruneDebt, fruitless int64
	// price is the cost of each vertex, and for a kept one more than any move may add.
	price []int64

	scratch []int32
	work    int64
}

// unaffordable is more than any move may add to the cost.
const unaffordable = 1 << 50

func newVertexWalk(g *cycles.Graph) *vertexWalk {
	w := &vertexWalk{Graph: g, pruner: acyclic.NewPruner(&g.Graph), blocked: make([]int64, len(g.Problem.Costs))}
	w.price = slices.Concat(g.Problem.Costs, slices.Repeat([]int64{unaffordable}, int(g.Vertices())-len(g.Problem.Costs)))
	return w
}

func (w *vertexWalk) cost() int64       { return w.total }
func (w *vertexWalk) solution() []int32 { return slices.Clone(w.taken) }

func (w *vertexWalk) start(solution []int32) {
	w.lineup, w.taken, w.total = w.LineUp(solution), slices.Clone(solution), w.Problem.Cost(solution)
	for item, cost := range w.Problem.Costs {
		if w.blocked[item] = -cost; slices.Contains(w.Out.At(item), int32(item)) {
			w.blocked[item] = unaffordable
		}
	}
	for v := range w.lineup.All(acyclic.Forwards) {
		if w.IsItem(v) {
			w.block(v, w.Problem.Costs[v])
		}
	}
}

func (w *vertexWalk) block(item int32, amount int64) {
	partners := w.Problem.Pairs.At(int(item))
	for _, u := range partners {
		w.blocked[u] += amount
	}
	w.work += int64(len(partners))
}

// tolerances holds evenly spaced quantiles of the exponential distribution.
var tolerances = sync.OnceValue(func() *[1 << 12]float32 {
	var table [1 << 12]float32
	for i := range table {
		table[i] = float32(-math.Log((float64(i) + 0.5) / float64(len(table))))
	}
	return &table
})

func (w *vertexWalk) sweep(ctx context.Context, temperature float64) int64 {
	t, table, moves := w.Problem.Tuning, tolerances(), 2*len(w.taken)
	w.work = 5 * int64(moves)
	for ; moves > 0 && len(w.taken) > 0; moves-- {
		roll := w.dice.roll()
		tolerance := int64(float64(table[roll>>16%uint64(len(table))]) * temperature)
		if i := below(roll, len(w.taken)); w.blocked[w.taken[i]] <= tolerance {
			w.move(i, acyclic.Side(roll>>15&1), tolerance)
		}
	}
	if w.sweeps++; w.sweeps%t.SweepsPerDrift == 0 {
		w.drift(acyclic.Side(w.sweeps / t.SweepsPerDrift % 2))
	}
	if w.pruneDebt -= w.work; w.pruneDebt < 0 && t.PruningShare > 0 {
		w.prune(ctx)
	}
	return w.work
}

// move puts the i-th member right after its last in-neighbour, or right before
// its first out-neighbour, unless that adds more than the tolerance to the cost.
func (w *vertexWalk) move(i int, side acyclic.Side, tolerance int64) {
	l, v := w.lineup, w.taken[i]
	beside := w.anchor(v, side)
	// The neighbours on the wrong side are those with labels from low to high.
	neighbours, low, high := w.OneWay.Out.At(int(v)), uint64(1), l.Label[beside]
	if side == acyclic.Backwards {
		neighbours, low, high = w.OneWay.In.At(int(v)), l.Label[beside], math.MaxUint64
	}
	w.work += 2 * int64(len(neighbours))
	change, evicted := w.blocked[v], w.scratch[:0]
	for _, u := range neighbours {
		if l.Label[u]-low <= high-low {
			if change += w.price[u]; change > tolerance {
				return
			}
			evicted = append(evicted, u)
		}
	}
	for _, u := range w.Problem.Pairs.At(int(v)) {
		if l.Holds(u) {
			evicted = append(evicted, u)
		}
	}
	l.Insert(v, beside, side)
	w.block(v, w.price[v])
	for _, u := range evicted {
		l.Remove(u)
		w.block(u, -w.price[u])
	}
	w.taken[i] = w.taken[len(w.taken)-1]
	w.taken, w.total, w.scratch = append(w.taken[:len(w.taken)-1], evicted...), w.total+change, evicted
	w.work += 60
}

// drift shifts most vertices of the lineup as far to one side as their neighbours
// allow. It starts on that side, so that whole paths move at once.
func (w *vertexWalk) drift(side acyclic.Side) {
	if len(w.OneWay.Out.Items) == 0 {
		return
	}
	l := w.lineup
	for v := range l.All(side) {
		if w.work += 8; w.dice.fraction() < w.Problem.Tuning.Drift && len(w.OneWay.Out.At(int(v))) > 0 {
			l.Remove(v)
			l.Insert(v, w.anchor(v, side), side)
		}
	}
}

// anchor returns the last in-neighbour of v in the lineup if the side is forwards, and otherwise its first out-neighbour.
func (w *vertexWalk) anchor(v int32, side acyclic.Side) int32 {
	if side == acyclic.Forwards {
		in := w.OneWay.In.At(int(v))
		w.work += 30 + 2*int64(len(in))
		return w.lineup.Latest(in)
	}
	out := w.OneWay.Out.At(int(v))
	w.work += 30 + 2*int64(len(out))
	return w.lineup.Earliest(out)
}

// prune drops the members that only the order keeps out. Where cycles are long,
// the moves would take very long to find that. It runs less often while it finds none.
func (w *vertexWalk) prune(ctx context.Context) {
	t, before := w.Problem.Tuning, w.pruner.Work()
	w.fruitless++
	w.scratch = slices.DeleteFunc(append(w.scratch[:0], w.taken...), func(v int32) bool { return w.blocked[v] > -w.price[v] })
	w.pruner.Prune(ctx, w.lineup, w.scratch, t.PruningSteps)
	w.taken = slices.DeleteFunc(w.taken, func(v int32) bool {
		if w.lineup.Holds(v) {
			w.block(v, w.price[v])
			w.total, w.fruitless = w.total-w.price[v], 0
		}
		return w.lineup.Holds(v)
	})
	work := w.pruner.Work() - before + 5*int64(len(w.taken))
	w.work, w.pruneDebt = w.work+work, int64(float64(work*(1+min(w.fruitless, 16)))/t.PruningShare)
}
