package reduce

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// mostArcs is the most neighbours on one side of a vertex that the named rules list.
// A vertex with more is a hub. Rules may take a hub, or give it arcs, but never go
// through its neighbours, so that no rule is quadratic there.
const mostArcs = 250

// A neighbourhood sorts the neighbours of a vertex by the arcs that join them to it.
// Those that form a 2-cycle with it are its partners. It is a snapshot, which later
// changes to the graph leave as it is.
type neighbourhood struct {
	// all holds the one-way out-neighbours, the partners and the one-way in-neighbours, each ascending.
	all                      []formats.Vertex
	firstPartner, firstInArc int32
}

func (n neighbourhood) partners() []formats.Vertex { return n.all[n.firstPartner:n.firstInArc] }

func (n neighbourhood) oneWay(s side) []formats.Vertex {
	if s == out {
		return n.all[:n.firstPartner]
	}
	return n.all[n.firstInArc:]
}

// on returns all neighbours on one side, partners included.
func (n neighbourhood) on(s side) []formats.Vertex {
	if s == out {
		return n.all[:n.firstInArc]
	}
	return n.all[n.firstPartner:]
}

// twoWay reports whether every neighbour is a partner. A solution may spare such a
// vertex exactly if it takes all its partners.
func (n neighbourhood) twoWay() bool { return len(n.all) == int(n.firstInArc-n.firstPartner) }

// distinctSides returns both sides, or one if they hold the same neighbours.
func (n neighbourhood) distinctSides() []side {
	if n.twoWay() {
		return bothSides[:1]
	}
	return bothSides[:]
}

// arcsTo tells on which sides u lies.
func (n neighbourhood) arcsTo(u formats.Vertex) (on [2]bool) {
	if holds(n.partners(), u) {
		return [2]bool{true, true}
	}
	return [2]bool{out: holds(n.oneWay(out), u), in: holds(n.oneWay(in), u)}
}

// holds searches an ascending list.
func holds(list []formats.Vertex, u formats.Vertex) bool {
	if len(list) <= 16 {
		return slices.Contains(list, u)
	}
	_, found := slices.BinarySearch(list, u)
	return found
}

// A survey tells where the neighbourhood of a vertex is stored.
type survey struct {
	start                          int
	firstPartner, firstInArc, size uint16
	fresh                          bool
	// indexed is set once the vertex has been a hub in this round.
	indexed bool
	// excess is how many more changes a hub needs before it can cease to be one.
	excess int32
}

// surveys caches each neighbourhood until the vertex changes.
type surveys struct {
	of    []survey
	store []formats.Vertex
	found [2][]formats.Vertex // scratch
	// hubArcs holds every arc between two indexed vertices, as tail and head.
	hubArcs map[[2]formats.Vertex]bool
}

func (s *surveys) reset(vertices, arcs int) {
	s.of = slices.Grow(s.of[:0], vertices)[:vertices]
	clear(s.of)
	s.store, s.hubArcs = slices.Grow(s.store[:0], 2*arcs+2*vertices), nil
}

// tidy empties a store that holds more than all neighbourhoods could need. None may be in use.
func (s *surveys) tidy(arcs int) {
	if len(s.store) > 2*arcs+len(s.of) {
		s.store = s.store[:0]
		for v := range s.of {
			s.of[v].fresh = false
		}
	}
}

// outdate notes a change at v, and reports whether v is worth a new look.
func (s *surveys) outdate(v formats.Vertex) bool {
	entry := &s.of[v]
	entry.fresh, entry.excess = false, max(entry.excess-1, 0)
	return entry.excess == 0
}

// index keeps hubArcs up to date with an arc that has come or gone.
func (s *surveys) index(l *link, present bool) {
	if tail, head := l.far[in], l.far[out]; s.of[tail].indexed && s.of[head].indexed {
		s.hubArcs[[2]formats.Vertex{tail, head}] = present
	}
}

// around returns the neighbourhood of v, unless v is a hub.
func (w *workspace) around(v formats.Vertex) (near neighbourhood, ok bool) {
	entry := &w.surveys.of[v]
	if !entry.fresh && (entry.excess > 0 || !w.survey(v)) {
		return near, false
	}
	all := w.surveys.store[entry.start:][:entry.size:entry.size]
	return neighbourhood{all, int32(entry.firstPartner), int32(entry.firstInArc)}, true
}

// aroundTwoWay returns the partners of v, if it has no other neighbours and is no hub.
func (w *workspace) aroundTwoWay(v formats.Vertex) (partners []formats.Vertex, ok bool) {
	near, ok := w.around(v)
	return near.all, ok && near.twoWay()
}

