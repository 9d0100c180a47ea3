package local

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cycles"
)

// An arcWalk gives each node a place from 0 to 1. A move draws a new place for one
// node, from all of them at once, with the cheaper ones more likely (a heat bath).
type arcWalk struct {
	*arcForm
	dice  dice
	place []float64
	total float64 // the weight of the backward arcs, which is at least the solution's cost
	gaps  []gap
}

// A gap is a stretch of places between two neighbours of the node that moves.
type gap struct {
	from float64
	// cost is what the node pays there, relative to the first gap. At first it holds the change from the gap before.
	cost   float64
	chance float64 // summed over this gap and those before it
}

func newArcWalk(g *cycles.Graph) *arcWalk {
	f := newArcForm(g)
	return &arcWalk{arcForm: f, place: make([]float64, f.links.Len())}
}

func (w *arcWalk) cost() int64 { return int64(w.total) }

func (w *arcWalk) solution() []int32 {
	items, _ := w.backward(w.place)
	return items
}

// start puts the nodes in an order whose backward arcs are those of the solution's items.
func (w *arcWalk) start(solution []int32) {
	taken := digraph.Marks(int(w.Vertices()), solution)
	var out formats.Lists[int32]
	for node := range int32(len(w.place)) {
		for _, l := range w.links.At(int(node)) {
			if l.weight > 0 && (l.item == rigid || !taken[l.item] || w.entry[l.item] != node || w.exit[l.item] != l.other) {
				out.Items = append(out.Items, l.other)
			}
		}
		out.Append()
	}
	order, _ := digraph.Order(&out, nil)
	for i, node := range order {
		w.place[node] = (float64(i) + 0.5) / float64(len(order))
	}
	_, w.total = w.backward(w.place)
}

func (w *arcWalk) sweep(_ context.Context, temperature float64) int64 {
	for node := range int32(len(w.place)) {
		w.move(node, temperature)
	}
	return 40*int64(len(w.place)) + 30*int64(len(w.links.Items))
}

func (w *arcWalk) move(node int32, temperature float64) {
	gaps, low, high := w.survey(node)
	here, now, least := w.place[node], 0.0, math.Inf(1)
	for i := range len(gaps) - 1 {
		if i > 0 {
			gaps[i].cost += gaps[i-1].cost
		}
		if gaps[i].from <= here {
			now = gaps[i].cost
		}
		least = min(least, gaps[i].cost)
	}
	sum := 0.0
	for i := range len(gaps) - 1 {
		switch excess, width := (gaps[i].cost-least)/temperature, gaps[i+1].from-gaps[i].from; {
		case excess == 0:
			sum += width
		case excess < 16:
			sum += width * math.Exp(-excess)
		}
		gaps[i].chance = sum
	}
	i := 0
	for drawn := sum * w.dice.fraction(); gaps[i].chance < drawn; {
		i++
	}
	// Rounding may put the new place on a neighbour's. The node then stays.
	from, to := gaps[i].from, gaps[i+1].from
	if there := from + (to-from)*w.dice.fraction(); max(from, low) < there && there < min(to, high) {
		w.place[node], w.total = there, w.total+gaps[i].cost-now
	}
}

// survey returns the range that the rigid arcs leave a node, and its gaps in order, with one more for the end.
func (w *arcWalk) survey(node int32) (gaps []gap, low, high float64) {
	gaps, high = w.gaps[:0], 1
	gaps = append(gaps, gap{})
	for _, l := range w.links.At(int(node)) {
		switch there := w.place[l.other]; {
		case l.other == node:
		case l.item != rigid:
			gaps = append(gaps, gap{from: there, cost: l.weight})
		case l.weight < 0:
			low = max(low, there)
		default:
			high = min(high, there)
		}
	}
	if low > 0 || high < 1 {
		inside := slices.DeleteFunc(gaps[1:], func(g gap) bool { return g.from <= low || g.from >= high })
		gaps, gaps[0].from = gaps[:1+len(inside)], low
	}
	sortGaps(gaps[1:])
	gaps = append(gaps, gap{from: high})
	w.gaps = gaps
	return gaps, low, high
}

// sortGaps sorts short lists by insertion, which takes half the time of a general sort.
func sortGaps(gaps []gap) {
	if len(gaps) > 48 {
		slices.SortFunc(gaps, func(a, b gap) int { return cmp.Compare(a.from, b.from) })
		return
	}
	for i := 1; i < len(gaps); i++ {
		g, j := gaps[i], i
		for ; j > 0 && gaps[j-1].from > g.from; j-- {
			gaps[j] = gaps[j-1]
		}
		gaps[j] = g
	}
}
