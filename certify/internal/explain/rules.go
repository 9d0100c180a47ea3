package explain

import (
	"fmt"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// A rule holds the words for one kind of step.
type rule struct {
	// key is the step's keyword, or the word that names a witness.
	key, name, effect string
	// fate is that of a vertex which it removes without deleting it.
	fate Fate
	// tell adds to a story why the step removed or deleted v. Rules that remove no vertex have none.
	tell func(r *Run, s *Story, v formats.Vertex, by *step)
}

// rules is in the order in which a summary lists them.
var rules = []*rule{
	{"cancel", "Cancelling", "pays for the cheaper of two opposite arcs, one of which every solution holds", "", nil},
	{"loop", "Rule 1(i)", "deletes a vertex with a loop", "", (*Run).tellLoop},
	{"drop", "Rule 1(ii)", "removes a vertex that is on no cycle", Dropped, (*Run).tellDrop},
	{"split", "Rule 1(ii)", "cuts arcs that are on no cycle", "", nil},
	{"rule1", "Rule 1(iv)", "settles a budget of 0 or 1", "", (*Run).tellForce},
	{"bypass", "Rule 2", "bypasses a vertex with only one in- or out-neighbour", Bypassed, (*Run).tellBypass},
	{"rule3", "Rule 3", "deletes each of two vertices that cut the graph into more than k parts", "", (*Run).tellForce},
	{"rule4", "Rule 4", "deletes a vertex on more directed faces than the budget allows", "", (*Run).tellForce},
	{"rule5", "Rule 5", "answers no if there are more directed faces than the budget can break", "", (*Run).tellForce},
	{"thin", "Thinning", "cuts an arc whose two faces are equally far from every retained face", "", nil},
	{"forget", "Forgetting", "cuts an arc for no reason, which cannot raise the optimum", "", nil},
	{"other", `Rule "other"`, "is the producer's own, with cycles as its witness", "", (*Run).tellForce},
	{"pie", "PIE", "cuts arcs that only cycles through a 2-cycle use", "", nil},
	{"core", "CORE", "deletes a vertex's neighbours if they form a clique of 2-cycles with it", Dropped, (*Run).tellCore},
	{"dome", "DOME", "cuts an arc that every cycle through it can skip", "", nil},
	{"shortcut", "SHORTCUT", "skips a vertex whose cycles all pass a clique of 2-cycles", Skipped, (*Run).tellShortcut},
	{"crown", "CROWN", "deletes vertices that are matched to others with no further in- or out-neighbours", Dropped, (*Run).tellCrown},
	{"unconfined", "UNCONFINED", "deletes a vertex that not every minimum solution can spare", "", (*Run).tellUnconfined},
	{"replace", "REPLACE", "exchanges a small piece for one that is equivalent in every graph", Replaced, (*Run).tellReplace},
}

// ruleOf returns the words for a step, or nil if it is no rule: a kept cycle, or an unreachable face.
func ruleOf(reason cert.Reason) *rule {
	key := reason.Keyword()
	if witness, has := witnessOf(reason); has {
		key = witness.Rule
	}
	for _, r := range rules {
		if r.key == key {
			return r
		}
	}
	return nil
}

// why is the heading of the paragraph that explains a step.
func (s *step) why() string { return fmt.Sprintf("Why: certificate line %d", s.line) }

func (r *Run) tellLoop(s *Story, v formats.Vertex, by *step) {
	if edit := r.edits.looped[v]; edit != nil {
		s.Add(by.why(), "The step at line %d had given it a loop, which is how a replaced piece takes a vertex.", edit.line)
		return
	}
	s.Witness = r.restore([][]formats.Vertex{{v}}, by.line)
	if len(s.Witness[0]) == 1 && !s.Witness[0][0].Shortcut {
		s.Add(by.why(), "It has a loop, which nothing else can break.")
	} else {
		s.Add(by.why(), "It was the last %s left of this cycle, which %s had shortened to a loop:", r.noun(), r.shortener())
	}
	r.addCycles(&s.Note, s.Witness)
}

func (r *Run) tellDrop(s *Story, v formats.Vertex, by *step) {
	cause := "After the earlier steps it had no in-arcs or no out-arcs left"
	if isNew := int(v) >= r.Graph.Vertices(); !isNew && len(r.Graph.Out(v)) == 0 {
		cause = "No arc of the input leaves it"
	} else if !isNew && len(r.entering.At(int(v))) == 0 {
		cause = "No arc of the input enters it"
	}
	s.Add(by.why(), "%s, so it was on no cycle that still had to be broken.", cause)
}

func (r *Run) tellForce(s *Story, v formats.Vertex, by *step) {
	witness, _ := witnessOf(by.reason)
	s.Witness = r.restore(through(witness.Walks, v, true), by.line)
	s.Add(by.why(), "%s %s. The budget was k = %d. %s", s.Rule, by.rule.effect, witness.Budget, counting(witness, true))
	r.addCycles(&s.Note, s.Witness)
}

func (r *Run) tellBypass(s *Story, _ formats.Vertex, by *step) {
	bypass := by.reason.(cert.Bypass)
	s.Reasons = []formats.Vertex{bypass.Heir}
	s.Add(by.why(), "Its only %s-neighbour at that point was %s. Every cycle through it passed %[2]s too, so a solution loses nothing by "+
		"taking that vertex instead. Its %s-arcs went to %[2]s, and the budget did not change.", bypass.Side, r.name(bypass.Heir), bypass.Side.Opposite())
}

func (r *Run) tellCore(s *Story, v formats.Vertex, by *step) {
	spared := by.reason.(cert.Core).Vertex
	if v == spared {
		s.Reasons = by.deleted
		s.Add(by.why(), "It formed a clique of 2-cycles with its only neighbours, %s. A solution spares at most one vertex of "+
			"such a clique, and this one is the best to spare. The others were deleted, which left it on no cycle.", List(s.Reasons, r.name))
		return
	}
	s.Reasons = append([]formats.Vertex{spared}, by.deleted...)
	s.Add(by.why(), "%s formed a clique of 2-cycles, and %s had no other out-neighbours. A solution spares at most one vertex of "+
		"such a clique, and %[2]s is the best to spare.", List(s.Reasons, r.name), r.name(spared))
}
