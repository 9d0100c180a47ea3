package checker

import (
	"fmt"
	"strings"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

var kinds = []formats.Kind{formats.KindGraph, formats.KindGSCA, formats.KindFormula}

// conclusion reads the certificate's own solution, if it has one, and its last statement.
func (c *checker) conclusion() {
	if c.At("solution") {
		c.statedSolution()
	}
	v := &c.verdict
	switch {
	case c.At("conclude", string(cert.Yes)):
		c.answer(cert.Yes, c.trace.Budget != nil && v.UpperBound != nil)
		v.Claim = fmt.Sprintf("the graph has a solution within k = %s", c.amount(*c.trace.Budget))
	case c.At("conclude", string(cert.No)):
		c.answer(cert.No, c.refuted || c.trace.Budget != nil && c.total > *c.trace.Budget)
		if v.Claim = "the graph has no solution"; c.trace.Budget != nil {
			v.Claim += fmt.Sprintf(" within k = %s", c.amount(*c.trace.Budget))
		}
	case c.At("conclude", string(cert.Optimal)):
		c.enclose(cert.Optimal, v.UpperBound != nil && *v.UpperBound == c.lowerBound())
		v.Claim = fmt.Sprintf("the graph's optimum is %s", c.amount(*v.UpperBound))
	case c.At("conclude", string(cert.Bounds)):
		c.enclose(cert.Bounds, v.UpperBound != nil)
		v.Claim = fmt.Sprintf("the graph's optimum is from %s to %s", c.amount(*v.LowerBound), c.amount(*v.UpperBound))
	case c.At("conclude", string(cert.SameOptimum)):
		c.kernel(cert.SameOptimum, c.trace.Budget == nil)
		v.Claim = fmt.Sprintf("the graph's optimum is the kernel's plus %d", *c.trace.Kernel.Offset)
	case c.At("conclude", string(cert.Equivalent)):
		c.kernel(cert.Equivalent, c.trace.Budget != nil)
		v.Claim = fmt.Sprintf("the graph has a solution within k = %d exactly if the kernel (%s) has one", *c.trace.Budget, v.Stage)
	default:
		s := c.Advance("conclude")
		c.Reject("unexpected", "the statement %q is unknown, or cannot stand here", strings.Join(append([]string{s.Keyword}, s.Words...), " "))
	}
	v.K, c.trace.Conclusion = c.trace.Budget, v.Conclusion
	if c.Peek() != nil {
		c.Advance("")
		c.Reject("unexpected", "nothing may follow the conclusion")
	}
}

// answer concludes yes or no. The statement names the kind of the fixed kernel.
func (c *checker) answer(conclusion cert.Conclusion, follows bool) {
	kind := formats.KindGraph
	for _, named := range kinds {
		if c.At("conclude", string(conclusion), string(named)) {
			kind = named
		}
	}
	c.conclude(follows, conclusion, string(kind))
	c.trace.Kernel = formats.Trivial(kind, conclusion == cert.Yes)
}

// enclose concludes that the optimum lies between the lower bound and the stated solution.
func (c *checker) enclose(conclusion cert.Conclusion, follows bool) {
	c.conclude(follows, conclusion)
	c.verdict.LowerBound = new(c.lowerBound())
}

// lowerBound is what the steps and the parts cost. Steps that lean on a budget
// keep the optimum only if it is within the budget.
func (c *checker) lowerBound() int64 {
	if c.trace.Budget != nil {
		return max(0, min(c.total, *c.trace.Budget+1))
	}
	return c.total
}

// kernel concludes that the last stage stands for the input. A kernel file has no room for costs,
// and forgotten arcs may have lowered the optimum.
func (c *checker) kernel(conclusion cert.Conclusion, follows bool) {
	c.conclude(follows && c.trace.Stage != cert.Input && c.problem.Costs == nil && !c.forgot, conclusion)
	c.verdict.Stage = c.trace.Stage
}

func (c *checker) conclude(follows bool, conclusion cert.Conclusion, words ...string) {
	c.Exactly(0, "conclude", append([]string{string(conclusion)}, words...)...)
	if !follows {
		c.Reject("unproved", "%q does not follow from the statements before it, as it needs %s; %s", conclusion, needs[conclusion], c.standing())
	}
	c.verdict.Conclusion = conclusion
}

// needs words the condition of each conclusion, for a rejection.
var needs = map[cert.Conclusion]string{
	cert.Yes:         "a budget and a solution",
	cert.No:          "a refutation, or a lower bound above the budget",
	cert.Optimal:     "a solution that costs as much as the lower bound",
	cert.Bounds:      "a solution",
	cert.SameOptimum: "a stage that has the input's optimum, with no budget and no costs",
	cert.Equivalent:  "a budget and a stage that has the input's answer, with no costs",
}

// standing words what the statements so far have shown, for a rejection.
func (c *checker) standing() string {
	budget, solution := "there is no budget", "there is no solution"
	if c.trace.Budget != nil {
		budget = "k = " + c.amount(*c.trace.Budget)
	}
	if c.verdict.UpperBound != nil {
		solution = "the solution costs " + c.amount(*c.verdict.UpperBound)
	}
	return fmt.Sprintf("%s, the lower bound is %s, and %s", budget, c.amount(c.lowerBound()), solution)
}
