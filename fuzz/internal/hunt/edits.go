package hunt

import (
	"cmp"

	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/fuzz/internal/small"
)

// An editor changes a graph without loops. Except in [editor.need], it leaves alone every
// arc at a held vertex. Its edits add no loop, but some may leave the space.
type editor struct {
	*gen.Decoder
	space Space
	small.Graph
	held small.Set
	// ring is the size of the rings that force vertices.
	ring int
}

// The rings that force vertices. A triangle is the smallest, but many programs have
// a rule that removes it. Fewer remove a pentagon, or six vertices without a 2-cycle.
const (
	triangle   = 3
	pentagon   = 5
	oneWayRing = 6
)

// free returns the vertices whose arcs among each other may change.
func (e *editor) free() small.Set { return e.Vertices &^ e.held }

// rim returns the free vertices next to the held ones.
func (e *editor) rim() small.Set { return e.Near(e.held) &^ e.held }

// beside returns the free neighbours of some vertices.
func (e *editor) beside(s small.Set) small.Set { return e.Near(s) &^ s &^ e.held }

// vary builds new surroundings for the held vertices, or makes a few small edits, or both.
func (e *editor) vary(centre small.Set) {
	if e.Choose(6) == 0 && e.need(centre) {
		return
	}
	smallEdits := e.Choose(3)
	if e.held != 0 && e.Choose(3) > 0 {
		e.surround()
	} else {
		smallEdits += 1 + e.Choose(2)*e.Choose(6)
	}
	for range smallEdits {
		at := e.free()
		if e.Choose(2) == 0 {
			at &= e.Near(e.Near(centre))
		}
		if v := pick(e.Decoder, at); v != 0 {
			e.editAt(v)
		}
	}
	if e.Choose(8) > 0 {
		e.mend()
	}
}

// surround takes away some of what lies around the held vertices, and then forces
// or links their neighbours. Those are the things that a rule cannot see from inside.
func (e *editor) surround() {
	if e.Choose(2) == 0 {
		e.Drop(e.free() &^ e.rim())
	} else if e.Choose(2) == 0 {
		e.Drop(e.free() &^ e.Near(e.rim()))
	}
	if e.Choose(2) == 0 {
		loose := some(e.Decoder, e.free())
		e.Cut(loose, loose)
	}
	if e.Choose(3) > 0 {
		e.forceAll(some(e.Decoder, e.rim()))
	}
	for range e.Choose(2) * e.Choose(e.rim().Len()+1) {
		tail := pick(e.Decoder, e.rim())
		e.tryLink(tail, pick(e.Decoder, e.rim()&^tail))
	}
}

// need tries to put the centre into every minimum solution, which chance seldom does. It
// finds two cycles that meet only there, and forces vertices off them until no
// cycle is left that avoids the centre. It may touch held vertices too.
func (e *editor) need(centre small.Set) bool {
	var petals small.Set
	for range 2 {
		within := e.Vertices &^ petals &^ pick(e.Decoder, e.Near(centre))
		cycle := e.ShortestCycle(centre.First(), within|centre)
		if cycle == 0 {
			return false
		}
		petals |= cycle
	}
	// Arcs that close other cycles among their vertices give way to anchors, which keep the degrees up.
	for others := petals &^ centre; ; {
		var cycle small.Set
		for v := range others.All() {
			cycle = cmp.Or(cycle, e.ShortestCycle(v, others))
		}
		if cycle == 0 {
			break
		}
		tail := pick(e.Decoder, cycle)
		head := pick(e.Decoder, e.Out[tail.First()]&cycle)
		e.Cut(tail, head)
		e.anchor(tail | head)
	}
	rest := e.Graph
	rest.Drop(centre)
	for v := range (petals &^ centre).All() {
		rest.Bypass(v)
	}
	solution, _ := rest.Minimum()
	e.forceAll(solution)
	return true
}

