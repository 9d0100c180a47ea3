package cert

import "github.com/pdfvs/pdfvs/formats"

// The reasons with which version 2 certifies any producer's rules. That of a
// replace step is a [*Replacement].
type (
	// Shortcut gives a vertex up for a clique of 2-cycles that every cycle through it passes.
	Shortcut struct {
		Vertex formats.Vertex
		Clique []formats.Vertex
		// Tails and Heads are its in-neighbours and out-neighbours.
		Tails, Heads []formats.Vertex
	}
	// Crown deletes the head, and removes the tips. Each tip forms a 2-cycle with the vertex at
	// its position in the head, and on the closed side has no neighbour outside the head.
	Crown struct {
		Head, Tips []formats.Vertex
		Closed     Side
	}
	// Unconfined deletes a vertex that not every minimum solution can spare.
	Unconfined struct {
		Vertex formats.Vertex
		Trades []Trade
	}
)

// A Trade is one line of an [Unconfined] step. A solution that spares Spared must hold Taken,
// and could exchange the two unless it also spares Next, which is on the given side of Taken.
// The last trade has no Next.
type Trade struct {
	Side                Side
	Taken, Spared, Next formats.Vertex
}

// Keyword returns "shortcut".
func (Shortcut) Keyword() string { return "shortcut" }

// Keyword returns "replace".
func (*Replacement) Keyword() string { return "replace" }

// Keyword returns "crown".
func (Crown) Keyword() string { return "crown" }

// Keyword returns "unconfined".
func (Unconfined) Keyword() string { return "unconfined" }
