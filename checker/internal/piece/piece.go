// Package piece decides whether one small piece of a graph can stand for another,
// whatever surrounds it. SPEC.md defines the terms, under "Replacing a piece".
//
// A piece meets the rest of the graph at a few places. All that the rest can do to it is
// to delete some places, and to lead from some to others. So it is enough to try every
// order of every set of places, and to compare what the two pieces cost in each.
package piece

import "math/bits"

// The largest piece that is judged.
const (
	MaxInside = 12
	MaxPlaces = 7
)

// A Set holds small numbers as bits.
type Set uint32

// Has reports whether i is in the set.
func (s Set) Has(i int) bool { return s>>i&1 != 0 }

// All yields the members in ascending order.
func (s Set) All(yield func(int) bool) {
	for s != 0 && yield(bits.TrailingZeros32(uint32(s))) {
		s &= s - 1
	}
}

// A Piece is a small digraph. Its nodes are numbered from 0: first the inside vertices,
// then the beside vertices, then the ports. No arc joins two ports.
type Piece struct {
	Inside int
	// Out holds each node's out-neighbours.
	Out [MaxInside + MaxPlaces]Set
}

// An Exchange is a piece before and after a step. The two share their beside vertices and
// ports, which together are the terminals, numbered from 0. An Exchange names no vertex of
// a graph, so all steps of one shape have the same one.
type Exchange struct {
	Beside, Ports int
	Before, After Piece
}

// A Place is where the rest of the graph meets a piece.
type Place struct {
	Terminal int
	// In and Out tell whether the place stands for the terminal's arcs from the piece, and
	// for those into the piece. A beside vertex has one place for both.
	In, Out bool
}

// Places lists the places. That for the arcs into a port comes directly before that for its arcs out.
func (e *Exchange) Places() (places []Place) {
	for t := range e.Beside {
		places = append(places, Place{t, true, true})
	}
	for t := e.Beside; t < e.Beside+e.Ports; t++ {
		if e.Before.enters(t) || e.After.enters(t) {
			places = append(places, Place{Terminal: t, In: true})
		}
		if e.Before.leaves(t) || e.After.leaves(t) {
			places = append(places, Place{Terminal: t, Out: true})
		}
	}
	return places
}

func (p *Piece) leaves(terminal int) bool { return p.Out[p.Inside+terminal] != 0 }

func (p *Piece) enters(terminal int) bool {
	for _, heads := range p.Out {
		if heads.Has(p.Inside + terminal) {
			return true
		}
	}
	return false
}