// forceAll forces some vertices, two neighbours at a time where it can.
func (e *editor) forceAll(left small.Set) {
	for left != 0 {
		v := pick(e.Decoder, left)
		other := pick(e.Decoder, left&e.beside(v))
		e.force(v | other)
		left &^= v | other
	}
}

// force completes one vertex, or two neighbours, to a small ring with new vertices.
// Some minimum solution then holds the old ones, yet no classical rule applies.
func (e *editor) force(old small.Set) {
	var ring []small.Set
	for v := range old.All() {
		ring = append(ring, small.One(v))
	}
	for len(ring) < e.ring {
		ring = append(ring, e.Add())
	}
	for i, v := range ring {
		next, further := ring[(i+1)%e.ring], ring[(i+2)%e.ring]
		if e.ring == oneWayRing {
			e.Link(v, next|further)
		} else {
			e.pair(v, next)
		}
	}
}

// pair joins two sets by 2-cycles.
func (e *editor) pair(a, b small.Set) {
	e.Link(a, b)
	e.Link(b, a)
}

// tryLink adds an arc, and sometimes the opposite one, unless that leaves the space.
func (e *editor) tryLink(tail, head small.Set) {
	before := e.Graph
	if e.Link(tail, head); e.Choose(3) == 0 {
		e.Link(head, tail)
	}
	if e.space.Planar && !e.space.Admits(e.Graph.Graph()) {
		e.Graph = before
	}
}

// editAt makes one small edit at the free vertex v.
func (e *editor) editAt(v small.Set) {
	w, far := pick(e.Decoder, e.beside(v)), e.Near(v)&e.held == 0
	if e.Choose(2) == 0 && w != 0 {
		v, w, far = w, v, e.Near(w)&e.held == 0
	}
	switch choice := e.Choose(12); {
	case choice == 0:
		e.force(v)
	case choice == 1 && far:
		e.Drop(v)
	case choice == 2 && far: // a twin
		twin := e.Add()
		e.Link(e.In[v.First()], twin)
		e.Link(twin, e.Out[v.First()])
	case choice <= 4 || w == 0:
		e.tryLink(v, pick(e.Decoder, e.Near(e.Near(v))&e.free()&^v))
	case choice == 5:
		e.tryLink(v, pick(e.Decoder, e.free()&^v))
	case choice == 6 && far: // contraction
		e.Link(e.In[v.First()]&^w, w)
		e.Link(w, e.Out[v.First()]&^w)
		e.Drop(v)
	case choice == 7: // an ear, or a path in place of the arcs
		if e.pair(e.Add(), v|w); e.Choose(2) == 0 {
			e.Cut(v|w, v|w)
		}
	case choice == 8:
		e.pair(v, w)
	case choice == 9:
		e.Cut(w, v)
		e.Link(v, w)
	default:
		e.Cut(v|w, v|w)
	}
}

// mend puts the free vertices out of the classical rules' reach, since those
// would eat their way to the held ones before any other rule saw them.
func (e *editor) mend() {
	for v := range e.free().All() {
		at := small.One(v)
		if e.Near(at)&e.held == 0 && e.beside(at).Len() <= 1 {
			e.Drop(at)
		}
	}
	for v := range e.free().All() {
		at := small.One(v)
		for tries := 0; e.Low(v) && tries < 4; tries++ {
			if oneWay := pick(e.Decoder, e.beside(at)&^e.Partners(v)); oneWay != 0 {
				e.pair(at, oneWay)
			} else if e.Choose(2) == 0 {
				e.anchor(at)
			} else if other := pick(e.Decoder, e.Near(e.Near(at))&e.free()&^e.Near(at)); e.Out[v].Len() <= 1 {
				e.tryLink(at, other)
			} else {
				e.tryLink(other, at)
			}
		}
	}
}

// anchor gives some vertices a partner that is forced. That raises their degrees, and is no reason to take or to spare them.
func (e *editor) anchor(v small.Set) {
	if partner := e.Add(); partner != 0 {
		e.pair(v, partner)
		e.force(partner)
	}
}
