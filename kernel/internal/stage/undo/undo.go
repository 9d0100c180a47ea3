// Package undo takes a solution of I1 back through the steps of a certificate, whoever
// wrote them. SPEC.md, chapter 12, says why each step can be undone as it is here.
//
// It never sees the graphs between the input and I1. In their place it keeps the
// vertices outside the solution in an order in which every arc leads forwards. That
// order tells the context of a replaced piece, so no step needs a search of the graph.
package undo

import (
	"context"
	"fmt"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
)

// Lift turns a solution of I1 into one of an input with n vertices, in ascending order.
// It is larger by at most the offset. Of the trace it reads Reduced, Forced, Added and Changes.
func Lift(ctx context.Context, n int, trace *cert.Trace, solution []formats.Vertex) ([]formats.Vertex, error) {
	l := &lifter{deleted: digraph.Marks(n+trace.Added, trace.Forced)}
	for _, v := range solution {
		l.deleted[trace.Reduced.Origin[v]] = true
	}
	if slices.ContainsFunc(trace.Changes, needsOrder) {
		l.order = newOrder(len(l.deleted))
		l.arrange(trace.Reduced.Graph, trace.Reduced.Origin)
	}
	for _, change := range slices.Backward(trace.Changes) {
		err := ctx.Err()
		if err != nil {
			return nil, err
		}
		switch change := change.(type) {
		case *cert.Move:
			l.move(change)
		case *cert.Replacement:
			err = l.restore(change)
		case *cert.Thin:
			err = l.unthin(ctx, change)
		default:
			err = fmt.Errorf("cannot undo a change of the type %T", change)
		}
		if err != nil {
			return nil, err
		}
	}
	return digraph.Marked[formats.Vertex](l.deleted[:n]), nil
}

// A lifter holds a solution of the graph between two steps.
type lifter struct {
	// deleted flags the solution, and what the steps before this point delete.
	deleted []bool
	// order holds the graph's other vertices, tails before heads.
	order *order
}

// arrange orders anew a part of the graph that no arc enters. Its vertex j is origin[j].
func (l *lifter) arrange(part *formats.Graph, origin []formats.Vertex) {
	gone := make([]bool, len(origin))
	for j, v := range origin {
		gone[j] = l.deleted[v]
		l.order.remove(v)
	}
	sorted, _ := digraph.Order(part.Adjacency(), gone)
	for j, v := range sorted {
		sorted[j] = origin[v]
	}
	l.order.insert(l.order.start(), sorted...)
}

func (l *lifter) move(m *cert.Move) {
	at := l.order.start()
	first, last, anchored := l.span(m.Anchors)
	switch {
	case m.Late && anchored:
		at = l.order.previous(first)
	case m.Late:
		at = l.order.previous(at)
	case anchored:
		at = last
	}
	moved := slices.DeleteFunc(slices.Clone(m.Vertices), func(v formats.Vertex) bool { return l.deleted[v] })
	// Vertices that the step removed have no rank, and no arc joins two of them.
	slices.SortFunc(moved, l.order.compare)
	for _, v := range slices.Backward(moved) {
		if v == at {
			at = l.order.previous(v)
		}
		l.order.remove(v)
	}
	l.order.insert(at, moved...)
}

// span returns the first and the last of some vertices, apart from those in the solution.
func (l *lifter) span(vertices []formats.Vertex) (first, last formats.Vertex, found bool) {
	for _, v := range vertices {
		switch {
		case l.deleted[v]:
		case !found:
			first, last, found = v, v, true
		case l.order.compare(v, first) < 0:
			first = v
		case l.order.compare(v, last) > 0:
			last = v
		}
	}
	return first, last, found
}
