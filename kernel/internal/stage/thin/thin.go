// Package thin shrinks a plane digraph by deleting arcs, and keeps its answer.
//
// The record of a face is its distance in the dual from each retained face. An arc
// whose two faces have one record may go, and Rules 1 and 2 then remove all but
// polynomially many vertices. docs/thinning.md has the proofs.
//
// A solution of the thinned graph need not solve the graph before: [Round.Undo] makes it one.
package thin

import (
	"context"
	"math"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/dual"
)

// NoBudget is the budget of an instance whose optimum must be kept.
const NoBudget = math.MaxInt64

// An Instance is a graph that Rules 1 and 2 have left: it has no loop, each weak
// component is strongly connected, and each vertex has two neighbours on each side.
type Instance struct {
	Graph *formats.Graph
	// Rotation is a plane embedding, or nil if some component has none.
	Rotation *formats.Rotation
	// K is at least 2, or [NoBudget].
	K int64
}

// A Round is one application of the rule. It speaks of the vertices and arcs of its [Instance].
type Round struct {
	// Witness, if it is not nil, holds k+1 disjoint cycles. The answer is then no, and nothing else is set.
	Witness *formats.Lists[formats.Vertex]
	// Erased lists the arcs that go, in ascending order.
	Erased []formats.Arc

	// toward is set if the records are distances to the retained faces, not from them.
	toward bool
	// thinned holds the components that lose arcs, and erased flags those among its arcs.
	thinned *part
	erased  []bool
	// within holds the solution of those components that capped the records, if one did.
	within []formats.Group
}

// Write states the round in a certificate, in which vertex v of the instance is origin[v].
func (r *Round) Write(w *cert.Writer, origin []formats.Vertex) {
	if w == nil {
		return
	}
	if r.toward {
		w.Line("thin to")
	} else {
		w.Line("thin from")
	}
	cert.Indices(w, "vertices", r.thinned.names(origin)...)
	g := r.thinned.graph
	digraph.WriteEmbedding(w, g, r.thinned.rotation)
	if len(r.within) > 0 {
		cert.Indices(w, "within", r.within...)
	}
	var line []formats.Vertex
	for v := range formats.Vertex(g.Vertices()) {
		line = append(line[:0], v)
		for i, head := range g.Out(v) {
			if r.erased[int(g.FirstArc(v))+i] {
				line = append(line, head)
			}
		}
		if len(line) > 1 {
			cert.Indices(w, "erase", line...)
		}
	}
}

// Undo returns a function that turns a solution of the graph after the round into one of
// the graph before it that is no larger. In those solutions, vertex v of the instance is
// origin[v]. Where a solution already works, it stays as it is.
func (r *Round) Undo(origin []formats.Vertex) func(context.Context, []formats.Vertex) ([]formats.Vertex, error) {
	before, known, names := r.thinned, r.within, r.thinned.names(origin)
	return func(ctx context.Context, solution []formats.Vertex) ([]formats.Vertex, error) {
		return lift(ctx, dual.Build(before.graph, before.rotation, 0).Instance, known, names, solution)
	}
}

// lift mends a solution on a dual whose group j belongs to the vertex origin[j].
func lift(ctx context.Context, before *formats.GSCA, known []formats.Group, origin, solution []formats.Vertex) ([]formats.Vertex, error) {
	group := make([]formats.Group, slices.Max(origin)+1) // from 1, so that 0 means none
	for j, v := range origin {
		group[v] = formats.Group(j + 1)
	}
	var lifted []formats.Vertex
	var chosen []formats.Group
	for _, v := range solution {
		if int(v) < len(group) && group[v] > 0 {
			chosen = append(chosen, group[v]-1)
		} else {
			lifted = append(lifted, v)
		}
	}
	chosen, err := dual.MendWithin(ctx, before, chosen, known)
	for _, j := range chosen {
		lifted = append(lifted, origin[j])
	}
	return lifted, err
}
