package shortest

import (
	"math"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
)

// Paths finds shortest paths in an acyclic graph.
type Paths struct {
	search   *search
	position []int32 // by vertex, in a topological order
}

// NewPaths prepares searches in a graph, given an order in which all its arcs lead forwards.
func NewPaths(out *formats.Lists[formats.Vertex], order []formats.Vertex) *Paths {
	p := &Paths{newSearch(out), slices.Repeat([]int32{-1}, out.Len())}
	for i, v := range order {
		p.position[v] = int32(i)
	}
	return p
}

// Between returns a shortest path from any of the starts to any of the ends, or nil. Vertices that
// are not in the order do not count. It looks only at the stretch of the order between the two.
func (p *Paths) Between(starts, ends []formats.Vertex) []formats.Vertex {
	first, last := int32(math.MaxInt32), int32(-1)
	for _, v := range starts {
		if p.position[v] >= 0 {
			first = min(first, p.position[v])
		}
	}
	for _, v := range ends {
		last = max(last, p.position[v])
	}
	return p.search.path(starts, ends, math.MaxInt, func(v formats.Vertex) bool { return first <= p.position[v] && p.position[v] <= last })
}

// Without returns the arcs of g that are neither deleted nor at a deleted vertex.
func Without(g *formats.Graph, deleted formats.Solution) *formats.Lists[formats.Vertex] {
	goneVertex, goneArc := digraph.Marks(g.Vertices(), deleted.Vertices), digraph.Marks(g.Arcs(), deleted.Arcs)
	rest := &formats.Lists[formats.Vertex]{Items: make([]formats.Vertex, 0, g.Arcs())}
	for v := range formats.Vertex(g.Vertices()) {
		for a := g.FirstArc(v); a < g.FirstArc(v+1) && !goneVertex[v]; a++ {
			if !goneArc[a] && !goneVertex[g.Head(a)] {
				rest.Items = append(rest.Items, g.Head(a))
			}
		}
		rest.Append()
	}
	return rest
}
