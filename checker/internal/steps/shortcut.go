package steps

import (
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// shortcut removes v and joins its in-neighbours to its out-neighbours, if every cycle
// through v passes a two-way clique. A solution spares at most one of the clique, and
// that one serves as well as v.
func shortcut(p *premises) (cert.Reason, cert.Effect) {
	s, numbers := p.Side("shortcut")
	p.First(numbers)
	named := p.listed(numbers)
	v, clique := named[0], named[1:]
	for i, u := range clique {
		p.read(2 * int64(i))
		for _, other := range clique[:i] {
			if !p.twoWay(u, other) {
				p.Reject("not-a-clique", "the vertices %s and %s form no 2-cycle", p.name(other), p.name(u))
			}
		}
		p.noDearer(u, v)
	}

	// The roll begins with v and the clique, so the search passes neither.
	search := func(from formats.Vertex) {
		p.read(int64(p.Degree(from, s)))
		for far := range p.Far(from, s) {
			if far == v {
				arc := s.Arc(from, v)
				p.Reject("not-covered", "the arc from %s to %s is on a cycle that misses the clique", p.name(arc[0]), p.name(arc[1]))
			}
			p.roll.add(far)
		}
	}
	search(v)
	for i := len(named); i < len(p.roll.vertices); i++ {
		search(p.roll.vertices[i])
	}

	effect := cert.Effect{Removed: named[:1:1]}
	tails, heads := p.Neighbours(v, cert.In), p.Neighbours(v, cert.Out)
	p.read(int64(len(tails)) * int64(len(heads)))
	for _, tail := range tails {
		for _, head := range heads {
			if !p.Has(tail, cert.Out, head) {
				p.keep(arcMemory)
				effect.Joined = append(effect.Joined, [2]formats.Vertex{tail, head})
			}
		}
	}
	return cert.Shortcut{Vertex: v, Clique: clique, Tails: tails, Heads: heads}, effect
}
