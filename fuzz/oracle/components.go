package oracle

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// strongComponents labels each vertex with one vertex of its strong component in
// g without the deleted vertices, and those with -1. It is Kosaraju's algorithm.
func strongComponents(g *formats.Graph, deleted []bool) []formats.Vertex {
	into := formats.Collect(g.Vertices(), func(add func(int, formats.Vertex)) {
		for tail := range formats.Vertex(g.Vertices()) {
			for _, head := range g.Out(tail) {
				add(int(head), tail)
			}
		}
	})
	component := slices.Repeat([]formats.Vertex{-1}, g.Vertices())
	var stack []formats.Vertex
	for _, root := range slices.Backward(postorder(g, deleted)) {
		for stack = append(stack, root); len(stack) > 0; {
			v := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			if !deleted[v] && component[v] < 0 {
				component[v] = root
				stack = append(stack, into.At(int(v))...)
			}
		}
	}
	return component
}

// postorder lists the remaining vertices as a depth-first search finishes them.
func postorder(g *formats.Graph, deleted []bool) []formats.Vertex {
	order := make([]formats.Vertex, 0, g.Vertices())
	seen := slices.Clone(deleted)
	var stack []formats.Vertex // ^v stands for "finish v"
	for root := range formats.Vertex(g.Vertices()) {
		for stack = append(stack, root); len(stack) > 0; {
			v := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			if v < 0 {
				order = append(order, ^v)
			} else if !seen[v] {
				seen[v] = true
				stack = append(append(stack, ^v), g.Out(v)...)
			}
		}
	}
	return order
}

// cyclicComponents lists the vertices, in order, of each strong component that has a cycle.
func cyclicComponents(g *formats.Graph) (cyclic [][]formats.Vertex) {
	members := make([][]formats.Vertex, g.Vertices())
	for v, label := range strongComponents(g, make([]bool, g.Vertices())) {
		members[label] = append(members[label], formats.Vertex(v))
	}
	for label, list := range members {
		if _, loop := g.Find(formats.Vertex(label), formats.Vertex(label)); len(list) > 1 || len(list) == 1 && loop {
			cyclic = append(cyclic, list)
		}
	}
	return cyclic
}

// induced returns the subgraph on a sorted list of vertices.
func induced(g *formats.Graph, members []formats.Vertex) *formats.Graph {
	var out formats.Lists[formats.Vertex]
	for _, tail := range members {
		for _, head := range g.Out(tail) {
			if i, inside := slices.BinarySearch(members, head); inside {
				out.Items = append(out.Items, formats.Vertex(i))
			}
		}
		out.Append()
	}
	return formats.NewGraph(out)
}
