// Package planar decides whether a graph is planar, and proves either answer:
// [Embed] draws it, and [Obstruct] finds a subdivision of K5 or K3,3 in it.
//
// The test is de Fraysseix and Rosenstiehl's left-right criterion. In a
// depth-first tree (palm.go) every back edge must return on the left or on the
// right of the tree. The graph is planar exactly if the sides can be chosen so
// that no two back edges cross (sides.go), and such a choice gives the order of
// the edges around every vertex (rotation.go).
package planar

import (
	"context"

	"github.com/pdfvs/pdfvs/formats"
)

// Embed returns a planar embedding of g, or nil if there is none. It takes
// linear time. Two opposite arcs lie side by side around a face of their own,
// and so does a loop. The only error is that of ctx.
func Embed(ctx context.Context, g *formats.Graph) (*formats.Rotation, error) {
	simple, leaving := underlying(g)
	if simple.tooDense() {
		return nil, ctx.Err()
	}
	edges, err := simple.embed(ctx)
	if edges == nil {
		return nil, err
	}
	ends := make([]formats.End, 0, 2*g.Arcs())
	from := int32(0)
	for v := range formats.Vertex(g.Vertices()) {
		if loop, found := g.Find(v, v); found {
			ends = append(ends, loop.TailEnd(), loop.HeadEnd())
		}
		// With the leaving arc first at both ends of an edge, opposite arcs do not cross.
		for _, end := range edges.Items[from:edges.Start[v+1]] {
			if arc := leaving[end]; arc != none {
				ends = append(ends, arc.TailEnd())
			}
			if arc := leaving[end.Twin()]; arc != none {
				ends = append(ends, arc.HeadEnd())
			}
		}
		from, edges.Start[v+1] = edges.Start[v+1], int32(len(ends))
	}
	return &formats.Rotation{Start: edges.Start, Items: ends}, nil
}

// none stands for a missing arc, end, node or branch.
const none = -1

// A multigraph is undirected, and may have parallel edges but no loops. Its
// edges and their ends are numbered like the arcs of a digraph.
type multigraph struct {
	vertices int
	at       []formats.Vertex // by end
}

func (g *multigraph) edges() int { return len(g.at) / 2 }

func (g *multigraph) add(u, v formats.Vertex) { g.at = append(g.at, u, v) }

// tooDense reports whether a simple graph has more edges than Euler's formula allows.
func (g *multigraph) tooDense() bool { return g.edges() > 3*g.vertices }

// underlying returns the simple graph under g and, for each end of an edge,
// the arc that leaves there. It stops as soon as the graph is too dense.
func underlying(g *formats.Graph) (simple *multigraph, leaving []formats.Arc) {
	room := 2 * min(g.Arcs(), 3*g.Vertices()+1)
	simple = &multigraph{vertices: g.Vertices(), at: make([]formats.Vertex, 0, room)}
	leaving = make([]formats.Arc, 0, room)
	paired := make([]bool, g.Arcs())
	for tail := range formats.Vertex(g.Vertices()) {
		for i, head := range g.Out(tail) {
			arc, opposite := g.FirstArc(tail)+formats.Arc(i), formats.Arc(none)
			if head == tail || paired[arc] {
				continue
			}
			if head > tail {
				if back, found := g.Find(head, tail); found {
					opposite, paired[back] = back, true
				}
			}
			simple.add(tail, head)
			leaving = append(leaving, arc, opposite)
			if simple.tooDense() {
				return simple, leaving
			}
		}
	}
	return simple, leaving
}

// embed returns a planar embedding of g, or nil if there is none.
func (g *multigraph) embed(ctx context.Context) (*formats.Rotation, error) {
	tree, err := newPalm(ctx, g)
	if err != nil {
		return nil, err
	}
	sides, err := chooseSides(ctx, tree)
	if sides == nil {
		return nil, err
	}
	return rotation(ctx, tree, sides.resolve())
}

// isPlanar is embed without the drawing.
func (g *multigraph) isPlanar(ctx context.Context) (bool, error) {
	tree, err := newPalm(ctx, g)
	if err != nil {
		return false, err
	}
	sides, err := chooseSides(ctx, tree)
	return sides != nil, err
}

// poll returns the error of ctx at every few thousandth step, starting with step 0.
func poll(ctx context.Context, step int32) error {
	if step%(1<<12) != 0 {
		return nil
	}
	return ctx.Err()
}
