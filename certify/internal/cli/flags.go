package cli

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/load"
)

// addGraphFlags adds the flags that [session.loadInstance] obeys.
func (s *session) addGraphFlags(cmd *cobra.Command) {
	options := &s.graphOption
	cmd.Flags().Func("format", "read the input as `FORMAT`: "+strings.Join(namesOf(load.Formats()), ", "), func(name string) (err error) {
		options.Format, err = load.ParseFormat(name)
		return err
	})
	cmd.Flags().Func("columns", "a table's columns `FROM,TO`, by heading or by position from 1", func(pair string) error {
		from, to, _ := strings.Cut(pair, ",")
		options.Columns = [2]string{strings.TrimSpace(from), strings.TrimSpace(to)}
		if options.Columns[0] == "" || options.Columns[1] == "" {
			return errors.New("name two columns, with a comma between them")
		}
		return nil
	})
	cmd.Flags().Func("undirected", "read each undirected edge as `both|forward`: two opposite arcs, or one from source to target", func(value string) error {
		if options.BothWays, options.Forward = value == "both", value == "forward"; !options.BothWays && !options.Forward {
			return errors.New(`the values are "both" and "forward"`)
		}
		return nil
	})
	namings := []load.Naming{load.ByID, load.ByLabel}
	cmd.Flags().Func("names", "name the nodes of DOT, GraphML, GML, JSON or TGF by `id|label`", func(value string) error {
		if options.Names = load.Naming(value); !slices.Contains(namings, options.Names) {
			return errors.New(`the values are "id" and "label"`)
		}
		return nil
	})
	completeWith(cmd, "names", namesOf(namings)...)
	completeWith(cmd, "format", namesOf(load.Formats())...)
	completeWith(cmd, "undirected", "both", "forward")
}

// completeWith tells the shell which values a flag takes.
func completeWith(cmd *cobra.Command, flag string, values ...string) {
	// This fails only for a flag that does not exist, which then has nothing to complete.
	_ = cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp))
}

func namesOf[Name ~string](values []Name) []string {
	names := make([]string, len(values))
	for i, value := range values {
		names[i] = string(value)
	}
	return names
}

// A budgetFlag is -k.
type budgetFlag struct {
	// given is nil without the flag.
	given *int64
}

func addBudgetFlag(cmd *cobra.Command, usage string) *budgetFlag {
	flag := &budgetFlag{}
	cmd.Flags().FuncP("budget", "k", usage, func(value string) error {
		k, err := strconv.ParseInt(value, 10, 64)
		if err != nil || k < 0 || k >= 1e18 {
			return errors.New("a budget is a whole number, not negative, of at most 18 digits")
		}
		flag.given = &k
		return nil
	})
	return flag
}

// or returns the flag's budget, or else that of the instance's "% k" line, or nil.
func (f *budgetFlag) or(in formats.Instance) *int64 {
	if f.given != nil {
		return f.given
	}
	return in.Budget
}
