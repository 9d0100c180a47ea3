package formats

import "math"

// A Face is a vertex of a GSCA instance, from 0. It stands for a face of the
// plane graph, or for a class of merged faces.
type Face int32

// A Group is a position among the groups of a GSCA instance, from 0.
type Group int32

// A DualArc is an arc of a GSCA instance.
type DualArc struct{ Tail, Head Face }

// GSCA is an instance of Grouped Strong Connectivity Augmentation: add the arcs
// of at most K groups so that every weak component of the base graph becomes
// strongly connected. No group joins two such components.
type GSCA struct {
	Vertices int
	Base     []DualArc
	Groups   Lists[DualArc]
	// Special tells, by group, whether it comes from a special vertex. Every
	// other group is ordinary and has exactly one arc. If Special is nil, none is special.
	Special []bool
	K       int64
}

// A Literal is a variable, from 1, or a variable's negative.
type Literal int32

// Variable returns the literal without its sign.
func (l Literal) Variable() Literal { return max(l, -l) }

// A Formula is a conjunction of clauses over the variables 1 to Variables.
type Formula struct {
	Variables int
	Clauses   Lists[Literal]
}

// Occurrences returns the number of literals in all clauses together.
func (f *Formula) Occurrences() int { return len(f.Clauses.Items) }

// A Kind tells which of the three problems an [Instance] poses.
type Kind string

// The kinds of instance.
const (
	KindGraph   Kind = "graph"
	KindGSCA    Kind = "gsca"
	KindFormula Kind = "cnf"
)

// An Instance is what one file holds. Exactly one of Graph, GSCA and Formula is set.
type Instance struct {
	Graph   *Graph
	GSCA    *GSCA
	Formula *Formula
	// Budget is a graph's "% k" line. A negative budget admits no solution.
	Budget *int64
	// Offset is a graph's "% offset" line: the optimum of the graph that it was
	// made from, less its own.
	Offset *int64
}

// Kind tells which field of the instance is set.
func (in Instance) Kind() Kind {
	switch {
	case in.GSCA != nil:
		return KindGSCA
	case in.Formula != nil:
		return KindFormula
	default:
		return KindGraph
	}
}

// Trivial returns the fixed instance that stands for a known answer.
func Trivial(kind Kind, yes bool) Instance {
	switch {
	case kind == KindGSCA && yes:
		return Instance{GSCA: &GSCA{}}
	case kind == KindGSCA:
		return Instance{GSCA: &GSCA{Vertices: 2, Base: []DualArc{{0, 1}}}}
	case kind == KindFormula:
		formula := &Formula{Variables: 1}
		formula.Clauses.Append(1)
		if !yes {
			formula.Clauses.Append(-1)
		}
		return Instance{Formula: formula}
	case yes:
		return Instance{Graph: GraphOf(0, nil), Budget: new(int64)}
	default:
		return Instance{Graph: GraphOf(2, [][2]Vertex{{0, 1}, {1, 0}}), Budget: new(int64)}
	}
}

// A Solution answers an [Instance]. Only the field for its kind is used.
type Solution struct {
	Vertices []Vertex
	// Arcs replaces Vertices where arcs are deleted.
	Arcs   []Arc
	Groups []Group
	// Model holds the value of variable x at index x. Index 0 is unused.
	Model []bool
}

// Kept is the cost of a vertex or an arc that may not be deleted.
const Kept int64 = math.MaxInt64

// An Objective says what is deleted and at what price. The zero value deletes
// vertices at a cost of 1 each.
type Objective struct {
	// Arcs asks for a feedback arc set. An arc costs once for each of its copies.
	Arcs bool
	// Costs holds a positive cost or [Kept] for every vertex, or for every arc
	// if Arcs is set. Nil means 1 everywhere.
	Costs []int64
	// Decimals says that the user's costs were multiplied by 10^Decimals to make them whole.
	// Budgets and bounds are scaled alike; see [Objective.Amount] and [Objective.Units].
	Decimals int
}
