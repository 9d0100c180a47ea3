package steps

import "github.com/pdfvs/pdfvs/formats"

// An allowance limits the steps that can do far more than their length suggests: shortcut,
// replace, crown and unconfined. It grows with the size, which counts the input's vertices
// and arcs and the vertices that those steps have named.
type allowance struct{ size, read, kept int64 }

const (
	// freeReads plus readsPerSize times the size is how many arcs may be read or looked up.
	freeReads, readsPerSize = 1 << 27, 256
	// freeMemory plus memoryPerSize times the size is how many units of memory may be kept.
	freeMemory, memoryPerSize = 1 << 24, 64
	// A port's member takes one unit until it is lifted, and a new arc this many.
	arcMemory = 8
)

// read accounts for arcs that are about to be read or looked up.
func (p *premises) read(arcs int64) {
	a := &p.allowance
	if a.read += arcs; a.read > freeReads+readsPerSize*a.size {
		p.Reject("too-much-work", "the steps so far would read more than %d arcs; search a smaller region, and put vertices of high degree beside",
			freeReads+readsPerSize*a.size)
	}
}

// keep accounts for units of memory that are about to be taken for good.
func (p *premises) keep(units int) {
	a := &p.allowance
	if a.kept += int64(units); a.kept > freeMemory+memoryPerSize*a.size {
		p.Reject("too-much-work", "the steps so far add too many arcs, or have too many members of ports, for a graph and a certificate of this size")
	}
}

// listed reads vertices that are still there, and puts them on the roll, where none may be yet.
func (p *premises) listed(numbers []int64) []formats.Vertex {
	p.allowance.size += int64(len(numbers))
	vertices := make([]formats.Vertex, len(numbers))
	for i, number := range numbers {
		if vertices[i] = p.vertex(number); p.roll.has(vertices[i]) {
			p.Reject("repeated", "vertex %s is listed twice", p.name(vertices[i]))
		}
		p.roll.add(vertices[i])
	}
	return vertices
}
