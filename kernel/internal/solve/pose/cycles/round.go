package cycles

import (
	"cmp"
	"slices"

	"github.com/pdfvs/pdfvs/kernel/internal/graph/heap"
)

// Round takes items greedily until no cycle is left, and then gives back those it can.
func (o *oracle) Round(x []float64) []int32 {
	taken, order := o.peel(x)
	l := newLineup(o.vertices(), order)
	r := restorer{Graph: o.Graph, lineup: l, seen: make([]int32, o.vertices())}
	slices.Reverse(taken)
	taken = slices.DeleteFunc(taken, r.restore)
	o.work += 60*int64(len(o.out.Items)) + 20*r.steps
	return taken
}

// peel strips sources and sinks for as long as there are any, and otherwise
// takes the heaviest item; among equals, the one with most paths through it
// for its cost. It returns those taken, and a topological order of the rest.
func (g *Graph) peel(x []float64) (taken, order []int32) {
	entering, leaving, gone := make([]int32, g.vertices()), make([]int32, g.vertices()), make([]bool, g.vertices())
	key := func(item int32) float64 {
		paths := float64(entering[item]) * float64(leaving[item]) / float64(g.Problem.Costs[item])
		return -float64(int(x[item]*1000+0.5)) - paths/(paths+1)
	}
	var candidates heap.Heap
	var loose, sinks []int32
	for v := range g.vertices() {
		if entering[v], leaving[v] = int32(len(g.in.At(int(v)))), int32(len(g.out.At(int(v)))); entering[v] == 0 || leaving[v] == 0 {
			loose = append(loose, v)
		} else if g.isItem(v) {
			candidates.Push(key(v), v)
		}
	}
	release := func(neighbours, degree []int32) {
		for _, v := range neighbours {
			if degree[v]--; degree[v] == 0 {
				loose = append(loose, v)
			}
		}
	}
	for len(loose) > 0 || len(candidates) > 0 {
		var v int32
		var was float64
		if len(loose) > 0 {
			v, loose = loose[len(loose)-1], loose[:len(loose)-1]
		} else {
			was, v = candidates.Pop()
		}
		switch {
		case gone[v]:
			continue
		case entering[v] == 0:
			order = append(order, v)
		case leaving[v] == 0:
			sinks = append(sinks, v)
		case key(v) > was:
			candidates.Push(key(v), v)
			continue
		default:
			taken = append(taken, v)
		}
		gone[v] = true
		release(g.out.At(int(v)), entering)
		release(g.in.At(int(v)), leaving)
	}
	slices.Reverse(sinks)
	return taken, append(order, sinks...)
}

// A restorer puts vertices of a solution back where they close no cycle.
type restorer struct {
	*Graph
	lineup  *lineup
	seen    []int32 // the last vertex, plus 1, whose search came by
	reached []int32
	// steps is held to a constant for each vertex tried, so that rounding stays
	// linear. A search that runs out leaves its vertex in the solution.
	steps, allowed int64
}

// restore moves all that v reaches behind its last in-neighbour, unless that
// includes an in-neighbour, and reports whether v is back in the lineup.
func (r *restorer) restore(v int32) bool {
	l, last := r.lineup, r.lineup.latest(r.in.At(int(v)))
	r.allowed += 400
	r.reached = append(r.reached[:0], v)
	for i := 0; i < len(r.reached); i++ {
		for _, head := range r.out.At(int(r.reached[i])) {
			if r.steps++; head == v || r.steps > r.allowed+10*int64(len(r.out.Items)) {
				return false
			}
			if l.holds(head) && l.label[head] <= l.label[last] && r.seen[head] != v+1 {
				r.seen[head], r.reached = v+1, append(r.reached, head)
			}
		}
	}
	slices.SortFunc(r.reached, func(a, b int32) int { return cmp.Compare(l.label[a], l.label[b]) })
	for _, moved := range r.reached {
		if moved != v {
			l.remove(moved)
		}
		l.insert(moved, last)
		last = moved
	}
	return true
}
