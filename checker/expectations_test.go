package checker_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// withKernel gives a vector its own kernel, after an edit of that kernel's file.
func withKernel(name, old, replacement string) subject {
	var file strings.Builder
	if err := formats.WriteInstance(&file, *vector("accept/" + name).Kernel); err != nil || !strings.Contains(file.String(), lines(old)) {
		panic(name + " has no kernel with " + old)
	}
	return edited(name).given(checker.Options{Kernel: instance(strings.Replace(file.String(), lines(old), lines(replacement), 1))})
}

// withGSCA gives a vector a copy of its own kernel, after a change.
func withGSCA(name string, change func(*formats.GSCA)) subject {
	s := withKernel(name, "", "")
	change(s.options.Kernel.GSCA)
	return s
}

func instance(text string) *formats.Instance {
	in, err := formats.ReadInstance(strings.NewReader(lines(text)), "kernel")
	if err != nil {
		panic(err)
	}
	return &in
}

func TestGivenKernel(t *testing.T) {
	acceptAll(t, []valid{
		{"base arcs in another order", withKernel("dual", "b 1 2 / b 3 4", "b 3 4 / b 1 2")},
		{"a group's arcs in another order", withKernel("dual", "s 2 1 2 3", "s 2 3 2 1")},
		{"a negative budget says no", edited("rule-1").given(checker.Options{Kernel: instance("% k -1 / 0 0 0")})},
	})
	rejectAll(t, []invalid{
		{"a kernel of another kind", edited("dual").given(checker.Options{Kernel: instance("p cnf 1 1 / 1 0")}), checker.CodeWrongKernel, "kind cnf, not gsca"},
		{"a graph with another arc", withKernel("gadget", "2 20", "2 21"), checker.CodeWrongKernel, "of vertex 1 differs"},
		{"a graph with another budget", withKernel("gadget", "% k 5", "% k 6"), checker.CodeWrongKernel, "budget is 6, not 5"},
		{"a graph with another offset", withKernel("rules-1-and-2", "offset 3", "offset 2"), checker.CodeWrongKernel, "offset is 2, not 3"},
		{"a budget for an offset", withKernel("rules-1-and-2", "offset 3", "k 3"), checker.CodeWrongKernel, "budget is 3, not missing"},
		{"a negative budget for a yes", edited("rule-3").given(checker.Options{Kernel: instance("% k -1 / 0 0 0")}), checker.CodeWrongKernel, "budget"},
		{"the fixed yes for a no", edited("rule-5").given(checker.Options{Kernel: instance("p cnf 1 1 / 1 0")}), checker.CodeWrongKernel, "number of clauses is 1, not 2"},
		{"a GSCA instance with a reversed arc", withKernel("merged", "b 2 1", "b 1 2"), checker.CodeWrongKernel, "base arc from 1 to 2"},
		{"a GSCA instance with another group", withKernel("merged", "o 2 3", "o 2 4"), checker.CodeWrongKernel, "group 2 differs"},
		{"an ordinary group marked special", withKernel("merged", "o 2 3", "s 2 3"), checker.CodeWrongKernel, "group 2 is special"},
		{"a GSCA instance with another budget", withKernel("merged", "4 3 3 2", "4 3 3 3"), checker.CodeWrongKernel, "budget is 3, not 2"},
		{"a formula with another literal", withKernel("compact", "-4 -2 -1", "-4 -2 1"), checker.CodeWrongKernel, "clause 1 differs"},
		{"a kernel where the conclusion has none", edited("derive").given(checker.Options{Kernel: instance("% offset 0 / 3 6 0 / 2 3 / 1 3 / 1 2")}), checker.CodeWrongKernel, "leads to none"},
		{"the fixed yes for a no, as a graph", edited("rule-1").given(checker.Options{Kernel: instance("% k 0 / 0 0 0")}), checker.CodeWrongKernel, "number of vertices"},
		{"a graph without a budget for a no", edited("rule-1").given(checker.Options{Kernel: instance("0 0 0")}), checker.CodeWrongKernel, "number of vertices"},
		{"a formula with a clause less", edited("rule-5").given(checker.Options{Kernel: instance("p cnf 1 1 / 1 0")}), checker.CodeWrongKernel, "clauses is 1, not 2"},
		{"a formula with a clause more", edited("rule-5").given(checker.Options{Kernel: instance("p cnf 1 3 / 1 0 / -1 0 / 1 0")}), checker.CodeWrongKernel, "clauses is 3, not 2"},
		{"a GSCA instance with a vertex more", withKernel("merged", "4 3 3 2", "5 3 3 2"), checker.CodeWrongKernel, "vertices is 5"},
		{"the first group is marked special", withGSCA("merged", func(g *formats.GSCA) { g.Special[0] = true }), checker.CodeWrongKernel, "group 1 is special"},
		{"the last group is marked special", withGSCA("merged", func(g *formats.GSCA) { g.Special[2] = true }), checker.CodeWrongKernel, "group 3 is special"},
		{"no group is marked special", withGSCA("dual", func(g *formats.GSCA) { g.Special = nil }), checker.CodeWrongKernel, "group 1 is special"},
		{"the last base arc is missing", withGSCA("merged", func(g *formats.GSCA) { g.Base = g.Base[:2] }), checker.CodeWrongKernel, "base arc from 4 to 3"},
		{"a base arc is added", withGSCA("merged", func(g *formats.GSCA) { g.Base = append(g.Base, formats.DualArc{Tail: 3, Head: 3}) }), checker.CodeWrongKernel, "base arc from 4 to 4"},
	})
}

