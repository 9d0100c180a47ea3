package plane

import (
	"iter"
	"slices"

	"github.com/pdfvs/pdfvs/checker/internal/graphs"
	"github.com/pdfvs/pdfvs/checker/internal/syntax"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// Distances measures the paper's graph L, in which base arcs are free and the arcs of
// ordinary groups cost 1. A face's record is its distance from each retained face. Up
// to 64 searches run at once, one to a bit.
type Distances struct {
	cursor *syntax.Cursor
	// radius is the greatest distance that is told apart from all greater ones.
	radius    int64
	component []formats.Face
	// batches holds the retained faces, at most 64 of each component to a batch.
	// No search leaves its component, so different components use the same bits.
	batches    [][]arrival
	free, paid *formats.Lists[formats.Face]
	// reached holds, by face, the searches that have got there; visited, the faces with any.
	reached []uint64
	visited []formats.Face
	waiting []bool
}

type arrival struct {
	face     formats.Face
	searches uint64
}

// MustRetain lists the sources, the sinks, and the faces to which the arcs of special
// groups lead in the given directions. With both, that is the paper's W.
func MustRetain(dual *formats.GSCA, directions ...cert.Side) (retained []formats.Face) {
	leaves, enters, special := make([]bool, dual.Vertices), make([]bool, dual.Vertices), make([]bool, dual.Vertices)
	for _, arc := range dual.Base {
		leaves[arc.Tail], enters[arc.Head] = true, true
	}
	for group, isSpecial := range dual.Special {
		for _, arc := range dual.Groups.At(group) {
			for _, s := range directions {
				_, to := graphs.Follow(s, arc)
				special[to] = special[to] || isSpecial
			}
		}
	}
	for face := range formats.Face(dual.Vertices) {
		if !leaves[face] || !enters[face] || special[face] {
			retained = append(retained, face)
		}
	}
	return retained
}

// NewDistances prepares to measure from the retained faces, or to them if s is [cert.In].
func NewDistances(c *syntax.Cursor, dual *formats.GSCA, retained []formats.Face, s cert.Side, radius int64) *Distances {
	var ordinary []formats.DualArc
	for group, special := range dual.Special {
		if !special {
			ordinary = append(ordinary, dual.Groups.At(group)...)
		}
	}
	n := dual.Vertices
	d := &Distances{cursor: c, radius: radius, reached: make([]uint64, n), waiting: make([]bool, n)}
	d.free, d.paid = graphs.Neighbours(n, dual.Base, s), graphs.Neighbours(n, ordinary, s)
	d.component, _ = graphs.Components(d.free)
	turns := make([]int32, n)
	for _, face := range retained {
		turn := &turns[d.component[face]]
		if int(*turn/64) == len(d.batches) {
			d.batches = append(d.batches, nil)
		}
		d.batches[*turn/64] = append(d.batches[*turn/64], arrival{face, 1 << (*turn % 64)})
		*turn++
	}
	return d
}

// spread starts searches. For each distance from 0 to the radius it brings reached up
// to date, and yields the faces at which that changed, some more than once.
func (d *Distances) spread(starts []arrival) iter.Seq[[]formats.Face] {
	return func(yield func([]formats.Face) bool) {
		for _, face := range d.visited {
			d.reached[face] = 0
		}
		d.visited = d.visited[:0]
		arrivals := slices.Clone(starts)
		var changed []formats.Face
		for distance := int64(0); distance <= d.radius && len(arrivals) > 0; distance++ {
			d.cursor.Poll()
			changed = changed[:0]
			for _, a := range arrivals {
				changed = d.arrive(changed, a)
			}
			for i := 0; i < len(changed); i++ {
				face := changed[i]
				d.waiting[face] = false
				for _, next := range d.free.At(int(face)) {
					changed = d.arrive(changed, arrival{next, d.reached[face]})
				}
			}
			if !yield(changed) {
				return
			}
			arrivals = arrivals[:0]
			for _, face := range changed {
				for _, next := range d.paid.At(int(face)) {
					arrivals = append(arrivals, arrival{next, d.reached[face]})
				}
			}
		}
	}
}

// arrive records searches at a face, and queues it if any of them is new there.
func (d *Distances) arrive(queue []formats.Face, a arrival) []formats.Face {
	before := d.reached[a.face]
	if a.searches&^before == 0 {
		return queue
	}
	if d.reached[a.face] |= a.searches; before == 0 {
		d.visited = append(d.visited, a.face)
	}
	if !d.waiting[a.face] {
		d.waiting[a.face], queue = true, append(queue, a.face)
	}
	return queue
}

// Differ looks for two faces of one class whose records differ. class holds a number
// for each face, which is less than the number of faces.
func (d *Distances) Differ(class []formats.Face) (face, other formats.Face, found bool) {
	mate := circles(class)
	for face := range formats.Face(len(class)) {
		if d.component[face] != d.component[mate[face]] {
			return face, mate[face], true
		}
	}
	for _, batch := range d.batches {
		for changed := range d.spread(batch) {
			// Before this distance each class was uniform. If it no longer is, some
			// face that changed differs from the next on its circle.
			for _, face := range changed {
				if d.reached[face] != d.reached[mate[face]] {
					return face, mate[face], true
				}
			}
		}
	}
	return 0, 0, false
}

// Parted returns the position of an arc whose faces differ, once [Distances.Differ] has
// found a fault in the classes that these arcs join. It serves the message only.
func (d *Distances) Parted(arcs []formats.DualArc) int {
	return slices.IndexFunc(arcs, func(arc formats.DualArc) bool { return d.reached[arc.Tail] != d.reached[arc.Head] })
}

// circles links the faces of each class into a circle, and returns the next after each.
func circles(class []formats.Face) (next []formats.Face) {
	next = make([]formats.Face, len(class))
	last := slices.Repeat([]formats.Face{graphs.None}, len(class))
	for face := range formats.Face(len(class)) {
		if previous := last[class[face]]; previous == graphs.None {
			next[face] = face
		} else {
			next[face], next[previous] = next[previous], face
		}
		last[class[face]] = face
	}
	return next
}
