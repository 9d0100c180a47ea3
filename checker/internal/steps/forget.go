package steps

import (
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// forget cuts arcs for no reason. That cannot raise the optimum, so lower bounds still
// hold, but what is left no longer stands for the input.
func forget(p *premises) (cert.Reason, cert.Effect) {
	first, heads := p.First(p.Take("forget"))
	tail, cut := p.vertex(first), make([][2]formats.Vertex, len(heads))
	for i, number := range heads {
		head := p.vertex(number)
		if !p.Has(tail, cert.Out, head) {
			p.Reject("range", "there is no arc from %s to %s", p.name(tail), p.name(head))
		}
		cut[i] = [2]formats.Vertex{tail, head}
	}
	return cert.Forget{Vertex: tail}, cert.Effect{Cut: cut}
}
