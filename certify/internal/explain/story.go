package explain

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// A Fate is what the steps from I0 to I1 did to a vertex.
type Fate string

// The fates.
const (
	Forced   Fate = "forced"   // put into the solution
	Bypassed Fate = "bypassed" // given up for a neighbour
	Dropped  Fate = "dropped"  // removed, as no cycle needs it
	Skipped  Fate = "skipped"  // removed, with arcs from its in-neighbours to its out-neighbours
	Replaced Fate = "replaced" // removed with a piece that gave way to another
	Left     Fate = "left"     // no step removed it
)

// A Story tells what happened to one vertex.
type Story struct {
	Note
	Fate Fate
	// Rule and Line give the step that removed it, if any.
	Rule string
	Line int
	// Budget is what was left of k before the vertex was forced.
	Budget *int64
	// Witness holds the cycles that force it, or those of a refutation that pass through it.
	Witness []Cycle
	// Reasons holds other vertices on which its step rests.
	Reasons []formats.Vertex
	// Heir is the vertex that stands for it in the end: itself, unless it was bypassed.
	Heir formats.Vertex
}

// Fate returns what the steps did to an input vertex.
func (r *Run) Fate(v formats.Vertex) Fate {
	if r.DeletesArcs() {
		return Left
	}
	return r.fate(v)
}

// Story tells what happened to v.
func (r *Run) Story(v formats.Vertex) *Story {
	if r.DeletesArcs() {
		return r.tellArcs(v)
	}
	s := &Story{Fate: r.Fate(v), Heir: v}
	if s.Fate == Left {
		r.tellLeft(s, v)
	} else {
		r.tellRemoved(s, v)
	}
	if given := r.inherited.At(int(v)); len(given) > 0 {
		s.Add("Stands in for", "Rule 2 had bypassed %s in its favour, and it took over the arcs.", List(given, r.name))
	}
	r.tellThinning(&s.Note, v)
	r.tellForgotten(&s.Note, v)
	r.tellEdited(&s.Note, v)
	r.tellImages(&s.Note, v)
	r.tellPart(&s.Note, v)
	r.tellCost(&s.Note, v)
	r.tellSolution(&s.Note, v)
	return s
}

// removedAs words each fate in a headline.
var removedAs = map[Fate]string{Forced: "forced into the solution", Bypassed: "bypassed", Dropped: "removed", Skipped: "skipped", Replaced: "removed"}

func (r *Run) removal(v formats.Vertex) string {
	text := "was " + removedAs[r.fate(v)] + " by " + r.endings[v].by.rule.name
	if r.thinned[v] {
		text += ", after thinning"
	}
	return text
}

// InBrief ends a sentence that begins with an input vertex. It names no other vertex
// and no number, so a run has only a few such endings.
func (r *Run) InBrief(v formats.Vertex) string {
	switch {
	case r.DeletesArcs():
		return "stays, as only arcs are deleted"
	case r.fate(v) != Left:
		return r.removal(v)
	case r.Verdict.Stage == r.ReducedName():
		return "stays in the kernel"
	case r.reduced[v] != Absent:
		return "stays in the " + string(r.ReducedName()) + " graph"
	}
	return "was still there when the answer was found"
}

func (r *Run) tellRemoved(s *Story, v formats.Vertex) {
	e, fate := r.endings[v], r.fate(v)
	s.Rule, s.Line = e.by.rule.name, e.by.line
	s.Headline = "Vertex " + r.name(v) + " " + r.removal(v)
	e.by.rule.tell(r, s, v, e.by)
	if fate == Forced {
		r.tellPrice(s, v, e.by)
	}
	if e.heir != v {
		r.tellHeir(s, e)
	}
}

// tellPrice says what deleting v did to the budget.
func (r *Run) tellPrice(s *Story, v formats.Vertex, by *step) {
	if r.Trace.Budget != nil {
		s.Budget = new(*r.Trace.Budget - by.spent)
		for _, earlier := range by.deleted[:slices.Index(by.deleted, v)] {
			if r.cost(earlier) != formats.Kept {
				*s.Budget -= r.cost(earlier)
			}
		}
	}
	if r.cost(v) == formats.Kept {
		s.Add("", "But it must be kept, so there is no solution.")
	} else if s.Budget != nil {
		s.Add("", "Deleting it took the budget from %s to %s.", r.Amount(*s.Budget), r.Amount(*s.Budget-r.cost(v)))
	}
}

// tellHeir follows the arcs of a bypassed vertex to where they ended up.
func (r *Run) tellHeir(s *Story, e ending) {
	s.Heir = e.lastHeir
	subject := r.name(e.heir)
	if s.Heir != e.heir {
		subject += " was bypassed in turn. Its arcs ended up with " + r.name(s.Heir) + ", which"
	}
	switch fate, by := r.fate(s.Heir), r.endings[s.Heir].by; fate {
	case Left:
		s.Add("Afterwards", "%s %s.", subject, r.outcome(s.Heir))
	case Dropped:
		s.Add("Afterwards", "%s was removed at line %d, when it was on no cycle any more.", subject, by.line)
	default:
		s.Add("Afterwards", "%s was %s at line %d.", subject, removedAs[fate], by.line)
	}
}

// outcome tells where a vertex that no step removed ends up.
func (r *Run) outcome(v formats.Vertex) string {
	if r.reduced[v] == Absent {
		return r.InBrief(v)
	}
	return r.InBrief(v) + ", where it is number " + FromOne(r.reduced[v])
}

func (r *Run) tellLeft(s *Story, v formats.Vertex) {
	s.Headline = "Vertex " + r.name(v) + " " + r.outcome(v)
	witness, refuted := r.refutingWitness()
	if !refuted {
		if r.reduced[v] == Absent {
			s.Add("", "No step removed it. The certificate concludes that %s.", r.Verdict.Claim)
		}
		return
	}
	s.Witness = r.restore(through(witness.Walks, v, false), r.refutation.line)
	s.Add("", "No step removed it. At line %d, %s showed %s that a budget of %d cannot break. It lies on %s of them.", r.refutation.line,
		r.refutation.rule.name, Count(len(witness.Walks), "cycle"), witness.Budget, Number(len(s.Witness)))
	r.addCycles(&s.Note, s.Witness)
}

func (r *Run) tellSolution(n *Note, v formats.Vertex) {
	switch {
	case !r.Trace.Solved || int(v) >= r.Graph.Vertices():
	case r.chosen[v]:
		n.Add("Solution", "The certificate's solution deletes it.")
	default:
		n.Add("Solution", "The certificate's solution does not delete it.")
	}
}
