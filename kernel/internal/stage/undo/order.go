package undo

import (
	"cmp"
	"math"

	"github.com/pdfvs/pdfvs/formats"
)

// An order is a list of vertices that compares two of them in constant time, and takes
// a new one anywhere in amortised logarithmic time. It is the simpler structure of Dietz
// and Sleator, "Two Algorithms for Maintaining Order in a List": a ring whose labels
// rise modulo 2⁶⁴. The last cell is no vertex, and marks where the list starts and ends.
type order struct{ cells []cell }

type cell struct {
	label          uint64
	previous, next formats.Vertex
}

// newOrder returns an empty list for n vertices. A cell that is not in it is a ring by itself.
func newOrder(n int) *order {
	o := &order{make([]cell, n+1)}
	for v := range formats.Vertex(n + 1) {
		o.cells[v] = cell{previous: v, next: v}
	}
	return o
}

// start returns the position before the first vertex.
func (o *order) start() formats.Vertex { return formats.Vertex(len(o.cells) - 1) }

func (o *order) previous(v formats.Vertex) formats.Vertex { return o.cells[v].previous }

func (o *order) compare(u, v formats.Vertex) int {
	zero := o.cells[o.start()].label
	return cmp.Compare(o.cells[u].label-zero, o.cells[v].label-zero)
}

// remove takes v out, if it is in the list.
func (o *order) remove(v formats.Vertex) {
	c := &o.cells[v]
	o.cells[c.previous].next, o.cells[c.next].previous = c.next, c.previous
	c.previous, c.next = v, v
}

// insert puts vertices that are not in the list directly after at, in their order.
func (o *order) insert(at formats.Vertex, vertices ...formats.Vertex) {
	for _, v := range vertices {
		o.makeRoom(at)
		next := o.cells[at].next
		o.cells[v] = cell{o.cells[at].label + o.gap(at, next)/2, at, next}
		o.cells[at].next, o.cells[next].previous = v, v
		at = v
	}
}

// makeRoom leaves a free label after at. It finds the least j for which the next j
// cells span more than j² labels, and spreads them evenly.
func (o *order) makeRoom(at formats.Vertex) {
	j, end := uint64(1), o.cells[at].next
	for o.gap(at, end) <= j*j {
		j, end = j+1, o.cells[end].next
	}
	step, label := o.gap(at, end)/j, o.cells[at].label
	for v := o.cells[at].next; v != end; v = o.cells[v].next {
		label += step
		o.cells[v].label = label
	}
}

// gap returns how far the labels rise from one cell to another, or once round the ring.
func (o *order) gap(from, to formats.Vertex) uint64 {
	if from == to {
		return math.MaxUint64
	}
	return o.cells[to].label - o.cells[from].label
}
