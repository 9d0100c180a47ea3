package explain

import (
	"fmt"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// A Fate is what the steps from I0 to I1 did to a vertex.
type Fate string

// The fates.
const (
	Forced   Fate = "forced"   // put into the solution
	Bypassed Fate = "bypassed" // given up for a neighbour
	Dropped  Fate = "dropped"  // removed, as no cycle needs it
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

func (r *Run) fate(v formats.Vertex) Fate {
	_, forced := r.spentBefore[v]
	switch at := r.removal[v]; {
	case at == Absent:
		return Left
	case r.steps[at].rule == bypassRule:
		return Bypassed
	case r.steps[at].rule == dropRule || r.steps[at].rule == coreRule && !forced:
		return Dropped
	default:
		return Forced
	}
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
		r.tellRemoved(s, v, &r.steps[r.removal[v]])
	}
	if given := r.inherited.At(int(v)); len(given) > 0 {
		s.Add("Stands in for", "Rule 2 had bypassed %s in its favour, and it took over the arcs.", List(given, r.name))
	}
	r.tellImages(&s.Note, v)
	r.tellPart(&s.Note, v)
	r.tellCost(&s.Note, v)
	r.tellSolution(&s.Note, v)
	return s
}

func (r *Run) tellRemoved(s *Story, v formats.Vertex, by *step) {
	s.Rule, s.Line = rules[by.rule].name, by.line
	heading := fmt.Sprintf("Why: certificate line %d", by.line)
	switch {
	case s.Fate == Forced:
		r.tellForced(s, v, by, heading)
	case s.Fate == Bypassed:
		r.tellBypassed(s, by, heading)
	case by.rule == coreRule:
		s.Headline = "Vertex " + r.name(v) + " was removed by CORE"
		s.Reasons = r.clique(by)
		s.Add(heading, "It formed a clique of 2-cycles with its only neighbours, %s. A solution spares at most one vertex of "+
			"such a clique, and this one is the best to spare. The others were deleted, which left it on no cycle.", List(s.Reasons, r.name))
	default:
		s.Headline = "Vertex " + r.name(v) + " was removed by Rule 1(ii)"
		s.Add(heading, "%s, so it was on no cycle that still had to be broken.", r.whyDropped(v))
	}
}

func (r *Run) whyDropped(v formats.Vertex) string {
	switch {
	case len(r.Graph.Out(v)) == 0:
		return "No arc of the input leaves it"
	case len(r.entering.At(int(v))) == 0:
		return "No arc of the input enters it"
	}
	return "After the earlier steps it had no in-arcs or no out-arcs left"
}

// clique returns the vertices that a CORE step deleted.
func (r *Run) clique(core *step) []formats.Vertex {
	first, _ := slices.BinarySearch(r.Trace.ForcedAt, core.line)
	end, _ := slices.BinarySearch(r.Trace.ForcedAt, core.line+1)
	return r.Trace.Forced[first:end]
}

func (r *Run) tellForced(s *Story, v formats.Vertex, by *step, heading string) {
	s.Rule, s.Line = rules[by.rule].name, by.line
	s.Headline = "Vertex " + r.name(v) + " was forced into the solution by " + s.Rule
	spent, paid := r.spentBefore[v]
	if !paid {
		spent = r.spent
	}
	if r.Trace.Budget != nil {
		s.Budget = new(*r.Trace.Budget - spent)
	}
	walks := r.witness(by)
	for i := range walks {
		walks[i] = startingAt(walks[i], v)
	}
	s.Witness = r.restore(walks, by.line)
	switch {
	case by.rule == coreRule:
		s.Reasons = append([]formats.Vertex{by.vertex}, r.clique(by)...)
		s.Add(heading, "%s formed a clique of 2-cycles, and %s had no other out-neighbours. A solution spares at most one vertex of "+
			"such a clique, and %[2]s is the best to spare.", List(s.Reasons, r.name), r.name(by.vertex))
	case by.rule == loopRule && len(s.Witness[0]) == 1 && !s.Witness[0][0].Shortcut:
		s.Add(heading, "It has a loop, which nothing else can break.")
	case by.rule == loopRule:
		s.Add(heading, "It was the last %s left of this cycle, which Rule 2 had shortened to a loop:", r.noun())
	default:
		s.Add(heading, "%s %s. The budget was k = %d. %s", s.Rule, rules[by.rule].effect, *s.Budget, r.counting(walks, v, *s.Budget))
	}
	r.addCycles(&s.Note, s.Witness)
	if !paid {
		s.Add("", "But it must be kept, so there is no solution.")
	} else if s.Budget != nil {
		s.Add("", "Deleting it took the budget from %d to %d.", *s.Budget, *s.Budget-r.cost(v))
	}
}

// counting gives the argument of a witness. Spared is Absent in a refutation.
func (r *Run) counting(walks [][]formats.Vertex, spared formats.Vertex, k int64) string {
	other, without := "", ""
	if spared != Absent {
		other, without = "other ", "without it, "
	}
	these, most := "these "+Count(len(walks), "cycle"), mostShared(walks, spared)
	if len(walks) == 1 {
		these = "this cycle"
	}
	switch {
	case k <= 0:
		return fmt.Sprintf("No %svertex can be spent on %s:", other, these)
	case most == 0:
		return fmt.Sprintf("No other vertex lies on %s:", these)
	}
	return fmt.Sprintf("No %svertex lies on more than %s of %s. So %sthe budget can break at most %s of them:",
		other, Number(most), these, without, Number(k*most))
}

func (r *Run) tellBypassed(s *Story, by *step, heading string) {
	s.Headline = "Vertex " + r.name(by.vertex) + " was bypassed by Rule 2"
	s.Reasons = []formats.Vertex{by.heir}
	side, other := "out", "in"
	if by.inwards {
		side, other = other, side
	}
	s.Add(heading, "Its only %s-neighbour at that point was %s. Every cycle through it passed %[2]s too, so a solution loses nothing by "+
		"taking that vertex instead. Its %s-arcs went to %[2]s, and the budget did not change.", side, r.name(by.heir), other)
	s.Heir = by.lastHeir
	subject := r.name(by.heir)
	if s.Heir != by.heir {
		subject += " was bypassed in turn. Its arcs ended up with " + r.name(s.Heir) + ", which"
	}
	if at := r.removal[s.Heir]; at == Absent {
		s.Add("Afterwards", "%s %s.", subject, r.outcome(s.Heir))
	} else if r.Fate(s.Heir) == Forced {
		s.Add("Afterwards", "%s was forced into the solution at line %d.", subject, r.steps[at].line)
	} else {
		s.Add("Afterwards", "%s was removed at line %d, when it was on no cycle any more.", subject, r.steps[at].line)
	}
}

// outcome tells where a vertex that no step removed ends up.
func (r *Run) outcome(v formats.Vertex) string {
	switch {
	case r.Verdict.Stage == cert.Reduced:
		return "stays in the kernel, where it is number " + FromOne(r.reduced[v])
	case r.reduced[v] != Absent:
		return "stays in the reduced graph, where it is number " + FromOne(r.reduced[v])
	}
	return "was still there when the answer was found"
}

func (r *Run) tellLeft(s *Story, v formats.Vertex) {
	s.Headline = "Vertex " + r.name(v) + " " + r.outcome(v)
	if r.refutation == nil {
		if r.reduced[v] == Absent {
			s.Add("", "No step removed it. The certificate concludes that %s.", r.Verdict.Claim)
		}
		return
	}
	var through [][]formats.Vertex
	for _, walk := range r.witness(r.refutation) {
		if slices.Contains(walk, v) {
			through = append(through, startingAt(walk, v))
		}
	}
	s.Witness = r.restore(through, r.refutation.line)
	s.Add("", "No step removed it. At line %d, %s showed %s that a budget of %d cannot break. It lies on %s of them.", r.refutation.line,
		rules[r.refutation.rule].name, Count(int(r.refutation.walks), "cycle"), *r.Trace.Budget-r.spent, Number(len(through)))
	r.addCycles(&s.Note, s.Witness)
}

func (r *Run) tellSolution(n *Note, v formats.Vertex) {
	switch {
	case r.others["solution"] == 0:
	case r.chosen[v]:
		n.Add("Solution", "The certificate's solution deletes it.")
	default:
		n.Add("Solution", "The certificate's solution does not delete it.")
	}
}
