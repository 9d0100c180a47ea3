package steps

import (
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// bypass is Rule 2: every cycle through v passes its only neighbour u on one side,
// so u serves as well as v, and inherits its arcs.
func bypass(p *premises) (cert.Reason, cert.Effect) {
	s, numbers := p.Side("bypass")
	v, u := p.vertex(p.Arity(numbers, 2)[0]), p.vertex(numbers[1])
	if u == v || p.Degree(v, s) == 0 {
		p.Reject("not-sole", "vertex %s is not another vertex and an %s-neighbour of %s", p.name(u), s, p.name(v))
	}
	for other := range p.Far(v, s) {
		if other != u {
			p.Reject("not-sole", "vertex %s also has the %s-neighbour %s", p.name(v), s, p.name(other))
		}
	}
	p.noDearer(u, v)
	return cert.Bypass{Vertex: v, Heir: u, Side: s}, cert.Effect{Cut: [][2]formats.Vertex{s.Arc(v, u)}, Merged: [][2]formats.Vertex{{v, u}}}
}
