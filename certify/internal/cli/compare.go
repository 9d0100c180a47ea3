package cli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/audit"
)

func compareCommand(s *session) *cobra.Command {
	var timeout time.Duration
	cmd := &cobra.Command{
		Use:   "compare INSTANCE INSTANCE",
		Short: "Tell whether two instances have the same answer",
		Long: `Compare solves two instances, such as a graph and someone's kernel of it, and
needs no certificate. Each is a graph, a GSCA instance or a formula. Two graphs
without budgets are compared by their optima, each with its "% offset" added.

The graph flags and -k apply to the first instance. The exit code is 1 if the
answers differ, and 3 if one is unknown.`,
		Example: `  certify compare input.graph kernel.cnf -k 17`,
		Args:    cobra.ExactArgs(2),
	}
	s.addGraphFlags(cmd)
	budget := addBudgetFlag(cmd, "the first graph's budget `K` (default its \"% k\" line)")
	cmd.Flags().DurationVar(&timeout, "timeout", 0, "give up after this long (default never)")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		first, err := s.loadInstance(args[0])
		if err != nil {
			return err
		}
		second, err := s.loadKernel(args[1])
		if err != nil {
			return err
		}
		if first.Budget = budget.or(first.Instance); first.Graph == nil && budget.given != nil {
			return errors.New("-k applies only to a graph")
		}
		ctx := cmd.Context()
		if timeout > 0 {
			var cancel context.CancelFunc
			ctx, cancel = context.WithTimeout(ctx, timeout)
			defer cancel()
		}
		return s.compare(ctx, first.Instance, second.Instance)
	}
	return cmd
}

func (s *session) compare(ctx context.Context, first, second formats.Instance) error {
	s.progress.show("solving", 0, 0)
	answers, same, err := audit.Compare(ctx, first, second)
	if errors.Is(err, audit.ErrNotComparable) {
		return fmt.Errorf("%w; give the graph a \"%% k\" line, or put it first and use -k", err)
	} else if err != nil {
		return err
	}
	word, verdict := "same", error(nil)
	if !answers[0].Known || !answers[1].Known {
		word, verdict = "undecided", limited(errors.New("the time ran out"))
	} else if !same {
		word, verdict = "different", negative(nil)
	}
	if s.json {
		err = s.printJSON(struct {
			Same    bool               `json:"same"`
			Answers [2]json.RawMessage `json:"answers"`
		}{same, [2]json.RawMessage{answerJSON(answers[0]), answerJSON(answers[1])}})
	} else {
		_, err = fmt.Fprintf(s.stdout, "%s: %s and %s\n", word, answers[0], answers[1])
	}
	if err != nil {
		return err
	}
	return verdict
}

// answerJSON writes an optimum as a number, and any other answer as a string.
func answerJSON(answer audit.Answer) json.RawMessage {
	if answer.Optimum != nil {
		return json.RawMessage(answer.String())
	}
	return json.RawMessage(strconv.Quote(answer.String()))
}
