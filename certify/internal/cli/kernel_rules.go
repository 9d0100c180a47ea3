package cli

import (
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pdfvs/pdfvs/kernel"
)

// addRulesFlag adds --rules, whose default is the paper's rules alone.
func addRulesFlag(cmd *cobra.Command, rules *[]kernel.Rule) {
	cmd.Flags().Func("rules", "the `RULES` to apply: paper (default), all, strongest, or names with commas between", func(list string) (err error) {
		*rules, err = kernel.ParseRules(list)
		return err
	})
	completeWith(cmd, "rules", append([]string{"paper", "all", "strongest"}, namesOf(kernel.Rules())...)...)
}

// rulesHelp lists the values of --rules.
func rulesHelp() string {
	var text strings.Builder
	text.WriteString(`The paper's rules always apply. "--rules strongest" adds every rule below, and
"--rules all" those without a star. A starred rule can make a planar graph
non-planar, so it is left out if --to names a stage that needs planarity.`)
	for _, rule := range kernel.Rules() {
		name := string(rule)
		if !rule.KeepsPlanarity() {
			name += " *"
		}
		fmt.Fprintf(&text, "\n  %-12s %s", name, rule.Summary())
	}
	return text.String()
}
