// Package shrink makes a graph that shows a fault as small as it can, by delta
// debugging. It only takes minors, so a planar graph stays planar, and it adds
// no loop or repeated arc to a graph that has none.
package shrink

import (
	"crypto/sha256"
	"fmt"
	"iter"
	"slices"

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
	s := &shrinker{Draft: d, test: test, useless: map[[sha256.Size]byte]bool{}}
	for before := -1; s.weight() != before; {
		before = s.weight()
		for size := s.Vertices / 2; size > 1; size /= 2 {
			s.sweep(vertexRuns(size))
		}
		s.sweep(vertexRuns(1))
		s.sweep(contractions)
		for size := len(s.Arcs) / 4; size > 4; size /= 2 {
			s.sweep(arcRuns(size))
		}
		s.sweep(edges)
		s.sweep(arcRuns(1))
		if s.weight() == before && s.Vertices > Drawable && s.Vertices <= 2*Drawable {
			s.sweep(vertexPairs)
		}
	}
	return s.Draft
}

// A shrinker holds the smallest graph so far.
type shrinker struct {
	Draft
	test Test
	// useless holds digests of the candidates that lost the fault. A test can be slow.
	useless map[[sha256.Size]byte]bool
}

func (s *shrinker) weight() int { return s.Vertices + len(s.Arcs) }

// A pass is one kind of edit. It tells in how many places it can be tried, and
// makes it in one of them, unless it does not apply there.
type pass func(d Draft) (places int, edit func(place int) (Draft, bool))

// sweep tries an edit in each place in turn, and keeps it wherever it can.
func (s *shrinker) sweep(p pass) {
	for from := 0; ; {
		places, edit := p(s.Draft)
		var tried []int
		var digests [][sha256.Size]byte
		found := s.test(func(yield func(Draft) bool) {
			for place := from; place < places; place++ {
				candidate, applies := edit(place)
				digest := sha256.Sum256(fmt.Append(nil, candidate))
				if !applies || s.useless[digest] {
					continue
				}
				s.useless[digest], tried, digests = true, append(tried, place), append(digests, digest)
				if !yield(candidate) {
					return
				}
			}
		})
		if found < 0 {
			return
		}
		// How far a test looked ahead must not matter.
		for _, digest := range digests[found:] {
			delete(s.useless, digest)
		}
		from = tried[found]
		s.Draft, _ = edit(from)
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
		if u >= v {
			return Draft{}, false
		}
		return d.withoutVertices(v, v+1).withoutVertices(u, u+1), true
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
		if simple { // a 2-cycle is contracted once
			return d.contracted(tail, head).Simple(), tail < head || !slices.Contains(d.Arcs, [2]formats.Vertex{head, tail})
		}
		return d.contracted(tail, head), tail != head
	}
}
