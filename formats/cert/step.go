package cert

import "github.com/pdfvs/pdfvs/formats"

// A Step is one claim that the checker has verified: why it holds, and what it did.
// Its vertices are those of [Trace.Posed], followed by any that earlier steps added.
type Step struct {
	// Line is that of the step's first statement.
	Line   int
	Reason Reason
	Effect
	// Cost is what the step adds to the lower bound: the cost of the deleted vertices,
	// plus Offset. For a [Cancel] it is the cancelled cost, and for a [Part] its bound.
	Cost int64
}

// An Effect is a change of the graph. Its fields apply in their order.
type Effect struct {
	// Added is the number of new vertices, numbered on from the highest ever used.
	Added int
	// Cut and Joined hold arcs that go and come, each as tail and head.
	Cut, Joined [][2]formats.Vertex
	// Merged holds pairs of which the first is removed and hands all its arcs to the second.
	Merged [][2]formats.Vertex
	// Deleted vertices are put into the solution. Removed ones only leave the graph.
	Deleted, Removed []formats.Vertex
	// Offset is what the optimum falls by, apart from the deleted vertices.
	Offset int64
	// Refutes is set if no solution is within the budget, as when a kept vertex is deleted.
	Refutes bool
}

// A Side is a direction in which to follow arcs from a vertex.
type Side int

// The sides.
const (
	Out Side = iota
	In
)

// Opposite returns the other side.
func (s Side) Opposite() Side { return 1 - s }

func (s Side) String() string { return [...]string{Out: "out", In: "in"}[s] }

// Arc returns the tail and head of the arc between v and its neighbour u on this side.
func (s Side) Arc(v, u formats.Vertex) [2]formats.Vertex {
	if s == In {
		return [2]formats.Vertex{u, v}
	}
	return [2]formats.Vertex{v, u}
}

// A Reason is a statement in typed form, such as a [Loop]. Later versions may add others.
type Reason interface {
	// Keyword returns the statement's first word.
	Keyword() string
}

// The reasons of version 1. Chapters 3, 7 and 11 of SPEC.md say why each holds.
type (
	// Loop deletes a vertex that has a loop.
	Loop struct{ Vertex formats.Vertex }
	// Drop removes a vertex that has no arc on the closed side.
	Drop struct {
		Vertex formats.Vertex
		Closed Side
	}
	// Split cuts off a set that no arc crosses on the closed side.
	Split struct {
		Set    []formats.Vertex
		Closed Side
	}
	// Bypass gives a vertex up for its heir, which is its only neighbour on one side.
	Bypass struct {
		Vertex, Heir formats.Vertex
		Side         Side
	}
	// Force deletes a vertex without which the budget cannot break the witness.
	Force struct {
		Vertex formats.Vertex
		Witness
	}
	// Refute shows that the budget cannot break the witness.
	Refute struct{ Witness }
	// PIE is a [Split] among the arcs that have no opposite.
	PIE Split
	// Core deletes the neighbours that form a clique of 2-cycles with a vertex.
	Core struct{ Vertex formats.Vertex }
	// Dome cuts an arc at a vertex which every cycle that arrives from the given side can skip.
	Dome struct {
		Vertex formats.Vertex
		Side   Side
	}
	// Cancel sets opposite arcs off against each other. [Trace.Posed] is what it leaves.
	Cancel struct{ Pairs int }
	// KeptCycle is a closed walk on which nothing may be deleted.
	KeptCycle struct{ Walk []formats.Vertex }
	// Unreachable refutes I3: some source or sink is more than k groups from its root.
	Unreachable struct{}
	// Part proves that every solution spends the step's cost on these vertices.
	// The numbers count its inferences.
	Part struct {
		Vertices                          []formats.Vertex
		Cycles, Derived, Learned, Defined int
	}
)

// A Witness is a list of closed walks that is too long for the budget.
type Witness struct {
	// Rule is the producer's word for it: rule1, rule3, rule4, rule5 or other.
	Rule  string
	Walks [][]formats.Vertex
	// Budget is what was left of k, and Shared the most walks that contain one vertex, other than a forced one.
	Budget, Shared int64
}

// Keyword returns "loop".
func (Loop) Keyword() string { return "loop" }

// Keyword returns "drop".
func (Drop) Keyword() string { return "drop" }

// Keyword returns "split".
func (Split) Keyword() string { return "split" }

// Keyword returns "bypass".
func (Bypass) Keyword() string { return "bypass" }

// Keyword returns "force".
func (Force) Keyword() string { return "force" }

// Keyword returns "refute".
func (Refute) Keyword() string { return "refute" }

// Keyword returns "pie".
func (PIE) Keyword() string { return "pie" }

// Keyword returns "core".
func (Core) Keyword() string { return "core" }

// Keyword returns "dome".
func (Dome) Keyword() string { return "dome" }

// Keyword returns "cancel".
func (Cancel) Keyword() string { return "cancel" }

// Keyword returns "kept-cycle".
func (KeptCycle) Keyword() string { return "kept-cycle" }

// Keyword returns "unreachable".
func (Unreachable) Keyword() string { return "unreachable" }

// Keyword returns "part".
func (Part) Keyword() string { return "part" }
