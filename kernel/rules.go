package kernel

import (
	"fmt"
	"slices"
	"strings"

	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/reduce"
)

// A Rule names a reduction rule beyond the paper's, such as "dome". Each keeps the
// optimum, up to an offset, so it serves with or without a budget.
type Rule string

// Rules returns every named rule, in the order in which they are tried.
func Rules() []Rule { return namesOf(reduce.Strongest) }

// Summary says in one line what the rule does. It is empty if there is no such rule.
func (r Rule) Summary() string {
	for rule := range reduce.Named(string(r)).All() {
		return rule.Summary
	}
	return ""
}

// KeepsPlanarity reports whether the rule leaves every planar graph planar.
func (r Rule) KeepsPlanarity() bool { return reduce.Named(string(r))&reduce.Planar != 0 }

// ParseRules reads a list of names with commas between them. Three names stand for
// sets: "paper" for no named rule, "all" for those that keep planarity, and
// "strongest" for every one.
func ParseRules(list string) ([]Rule, error) {
	sets := map[string]reduce.Rules{"paper": 0, "all": reduce.Planar, "strongest": reduce.Strongest}
	var chosen reduce.Rules
	for name := range strings.SplitSeq(list, ",") {
		name = strings.TrimSpace(name)
		set, isSet := sets[name]
		if !isSet {
			if err := validateRules([]Rule{Rule(name)}); err != nil {
				return nil, fmt.Errorf("%w; the sets are paper, all and strongest", err)
			}
		}
		chosen |= set | reduce.Named(name)
	}
	return namesOf(chosen), nil
}

func namesOf(set reduce.Rules) (names []Rule) {
	for rule := range set.All() {
		names = append(names, Rule(rule.Name))
	}
	return names
}

func validateRules(rules []Rule) error {
	for _, rule := range rules {
		if known := Rules(); !slices.Contains(known, rule) {
			return fmt.Errorf("there is no rule %q: the rules are %v", rule, known)
		}
	}
	return nil
}

// ruleSet returns the named rules that the options ask for and the last stage allows.
func (o *Options) ruleSet() (set reduce.Rules) {
	for _, rule := range o.Rules {
		set |= reduce.Named(string(rule))
	}
	if o.AllRules {
		set |= reduce.Planar
	}
	if o.To != "" && o.To != cert.Reduced {
		set &= reduce.Planar
	}
	return set
}

func (r *Result) countNamed(counts map[string]int) {
	r.Rules.PIE, r.Rules.Core, r.Rules.Dome = counts["pie"], counts["core"], counts["dome"]
	r.Applied = map[Rule]int{}
	for name, times := range counts {
		r.Applied[Rule(name)] = times
	}
}
