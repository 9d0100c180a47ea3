package bounds

import (
	"math"
	"slices"

	"github.com/pdfvs/pdfvs/checker/internal/plane"
	"github.com/pdfvs/pdfvs/checker/internal/syntax"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// thinned measures what the direct kernel promises beyond I1.
func (l *list) thinned(p *planeGraph, budget *int64) {
	if slices.ContainsFunc((*l)[:2], func(b Bound) bool { return b.Value > b.Limit }) {
		return // Rule 1 still applies, so there may be no dual
	}
	directed := count(p.directed)
	retained := int64(len(plane.MustRetain(p.embedding.Dual(syntax.Outside), cert.Out)))
	l.add("thinned: retained faces, |W|, against 3F", retained, 3*directed)
	if budget == nil {
		return
	}
	k := *budget
	l.add("thinned: directed faces at a vertex against 9k", p.mostDirected(), product(9, k))
	l.add("thinned: directed faces, F, against 9k²", directed, product(9, product(k, k)))
	balls := product(retained, k+1)
	charges := product(k, product(balls, balls))
	l.add("thinned: vertices against F + k(|W|(k+1))²", int64(p.Vertices()), directed+min(charges, math.MaxInt64-directed))
}
