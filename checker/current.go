package checker

import (
	"iter"

	"github.com/pdfvs/pdfvs/formats"
)

// current is the graph that the steps so far have left.
//
// It keeps the input's arcs as they are. A bypassed vertex hands its arcs to a
// neighbour, so the present end of an arc is the heir of its original end. An arc
// is gone once it is cut, or once one of its present ends is removed.
type current struct {
	heir    forest[formats.Vertex]
	removed bitset // deleted or bypassed
	// entries holds one circular list for each vertex and side. Entries 2a and 2a+1
	// stand for arc a on the lists of its tail and its head. The rest are the lists' anchors.
	entries []entry
	anchors int32
}

type entry struct {
	next int32
	far  formats.Vertex // the original vertex at the arc's other end, or nobody
}

// nobody marks an entry that stands for no arc: an anchor, or an arc that was cut.
const nobody = -1

func newCurrent(g *formats.Graph) *current {
	n := g.Vertices()
	d := &current{newForest[formats.Vertex](n), make(bitset, n/64+1), make([]entry, 2*g.Arcs()+2*n), int32(2 * g.Arcs())}
	for e := d.anchors; int(e) < len(d.entries); e++ {
		d.entries[e] = entry{e, nobody}
	}
	push := func(anchor int32, end formats.End) {
		d.entries[end].next, d.entries[anchor].next = d.entries[anchor].next, int32(end)
	}
	for tail := range formats.Vertex(n) {
		for a := g.FirstArc(tail); a < g.FirstArc(tail+1); a++ {
			d.entries[a.TailEnd()].far, d.entries[a.HeadEnd()].far = g.Head(a), tail
			push(d.anchor(tail, out), a.TailEnd())
		}
	}
	for a := range formats.Arc(g.Arcs()) {
		push(d.anchor(g.Head(a), in), a.HeadEnd())
	}
	return d
}

func (d *current) anchor(v formats.Vertex, s side) int32 { return d.anchors + 2*int32(v) + int32(s) }

// after returns the next arc on a list and the vertex at its far end, or the anchor
// and nobody. It unlinks the arcs that are gone, so each is passed over only once.
func (d *current) after(e, anchor int32) (int32, formats.Vertex) {
	for next := d.entries[e].next; next != anchor; next = d.entries[e].next {
		far := d.entries[next].far
		if far != nobody && d.removed.has(far) {
			far = d.heir.root(far)
		}
		if far != nobody && !d.removed.has(far) {
			return next, far
		}
		d.entries[e].next = d.entries[next].next
	}
	return anchor, nobody
}

// arcs yields the arcs on one side of v, each with the vertex at its far end. A
// neighbour comes once for each repeated arc.
func (d *current) arcs(v formats.Vertex, s side) iter.Seq2[formats.Arc, formats.Vertex] {
	return func(yield func(formats.Arc, formats.Vertex) bool) {
		anchor := d.anchor(v, s)
		for e, far := d.after(anchor, anchor); far != nobody; e, far = d.after(e, anchor) {
			if !yield(formats.End(e).Arc(), far) {
				return
			}
		}
	}
}

// has reports whether u is a neighbour on the given side of v. It reads the lists
// of both in step, so a hub costs no more than the other vertex does.
func (d *current) has(v formats.Vertex, s side, u formats.Vertex) bool {
	anchorV, anchorU := d.anchor(v, s), d.anchor(u, s.opposite())
	for atV, atU := anchorV, anchorU; ; {
		var fromV, fromU formats.Vertex
		atV, fromV = d.after(atV, anchorV)
		atU, fromU = d.after(atU, anchorU)
		if fromV == nobody || fromU == nobody {
			return false
		}
		if fromV == u || fromU == v {
			return true
		}
	}
}

func (d *current) cut(a formats.Arc) {
	d.entries[a.TailEnd()].far, d.entries[a.HeadEnd()].far = nobody, nobody
}

// bequeath removes v, and gives its arcs on one side to u. It has none on the other.
func (d *current) bequeath(v formats.Vertex, s side, u formats.Vertex) {
	from, to := &d.entries[d.anchor(v, s)], &d.entries[d.anchor(u, s)]
	from.next, to.next = to.next, from.next // joins the two circles
	d.heir[v] = u
	d.removed.add(v)
}
