package exact

import (
	"context"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cover"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/fold"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/proof"
)

// A foldedForm is a component after the rules for 2-cycles, in pieces that are solved apart.
type foldedForm struct {
	*fold.Result
	// pieces are the strong components of the folded graph.
	pieces []*component
}

// newFoldedForm returns nil unless all items cost the same and the rules gain something.
func newFoldedForm(ctx context.Context, c *component, proofs *proof.Archive) *foldedForm {
	if slices.Max(c.costs) > 1 || ctx.Err() != nil {
		return nil
	}
	folded := fold.Reduce(ctx, c.graph, len(c.costs), proofs.NewLog(), c.tuning)
	if folded == nil {
		return nil
	}
	kept := slices.Repeat([]int64{formats.Kept}, len(c.vertices)-len(c.costs))
	f := &foldedForm{Result: folded, pieces: split(ctx, folded.Graph, slices.Concat(c.costs, kept), c.tuning)}
	for _, piece := range f.pieces {
		piece.unit = c.unit
		piece.poseOnCycles()
	}
	return f
}

// parts returns the pieces' parts, and a settled one for what the rules have paid.
func (f *foldedForm) parts(unit int64) []*part {
	paid := &part{unit: unit, bounds: cover.Unknown()}
	paid.bounds.Lower, paid.bounds.Upper = f.Offset, f.Offset
	parts := []*part{paid}
	for _, piece := range f.pieces {
		parts = append(parts, piece.part)
	}
	return parts
}

// unfold gives the component the solution and the proof that its pieces have reached.
func (f *foldedForm) unfold(whole *cover.Bounds) {
	var solution []int32
	lower := f.Offset
	for _, piece := range f.pieces {
		b, vertices := &piece.part.bounds, make([]int32, len(piece.vertices))
		for i, v := range piece.vertices {
			vertices[i] = int32(v)
		}
		for _, item := range b.Solution {
			solution = append(solution, vertices[item])
		}
		lower += b.Lower
		f.AddBound(vertices, len(piece.costs), b)
	}
	solution = f.Lift(solution)
	whole.Offer(solution, int64(len(solution)))
	log, last := f.Conclude()
	whole.Prove(lower, log, last)
}
