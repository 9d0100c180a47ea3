package objective

import (
	"github.com/pdfvs/pdfvs/checker/internal/graphs"
	"github.com/pdfvs/pdfvs/checker/internal/syntax"
	"github.com/pdfvs/pdfvs/formats"
)

// Solves requires that s breaks every cycle of g, and returns its cost. It trusts no step.
func Solves(at syntax.Place, g *formats.Graph, objective formats.Objective, s formats.Solution) (cost int64) {
	deletedVertex, deletedArc := make([]bool, g.Vertices()), make([]bool, g.Arcs())
	if objective.Arcs {
		cost = price(at, s.Arcs, deletedArc, objective.Costs, g.Copies, func(a formats.Arc) string { return "the arc " + arcName(g, a) })
	} else {
		once := func(formats.Vertex) int { return 1 }
		cost = price(at, s.Vertices, deletedVertex, objective.Costs, once, func(v formats.Vertex) string { return "the vertex " + vertexName(g, v) })
	}
	// A deleted vertex loses its in-arcs, which takes it off every cycle.
	rest := formats.Lists[formats.Vertex]{Items: make([]formats.Vertex, 0, g.Arcs())}
	for v := range formats.Vertex(g.Vertices()) {
		for a := g.FirstArc(v); a < g.FirstArc(v+1); a++ {
			if !deletedArc[a] && !deletedVertex[g.Head(a)] {
				rest.Items = append(rest.Items, g.Head(a))
			}
		}
		rest.Append()
	}
	if order := graphs.Topological(&rest); len(order) < g.Vertices() {
		at.Reject("not-a-solution", "the solution leaves the cycle %s", describeCycle(g, &rest, order))
	}
	return cost
}

// price flags the deleted vertices or arcs, and adds up their costs.
func price[T ~int32](at syntax.Place, items []T, deleted []bool, costs []int64, copies func(T) int, name func(T) string) (total int64) {
	for _, item := range items {
		if item < 0 || int(item) >= len(deleted) {
			at.Reject("not-a-solution", "the solution deletes number %d, but the graph has only %d to delete", int64(item)+1, len(deleted))
		}
		if deleted[item] {
			at.Reject("not-a-solution", "%s is deleted twice", name(item))
		}
		deleted[item] = true
		each := int64(1)
		if costs != nil {
			each = costs[item]
		}
		if each == formats.Kept {
			at.Reject("not-a-solution", "the solution deletes %s, which must be kept", name(item))
		}
		total += each * int64(copies(item))
	}
	return total
}

func vertexName(g *formats.Graph, v formats.Vertex) string { return formats.QuoteName(g.Name(v)) }

func arcName(g *formats.Graph, a formats.Arc) string {
	return vertexName(g, g.Tail(a)) + " → " + vertexName(g, g.Head(a))
}

// describeCycle names a cycle for a message.
func describeCycle(g *formats.Graph, graph *formats.Lists[formats.Vertex], ordered []formats.Vertex) string {
	const longest = 12
	start, predecessor := graphs.OnCycle(graph, ordered)
	text := vertexName(g, start)
	for v, shown := predecessor[start], 0; ; v, shown = predecessor[v], shown+1 {
		if shown == longest {
			return "… → " + text
		}
		if text = vertexName(g, v) + " → " + text; v == start {
			return text
		}
	}
}
