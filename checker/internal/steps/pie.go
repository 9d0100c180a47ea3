package steps

import "github.com/pdfvs/pdfvs/formats/cert"

// pie is split among the one-way arcs alone. A solution meets every 2-cycle and every
// loop, so a cycle that it misses has only one-way arcs.
func pie(p *premises) (cert.Reason, cert.Effect) {
	reason, effect := cutOff(p, "pie", p.twoWay)
	return cert.PIE(reason), effect
}
