package undo

import (
	"context"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/thin"
)

// unthin brings back the arcs that a round of thinning cut, and chooses the solution anew where they close a cycle.
func (l *lifter) unthin(ctx context.Context, round *cert.Thin) error {
	if len(round.Origin) == 0 {
		return nil
	}
	lifted, err := thin.Lift(ctx, round.Dual, round.Origin, digraph.Marked[formats.Vertex](l.deleted))
	if err != nil {
		return err
	}
	if l.deleted = digraph.Marks(len(l.deleted), lifted); l.order != nil {
		l.arrange(round.Graph, round.Origin)
	}
	return nil
}

// needsOrder reports whether undoing a change reads or keeps the order. A round of thinning does without one.
func needsOrder(change cert.Change) bool {
	_, isThin := change.(*cert.Thin)
	return !isThin
}