func TestGivenSolutionAndConclusion(t *testing.T) {
	stated := edited("embedding", "conclude", "solution 1 / conclude")
	unfinished := on("1=2", "budget 1 / solution 1 2 / conclude bounds")
	acceptAll(t, []valid{
		{"a solution as good as the stated one", stated.given(checker.Options{Solution: deleting(0)})},
		{"an unfinished search may exceed its own budget", unfinished.given(checker.Options{Solution: deleting(0, 1)})},
	})
	rejectAll(t, []invalid{
		{"a given solution leaves a cycle", edited("no-steps").given(checker.Options{Solution: deleting(0)}), checker.CodeNotASolution, "leaves the cycle"},
		{"a given solution is too large", edited("no-steps").given(checker.Options{Solution: deleting(0, 1, 2)}), checker.CodeOverBudget, "k = 2"},
		{"a given solution is worse than the stated one", stated.given(checker.Options{Solution: deleting(0, 1)}), checker.CodeOverBudget, "own costs 1"},
		{"a given solution is within the budget but not optimal", on("1>1 2>3", "budget 2 / loop 1 / solution 1 / conclude optimal").given(checker.Options{Solution: deleting(0, 1)}),
			checker.CodeOverBudget, "own costs 1"},
		{"another conclusion is expected", edited("rule-1").given(checker.Options{Expect: cert.Yes}), checker.CodeOtherResult, `"no", not "yes"`},
		{"bounds are asked of an unreduced graph", edited("embedding").given(checker.Options{Bounds: true}), checker.CodeBrokenBound, ""},
		{"bounds are asked without an embedding", edited("no-steps").given(checker.Options{Bounds: true}), checker.CodeNoEmbedding, "embedding"},
		{"given arcs are not the stated ones", on("1=2", "objective arcs 2 0 / solution 1 / conclude bounds").given(checker.Options{Objective: formats.Objective{Arcs: true}, Solution: deleting()}),
			checker.CodeNotASolution, "leaves the cycle"},
		{"the stated solution is given, and exceeds the caller's budget", unfinished.given(checker.Options{Solution: deleting(0, 1), Budget: new(int64(1))}), checker.CodeOverBudget, "k = 1"},
	})
}

func TestTheUpperBoundIsTheBetterOfTwoSolutions(t *testing.T) {
	for _, row := range []struct {
		stated string
		given  *formats.Solution
		upper  int64
	}{
		{"solution 1 2", deleting(0), 1},
		{"solution 1", deleting(0, 1), 1},
		{"solution 1 2", deleting(0, 1), 2},
	} {
		verdict, err := on("1=2", "budget 2 / "+row.stated+" / conclude yes graph").given(checker.Options{Solution: row.given}).check(t)
		require.NoError(t, err)
		assert.Equal(t, row.upper, *verdict.UpperBound, row.stated)
	}
}
