package cert

import "github.com/pdfvs/pdfvs/formats"

// Thin is one round of thinning. It cuts arcs of some plane components whose two faces
// are equally far from each retained face. It is both the [Reason] of that step and,
// as a pointer, the [Change] that lifting undoes.
type Thin struct {
	// Side is [Out] if distances run from the retained faces, and [In] if to them.
	Side Side
	// Graph holds the components as they were before the round. Its vertex j is Origin[j].
	Graph  *formats.Graph
	Origin []formats.Vertex
	// Dual is the dual of Graph, without a budget. Its group j belongs to vertex j.
	Dual *formats.GSCA
	// Retained holds the faces of Dual from which, or to which, distances were measured.
	Retained []formats.Face
	// Within, unless it is empty, holds the groups of a solution. Distances were capped as if its size were the budget.
	Within []formats.Group
}

// Keyword returns "thin".
func (Thin) Keyword() string { return "thin" }

func (*Thin) change() {}