// survey stores the neighbourhood of v, and discards its repeated arcs. It fails at a hub.
func (w *workspace) survey(v formats.Vertex) bool {
	s, seen := &w.surveys, w.search.inside
	for _, side := range bothSides {
		found := s.found[side][:0]
		for a, u := range w.arcs(v, side) {
			if seen[u] {
				w.discard(a)
			} else {
				found, seen[u] = append(found, u), true
			}
		}
		for _, u := range found {
			seen[u] = false
		}
		s.found[side] = found
	}
	heads, tails := s.found[out], s.found[in]
	if excess := max(len(heads), len(tails)) - mostArcs; excess > 0 {
		w.indexHub(v, excess)
		return false
	}
	w.spend(len(heads) + len(tails))
	slices.Sort(heads)
	slices.Sort(tails)

	// One merge writes the one-way heads to the store, and packs the other two kinds in place.
	start, partners, oneWayIn, next := len(s.store), heads[:0], tails[:0], 0
	for _, head := range heads {
		for ; next < len(tails) && tails[next] < head; next++ {
			oneWayIn = append(oneWayIn, tails[next])
		}
		if next < len(tails) && tails[next] == head {
			partners = append(partners, head)
			next++
		} else {
			s.store = append(s.store, head)
		}
	}
	s.store = append(append(append(s.store, partners...), oneWayIn...), tails[next:]...)
	entry := &s.of[v]
	entry.start, entry.size, entry.fresh = start, uint16(len(s.store)-start), true
	entry.firstPartner, entry.firstInArc = uint16(len(heads)-len(partners)), uint16(len(heads))
	return true
}

func (w *workspace) indexHub(v formats.Vertex, excess int) {
	s := &w.surveys
	if s.hubArcs == nil {
		s.hubArcs = map[[2]formats.Vertex]bool{}
	}
	s.of[v].indexed, s.of[v].excess = true, int32(excess)
	for _, side := range bothSides {
		for a := range w.arcs(v, side) {
			s.index(&w.links[a], true)
		}
	}
}

// between tells on which sides of v the vertex u lies. Even for two hubs it reads no long list.
func (w *workspace) between(v, u formats.Vertex) (on [2]bool) {
	w.spend(1)
	of := w.surveys.of
	swapped := !of[v].fresh && (of[u].fresh || w.nodes[u].weight < w.nodes[v].weight)
	for range 2 {
		if !swapped {
			if near, ok := w.around(v); ok {
				return near.arcsTo(u)
			}
		} else if near, ok := w.around(u); ok {
			on = near.arcsTo(v)
			return [2]bool{out: on[in], in: on[out]}
		}
		swapped = !swapped
	}
	return [2]bool{out: w.surveys.hubArcs[[2]formats.Vertex{v, u}], in: w.surveys.hubArcs[[2]formats.Vertex{u, v}]}
}

// paired reports whether v and u form a 2-cycle.
func (w *workspace) paired(v, u formats.Vertex) bool {
	// This is where the rules spend most of their time, so it reads the list directly if it can.
	if entry := &w.surveys.of[v]; entry.fresh {
		w.spend(1)
		return holds(w.surveys.store[entry.start:][entry.firstPartner:entry.firstInArc], u)
	}
	return w.between(v, u) == [2]bool{true, true}
}

// pairedWithAll reports whether v forms a 2-cycle with each of the others but itself.
func (w *workspace) pairedWithAll(v formats.Vertex, others []formats.Vertex) bool {
	if entry := &w.surveys.of[v]; entry.fresh && int(entry.firstInArc-entry.firstPartner)+1 < len(others) {
		return false
	}
	for _, u := range others {
		if u != v && !w.paired(v, u) {
			return false
		}
	}
	return true
}

// isClique reports whether any two of the vertices form a 2-cycle. A solution spares at most one of a clique.
func (w *workspace) isClique(vertices []formats.Vertex) bool {
	for i, v := range vertices {
		if !w.pairedWithAll(v, vertices[i+1:]) {
			return false
		}
	}
	return true
}

// noDearer reports whether none of some vertices costs more than v.
func (r *reducer) noDearer(v formats.Vertex, some ...formats.Vertex) bool {
	return r.Costs == nil || !slices.ContainsFunc(some, func(u formats.Vertex) bool {
		return r.Costs[r.Origin[u]] > r.Costs[r.Origin[v]]
	})
}
