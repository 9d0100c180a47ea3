package steps

import (
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// loop is Rule 1(i): a vertex with a loop is in every solution.
func loop(p *premises) (cert.Reason, cert.Effect) {
	v := p.vertex(p.Exactly(1, "loop")[0])
	if !p.Has(v, cert.Out, v) {
		p.Reject("no-loop", "vertex %s has no loop", p.name(v))
	}
	return cert.Loop{Vertex: v}, cert.Effect{Deleted: []formats.Vertex{v}}
}

// drop is Rule 1(ii) for a vertex: without in-arcs or without out-arcs, it is on no cycle.
func drop(p *premises) (cert.Reason, cert.Effect) {
	v := p.vertex(p.Exactly(1, "drop")[0])
	closed := cert.Out
	if p.Degree(v, closed) > 0 {
		closed = cert.In
	}
	if p.Degree(v, closed) > 0 {
		p.Reject("not-closed", "vertex %s has both in-arcs and out-arcs", p.name(v))
	}
	return cert.Drop{Vertex: v, Closed: closed}, cert.Effect{Removed: []formats.Vertex{v}}
}

// split is Rule 1(ii) for arcs: those that leave a set which none enters are on no
// cycle, and the other way round.
func split(p *premises) (cert.Reason, cert.Effect) {
	return cutOff(p, "split", func(formats.Vertex, formats.Vertex) bool { return false })
}

// cutOff reads a set that no arc crosses on one side, and cuts the arcs that cross on
// the other. It passes over the arcs between two vertices that are exempt.
func cutOff(p *premises, keyword string, exempt func(inner, outer formats.Vertex) bool) (reason cert.Split, effect cert.Effect) {
	choice, numbers := p.Choose(keyword, "sink", "source")
	closed := cert.Side(choice) // no arc leaves a sink
	set, inside := p.set(numbers)
	for _, v := range set {
		for u := range p.Far(v, closed) {
			if !inside[u] && !exempt(v, u) {
				p.Reject("not-closed", "vertex %s has the %s-neighbour %s outside the set", p.name(v), closed, p.name(u))
			}
		}
		for _, u := range p.Neighbours(v, closed.Opposite()) {
			if !inside[u] && !exempt(v, u) {
				effect.Cut = append(effect.Cut, closed.Opposite().Arc(v, u))
			}
		}
	}
	return cert.Split{Set: set, Closed: closed}, effect
}
