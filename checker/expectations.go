package checker

import (
	"github.com/pdfvs/pdfvs/checker/internal/syntax"
)

// expectations holds what was proved against the caller's solution, kernel and conclusion.
func (c *checker) expectations() {
	v := &c.verdict
	if given := c.options.Solution; given != nil {
		cost := c.givenSolution(*given)
		if (v.K == nil || v.LowerBound != nil) && v.UpperBound != nil && cost > *v.UpperBound {
			syntax.Outside.Reject("over-budget", "the solution costs %s, but the certificate's own costs %s", c.amount(cost), c.amount(*v.UpperBound))
		}
		if v.UpperBound == nil || cost < *v.UpperBound {
			v.UpperBound = &cost
		}
	}
	if given := c.options.Kernel; given != nil {
		if difference := c.kernelDifference(*given); difference != "" {
			syntax.Outside.Reject("wrong-kernel", "the kernel is not the one that the certificate leads to: %s", difference)
		}
	}
	if wanted := c.options.Expect; wanted != "" && wanted != v.Conclusion {
		c.Reject("other-result", "the conclusion is %q, not %q", v.Conclusion, wanted)
	}
}
