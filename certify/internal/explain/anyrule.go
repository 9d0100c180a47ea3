package explain

import (
	"fmt"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// This file has the words for the steps that certify any producer's rules.

// edits is what is known of the replace steps, apart from the vertices that they remove.
type edits struct {
	// saved is the sum of their offsets.
	saved int64
	// last holds, by vertex, the last step that had it inside or beside, and looped the first that gave it a loop.
	last, looped map[formats.Vertex]*step
}

func (e *edits) add(by *step, piece *cert.Replacement, joined [][2]formats.Vertex) {
	if e.last == nil {
		e.last, e.looped = map[formats.Vertex]*step{}, map[formats.Vertex]*step{}
	}
	e.saved += int64(piece.Offset)
	for _, v := range slices.Concat(piece.Inside, piece.Beside, piece.Added) {
		e.last[v] = by
	}
	for _, arc := range joined {
		if arc[0] == arc[1] && e.looped[arc[0]] == nil {
			e.looped[arc[0]] = by
		}
	}
}

func (r *Run) tellShortcut(s *Story, _ formats.Vertex, by *step) {
	shortcut := by.reason.(cert.Shortcut)
	s.Reasons = shortcut.Clique
	var why string
	switch len(shortcut.Clique) {
	case 0:
		why = "It was on no cycle."
	case 1:
		why = fmt.Sprintf("Every cycle through it passed %s, so a solution loses nothing by taking that one instead.", r.name(shortcut.Clique[0]))
	default:
		why = fmt.Sprintf("Every cycle through it passed one of %s, any two of which formed a 2-cycle. A solution spares at most one of "+
			"those, and loses nothing by taking that one instead.", List(shortcut.Clique, r.name))
	}
	s.Add(by.why(), "%s Each of its %s got an arc to each of its %s, and the budget did not change.",
		why, Count(len(shortcut.Tails), "in-neighbour"), Count(len(shortcut.Heads), "out-neighbour"))
}

func (r *Run) tellCrown(s *Story, v formats.Vertex, by *step) {
	crown := by.reason.(cert.Crown)
	role, partners := "in the head", crown.Tips
	i := slices.Index(crown.Head, v)
	if i < 0 {
		role, partners, i = "a tip", crown.Head, slices.Index(crown.Tips, v)
	}
	s.Reasons = partners[i : i+1]
	s.Add(by.why(), "It was %s of a crown, where it formed a 2-cycle with %s. The head was %s, and the tips were %s. A solution holds one of each "+
		"such pair. It may as well hold the head, since the tips had no other %s-neighbours and are then on no cycle.",
		role, r.name(partners[i]), List(crown.Head, r.name), List(crown.Tips, r.name), crown.Closed)
}

func (r *Run) tellUnconfined(s *Story, v formats.Vertex, by *step) {
	trades := by.reason.(cert.Unconfined).Trades
	var spared []formats.Vertex
	for i, trade := range trades {
		if s.Reasons = append(s.Reasons, trade.Taken); i < len(trades)-1 {
			spared = append(spared, trade.Next)
		}
	}
	s.Reasons = append(s.Reasons, spared...)
	also, last := "", trades[len(trades)-1]
	if len(spared) > 0 {
		also = fmt.Sprintf(" Then each spares %s too, or an exchange would give one that does not.", List(spared, r.name))
	}
	s.Add(by.why(), "Suppose that every minimum solution spares %s.%s Such a solution holds whatever forms a 2-cycle with a spared vertex: %s, "+
		"and all its %s-neighbours but %s. So it could take %[5]s in place of %[3]s, which contradicts that. Some minimum solution therefore holds %[1]s.",
		r.name(v), also, r.name(last.Taken), last.Side, r.name(last.Spared))
}

func (r *Run) tellReplace(s *Story, _ formats.Vertex, by *step) {
	piece := by.reason.(*cert.Replacement)
	s.Reasons = slices.Concat(piece.Inside, piece.Beside)
	s.Add(by.why(), "The producer exchanged %s. The checker tried every way in which the rest of a graph can surround that piece, and "+
		"in each the optimum falls by %d. Whether a solution holds this vertex is decided when it is lifted.", r.pieceName(piece), piece.Offset)
}

func (r *Run) pieceName(piece *cert.Replacement) string {
	text := "a piece of the graph"
	if named := slices.Concat(piece.Inside, piece.Beside); len(named) > 0 {
		text = "the piece of the graph around " + List(named, r.name)
	}
	if len(piece.Added) > 0 {
		return text + " for one with " + Count(len(piece.Added), "new vertex")
	}
	return text + " for another"
}

// tellEdited says that a vertex was in a piece that it outlived.
func (r *Run) tellEdited(n *Note, v formats.Vertex) {
	if by := r.edits.last[v]; by != nil && by != r.endings[v].by {
		n.Add("Rewritten", "At line %d the producer exchanged %s. From then on this vertex may stand for others, so lifting decides "+
			"whether a solution of the input holds it.", by.line, r.pieceName(by.reason.(*cert.Replacement)))
	}
}

// tellEdits accounts for the replace steps in a summary.
func (r *Run) tellEdits(n *Note) {
	if len(r.edits.last) > 0 {
		n.Add("Replaced", "Exchanging pieces of the graph lowered the optimum by %s. Lifting chooses the vertices for that, and "+
			"may exchange forced ones that were in such a piece.", Number(r.edits.saved))
	}
}
