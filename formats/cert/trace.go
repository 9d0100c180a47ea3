package cert

import "github.com/pdfvs/pdfvs/formats"

// A Trace is what a valid certificate established: each instance on the way to
// the kernel, and how its parts correspond to those of the one before. Stages
// that the certificate did not reach are nil. Lifting walks it backwards.
type Trace struct {
	Conclusion Conclusion
	// Budget is the input's budget, or nil.
	Budget *int64
	// Stage is the last stage reached.
	Stage Stage
	// Kernel is that stage's instance, or the fixed one if the answer is known.
	Kernel formats.Instance
	// Added counts the vertices that replace steps added. They are numbered on from
	// the input's, and may occur in Forced, in Changes and in the Origin of I1.
	Added int
	// Posed is the graph that the steps begin with, and Costs its vertices' costs, or nil if
	// each is 1. It is the input or, if arcs are deleted, the input with vertex n+a on arc a.
	Posed *formats.Graph
	Costs []int64
	// Forced holds the vertices that the steps put into the solution. Lifting may take
	// one out again, where it undoes one of Changes.
	Forced []formats.Vertex
	// ForcedAt holds, for each of them, the last line of the step that did.
	ForcedAt []int
	// Changes holds what lifting must undo, in the order of the steps. Moves before
	// the first replacement are left out, since nothing reads the order there.
	Changes []Change
	// Solution is the certificate's own solution of the input, if it states one.
	Solution formats.Solution
	// Solved tells that it does, since a solution may be empty.
	Solved bool

	Reduced *ReducedStage
	// Dual is I2. Its group j belongs to vertex j of I1, and its base arc a
	// leads from the face before the tail end of arc a to the face after it.
	Dual   *formats.GSCA
	Merged *MergedStage
	// CNF is I4. Its variable j+1 selects group j of I3.
	CNF       *CNFStage
	PlanarCNF *PlanarCNFStage
	Gadget    *GadgetStage
}

// ReducedStage is I1.
type ReducedStage struct {
	Graph *formats.Graph
	// Origin holds the input vertex of each vertex.
	Origin []formats.Vertex
	// At most one of Rotation and Obstruction is set.
	Rotation    *formats.Rotation
	Obstruction *formats.Obstruction
}

// MergedStage is I3.
type MergedStage struct {
	Instance *formats.GSCA
	// Retained holds the faces of I2 that stay apart, the paper's W.
	Retained []formats.Face
	// Class holds the vertex that each face of I2 became.
	Class []formats.Face
	// Origin holds, for each group, a group of I2 that it is the image of.
	Origin []formats.Group
}

// CNFStage is I4.
type CNFStage struct {
	Formula  *formats.Formula
	Encoding Encoding
}

// PlanarCNFStage is I5.
type PlanarCNFStage struct {
	Formula *formats.Formula
	// Origin holds, by variable, the variable of I4 that it copies, or 0 for
	// the inner variables of a crossover.
	Origin []formats.Literal
	// Home holds, by variable of I4, the copy from which to read its value.
	Home []formats.Literal
}

// GadgetStage is I6.
type GadgetStage struct {
	Graph *formats.Graph
	K     int64
	// Rings holds, by variable of I5, the vertices of its gadget. A solution
	// deletes the first one to set the variable true. List 0 is empty, as are
	// those of variables that do not occur.
	Rings formats.Lists[formats.Vertex]
}
