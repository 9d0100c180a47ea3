package checker_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

func TestConclusion(t *testing.T) {
	rejectAll(t, []invalid{
		{"yes without a solution", edited("rule-3", "solution 1 2 / conclude", "conclude"), checker.CodeUnproved, `"yes" does not follow`},
		{"yes without a budget", edited("embedding", "conclude same-optimum", "solution 1 / conclude yes graph"), checker.CodeUnproved, "yes"},
		{"no with the budget just spent", edited("overdrawn", "budget 0", "budget 1"), checker.CodeUnproved, `"no" does not follow`},
		{"no without a budget", edited("overdrawn", "budget 0 / loop", "loop"), checker.CodeUnproved, "no"},
		{"equivalent without a stage", edited("overdrawn", "no gsca", "equivalent"), checker.CodeUnproved, "equivalent"},
		{"equivalent without a budget", edited("embedding", "same-optimum", "equivalent"), checker.CodeUnproved, "equivalent"},
		{"same-optimum within a budget", edited("no-steps", "equivalent", "same-optimum"), checker.CodeUnproved, "same-optimum"},
		{"no without a kind", edited("rule-1", "no graph", "no"), checker.CodeUnexpected, "conclude no graph"},
		{"a statement after the conclusion", edited("rule-1", "no graph", "no graph / conclude no graph"), checker.CodeUnexpected, "nothing may follow"},
		{"a solution leaves a cycle", edited("rule-3", "solution 1 2", "solution 1 3"), checker.CodeNotASolution, "leaves the cycle"},
		{"a solution is too large", edited("rule-3", "solution 1 2", "solution 3 4 5"), checker.CodeOverBudget, "more than k = 2"},
		{"a solution lists a vertex twice", edited("rule-3", "solution 1 2", "solution 1 2 1"), checker.CodeRepeated, "vertex 1"},
		{"equivalent with costs", edited("no-steps").costing(1, 1, 1), checker.CodeUnproved, "equivalent"},
		{"same-optimum with costs", edited("embedding").costing(1, 1, 1), checker.CodeUnproved, "same-optimum"},
	})
}

func TestVerdictsSayWhatWasProved(t *testing.T) {
	for name, claim := range map[string]string{
		"rule-3":        "the graph has a solution within k = 2",
		"rule-1":        "the graph has no solution within k = 1",
		"rules-1-and-2": "the graph's optimum is the kernel's plus 3",
		"derive":        "the graph's optimum is 2",
		"bounds":        "the graph's optimum is from 1 to 2",
		"gadget":        "the graph has a solution within k = 2 exactly if the kernel (gadget) has one",
	} {
		verdict, err := edited(name).check(t)
		require.NoError(t, err)
		assert.Equal(t, claim, verdict.Claim)
	}
}

func TestSolutionWithoutACertificate(t *testing.T) {
	long := "1"
	for v := 2; v <= 20; v++ {
		long += fmt.Sprint(">", v)
	}
	for _, c := range []struct {
		graph   string
		options checker.Options
		want    string // the claim, or the start of the rejection
	}{
		{"1=2", checker.Options{Solution: deleting(1)}, "the solution breaks every cycle"},
		{"1=2", checker.Options{Solution: deleting(1), Budget: new(int64(1))}, "the solution breaks every cycle, within k = 1"},
		{"1=2", checker.Options{}, "unproved: there is neither"},
		{"1=2", checker.Options{Solution: deleting(0, 1), Budget: new(int64(1))}, "over-budget: the solution costs 2"},
		{"1=2", checker.Options{Solution: deleting(2)}, "not-a-solution: the solution deletes number 3"},
		{"1=2", checker.Options{Solution: deleting(1), Objective: formats.Objective{Costs: []int64{1, formats.Kept}}}, "not-a-solution: the solution deletes the vertex 2, which must be kept"},
		{"1=2", checker.Options{Solution: deleting(1), Kernel: &formats.Instance{}}, "wrong-kernel: "},
		{"1=2>3>4>2", checker.Options{Solution: deleting(0)}, "not-a-solution: the solution leaves the cycle 2 → 3 → 4 → 2"},
		{long + ">1", checker.Options{Solution: deleting()}, "not-a-solution: the solution leaves the cycle … → 9"},
	} {
		_, g := notated(c.graph)
		verdict, err := checker.Check(t.Context(), g, nil, c.options)
		if err == nil {
			assert.Equal(t, c.want, verdict.Claim)
			assert.Equal(t, cert.Solution, verdict.Conclusion)
			assert.Equal(t, cert.Solution, verdict.Trace.Conclusion)
			assert.Equal(t, c.options.Budget, verdict.K)
			continue
		}
		var rejection *checker.Rejection
		require.ErrorAs(t, err, &rejection)
		assert.True(t, strings.HasPrefix(fmt.Sprintf("%s: %v", rejection.Code, err), c.want), "%s: %v", rejection.Code, err)
	}
}

func deleting(vertices ...formats.Vertex) *formats.Solution {
	return &formats.Solution{Vertices: vertices}
}
