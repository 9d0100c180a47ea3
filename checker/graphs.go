package checker

import (
	"cmp"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// topological returns the nodes that no cycle reaches, each before its successors.
// The graph is acyclic if that is all of them.
func topological[N ~int32](successors *formats.Lists[N]) []N {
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
	// The arcs of many nodes are gathered first, so that the waits for memory overlap.
	var heads []N
	for done := 0; done < len(order); {
		for heads = heads[:0]; done < len(order) && len(heads) < 1<<10; done++ {
			heads = append(heads, successors.At(int(order[done]))...)
		}
		for _, head := range heads {
			if entering[head]--; entering[head] == 0 {
				order = append(order, head)
			}
		}
	}
	return order
}

// A forest holds disjoint sets. Each node points to another of its set, and one, the root, to itself.
type forest[N ~int32] []N

func newForest[N ~int32](n int) forest[N] {
	f := make(forest[N], n)
	for v := range f {
		f[v] = N(v)
	}
	return f
}

func (f forest[N]) root(v N) N {
	for f[v] != v {
		f[v] = f[f[v]]
		v = f[v]
	}
	return v
}

// components returns the lowest node of each node's weak component, and the number of components.
func components[N ~int32](successors *formats.Lists[N]) (lowest []N, count int) {
	f := newForest[N](successors.Len())
	for tail := range f {
		for _, head := range successors.At(tail) {
			a, b := f.root(N(tail)), f.root(head)
			f[max(a, b)] = min(a, b)
		}
	}
	for v := range f {
		if f[v] = f.root(N(v)); f[v] == N(v) {
			count++
		}
	}
	return f, count
}

// A side is a direction in which to follow arcs.
type side int

const (
	out side = iota
	in
)

var sideNames = []string{out: "out", in: "in"}

func (s side) opposite() side { return 1 - s }

// follow returns the ends of an arc in the order in which that direction passes them.
func (s side) follow(arc formats.DualArc) (from, to formats.Face) {
	if s == in {
		return arc.Head, arc.Tail
	}
	return arc.Tail, arc.Head
}

// neighbours lists where the arcs lead from each of n faces, in the arcs' order.
func neighbours(n int, arcs []formats.DualArc, s side) *formats.Lists[formats.Face] {
	return new(formats.Collect(n, func(add func(int, formats.Face)) {
		for _, arc := range arcs {
			from, to := s.follow(arc)
			add(int(from), to)
		}
	}))
}

func compareArcs(a, b formats.DualArc) int {
	return cmp.Or(cmp.Compare(a.Tail, b.Tail), cmp.Compare(a.Head, b.Head))
}

// asSet sorts arcs in place, and drops the repeated ones.
func asSet(arcs []formats.DualArc) []formats.DualArc {
	slices.SortFunc(arcs, compareArcs)
	return slices.Compact(arcs)
}

// A bitset holds vertices in so little memory that a million stay in a cache.
type bitset []uint64

func (b bitset) add(v formats.Vertex)      { b[v>>6] |= 1 << (v & 63) }
func (b bitset) has(v formats.Vertex) bool { return b[v>>6]&(1<<(v&63)) != 0 }
