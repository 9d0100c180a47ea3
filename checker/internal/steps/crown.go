package steps

import "github.com/pdfvs/pdfvs/formats/cert"

// crown deletes the head of a crown, and removes its tips. A solution holds a vertex of each
// pair, and may as well hold the head, without which the tips have no arc on one side.
func crown(p *premises) (cert.Reason, cert.Effect) {
	s, numbers := p.Side("crown")
	if len(numbers) == 0 || len(numbers)%2 != 0 {
		p.Reject("arity", "expected pairs of numbers, found %d numbers", len(numbers))
	}
	pairs, reason := p.listed(numbers), cert.Crown{Closed: s}
	for i := 0; i < len(pairs); i += 2 {
		head, tip := pairs[i], pairs[i+1]
		if !p.twoWay(head, tip) {
			p.Reject("not-a-crown", "the vertices %s and %s form no 2-cycle", p.name(head), p.name(tip))
		}
		for u := range p.Far(tip, s) {
			if inHead := p.roll.has(u) && p.roll.position(u)%2 == 0; !inHead {
				p.Reject("not-a-crown", "vertex %s has the %s-neighbour %s outside the head", p.name(tip), s, p.name(u))
			}
		}
		p.noDearer(head, tip)
		reason.Head, reason.Tips = append(reason.Head, head), append(reason.Tips, tip)
	}
	return reason, cert.Effect{Deleted: reason.Head, Removed: reason.Tips}
}
