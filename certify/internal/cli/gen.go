package cli

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/gen"
)

// genFlags holds the flags of gen, those of a family included.
type genFlags struct {
	options gen.Options
	budget  *budgetFlag
	output  string
}

func genCommand(s *session) *cobra.Command {
	flags := &genFlags{options: gen.Options{Parameters: map[string]float64{}}}
	cmd := &cobra.Command{
		Use:   "gen FAMILY",
		Short: "Generate a planar digraph for tests and benchmarks",
		Long: `Gen writes a planar digraph in the PACE format. The same flags always give the
same graph. With --json it prints the graph's size, and only -o keeps the graph.

` + describeFamilies(),
		Example: `  certify gen cyl -n 20000 --width 8 -k 8 -o cylinder.graph
  certify gen tri -n 500 --two-way 0.3 --seed 7 | certify solve -`,
		Args: cobra.ExactArgs(1),
		RunE: func(_ *cobra.Command, args []string) error { return s.gen(args[0], flags) },
	}
	cmd.Flags().IntVarP(&flags.options.Vertices, "vertices", "n", 1000, "aim for `N` vertices")
	cmd.Flags().Uint64Var(&flags.options.Seed, "seed", 1, "the seed `N` of all random choices")
	cmd.Flags().BoolVar(&flags.options.Ordered, "ordered", false, "number the vertices as they were built, without shuffling")
	cmd.Flags().StringVarP(&flags.output, "output", "o", "-", "write the graph to `FILE`")
	flags.budget = addBudgetFlag(cmd, `write the budget `+"`K`"+` in a "% k" line`)
	for _, family := range gen.Families() {
		cmd.ValidArgs = append(cmd.ValidArgs, cobra.CompletionWithDesc(family.Name, family.Summary))
		for _, p := range family.Parameters {
			addParameterFlag(cmd, p, flags.options.Parameters)
		}
	}
	return cmd
}

func isSwitch(p gen.Parameter) bool { return p.Whole && p.Max == 1 }

// addParameterFlag hides the flag, because the help lists it under its families.
func addParameterFlag(cmd *cobra.Command, p gen.Parameter, values map[string]float64) {
	if cmd.Flags().Lookup(p.Name) != nil {
		return
	}
	cmd.Flags().Func(p.Name, p.Usage, func(text string) error {
		if on, err := strconv.ParseBool(text); err == nil && isSwitch(p) {
			text = map[bool]string{false: "0", true: "1"}[on]
		}
		value, err := strconv.ParseFloat(text, 64)
		if err != nil {
			return fmt.Errorf("%q is not a number", text)
		}
		values[p.Name] = value
		return nil
	})
	flag := cmd.Flags().Lookup(p.Name)
	if flag.Hidden = true; isSwitch(p) {
		flag.NoOptDefVal = "1"
	}
}

func describeFamilies() string {
	var text strings.Builder
	text.WriteString("Families, with their own flags and defaults:")
	for _, family := range gen.Families() {
		fmt.Fprintf(&text, "\n  %-10s %s", family.Name, family.Summary)
		for _, p := range family.Parameters {
			flag := "--" + p.Name
			if !isSwitch(p) {
				flag += fmt.Sprint(" ", p.Default)
			}
			fmt.Fprintf(&text, "\n%15s%-14s %s", "", flag, p.Usage)
		}
	}
	return text.String()
}

func (s *session) gen(family string, flags *genFlags) error {
	out, err := s.create(flags.output)
	if err != nil {
		return err
	}
	s.progress.show("generating", 0, 0)
	g, err := gen.Generate(family, flags.options)
	if err != nil {
		return fmt.Errorf("%w (see certify gen --help)", err)
	}
	if err := formats.WriteInstance(out, formats.Instance{Graph: g, Budget: flags.budget.given}); err != nil {
		return err
	}
	if err := s.commit(); err != nil || !s.json {
		return err
	}
	return s.printJSON(struct {
		Family   string `json:"family"`
		Seed     uint64 `json:"seed"`
		Vertices int    `json:"vertices"`
		Arcs     int    `json:"arcs"`
		K        *int64 `json:"k"`
	}{family, flags.options.Seed, g.Vertices(), g.Arcs(), flags.budget.given})
}
