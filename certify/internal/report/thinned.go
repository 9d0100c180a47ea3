package report

import (
	"github.com/pdfvs/pdfvs/certify/internal/draw"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// reducedTitle heads the drawing of the graph that the steps leave.
func (b *board) reducedTitle() string {
	if b.Run.ReducedName() == cert.Thinned {
		return b.Run.ReducedSymbol() + " · Thinned graph"
	}
	return b.Run.ReducedSymbol() + " · Reduced graph"
}

// markErased marks the arcs of the input that thinning deleted.
func (b *board) markErased(input *panel) {
	const erased draw.Class = "erased"
	for _, v := range input.figure.Vertices() {
		for _, arc := range b.Run.Erased(v) {
			// A later round may delete an arc that Rule 2 made, which the input lacks.
			if arc[0] != v || !input.figure.Shows(arc[1]) {
				continue
			}
			if a, exists := b.Graph.Find(v, arc[1]); exists {
				input.figure.MarkArc(erased, a)
				input.explainMark(erased, "an arc that thinning deleted")
			}
		}
	}
}
