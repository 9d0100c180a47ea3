package acyclic

import (
	"math/rand/v2"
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

// portion is how many arcs of a vertex are read before the vertices that they lead
// to get their turn. A cycle through hubs is then found without reading all their arcs.
const portion = 32

// A frontier is the state of one direction. It is reading the arcs of current.
type frontier struct {
	arcs    formats.Lists[int32]
	reached []int32
	begun   int // how many of those have had a turn
	current int32
	unread  []int32
	// paused holds the vertices that have more arcs, of which resumed have had their next turn.
	paused  []pause
	resumed int
	// spent counts, by vertex, the first arcs that lead to a key of 0. It may be nil.
	spent  []int32
	random rand.PCG
}

// A pause is a vertex whose arcs wait until some number of reached vertices have had a turn.
type pause struct {
	vertex int32
	unread []int32
	until  int
}

func (f *frontier) restart(v int32) {
	f.reached, f.begun, f.unread, f.paused, f.resumed = append(f.reached[:0], v), 0, nil, f.paused[:0], 0
}

// advance turns to the next portion of arcs, and reports false if there is none.
func (f *frontier) advance(keys []uint64) bool {
	switch {
	case f.resumed < len(f.paused) && min(f.paused[f.resumed].until, len(f.reached)) <= f.begun:
		f.current, f.unread = f.paused[f.resumed].vertex, f.paused[f.resumed].unread
		f.resumed++
	case f.begun < len(f.reached):
		f.current = f.reached[f.begun]
		f.begun++
		if f.unread = f.arcs.At(int(f.current)); f.spent != nil && len(f.unread) > portion {
			f.sample(keys)
		}
	default:
		return false
	}
	if len(f.unread) > portion {
		f.unread, f.paused = f.unread[:portion], append(f.paused, pause{f.current, f.unread[portion:], len(f.reached) + portion})
	}
	return true
}

// sample draws the first portion of a hub's arcs at random, or it would fill up with
// those that close no short cycle. It puts aside those that lead to a key of 0.
func (f *frontier) sample(keys []uint64) {
	arcs, spent := f.unread, &f.spent[f.current]
	for i := int(*spent); i < min(len(arcs), int(*spent)+portion); i++ {
		drawn := i + int(f.random.Uint64()%uint64(len(arcs)-i))
		if arcs[i], arcs[drawn] = arcs[drawn], arcs[i]; keys[arcs[i]] == 0 {
			arcs[i], arcs[*spent] = arcs[*spent], arcs[i]
			*spent++
		}
	}
	f.unread = arcs[*spent:]
}

// NewProbe returns a Probe for g.
func NewProbe(g *Graph) *Probe {
	return &Probe{sides: [2]frontier{{arcs: g.Out}, {arcs: g.In}}, visits: make([]visit, g.Vertices())}
}

// NewShrinkingProbe returns a Probe for a graph whose vertices leave for good by getting
// the key 0. It does not read a hub's arcs to those again and again.
func NewShrinkingProbe(g *Graph) *Probe {
	p := NewProbe(g)
	for i := range p.sides {
		f := &p.sides[i]
		f.arcs.Items, f.spent = slices.Clone(f.arcs.Items), make([]int32, g.Vertices())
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
		p.sides[i].restart(v)
	}
	for side := Forwards; limit > 0; side, limit = side^1, limit-1 {
		f := &p.sides[side]
		for len(f.unread) == 0 {
			if !f.advance(keys) {
				p.closed = side
				return Exhausted
			}
		}
		u, own := f.unread[0], 2*p.search+uint32(side)
		f.unread = f.unread[1:]
		if p.Steps++; u != v && (keys[u] < low || keys[u] > high || p.visits[u].stamp == own) {
			continue
		}
		if u == v || p.visits[u].stamp == own^1 {
			p.ends[side], p.ends[side^1] = f.current, u
			return Found
		}
		p.visits[u], f.reached = visit{own, f.current}, append(f.reached, u)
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
