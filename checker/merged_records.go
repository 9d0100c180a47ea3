package checker

import (
	"iter"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// distances measures the paper's graph L, in which base arcs are free and the arcs of
// ordinary groups cost 1. It runs up to 64 searches at once, one to a bit.
type distances struct {
	*cursor
	dual      *formats.GSCA
	retained  []formats.Face
	component []formats.Face
	// batches holds the retained faces, at most 64 of each component to a batch.
	// No search leaves its component, so different components use the same bits.
	batches [][]arrival
	// free and paid hold the arcs of L, by side. The backward ones are made on demand.
	free, paid [2]*formats.Lists[formats.Face]
	// reached holds, by face, the searches that have got there; visited, the faces with any.
	reached []uint64
	visited []formats.Face
	waiting []bool
}

type arrival struct {
	face     formats.Face
	searches uint64
}

func newDistances(c *cursor, dual *formats.GSCA, retained []formats.Face) *distances {
	d := &distances{cursor: c, dual: dual, retained: retained, reached: make([]uint64, dual.Vertices), waiting: make([]bool, dual.Vertices)}
	d.prepare(out)
	d.component, _ = components(d.free[out])
	turns := make([]int32, dual.Vertices)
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

func (d *distances) prepare(s side) {
	var ordinary []formats.DualArc
	for group, special := range d.dual.Special {
		if !special {
			ordinary = append(ordinary, d.dual.Groups.At(group)...)
		}
	}
	d.free[s], d.paid[s] = neighbours(d.dual.Vertices, d.dual.Base, s), neighbours(d.dual.Vertices, ordinary, s)
}

// spread starts searches along one side. For each distance from 0 to k it brings
// reached up to date, and yields the faces at which that changed, some more than once.
func (d *distances) spread(s side, starts []arrival) iter.Seq[[]formats.Face] {
	return func(yield func([]formats.Face) bool) {
		for _, face := range d.visited {
			d.reached[face] = 0
		}
		d.visited = d.visited[:0]
		arrivals := slices.Clone(starts)
		var changed []formats.Face
		for distance := int64(0); distance <= d.dual.K && len(arrivals) > 0; distance++ {
			d.poll()
			changed = changed[:0]
			for _, a := range arrivals {
				changed = d.arrive(changed, a)
			}
			for i := 0; i < len(changed); i++ {
				face := changed[i]
				d.waiting[face] = false
				for _, next := range d.free[s].At(int(face)) {
					changed = d.arrive(changed, arrival{next, d.reached[face]})
				}
			}
			if !yield(changed) {
				return
			}
			arrivals = arrivals[:0]
			for _, face := range changed {
				for _, next := range d.paid[s].At(int(face)) {
					if d.reached[face]&^d.reached[next] != 0 {
						arrivals = append(arrivals, arrival{next, d.reached[face]})
					}
				}
			}
		}
	}
}

// arrive records searches at a face, and queues it if any of them is new there.
func (d *distances) arrive(queue []formats.Face, a arrival) []formats.Face {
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

// sameRecords requires that each face is as far from every retained face as its
// classmate is, up to k. Around a class's circle, that makes all its records equal.
func (c *checker) sameRecords(d *distances, classmate []formats.Face) {
	differ := func(face formats.Face) {
		c.reject(CodeRecordsDiffer, "faces %d and %d share a class, but not their distances from the retained faces", face+1, classmate[face]+1)
	}
	for face := range formats.Face(len(classmate)) {
		if d.component[face] != d.component[classmate[face]] {
			differ(face)
		}
	}
	if len(d.batches) > 4 && d.equalFromBehind(classmate) {
		return
	}
	for _, batch := range d.batches {
		for changed := range d.spread(out, batch) {
			// Before this distance each class was uniform. If it no longer is, some
			// face that changed differs from the next on its circle.
			for _, face := range changed {
				if d.reached[face] != d.reached[classmate[face]] {
					differ(face)
				}
			}
		}
	}
}

// equalFromBehind is a shortcut for when many faces are retained and few merged: it
// searches backwards from each pair of classmates. It returns false if a pair differs,
// or once it has cost as much as one pass for each batch.
func (d *distances) equalFromBehind(classmate []formats.Face) bool {
	const both = 0b11
	d.prepare(in)
	isRetained := make([]bool, len(classmate))
	for _, face := range d.retained {
		isRetained[face] = true
	}
	reachesOne := func(face formats.Face) bool { return d.reached[face] != both }
	credit := len(d.batches) * len(classmate)
	for face, mate := range classmate {
		if int(mate) == face {
			continue
		}
		for changed := range d.spread(in, []arrival{{formats.Face(face), 0b01}, {mate, 0b10}}) {
			credit -= len(changed)
			if credit < 0 || slices.ContainsFunc(changed, func(f formats.Face) bool { return isRetained[f] && reachesOne(f) }) {
				return false
			}
			if !slices.ContainsFunc(changed, reachesOne) {
				break // whatever is found from here on reaches both alike
			}
		}
	}
	return true
}
