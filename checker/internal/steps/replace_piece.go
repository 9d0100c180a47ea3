package steps

import (
	"slices"

	"github.com/pdfvs/pdfvs/checker/internal/piece"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// ties holds a vertex's named neighbours, by side.
type ties [2]piece.Set

// exchangeOf works out an edit's ports, and its piece before and after.
func (p *premises) exchangeOf(e *edit) piece.Exchange {
	before := p.tiesBefore(e)
	after := p.tiesAfter(e, before)

	// A port is known by the position of its first member.
	ports := make([]int, 0, piece.MaxPlaces)
	p.keep(len(before) - e.named)
	for i := e.named; i < len(before); i++ {
		port := slices.IndexFunc(ports, func(first int) bool { return before[first] == before[i] && after[first] == after[i] })
		if port < 0 {
			if port = len(ports); len(e.Beside)+port == piece.MaxPlaces {
				e.opening.Reject("too-large", "the piece has more than %d places", piece.MaxPlaces)
			}
			ports, e.Ports = append(ports, i), append(e.Ports, nil)
		}
		e.Ports[port] = append(e.Ports[port], p.roll.vertices[i])
	}

	old := piece.Set(1)<<len(e.Inside) - 1
	beside := (piece.Set(1)<<len(e.Beside) - 1) << len(e.Inside)
	staying := (piece.Set(1)<<e.named - 1) &^ beside &^ e.removed
	return piece.Exchange{
		Beside: len(e.Beside), Ports: len(ports),
		Before: pieceOf(before, old, beside, ports), After: pieceOf(after, staying, beside, ports),
	}
}

// tiesBefore completes the roll, and returns the ties of all that are on it. It reads the arcs
// of the inside vertices, but only looks up those of a beside vertex, which may be a hub.
func (p *premises) tiesBefore(e *edit) []ties {
	for _, v := range e.Inside {
		p.read(int64(p.Degree(v, cert.Out) + p.Degree(v, cert.In)))
		for _, s := range [...]cert.Side{cert.Out, cert.In} {
			for u := range p.Far(v, s) {
				p.roll.add(u)
			}
		}
	}
	before := make([]ties, len(p.roll.vertices))
	for _, s := range [...]cert.Side{cert.Out, cert.In} {
		for _, v := range e.Inside {
			for u := range p.Far(v, s) {
				p.tie(e, before, s.Arc(v, u), true)
			}
		}
		for _, v := range e.Beside {
			p.read(int64(len(before)))
			for _, u := range p.roll.vertices[len(e.Inside):] {
				if isNew := int(u) >= p.Vertices(); !isNew && p.Has(v, s, u) {
					p.tie(e, before, s.Arc(v, u), true)
				}
			}
		}
	}
	return before
}

// tiesAfter makes the cuts and joins on a copy of the ties. Those with removed vertices stay,
// since they are the same as before, and the piece afterwards leaves such vertices out.
func (p *premises) tiesAfter(e *edit, before []ties) []ties {
	after := slices.Clone(before)
	for i, arc := range e.effect.Cut {
		if was := p.tie(e, after, arc, false); !was {
			e.places[i].Reject("bad-edit", "there is no arc from %s to %s", p.name(arc[0]), p.name(arc[1]))
		}
		p.read(int64(min(p.Degree(arc[0], cert.Out), p.Degree(arc[1], cert.In)))) // to find its copies
	}
	for i, arc := range e.effect.Joined {
		if was := p.tie(e, after, arc, true); was {
			e.places[len(e.effect.Cut)+i].Reject("bad-edit", "there is an arc from %s to %s already", p.name(arc[0]), p.name(arc[1]))
		}
	}
	return after
}

// tie notes whether an arc with a named end is present, and reports whether it was.
func (p *premises) tie(e *edit, all []ties, arc [2]formats.Vertex, present bool) (was bool) {
	tail, head := p.roll.position(arc[0]), p.roll.position(arc[1])
	note := func(neighbours *piece.Set, i int) {
		if i < e.named {
			was = neighbours.Has(i)
			if *neighbours &^= 1 << i; present {
				*neighbours |= 1 << i
			}
		}
	}
	note(&all[tail][cert.Out], head)
	note(&all[head][cert.In], tail)
	return was
}

// pieceOf numbers the nodes of a piece, and lists its arcs.
func pieceOf(all []ties, inside, beside piece.Set, ports []int) (p piece.Piece) {
	nodes := make([]int, 0, len(p.Out))
	for i := range inside.All {
		nodes = append(nodes, i)
	}
	p.Inside = len(nodes)
	for i := range beside.All {
		nodes = append(nodes, i)
	}
	nodes = append(nodes, ports...)
	for tail, i := range nodes {
		for head, j := range nodes {
			if all[i][cert.Out].Has(j) || all[j][cert.In].Has(i) {
				p.Out[tail] |= 1 << head
			}
		}
	}
	return p
}
