package steps

import (
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// core deletes the out-neighbours of v, and drops v, if with v they form a two-way
// clique. A solution spares at most one of the clique, and v is the best to spare.
func core(p *premises) (cert.Reason, cert.Effect) {
	v := p.vertex(p.Exactly(1, "core")[0])
	clique := p.Neighbours(v, cert.Out)
	for i, u := range clique {
		if u == v || !p.Has(u, cert.Out, v) {
			p.Reject("not-a-clique", "the arc from %s to %s is a loop or has no opposite", p.name(v), p.name(u))
		}
		for _, other := range clique[:i] {
			if !p.twoWay(u, other) {
				p.Reject("not-a-clique", "the neighbours %s and %s form no 2-cycle", p.name(other), p.name(u))
			}
		}
		p.noDearer(u, v)
	}
	return cert.Core{Vertex: v}, cert.Effect{Deleted: clique, Removed: []formats.Vertex{v}}
}
