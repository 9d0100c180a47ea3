package steps

import (
	"slices"
	"strings"

	"github.com/pdfvs/pdfvs/checker/internal/piece"
	"github.com/pdfvs/pdfvs/checker/internal/syntax"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// An edit is what the statements of a replace step say. While it is at hand, the roll holds
// the old inside vertices, the beside ones and the new ones, which together are the named
// vertices; and after them the members of ports. Sets of named vertices hold their positions.
type edit struct {
	cert.Replacement
	effect  cert.Effect
	opening syntax.Place
	named   int
	removed piece.Set
	// places holds the statement of each cut, and then of each join.
	places []syntax.Place
}

// replace exchanges a small piece for another that costs the offset less in every context.
func replace(p *premises) (cert.Reason, cert.Effect) {
	e := p.readEdit()
	exchange := p.exchangeOf(e)
	if shape := (shape{exchange, e.effect.Offset}); !p.safe[shape] {
		p.judge(e, &shape.exchange)
		if p.safe == nil || len(p.safe) == rememberedShapes {
			p.safe = shapes{}
		}
		p.safe[shape] = true
	}
	reason := e.Replacement
	reason.Offset = int(e.effect.Offset)
	reason.Out = make([]uint32, len(e.Inside)+len(e.Beside)+len(e.Ports))
	for node := range reason.Out {
		reason.Out[node] = uint32(exchange.Before.Out[node])
	}
	return &reason, e.effect
}

// A shape is all that decides whether a replace step is valid.
type shape struct {
	exchange piece.Exchange
	offset   int64
}

// shapes holds some that were found valid. A rule has few shapes, however often it applies.
type shapes map[shape]bool

const rememberedShapes = 1 << 16

func (p *premises) judge(e *edit, exchange *piece.Exchange) {
	if places := len(exchange.Places()); places > piece.MaxPlaces {
		e.opening.Reject("too-large", "the piece has %d places, and the limit is %d", places, piece.MaxPlaces)
	}
	if context := exchange.Refute(e.effect.Offset); context != nil {
		e.opening.Reject("not-equivalent", "%s", exchange.Describe(context, e.effect.Offset, func(t int) string {
			if t < len(e.Beside) {
				return p.name(e.Beside[t])
			}
			return p.portName(e.Ports[t-len(e.Beside)])
		}))
	}
}

// portName lists the first few members of a port.
func (p *premises) portName(members []formats.Vertex) string {
	const shown = 4
	var names []string
	for _, v := range slices.Sorted(slices.Values(members))[:min(len(members), shown)] {
		names = append(names, p.name(v))
	}
	if len(members) > shown {
		names = append(names, "...")
	}
	return "{" + strings.Join(names, ", ") + "}"
}

func (p *premises) readEdit() *edit {
	numbers := p.Exactly(2, "replace")
	offset, added := numbers[0], numbers[1]
	e := &edit{opening: p.Place, effect: cert.Effect{Offset: offset}}
	if p.hasCosts {
		p.Reject("has-costs", "this step counts vertices, so it cannot be used with costs, kept vertices or deleted arcs")
	} else if offset < 0 || added < 0 {
		p.Reject("range", "neither the offset nor the number of new vertices may be negative")
	}
	limit := func(count int64, what string, most int64) {
		if count > most {
			e.opening.Reject("too-large", "the piece has %d %s, and the limit is %d", count, what, most)
		}
	}
	limit(added, "new vertices", piece.MaxInside)
	e.Inside = p.listed(p.Take("inside"))
	limit(int64(len(e.Inside)), "inside vertices", piece.MaxInside)
	e.Beside = p.listed(p.Take("beside"))
	limit(int64(len(e.Beside)), "beside vertices", piece.MaxPlaces)
	for i := range int(added) {
		e.Added = append(e.Added, formats.Vertex(p.Vertices()+i))
		p.roll.add(e.Added[i])
	}
	e.named, e.effect.Added = len(p.roll.vertices), int(added)

	if p.At("remove") {
		for _, number := range p.Take("remove") {
			v := p.oldOrNew(e, number)
			if i := p.roll.position(v); i < 0 || slices.Contains(e.Beside, v) {
				p.Reject("bad-edit", "vertex %s is not inside, so it cannot be removed", p.name(v))
			} else if e.removed.Has(i) {
				p.Reject("repeated", "vertex %s is listed twice", p.name(v))
			}
			e.removed |= 1 << p.roll.position(v)
			e.effect.Removed = append(e.effect.Removed, v)
		}
	}
	limit(int64(len(e.Inside)+len(e.Added)-len(e.effect.Removed)), "inside vertices afterwards", piece.MaxInside)
	e.effect.Cut = p.readArcs(e, "cut")
	e.effect.Joined = p.readArcs(e, "join")
	return e
}

// readArcs reads the cuts or the joins, and puts their ends on the roll.
func (p *premises) readArcs(e *edit, keyword string) (arcs [][2]formats.Vertex) {
	for p.At(keyword) {
		numbers := p.Exactly(2, keyword)
		arc := [2]formats.Vertex{p.oldOrNew(e, numbers[0]), p.oldOrNew(e, numbers[1])}
		for _, v := range arc {
			if p.roll.add(v); e.removed.Has(p.roll.position(v)) {
				p.Reject("bad-edit", "this step removes vertex %s", p.name(v))
			}
		}
		if min(p.roll.position(arc[0]), p.roll.position(arc[1])) >= e.named {
			p.Reject("bad-edit", "neither %s nor %s is inside or beside", p.name(arc[0]), p.name(arc[1]))
		}
		arcs, e.places = append(arcs, arc), append(e.places, p.Place)
	}
	return arcs
}

// oldOrNew reads a vertex that is still there, or that the edit adds.
func (p *premises) oldOrNew(e *edit, number int64) formats.Vertex {
	p.allowance.size++
	if old := int64(p.Vertices()); number > old && number <= old+int64(len(e.Added)) {
		return formats.Vertex(number - 1)
	}
	return p.vertex(number)
}
