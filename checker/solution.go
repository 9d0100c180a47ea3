package checker

import (
	"fmt"
	"slices"

	"github.com/pdfvs/pdfvs/checker/internal/objective"
	"github.com/pdfvs/pdfvs/checker/internal/syntax"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// statedSolution checks the certificate's own solution. Only an unfinished search may exceed its budget.
func (c *checker) statedSolution() {
	own := &c.trace.Solution
	if numbers := c.Take("solution"); c.options.Objective.Arcs {
		own.Arcs, _ = syntax.Distinct[formats.Arc](c.Cursor, "arc", numbers, c.input.Arcs())
	} else {
		own.Vertices, _ = syntax.Distinct[formats.Vertex](c.Cursor, "vertex", numbers, c.input.Vertices())
	}
	c.Subject.Vertices = own.Vertices
	cost := objective.Solves(c.Place, c.input, c.options.Objective, *own)
	c.Subject = syntax.Subject{}
	if !c.At("conclude", string(cert.Bounds)) {
		c.within(c.Place, cost, c.trace.Budget)
	}
	c.trace.Solved, c.verdict.UpperBound = true, &cost
}

// solutionAlone stands in for a certificate when only a solution is given.
func (c *checker) solutionAlone() {
	if c.options.Solution == nil {
		syntax.Outside.Reject("unproved", "there is neither a certificate nor a solution to check")
	}
	c.trace.Conclusion, c.trace.Budget = cert.Solution, c.options.Budget
	c.verdict.Conclusion, c.verdict.K = cert.Solution, c.options.Budget
	if c.verdict.Claim = "the solution breaks every cycle"; c.options.Budget != nil {
		c.verdict.Claim += fmt.Sprintf(", within k = %s", c.amount(*c.options.Budget))
	}
}

// givenSolution checks the caller's solution, and returns its cost. It must be within the
// caller's budget whatever the certificate concludes, and within the certificate's unless
// the search was unfinished.
func (c *checker) givenSolution(s formats.Solution) (cost int64) {
	if own := c.trace.Solution; c.trace.Solved && slices.Equal(s.Vertices, own.Vertices) && slices.Equal(s.Arcs, own.Arcs) {
		cost = *c.verdict.UpperBound
	} else {
		cost = objective.Solves(syntax.Outside, c.input, c.options.Objective, s)
	}
	if c.options.Budget != nil || c.verdict.Conclusion != cert.Bounds {
		c.within(syntax.Outside, cost, c.trace.Budget)
	}
	return cost
}

func (c *checker) within(at syntax.Place, cost int64, budget *int64) {
	if budget != nil && cost > *budget {
		at.Reject("over-budget", "the solution costs %s, which is more than k = %s", c.amount(cost), c.amount(*budget))
	}
}
