// Package shrink makes a graph that shows a fault as small as it can, by delta
// debugging. It only takes minors, so a planar graph stays planar, and it adds
// no loop or repeated arc to a graph that has none.
package shrink

import (
	"crypto/sha256"
	"fmt"
	"iter"
	"math/rand/v2"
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
		// Vertices are fewer than arcs, so they go first, for as long as any will.
		for vertices := -1; s.Vertices != vertices; {
			vertices = s.Vertices
			for size := s.Vertices / 2; size > 1; size /= 2 {
				s.sweep(vertexRuns(size))
			}
			s.sweep(branches)
			s.sweep(vertexRuns(1))
		}
		// A fault that depends on the vertices' numbers is lost with any of them, but may outlive their arcs.
		for size := s.Vertices / 4; size > 0 && s.Vertices > 2*Drawable; size /= 2 {
			s.sweep(isolations(size))
		}
		s.sweep(renumberings)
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

func isolations(size int) pass {
	return func(d Draft) (int, func(int) (Draft, bool)) {
		return (d.Vertices + size - 1) / size, func(i int) (Draft, bool) {
			arcs := slices.DeleteFunc(slices.Clone(d.Arcs), func(arc [2]formats.Vertex) bool { return int(arc[0])/size == i || int(arc[1])/size == i })
			return Draft{d.Vertices, arcs}, len(arcs) < len(d.Arcs)
		}
	}
}

// renumberings deletes all isolated vertices, and tries the others in several random orders.
func renumberings(d Draft) (int, func(int) (Draft, bool)) {
	var used []formats.Vertex
	for _, arc := range d.Arcs {
		used = append(used, arc[:]...)
	}
	used = slices.Compact(slices.Sorted(slices.Values(used)))
	return 64, func(i int) (Draft, bool) {
		number := rand.New(rand.NewPCG(uint64(i), 0)).Perm(len(used))
		arcs := slices.Clone(d.Arcs)
		for j, arc := range arcs {
			for end, v := range arc {
				rank, _ := slices.BinarySearch(used, v)
				arcs[j][end] = formats.Vertex(number[rank])
			}
		}
		return Draft{len(used), arcs}, len(used) < d.Vertices && d.Vertices > Drawable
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

// branches deletes a vertex with those of its neighbours that have at most one other.
// Such a group often goes only as a whole: the classical rules would unravel a part of it.
func branches(d Draft) (int, func(int) (Draft, bool)) {
	neighbours := make([][]formats.Vertex, d.Vertices)
	for _, arc := range d.Arcs {
		for end, v := range arc {
			neighbours[v] = append(neighbours[v], arc[1-end])
		}
	}
	for v, list := range neighbours {
		neighbours[v] = slices.Compact(slices.Sorted(slices.Values(list)))
	}
	return d.Vertices, func(v int) (Draft, bool) {
		gone := slices.DeleteFunc(slices.Clone(neighbours[v]), func(w formats.Vertex) bool { return len(neighbours[w]) > 2 || int(w) == v })
		rest := d
		for _, w := range slices.Backward(slices.Sorted(slices.Values(append(gone, formats.Vertex(v))))) {
			rest = rest.withoutVertices(w, w+1)
		}
		return rest, len(gone) > 0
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
