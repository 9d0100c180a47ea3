package explain

import (
	"fmt"
	"strings"
	"text/tabwriter"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// A Summary describes a whole run.
type Summary struct {
	Stages     []Stage     `json:"stages"`
	Rules      []Use       `json:"rules"`
	Paragraphs []Paragraph `json:"paragraphs"`
}

// A Stage gives the size of one instance, in words.
type Stage struct {
	Symbol  string     `json:"symbol"`
	Name    cert.Stage `json:"name"`
	Size    string     `json:"size"`
	Details []string   `json:"details"`
	Kernel  bool       `json:"kernel"`
}

// A Use counts the applications of a rule.
type Use struct {
	Rule   string `json:"rule"`
	Effect string `json:"effect"`
	Times  int    `json:"times"`
}

// Summary describes the run.
func (r *Run) Summary() *Summary {
	var n Note
	if forced := r.Trace.Forced; len(forced) > 0 {
		n.Add("Forced", "The rules put %s into the solution: %s.", Count(len(forced), r.noun()), List(forced, r.name))
	}
	if r.DeletesArcs() && len(r.applied) > 0 {
		n.Add("Arcs as vertices", "The rules work on a graph with a new vertex on each arc, in which no vertex of yours may be deleted. To delete a new vertex is to delete its arc.")
	}
	r.tellRounds(&n)
	r.tellEdits(&n)
	if refutation := r.Refutation(); refutation != nil {
		n.Paragraphs = append(n.Paragraphs, refutation.Paragraphs...)
	}
	r.tellAnswer(&n)
	r.tellProof(&n)
	if stage := r.Trace.Reduced; stage != nil && stage.Obstruction != nil {
		n.Add("Not planar", "The reduced graph holds a subdivision of %s, with the branch vertices %s. So the paper's bound on the kernel's size does not apply.",
			stage.Obstruction.Name(), List(stage.Obstruction.Branch, func(v formats.Vertex) string { return r.name(stage.Origin[v]) }))
	}
	n.Add("What this trusts", "%s", r.trust())
	return &Summary{Stages: r.stages(), Rules: r.uses(), Paragraphs: n.Paragraphs}
}

// Refutation tells why the budget is too small, if a step shows that by cycles. Otherwise it is nil.
func (r *Run) Refutation() *Story {
	witness, refuted := r.refutingWitness()
	if !refuted {
		return nil
	}
	by := r.refutation
	s := &Story{Rule: by.rule.name, Line: by.line, Budget: &witness.Budget, Witness: r.restore(witness.Walks, by.line), Heir: Absent}
	s.Headline = "The answer is no, by " + s.Rule
	s.Add(fmt.Sprintf("Why not: certificate line %d", by.line), "%s %s. The budget was k = %d. %s", s.Rule, by.rule.effect, witness.Budget, counting(witness, false))
	r.addCycles(&s.Note, s.Witness)
	return s
}

// tellAnswer gives the grounds for an answer, other than a refutation.
func (r *Run) tellAnswer(n *Note) {
	if k, cost := r.Trace.Budget, r.cancelled+r.spent; k != nil && cost > *k {
		n.Add("Why not", "What the rules forced costs %s, which is more than k = %s.", r.Amount(cost), r.Amount(*k))
	}
	if r.refutation != nil {
		switch reason := r.refutation.reason.(type) {
		case cert.Unreachable:
			n.Add("Why not", "In the merged dual, some source or sink is more than k groups away from another, so the budget cannot connect them.")
		case cert.KeptCycle:
			n.Add("Why not", "Nothing on this cycle may be deleted:")
			r.addCycles(n, r.restore([][]formats.Vertex{reason.Walk}, 0))
		}
	}
	if vertices := r.Trace.Solution.Vertices; len(vertices) > 0 {
		n.Add("Solution", "The certificate states a solution of %s: %s.", Count(len(vertices), "vertex"), List(vertices, r.name))
	} else if arcs := r.Trace.Solution.Arcs; len(arcs) > 0 {
		n.Add("Solution", "The certificate states a solution of %s: %s.", Count(len(arcs), "arc"), List(arcs, r.arcName))
	} else if r.Trace.Solved {
		n.Add("Solution", "The graph has no cycle, so nothing needs to be deleted.")
	}
}

var theoremNames = map[checker.Theorem]string{
	checker.EulerFormula:    "Euler's formula",
	checker.CycleCutDuality: "cycle–cut duality",
	checker.LucchesiYounger: "the Lucchesi–Younger theorem",
	checker.SafetyLemma:     "the safety lemma for faces with one record",
}

// trust says what the conclusion rests on, besides the checker and the arguments in SPEC.md.
func (r *Run) trust() string {
	const checked = "Nothing about the program that wrote the certificate. "
	switch {
	case len(r.Verdict.Trusts) > 0:
		return checked + "That a yes of the kernel is a yes of the input rests on " +
			List(r.Verdict.Trusts, func(t checker.Theorem) string { return theoremNames[t] }) +
			". A no needs no theorem, and nor does a lifted solution, since it is tested on the input itself."
	case r.Verdict.Conclusion == cert.Yes:
		return checked + "The solution was tested on the input itself, so no theorem is needed."
	case len(r.proof.parts) > 0:
		return checked + "Each step was verified from its own witness, and each inference of the lower bound in exact integer arithmetic. No theorem is needed."
	}
	return checked + "Each step was verified from its own witness, and rests on elementary facts about cycles."
}

func (r *Run) uses() []Use {
	uses := []Use{}
	for _, rule := range rules {
		if times := r.applied[rule]; times > 0 {
			uses = append(uses, Use{rule.name, rule.effect, times})
		}
	}
	if dual := r.Trace.Dual; dual != nil {
		uses = append(uses, Use{"Rule 6", "shortens a group to one arc for each directed path around its face", dual.Groups.Len()})
	}
	if merged := r.Trace.Merged; merged != nil {
		uses = append(uses, Use{"Rule 7", "merges a face into another with the same distance record", r.Trace.Dual.Vertices - merged.Instance.Vertices})
	}
	return uses
}

func (r *Run) stages() (stages []Stage) {
	t := r.Trace
	add := func(name cert.Stage, size string, details ...string) {
		stages = append(stages, Stage{fmt.Sprint("I", len(stages)), name, size, details, name == r.Verdict.Stage})
	}
	graph := func(name cert.Stage, g *formats.Graph, budget string) {
		add(name, Count(g.Vertices(), "vertex"), Count(g.Arcs(), "arc"), budget)
	}
	formula := func(name cert.Stage, f *formats.Formula) {
		add(name, Count(f.Variables, "variable"), Count(f.Clauses.Len(), "clause"), Count(f.Occurrences(), "occurrence"))
	}
	whole, left := "no budget", "offset "+r.Amount(r.spent)
	if t.Budget != nil {
		whole, left = r.writeBudget(*t.Budget), r.writeBudget(*t.Budget-r.cancelled-r.spent)
	}
	graph(cert.Input, r.Graph, whole)
	if t.Reduced != nil {
		graph(r.ReducedName(), t.Reduced.Graph, left)
		stages[1].Symbol = r.ReducedSymbol()
	}
	if t.Dual != nil {
		add(cert.Dual, Count(t.Dual.Vertices, "face"), Count(len(t.Dual.Base), "arc"), Count(t.Dual.Groups.Len(), "group"))
	}
	if t.Merged != nil {
		in := t.Merged.Instance
		add(cert.Merged, Count(in.Vertices, "class"), Count(len(in.Base), "arc"), Count(in.Groups.Len(), "group"))
	}
	if t.CNF != nil {
		formula(cert.CNF, t.CNF.Formula)
	}
	if t.PlanarCNF != nil {
		formula(cert.PlanarCNF, t.PlanarCNF.Formula)
	}
	if t.Gadget != nil {
		graph(cert.Gadget, t.Gadget.Graph, r.writeBudget(t.Gadget.K))
	}
	return stages
}

func (r *Run) writeBudget(k int64) string { return "k = " + r.Amount(k) }

// String lays the summary out for a terminal.
func (s *Summary) String() string {
	var text strings.Builder
	table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
	fmt.Fprint(table, "\nStages\n")
	for _, stage := range s.Stages {
		details := strings.Join(stage.Details, ", ")
		if stage.Kernel {
			details += " (the kernel)"
		}
		fmt.Fprintf(table, "  %s\t%s\t%s, %s\n", stage.Symbol, stage.Name, stage.Size, details)
	}
	if len(s.Rules) > 0 {
		fmt.Fprint(table, "\nRules applied\n")
	}
	for _, use := range s.Rules {
		fmt.Fprintf(table, "  %s\t%s ×\t%s\n", use.Rule, Number(use.Times), use.Effect)
	}
	_ = table.Flush() // a Builder takes everything
	return text.String() + writeParagraphs(s.Paragraphs)
}
