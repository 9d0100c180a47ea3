package cert

import "github.com/pdfvs/pdfvs/formats"

// A Change is what lifting must know of one step, to take a solution of the graph
// after the step to one of the graph before it. Its vertices are those of the steps:
// the input's, followed by those that replace added.
//
// Lifting keeps the vertices outside the solution in an order in which every arc
// leads forwards. A [*Replacement] reads that order, and a [*Move] keeps it right.
type Change interface{ change() }

// A Move undoes a step that takes nothing out of the solution. It puts Vertices
// directly after the last of Anchors, or first of all if there is none. Vertices and
// anchors that are in the solution do not count, and the rest keep their order.
type Move struct {
	Vertices, Anchors []formats.Vertex
	// Late turns that round: directly before the first anchor, or last of all.
	Late bool
}

// A Replacement undoes a replace step. It describes the piece as it was before.
type Replacement struct {
	// Offset is what the step took from the optimum.
	Offset         int
	Inside, Beside []formats.Vertex
	// Added holds the new vertices.
	Added []formats.Vertex
	// Ports holds the members of each port.
	Ports [][]formats.Vertex
	// Out holds the piece's arcs. With the inside vertices, the beside vertices and
	// the ports numbered in that order from 0, bit j of Out[i] is an arc from i to j.
	// There are at most 12 inside vertices, and 7 beside vertices and ports.
	Out []uint32
}

func (*Move) change()        {}
func (*Replacement) change() {}
