package undo

import (
	"context"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/dual"
)

// unthin brings back the arcs that a round of thinning cut, and chooses the solution anew where they close a cycle.
func (l *lifter) unthin(ctx context.Context, round *cert.Thin) error {
	var chosen []formats.Group
	for j, v := range round.Origin {
		if l.deleted[v] {
			chosen, l.deleted[v] = append(chosen, formats.Group(j)), false
		}
	}
	chosen, err := dual.MendWithin(ctx, round.Dual, chosen, round.Within)
	if err != nil {
		return err
	}
	for _, j := range chosen {
		l.deleted[round.Origin[j]] = true
	}
	if l.order != nil {
		l.arrange(round.Graph, round.Origin)
	}
	return nil
}

// needsOrder reports whether undoing a change reads or keeps the order. A round of thinning does without one.
func needsOrder(change cert.Change) bool {
	_, isThin := change.(*cert.Thin)
	return !isThin
}
