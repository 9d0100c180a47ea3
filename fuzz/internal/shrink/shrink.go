// Package shrink makes a graph that shows a fault as small as it can, by delta
// debugging. It only takes minors, so a planar graph stays planar, and it adds
// no loop or repeated arc to a graph that has none.
package shrink

import (
	"iter"

	"github.com/pdfvs/pdfvs/formats"
)

// Drawable is the most vertices that a counterexample should have. Shrinking
// tries harder on larger ones.
const Drawable = 12

// A Test returns the position of the first candidate that still shows the fault,
// or -1. It may look at several at once, and can end shrinking by returning -1
// from then on.
type Test func(candidates iter.Seq[Draft]) int

// Graph returns a minor of d that shows the fault, and to which no single edit
// can be made without losing it.
func Graph(d Draft, test Test) Draft {
	for {
		before := d.Vertices + len(d.Arcs)
		for size := d.Vertices / 2; size > 1; size /= 2 {
			d = sweep(d, vertexRuns(size), test)
		}
		d = sweep(d, vertexRuns(1), test)
		d = sweep(d, contractions, test)
		for size := len(d.Arcs) / 4; size > 4; size /= 2 {
			d = sweep(d, arcRuns(size), test)
		}
		d = sweep(d, edges, test)
		d = sweep(d, arcRuns(1), test)
		if d.Vertices+len(d.Arcs) == before && d.Vertices > Drawable && d.Vertices <= 2*Drawable {
			d = sweep(d, vertexPairs, test)
		}
		if d.Vertices+len(d.Arcs) == before {
			return d
		}
	}
}

// A pass is one kind of edit. It tells in how many places it can be tried, and
// makes it in one of them, unless it does not apply there.
type pass func(d Draft) (places int, edit func(place int) (Draft, bool))

// sweep tries an edit in each place in turn, and keeps it wherever it can.
func sweep(d Draft, p pass, test Test) Draft {
	for from := 0; ; {
		places, edit := p(d)
		var tried []int
		found := test(func(yield func(Draft) bool) {
			for place := from; place < places; place++ {
				if candidate, applies := edit(place); applies {
					tried = append(tried, place)
					if !yield(candidate) {
						return
					}
				}
			}
		})
		if found < 0 {
			return d
		}
		from = tried[found]
		d, _ = edit(from)
	}
}

func vertexRuns(size int) pass {
	return func(d Draft) (int, func(int) (Draft, bool)) {
		return (d.Vertices + size - 1) / size, func(i int) (Draft, bool) {
			return d.withoutVertices(formats.Vertex(i*size), formats.Vertex(min(i*size+size, d.Vertices))), true
		}
	}
}

func arcRuns(size int) pass {
	return func(d Draft) (int, func(int) (Draft, bool)) {
		return (len(d.Arcs) + size - 1) / size, func(i int) (Draft, bool) {
			return d.withoutArcs(i*size, min(i*size+size, len(d.Arcs))), true
		}
	}
}

// vertexPairs gets past faults that depend on a parity.
func vertexPairs(d Draft) (int, func(int) (Draft, bool)) {
	return d.Vertices * d.Vertices, func(i int) (Draft, bool) {
		u, v := formats.Vertex(i/d.Vertices), formats.Vertex(i%d.Vertices)
		return d.withoutVertices(v, v+1).withoutVertices(u, u+1), u < v
	}
}

// edges deletes both arcs of a 2-cycle at once.
func edges(d Draft) (int, func(int) (Draft, bool)) {
	return len(d.Arcs), func(i int) (Draft, bool) {
		u, v := d.Arcs[i][0], d.Arcs[i][1]
		rest := d.withoutEdge(u, v)
		return rest, u < v && len(rest.Arcs) < len(d.Arcs)-1
	}
}

func contractions(d Draft) (int, func(int) (Draft, bool)) {
	simple := len(d.Simple().Arcs) == len(d.Arcs)
	return len(d.Arcs), func(i int) (Draft, bool) {
		tail, head := d.Arcs[i][0], d.Arcs[i][1]
		if simple {
			return d.contracted(tail, head).Simple(), true
		}
		return d.contracted(tail, head), tail != head
	}
}
