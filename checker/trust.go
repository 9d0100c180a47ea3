package checker

import (
	"fmt"

	"github.com/pdfvs/pdfvs/checker/internal/syntax"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// A Theorem is the stable name of a result that the checker relies on and does not verify.
type Theorem string

// The theorems. Chapter 10 of SPEC.md says which conclusion needs which.
const (
	EulerFormula    Theorem = "euler-formula"     // a rotation system with enough faces is a drawing in the plane
	CycleCutDuality Theorem = "cycle-cut-duality" // a directed cycle of a plane graph is a directed cut of its dual
	LucchesiYounger Theorem = "lucchesi-younger"  // the fewest arcs that meet all directed cuts are as many as the most disjoint such cuts
	SafetyLemma     Theorem = "safety-lemma"      // faces with one record may be merged
)

// trusts lists what a conclusion rests on. Only the way back from a kernel's yes needs
// any theorem: a solution is tested on the input, and a no or a lower bound is elementary.
func (c *checker) trusts() []Theorem {
	t := c.trace
	switch {
	case !claimsKernel(t.Conclusion) || t.Dual == nil && !c.thinned:
		return []Theorem{}
	case t.Merged == nil && !c.thinned:
		return []Theorem{EulerFormula, CycleCutDuality}
	default:
		return []Theorem{EulerFormula, CycleCutDuality, LucchesiYounger, SafetyLemma}
	}
}

func claimsKernel(conclusion cert.Conclusion) bool {
	return conclusion == cert.Equivalent || conclusion == cert.SameOptimum
}

// caveats notes what the certificate was left to choose for itself, or rejects that.
func (c *checker) caveats() {
	v := &c.verdict
	if c.options.Budget == nil && v.K != nil {
		v.Notes = append(v.Notes, fmt.Sprintf("the budget k = %s is the certificate's own; name yours with -k", c.amount(*v.K)))
	}
	if c.options.Kernel == nil && claimsKernel(v.Conclusion) {
		v.Notes = append(v.Notes, "the claim is about the kernel that the certificate describes; compare your file with --kernel")
	}
	if c.options.Strict && len(v.Notes) > 0 {
		syntax.Outside.Reject("not-strict", "%s", v.Notes[0])
	}
}
