package gen

import (
	"iter"
	"math/bits"
	"math/rand/v2"

	"github.com/pdfvs/pdfvs/formats"
)

// dice draws from the raw output of PCG, which is a fixed algorithm. The
// methods of rand.Rand may change between versions of Go.
type dice struct{ source *rand.PCG }

func newDice(seed uint64) dice { return dice{rand.NewPCG(seed, 0x706c616e6172)} }

// below returns one of 0, 1, ..., n-1.
func (d dice) below(n int) int {
	high, _ := bits.Mul64(d.source.Uint64(), uint64(n))
	return int(high)
}

func (d dice) chance(p float64) bool { return float64(d.source.Uint64()>>11) < p*(1<<53) }

// scatter yields count random positions below size. Each is equally likely, but
// successive ones come from one window, so that they stay in the cache.
func (d dice) scatter(count float64, size int) iter.Seq[int] {
	return func(yield func(int) bool) {
		window := min(size, 1<<12)
		for left := int64(count); left > 0; left -= int64(window) {
			from := d.below(size)
			for range min(left, int64(window)) {
				at := from + d.below(window)
				if at >= size {
					at -= size
				}
				if !yield(at) {
					return
				}
			}
		}
	}
}

// A heading tells which arcs stand for an edge.
type heading uint8

const (
	forwards heading = iota
	backwards
	bothWays
)

// heading is bothWays with the given chance, and else either of the others.
func (d dice) heading(twoWay float64) heading {
	if d.chance(twoWay) {
		return bothWays
	}
	return heading(d.below(2))
}

// A builder collects the arcs of a graph.
type builder struct {
	dice
	// vertices starts as the size to aim for. A family sets it to the true one.
	vertices int
	arcs     [][2]formats.Vertex
}

// path adds an arc from each vertex to the next.
func (b *builder) path(vertices ...int) {
	for i, head := range vertices[1:] {
		b.arcs = append(b.arcs, [2]formats.Vertex{formats.Vertex(vertices[i]), formats.Vertex(head)})
	}
}

func (b *builder) edge(u, v int, h heading) {
	if h != backwards {
		b.path(u, v)
	}
	if h != forwards {
		b.path(v, u)
	}
}

// remove deletes vertices with their arcs, and closes the gaps in the numbers.
func (b *builder) remove(gone []bool) {
	number := make([]formats.Vertex, len(gone))
	b.vertices = 0
	for v := range gone {
		if !gone[v] {
			number[v] = formats.Vertex(b.vertices)
			b.vertices++
		}
	}
	kept := b.arcs[:0]
	for _, arc := range b.arcs {
		if !gone[arc[0]] && !gone[arc[1]] {
			kept = append(kept, [2]formats.Vertex{number[arc[0]], number[arc[1]]})
		}
	}
	b.arcs = kept
}

func (b *builder) shuffle() {
	number := make([]formats.Vertex, b.vertices)
	for v := range number {
		other := b.below(v + 1)
		number[v] = number[other]
		number[other] = formats.Vertex(v)
	}
	for i, arc := range b.arcs {
		b.arcs[i] = [2]formats.Vertex{number[arc[0]], number[arc[1]]}
	}
}
