// Package digraph holds the producer's basic searches. They work on adjacency
// lists over any kind of node, take linear time and do not recurse.
package digraph

import (
	"slices"

	"golang.org/x/exp/constraints"

	"github.com/pdfvs/pdfvs/formats"
)

// A Node is a vertex of either the primal or the dual graph.
type Node interface{ ~int32 }

// Identity returns 0, 1, ..., n-1.
func Identity[T constraints.Integer](n int) []T {
	items := make([]T, n)
	for i := range items {
		items[i] = T(i)
	}
	return items
}

// Transpose returns every node's in-neighbours, in ascending order.
func Transpose[N Node](out *formats.Lists[N]) formats.Lists[N] {
	return formats.Collect(out.Len(), func(add func(int, N)) {
		for tail := range out.Len() {
			for _, head := range out.At(tail) {
				add(int(head), N(tail))
			}
		}
	})
}

// Successors returns the adjacency lists of dual arcs on n faces.
func Successors(n int, arcs ...[]formats.DualArc) formats.Lists[formats.Face] {
	return formats.Collect(n, func(add func(int, formats.Face)) {
		for _, some := range arcs {
			for _, arc := range some {
				add(int(arc.Tail), arc.Head)
			}
		}
	})
}

// Induced returns the subgraph on the given vertices, numbered in their order.
func Induced(g *formats.Graph, vertices []formats.Vertex) *formats.Graph {
	position := make([]formats.Vertex, g.Vertices()) // from 1, so that 0 means absent
	arcs := 0
	for i, v := range vertices {
		position[v] = formats.Vertex(i + 1)
		arcs += len(g.Out(v))
	}
	out := formats.Lists[formats.Vertex]{Start: make([]int32, 1, len(vertices)+1), Items: make([]formats.Vertex, 0, arcs)}
	for _, v := range vertices {
		for _, head := range g.Out(v) {
			if position[head] > 0 {
				out.Items = append(out.Items, position[head]-1)
			}
		}
		out.Append()
	}
	return formats.NewGraph(out)
}

// Order sorts the nodes that are not gone so that every arc among them leads
// forwards. If they hold a cycle, acyclic is false and order lacks the nodes
// that a cycle reaches. gone may be nil.
func Order[N Node](out *formats.Lists[N], gone []bool) (order []N, acyclic bool) {
	n := out.Len()
	if gone == nil {
		gone = make([]bool, n)
	}
	entering, present := make([]int32, n), 0
	for v := range n {
		if !gone[v] {
			present++
			for _, head := range out.At(v) {
				entering[head]++
			}
		}
	}
	order = make([]N, 0, present)
	for v := range n {
		if !gone[v] && entering[v] == 0 {
			order = append(order, N(v))
		}
	}
	for i := 0; i < len(order); i++ {
		for _, head := range out.At(int(order[i])) {
			if entering[head]--; entering[head] == 0 && !gone[head] {
				order = append(order, head)
			}
		}
	}
	return order, len(order) == present
}

// Cycle returns a directed cycle among the nodes that are not gone, or nil. gone may be nil.
func Cycle[N Node](out *formats.Lists[N], gone []bool) []N {
	done := make([]bool, out.Len())
	copy(done, gone)
	depth := make([]int32, out.Len()) // position on the path, from 1
	next := slices.Clone(out.Start)
	var path []N
	for root := range out.Len() {
		if done[root] {
			continue
		}
		path, depth[root] = append(path, N(root)), 1
		for len(path) > 0 {
			v := path[len(path)-1]
			if next[v] == out.Start[v+1] {
				done[v], path = true, path[:len(path)-1]
				continue
			}
			head := out.Items[next[v]]
			next[v]++
			switch {
			case done[head]:
			case depth[head] > 0:
				return path[depth[head]-1:]
			default:
				path = append(path, head)
				depth[head] = int32(len(path))
			}
		}
	}
	return nil
}

// Marks returns a slice of n flags in which those of the given nodes are set.
func Marks[N Node](n int, nodes []N) []bool {
	marks := make([]bool, n)
	for _, v := range nodes {
		marks[v] = true
	}
	return marks
}

// SetMarks sets or clears the marks of some nodes.
func SetMarks[N Node](marks []bool, nodes []N, value bool) {
	for _, v := range nodes {
		marks[v] = value
	}
}

// Marked is the inverse of [Marks]: it lists the marked nodes in ascending order.
func Marked[N Node](marks []bool) (nodes []N) {
	for v, marked := range marks {
		if marked {
			nodes = append(nodes, N(v))
		}
	}
	return nodes
}

// SplitPairs sorts the arcs into those of 2-cycles between two of the first
// vertices, the items, and all others.
func SplitPairs(g *formats.Graph, items int) (pairs, oneWay formats.Lists[int32]) {
	for v := range formats.Vertex(g.Vertices()) {
		for _, head := range g.Out(v) {
			if _, back := g.Find(head, v); back && head != v && int(max(v, head)) < items {
				pairs.Items = append(pairs.Items, int32(head))
			} else {
				oneWay.Items = append(oneWay.Items, int32(head))
			}
		}
		pairs.Append()
		oneWay.Append()
	}
	return pairs, oneWay
}
