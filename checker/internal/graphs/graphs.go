// Package graphs holds the few searches that several parts of the checker need.
package graphs

import (
	"cmp"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// None stands for no vertex, face or arc end.
const None = -1

// Topological returns the nodes that no cycle reaches, each before its successors.
// The graph is acyclic if that is all of them.
func Topological[N ~int32](successors *formats.Lists[N]) []N {
	entering := make([]int32, successors.Len())
	for _, head := range successors.Items {
		entering[head]++
	}
	order := make([]N, 0, len(entering))
	for v, count := range entering {
		if count == 0 {
			order = append(order, N(v))
		}
	}
	for done := 0; done < len(order); done++ {
		for _, head := range successors.At(int(order[done])) {
			if entering[head]--; entering[head] == 0 {
				order = append(order, head)
			}
		}
	}
	return order
}

// Components returns the lowest node of each node's weak component, and the number of components.
func Components[N ~int32](successors *formats.Lists[N]) (lowest []N, count int) {
	// Each node points to a lower one of its component, or to itself.
	lowest = make([]N, successors.Len())
	for v := range lowest {
		lowest[v] = N(v)
	}
	root := func(v N) N {
		for ; lowest[v] != v; v = lowest[v] {
			lowest[v] = lowest[lowest[v]]
		}
		return v
	}
	for tail := range lowest {
		for _, head := range successors.At(tail) {
			a, b := root(N(tail)), root(head)
			lowest[max(a, b)] = min(a, b)
		}
	}
	for v := range lowest {
		if lowest[v] = root(N(v)); lowest[v] == N(v) {
			count++
		}
	}
	return lowest, count
}

// Follow returns the ends of an arc in the order in which that direction passes them.
func Follow(s cert.Side, arc formats.DualArc) (from, to formats.Face) {
	if s == cert.In {
		return arc.Head, arc.Tail
	}
	return arc.Tail, arc.Head
}

// Neighbours lists where the arcs lead from each of n faces, in the arcs' order.
func Neighbours(n int, arcs []formats.DualArc, s cert.Side) *formats.Lists[formats.Face] {
	return new(formats.Collect(n, func(add func(int, formats.Face)) {
		for _, arc := range arcs {
			from, to := Follow(s, arc)
			add(int(from), to)
		}
	}))
}

// AsSet sorts arcs in place, by tail and then by head, and drops the repeated ones.
func AsSet(arcs []formats.DualArc) []formats.DualArc {
	slices.SortFunc(arcs, func(a, b formats.DualArc) int {
		return cmp.Or(cmp.Compare(a.Tail, b.Tail), cmp.Compare(a.Head, b.Head))
	})
	return slices.Compact(arcs)
}

// HasArc reports whether g has an arc from tail to head.
func HasArc(g *formats.Graph, tail, head formats.Vertex) bool {
	_, found := g.Find(tail, head)
	return found
}

// OnCycle returns a node on a cycle, for a message, given the nodes that [Topological] could order.
// Each of the others has a predecessor that is one too, so going backwards from the node leads to it again.
func OnCycle[N ~int32](successors *formats.Lists[N], ordered []N) (node N, predecessor []N) {
	done := make([]bool, successors.Len())
	for _, v := range ordered {
		done[v] = true
	}
	predecessor = make([]N, successors.Len())
	for tail := range N(successors.Len()) {
		for _, head := range successors.At(int(tail)) {
			if !done[tail] {
				predecessor[head] = tail
			}
		}
	}
	for node = N(slices.Index(done, false)); !done[node]; node = predecessor[node] {
		done[node] = true
	}
	return node, predecessor
}
