package local

import (
	"math"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/heap"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cycles"
)

// IsSubdivided reports whether most items lie on an arc between kept vertices,
// as they do when arcs are deleted. It is then the order of those vertices that matters.
func IsSubdivided(g *cycles.Graph) bool {
	subdividing := 0
	for item := range g.Problem.Costs {
		if len(g.In.At(item)) == 1 && len(g.Out.At(item)) == 1 {
			subdividing++
		}
	}
	return 2*subdividing > len(g.Problem.Costs)
}

// rigid stands for the item of an arc between kept vertices, which must lead forwards.
const rigid = -1

// An arcForm is a graph whose items have become arcs between nodes. Each order of
// the nodes in which the rigid arcs lead forwards gives a solution: the items of
// the other backward arcs.
type arcForm struct {
	*cycles.Graph
	// entry and exit hold, by vertex, the nodes at which its arcs arrive and leave.
	entry, exit []int32
	links       formats.Lists[link] // by node
}

// A link is an arc as seen from one of its ends.
type link struct {
	other, item int32
	// weight is the item's cost, or infinite for a rigid arc. It is negated at the arc's head.
	weight float64
}

// newArcForm makes each item an arc between two nodes of its own. An item with
// one arc on a side shares that node with its neighbour. Any other arc of the
// graph is broken by the cheaper of its ends.
func newArcForm(g *cycles.Graph) *arcForm {
	n, costs := g.Vertices(), g.Problem.Costs
	exitOf := func(v int32) int32 {
		if g.IsItem(v) {
			return n + v
		}
		return v
	}
	sets := digraph.NewSets(int(n) + len(costs))
	shared := func(tail, head int32) bool {
		return g.IsItem(tail) && len(g.Out.At(int(tail))) == 1 || g.IsItem(head) && len(g.In.At(int(head))) == 1
	}
	eachArc := func(visit func(tail, head int32)) {
		for tail := range n {
			for _, head := range g.Out.At(int(tail)) {
				visit(tail, head)
			}
		}
	}
	eachArc(func(tail, head int32) {
		if shared(tail, head) {
			sets.Join(exitOf(tail), head)
		}
	})
	nodes := sets.Components()
	f := &arcForm{Graph: g, entry: nodes.Of[:n], exit: make([]int32, n)}
	for v := range n {
		f.exit[v] = nodes.Of[exitOf(v)]
	}
	f.links = formats.Collect(nodes.Count, func(add func(int, link)) {
		connect := func(from, to, item int32) {
			weight := math.Inf(1)
			if item != rigid {
				weight = float64(costs[item])
			}
			add(int(from), link{to, item, weight})
			add(int(to), link{from, item, -weight})
		}
		for item := range int32(len(costs)) {
			connect(f.entry[item], f.exit[item], item)
		}
		eachArc(func(tail, head int32) {
			switch {
			case shared(tail, head):
			case g.IsItem(tail) && (!g.IsItem(head) || costs[tail] <= costs[head]):
				connect(f.exit[tail], f.entry[head], tail)
			case g.IsItem(head):
				connect(f.exit[tail], f.entry[head], head)
			default:
				connect(f.exit[tail], f.entry[head], rigid)
			}
		})
	})
	return f
}

// backward returns the items of the arcs that do not lead to a later place, and the weight of those arcs.
func (f *arcForm) backward(place []float64) (items []int32, weight float64) {
	taken := make([]bool, len(f.Problem.Costs))
	for node, here := range place {
		for _, l := range f.links.At(node) {
			if l.weight > 0 && place[l.other] <= here {
				taken[l.item], weight = true, weight+l.weight
			}
		}
	}
	return digraph.Marked[int32](taken), weight
}

// GreedyOrder returns a solution of a graph for which [IsSubdivided] holds, by the
// rule of Eades, Lin and Smyth: sinks go last, and sources first, and otherwise
// the node whose arcs out most outweigh its arcs in. It may not be minimal.
func GreedyOrder(g *cycles.Graph) []int32 {
	f := newArcForm(g)
	type tally struct {
		in, out, rigid int32 // arcs; the rigid ones are those that enter
		surplus        float64
	}
	tallies, place := make([]tally, f.links.Len()), make([]float64, f.links.Len())
	count := func(t *tally, weight float64, times int32) {
		if weight > 0 {
			t.out += times
		} else {
			t.in += times
		}
		if math.IsInf(weight, -1) {
			t.rigid += times
		} else if !math.IsInf(weight, 1) {
			t.surplus += float64(times) * weight
		}
	}
	var queue heap.Heap
	var loose []int32
	offer := func(node int32) {
		if t := &tallies[node]; t.in == 0 || t.out == 0 {
			loose = append(loose, node)
		} else if t.rigid == 0 {
			queue.Push(-t.surplus, node)
		}
	}
	for node := range int32(len(place)) {
		for _, l := range f.links.At(int(node)) {
			count(&tallies[node], l.weight, 1)
		}
		offer(node)
	}
	for front, back := 1, len(place); front <= back; {
		var node int32
		if len(loose) > 0 {
			node, loose = loose[len(loose)-1], loose[:len(loose)-1]
		} else if key, top := queue.Pop(); key == -tallies[top].surplus {
			node = top
		} else {
			continue
		}
		switch {
		case place[node] != 0:
			continue
		case tallies[node].out == 0:
			place[node], back = float64(back), back-1
		default:
			place[node], front = float64(front), front+1
		}
		for _, l := range f.links.At(int(node)) {
			if place[l.other] == 0 {
				count(&tallies[l.other], -l.weight, -1)
				offer(l.other)
			}
		}
	}
	items, _ := f.backward(place)
	return items
}
