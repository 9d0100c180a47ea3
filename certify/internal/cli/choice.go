package cli

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
)

// A choiceFlag is a flag that takes one of a few words.
type choiceFlag struct {
	value   *string
	choices []string
}

// addChoiceFlag adds such a flag. The first choice is its default; "" leaves it without one.
func addChoiceFlag(cmd *cobra.Command, value *string, name, usage string, choices ...string) {
	if *value = choices[0]; *value == "" {
		choices = choices[1:]
	}
	cmd.Flags().Var(choiceFlag{value, choices}, name, usage+": "+strings.Join(choices, ", "))
	completeWith(cmd, name, choices...)
}

func (f choiceFlag) Set(value string) error {
	if !slices.Contains(f.choices, value) {
		return fmt.Errorf("the choices are %s", strings.Join(f.choices, ", "))
	}
	*f.value = value
	return nil
}

func (f choiceFlag) String() string { return *f.value }

func (f choiceFlag) Type() string { return "word" }
