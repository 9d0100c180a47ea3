package acyclic

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// A Side is a direction in which to search.
type Side int

// The sides.
const (
	Forwards Side = iota
	Backwards
)

// An Outcome is what a [Probe] found.
type Outcome int

// The outcomes.
const (
	// Found means that there is a cycle, which [Probe.Cycle] returns.
	Found Outcome = iota
	// Exhausted means that there is none. [Probe.Closed] returns the reason.
	Exhausted
	// GaveUp means that the search reached its limit.
	GaveUp
)

// A Probe looks for a short cycle through one vertex, breadth first in both
// directions. The two take turns arc by arc, so a search costs at most twice its
// cheaper direction, however many arcs a hub in the other has.
type Probe struct {
	// Steps counts the arcs read by all searches.
	Steps int64

	sides [2]frontier
	// visits holds, by vertex, the search and the side that last reached it, and from where.
	visits []visit
	search uint32
	// ends holds the last vertex of each side on the cycle found.
	ends   [2]int32
	closed Side
	cycle  []int32
}

type visit struct {
	stamp  uint32 // twice the search's number, plus the side
	parent int32
}

// A frontier is the state of one direction. It is reading the arcs of reached[current].
type frontier struct {
	arcs    *formats.Lists[int32]
	reached []int32
	current int
	unread  []int32
	// spent counts, by vertex, the first arcs that lead to a key of 0. It may be nil.
	spent []int32
}

// arcsOf returns the arcs of v that are worth reading.
func (f *frontier) arcsOf(v int32, keys []uint64) []int32 {
	arcs := f.arcs.At(int(v))
	if f.spent == nil {
		return arcs
	}
	for int(f.spent[v]) < len(arcs) && keys[arcs[f.spent[v]]] == 0 {
		f.spent[v]++
	}
	return arcs[f.spent[v]:]
}

// NewProbe returns a Probe for g.
func NewProbe(g *Graph) *Probe {
	return &Probe{sides: [2]frontier{{arcs: &g.Out}, {arcs: &g.In}}, visits: make([]visit, g.Vertices())}
}

// NewShrinkingProbe returns a Probe for a graph whose vertices leave for good by getting
// the key 0. A hub's neighbours tend to leave in their order, and it does not read those again.
func NewShrinkingProbe(g *Graph) *Probe {
	p := NewProbe(g)
	for i := range p.sides {
		p.sides[i].spent = make([]int32, g.Vertices())
	}
	return p
}

// Through looks for a cycle through v whose other vertices have keys from low to
// high. It reads at most limit arcs.
func (p *Probe) Through(v int32, keys []uint64, low, high uint64, limit int64) Outcome {
	if p.search++; p.search == 1<<31 {
		clear(p.visits)
		p.search = 1
	}
	for i := range p.sides {
		f := &p.sides[i]
		f.reached, f.current, f.unread = append(f.reached[:0], v), 0, f.arcsOf(v, keys)
	}
	for side := Forwards; limit > 0; side, limit = side^1, limit-1 {
		f := &p.sides[side]
		for len(f.unread) == 0 {
			if f.current++; f.current == len(f.reached) {
				p.closed = side
				return Exhausted
			}
			f.unread = f.arcsOf(f.reached[f.current], keys)
		}
		u, own := f.unread[0], 2*p.search+uint32(side)
		f.unread = f.unread[1:]
		if p.Steps++; u != v && (keys[u] < low || keys[u] > high || p.visits[u].stamp == own) {
			continue
		}
		if u == v || p.visits[u].stamp == own^1 {
			p.ends[side], p.ends[side^1] = f.reached[f.current], u
			return Found
		}
		p.visits[u], f.reached = visit{own, f.reached[f.current]}, append(f.reached, u)
	}
	return GaveUp
}

// Cycle returns the cycle that was found, valid until the next search.
func (p *Probe) Cycle() []int32 {
	v := p.sides[Forwards].reached[0]
	p.cycle = p.cycle[:0]
	for u := p.ends[Forwards]; u != v; u = p.visits[u].parent {
		p.cycle = append(p.cycle, u)
	}
	p.cycle = append(p.cycle, v)
	slices.Reverse(p.cycle)
	for u := p.ends[Backwards]; u != v; u = p.visits[u].parent {
		p.cycle = append(p.cycle, u)
	}
	return p.cycle
}

// Closed returns the side that was exhausted, and all that it reached besides the
// start. The caller may reorder them.
func (p *Probe) Closed() (Side, []int32) { return p.closed, p.sides[p.closed].reached[1:] }
