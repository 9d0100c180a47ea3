package gen

import (
	"math/rand/v2"

	"github.com/pdfvs/pdfvs/formats"
)

// A Decoder turns a fuzzer's bytes, or a seed, into small planar digraphs and
// budgets. Rules 1 and 2 solve nearly every random digraph outright, so it
// builds graphs that they cannot touch, out of the shapes that the later rules
// look for. Every byte decides one choice, so a small change to the bytes tends
// to be a small change to the graph.
//
// The same bytes or seed always give the same results.
type Decoder struct {
	data []byte
	rest *rand.PCG // makes the choices for which no byte is left
}

// FromBytes returns a Decoder that takes its choices from data, which may be anything.
func FromBytes(data []byte) *Decoder {
	return &Decoder{data: data, rest: rand.NewPCG(0, 1)}
}

// FromSeed returns a Decoder that makes its choices at random. Different
// streams of one seed are independent.
func FromSeed(seed, stream uint64) *Decoder {
	return &Decoder{rest: rand.NewPCG(seed, stream)}
}

// Choose returns a number from 0 to n-1, for a positive n.
func (d *Decoder) Choose(n int) int {
	if len(d.data) == 0 || n > 256 {
		return int(d.rest.Uint64() % uint64(n))
	}
	choice := int(d.data[0]) % n
	d.data = d.data[1:]
	return choice
}

// between returns a number from low to high, or low if high is less.
func (d *Decoder) between(low, high int) int { return low + d.Choose(max(high-low, 0)+1) }

// Budget returns a budget for a graph with the given optimum. It is mostly the
// optimum or one less, where a wrong step changes the answer, and otherwise 2
// or 3, where Rules 4 and 5 can fire on a small graph, or anything up to two
// above the optimum. It is never negative.
func (d *Decoder) Budget(optimum int) int64 {
	switch d.Choose(8) {
	case 0, 1, 2:
		return int64(optimum)
	case 3, 4:
		return int64(max(optimum-1, 0))
	case 5, 6:
		return int64(d.between(2, 3))
	default:
		return int64(d.between(0, optimum+2))
	}
}

// Irreducible returns a planar digraph on 3 to max(most, 3) vertices to which
// neither Rule 1(i), Rule 1(ii) nor Rule 2 applies: it has no loop or repeated
// arc, every arc lies on a cycle, and every vertex has two in-neighbours and
// two out-neighbours.
func (d *Decoder) Irreducible(most int) *formats.Graph {
	return d.Shuffle(d.irreducible(most).graph())
}

// Planar returns a planar digraph on at most max(most, 3) vertices, without
// loops or repeated arcs. It is an irreducible one, often with work added for
// Rules 1 and 2: subdivided and missing arcs, and pendant vertices.
func (d *Decoder) Planar(most int) *formats.Graph {
	s := d.irreducible(most - d.Choose(most/3+1))
	for range d.Choose(max(most-s.vertices, 0) + 1) {
		d.clutter(s)
	}
	for range d.Choose(8) - 5 {
		s.removeArc(d.Choose(len(s.arcs)))
	}
	return d.Shuffle(s.graph())
}

// Dense returns a digraph on 1 to max(most, 1) vertices that need not be planar.
// It has no loops or repeated arcs.
func (d *Decoder) Dense(most int) *formats.Graph {
	s := &sketch{vertices: max(d.between(1, most), d.between(1, most))}
	twoWay := d.Choose(5)
	for range s.vertices * d.between(2, 8) / 2 {
		if u, v := d.vertex(s), d.vertex(s); u != v {
			d.join(s, u, v, twoWay)
		}
	}
	return s.graph()
}

// Roughen returns g with a few loops and repeated arcs added.
func (d *Decoder) Roughen(g *formats.Graph) *formats.Graph {
	arcs := arcsWithCopies(g)
	for range d.Choose(min(g.Vertices(), 2) + 1) {
		v := formats.Vertex(d.Choose(g.Vertices()))
		arcs = append(arcs, [2]formats.Vertex{v, v})
	}
	for range d.Choose(min(len(arcs), 4) + 1) {
		arcs = append(arcs, arcs[d.Choose(len(arcs))])
	}
	return formats.GraphOf(g.Vertices(), arcs)
}

// Shuffle returns g with its vertices numbered anew. Tidy numbers hide faults
// in lifting.
func (d *Decoder) Shuffle(g *formats.Graph) *formats.Graph {
	number, arcs := d.permutation(g.Vertices()), arcsWithCopies(g)
	for i, arc := range arcs {
		arcs[i] = [2]formats.Vertex{number[arc[0]], number[arc[1]]}
	}
	return formats.GraphOf(g.Vertices(), arcs)
}

func (d *Decoder) permutation(size int) []formats.Vertex {
	number := make([]formats.Vertex, size)
	for v := range number {
		other := d.Choose(v + 1)
		number[v] = number[other]
		number[other] = formats.Vertex(v)
	}
	return number
}

func arcsWithCopies(g *formats.Graph) (arcs [][2]formats.Vertex) {
	for tail := range formats.Vertex(g.Vertices()) {
		for i, head := range g.Out(tail) {
			for range g.Copies(g.FirstArc(tail) + formats.Arc(i)) {
				arcs = append(arcs, [2]formats.Vertex{tail, head})
			}
		}
	}
	return arcs
}
