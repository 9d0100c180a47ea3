package checker

import (
	"fmt"
	"strings"
)

// String returns the verdict as both commands print it: the bounds if they were
// asked for, and then the claim.
func (v *Verdict) String() string {
	var text strings.Builder
	for _, bound := range v.Bounds {
		fmt.Fprintln(&text, bound)
	}
	if v.Bounds != nil && len(v.Bounds) == 0 {
		fmt.Fprintln(&text, "no bound applies: the certificate leads to a fixed kernel, or to none")
	}
	fmt.Fprintf(&text, "valid (%s): %s", v.Conclusion, v.Claim)
	return text.String()
}

// Trust returns [Verdict.Trusts] as both commands print it.
func (v *Verdict) Trust() string {
	if len(v.Trusts) == 0 {
		return "trusts: no theorem"
	}
	names := make([]string, len(v.Trusts))
	for i, theorem := range v.Trusts {
		names[i] = string(theorem)
	}
	return "trusts: " + strings.Join(names, ", ")
}

// String returns the bound as a row of a table.
func (b Bound) String() string {
	relation := "≤"
	if b.Value > b.Limit {
		relation = ">"
	}
	return fmt.Sprintf("%9d %s %-9d %s", b.Value, relation, b.Limit, b.Name)
}
