package checker

import (
	"slices"

	"github.com/pdfvs/pdfvs/checker/internal/graphs"
	"github.com/pdfvs/pdfvs/checker/internal/syntax"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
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

// kernelDifference tells how the given kernel differs from the certified one, or returns "".
func (c *checker) kernelDifference(given formats.Instance) string {
	certified := c.trace.Kernel
	switch {
	case !slices.Contains([]cert.Conclusion{cert.Equivalent, cert.SameOptimum, cert.Yes, cert.No}, c.verdict.Conclusion):
		return "it leads to none"
	case given.Kind() != certified.Kind():
		return "it should be of the kind " + string(certified.Kind())
	case given.GSCA != nil:
		return gscaDifference(given.GSCA, certified.GSCA)
	case given.Formula != nil:
		if given.Formula.Variables != certified.Formula.Variables || !sameLists(&given.Formula.Clauses, &certified.Formula.Clauses, slices.Equal) {
			return "its variables or clauses differ"
		}
	case c.verdict.Conclusion == cert.No && given.Budget != nil && *given.Budget < 0:
		// Any graph with a negative budget says no.
	case given.Graph == nil || !given.Graph.SameArcs(certified.Graph):
		return "its vertices or arcs differ"
	case !sameNumber(given.Budget, certified.Budget) || !sameNumber(given.Offset, certified.Offset):
		return "its budget or offset differs"
	}
	return ""
}

func gscaDifference(given, certified *formats.GSCA) string {
	sameSet := func(a, b []formats.DualArc) bool {
		return slices.Equal(a, b) || slices.Equal(graphs.AsSet(slices.Clone(a)), graphs.AsSet(slices.Clone(b)))
	}
	switch {
	case given.Vertices != certified.Vertices || !sameSet(given.Base, certified.Base):
		return "its vertices or base arcs differ"
	case !sameLists(&given.Groups, &certified.Groups, sameSet) || !slices.Equal(given.Special, certified.Special):
		return "its groups differ"
	case given.K != certified.K:
		return "its budget differs"
	}
	return ""
}

func sameLists[T comparable](a, b *formats.Lists[T], same func(x, y []T) bool) bool {
	if a.Len() != b.Len() {
		return false
	}
	for i := range a.Len() {
		if !same(a.At(i), b.At(i)) {
			return false
		}
	}
	return true
}

func sameNumber(a, b *int64) bool { return a == b || a != nil && b != nil && *a == *b }
