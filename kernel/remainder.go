package kernel

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/shortest"
)

// A Remainder is the acyclic graph that a solution leaves. It tells in what order the rest
// can stand, and why each member of the solution is there. It is not safe for concurrent use.
type Remainder struct {
	graph *formats.Graph
	in    formats.Lists[formats.Vertex]
	order []formats.Vertex
	paths *shortest.Paths
}

// NewRemainder deletes a solution from g, in linear time. It is an error if a cycle is left.
func NewRemainder(g *formats.Graph, solution formats.Solution) (*Remainder, error) {
	if err := solution.Validate(formats.Instance{Graph: g}); err != nil {
		return nil, err
	}
	rest := shortest.Without(g, solution)
	order, acyclic := digraph.Order(rest, digraph.Marks(g.Vertices(), solution.Vertices))
	if !acyclic {
		return nil, fmt.Errorf("the solution leaves a cycle through %s", formats.QuoteName(g.Name(digraph.Cycle(rest, nil)[0])))
	}
	return &Remainder{g, digraph.Transpose(g.Adjacency()), order, shortest.NewPaths(rest, order)}, nil
}

// Order returns the vertices that are left, with the tail of every arc that is left before its head.
func (r *Remainder) Order() []formats.Vertex { return r.order }

// VertexCycle returns a shortest cycle that a deleted vertex alone breaks, starting at that
// vertex. It is nil if there is none, so that the solution would do without the vertex.
//
// The search runs from both ends, and stays between them in the order. Its time depends
// on how far it has to look, not on the size of the graph.
func (r *Remainder) VertexCycle(v formats.Vertex) []formats.Vertex {
	if v < 0 || int(v) >= r.graph.Vertices() {
		return nil
	}
	if _, loop := r.graph.Find(v, v); loop {
		return []formats.Vertex{v}
	}
	if path := r.paths.Between(r.graph.Out(v), r.in.At(int(v))); path != nil {
		return slices.Insert(path, 0, v)
	}
	return nil
}

// ArcCycle is [Remainder.VertexCycle] for a deleted arc. The cycle starts with its tail and its head.
func (r *Remainder) ArcCycle(a formats.Arc) []formats.Vertex {
	if a < 0 || int(a) >= r.graph.Arcs() {
		return nil
	}
	tail := r.graph.Tail(a)
	if path := r.paths.Between([]formats.Vertex{r.graph.Head(a)}, []formats.Vertex{tail}); path != nil {
		return slices.Insert(path[:len(path)-1], 0, tail)
	}
	return nil
}

// A Tangle is a strong component that holds a cycle: each of its vertices reaches every other.
type Tangle struct {
	// Vertices is in ascending order.
	Vertices []formats.Vertex
	// Cycle is a shortest one, with each vertex once.
	Cycle []formats.Vertex
}

// Tangles returns the tangles that are left of g once some vertices or arcs are deleted,
// largest first. The components take linear time. So, nearly, do their cycles, unless a
// large component has only long ones; that takes time O(nm) at worst.
func Tangles(ctx context.Context, g *formats.Graph, deleted formats.Solution) ([]Tangle, error) {
	if err := deleted.Validate(formats.Instance{Graph: g}); err != nil {
		return nil, err
	}
	rest := shortest.Without(g, deleted)
	strong := digraph.Strong(rest)
	cycles, err := shortest.Cycles(ctx, rest, strong)
	if err != nil {
		return nil, err
	}
	var tangles []Tangle
	members := digraph.Members[formats.Vertex](strong)
	for component, cycle := range cycles {
		if cycle != nil {
			tangles = append(tangles, Tangle{members.At(component), cycle})
		}
	}
	slices.SortFunc(tangles, func(a, b Tangle) int {
		return cmp.Or(len(b.Vertices)-len(a.Vertices), int(a.Vertices[0]-b.Vertices[0]))
	})
	return tangles, nil
}
