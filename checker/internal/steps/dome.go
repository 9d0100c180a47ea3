package steps

import (
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// dome cuts the one-way arc between v and u if each one-way neighbour on the other
// side of v has an arc that skips v. No shortest missed cycle uses such an arc.
func dome(p *premises) (cert.Reason, cert.Effect) {
	s, numbers := p.Side("dome")
	v, u := p.vertex(p.Arity(numbers, 2)[0]), p.vertex(numbers[1])
	onward := s.Opposite()
	if !p.Has(v, onward, u) || p.Has(v, s, u) {
		p.Reject("not-dominated", "vertex %s is no one-way %s-neighbour of %s", p.name(u), onward, p.name(v))
	}
	for _, before := range p.Neighbours(v, s) {
		if !p.Has(v, onward, before) && !p.Has(before, onward, u) {
			p.Reject("not-dominated", "no arc between %s and %s skips %s", p.name(before), p.name(u), p.name(v))
		}
	}
	return cert.Dome{Vertex: v, Side: s}, cert.Effect{Cut: [][2]formats.Vertex{onward.Arc(v, u)}}
}
