package steps

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// unconfined deletes v after supposing that every minimum solution spares it. The roll holds
// the vertices that they would all spare. Each trade adds one, and the last is a contradiction.
func unconfined(p *premises) (cert.Reason, cert.Effect) {
	numbers := p.Exactly(2, "unconfined")
	spared, count := p.listed(numbers[:1]), numbers[1]
	p.Positive("number of trades", count)
	reason := cert.Unconfined{Vertex: spared[0]}
	for ; count > 0; count-- {
		reason.Trades = append(reason.Trades, p.trade(count == 1))
	}
	return reason, cert.Effect{Deleted: spared}
}

func (p *premises) trade(last bool) (t cert.Trade) {
	side, numbers := p.Side("trade")
	if last {
		t.Next = -1
		p.Arity(numbers, 2)
	} else {
		t.Next = p.vertex(p.Arity(numbers, 3)[2])
	}
	t.Side, t.Taken, t.Spared = side, p.vertex(numbers[0]), p.vertex(numbers[1])
	p.allowance.size += int64(len(numbers))
	switch {
	case !p.roll.has(t.Spared):
		p.Reject("bad-trade", "vertex %s is not known to be spared", p.name(t.Spared))
	case p.Has(t.Taken, cert.Out, t.Taken):
		p.Reject("bad-trade", "vertex %s has a loop", p.name(t.Taken))
	case !p.twoWay(t.Taken, t.Spared):
		p.Reject("bad-trade", "the vertices %s and %s form no 2-cycle", p.name(t.Taken), p.name(t.Spared))
	}
	p.noDearer(t.Spared, t.Taken)
	p.read(int64(p.Degree(t.Taken, side)))
	for u := range p.Far(t.Taken, side) {
		if u != t.Spared && u != t.Next && !p.isTaken(u) {
			p.Reject("bad-trade", "vertex %s has the %s-neighbour %s, which may be spared", p.name(t.Taken), side, p.name(u))
		}
	}
	if !last {
		p.roll.add(t.Next)
	}
	return t
}

// isTaken reports whether v forms a 2-cycle with another vertex that is spared. It goes
// through the spared vertices or through the out-neighbours of v, whichever are fewer.
func (p *premises) isTaken(v formats.Vertex) bool {
	candidates := slices.Values(p.roll.vertices)
	if p.Degree(v, cert.Out) < len(p.roll.vertices) {
		candidates = p.Far(v, cert.Out)
	}
	for u := range candidates {
		if p.read(2); u != v && p.roll.has(u) && p.twoWay(u, v) {
			return true
		}
	}
	return false
}
