package cli

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/load"
)

// objectiveFlags say what is deleted, and at what cost.
type objectiveFlags struct {
	arcs                bool
	cost, weights, keep string
	round               *int
	// budget is -k in the user's unit, or empty.
	budget string
}

func addObjectiveFlags(cmd *cobra.Command) *objectiveFlags {
	flags := &objectiveFlags{}
	cmd.Flags().BoolVar(&flags.arcs, "arcs", false, "delete arcs instead of vertices")
	cmd.Flags().StringVar(&flags.cost, "cost", "", "`FILE` with lines of a name (with --arcs: tail, tab, head), a tab and a positive cost (default 1)")
	cmd.Flags().StringVar(&flags.weights, "weights", "", "take costs from the graph file's column or attribute `NAME`")
	cmd.Flags().Func("round", "round costs to `DIGITS` decimals", func(value string) error {
		digits, err := strconv.Atoi(value)
		flags.round = &digits
		return errors.Unwrap(err)
	})
	cmd.Flags().StringVar(&flags.keep, "keep", "", "`FILE` with names that may not be deleted, one a line")
	return flags
}

// addBudget adds a -k that may have decimals, as the costs may.
func (f *objectiveFlags) addBudget(cmd *cobra.Command, usage string) {
	cmd.Flags().FuncP("budget", "k", usage, func(value string) error {
		f.budget = strings.TrimPrefix(value, "+")
		if k, err := (formats.Objective{}).Units(f.budget); err != nil || k < 0 {
			return errors.New("a budget is a number, not negative, of at most 18 digits")
		}
		return nil
	})
}

func (f *objectiveFlags) hasCosts() bool { return f.cost != "" || f.weights != "" }

func (f *objectiveFlags) validate() error {
	switch {
	case f.cost != "" && f.weights != "":
		return errors.New("costs come from --cost or from --weights, not from both")
	case f.round != nil && !f.hasCosts():
		return errors.New("--round is for the costs of --cost or --weights")
	case strings.Contains(f.budget, ".") && !f.hasCosts():
		return errors.New("a budget is a whole number, unless there are costs")
	}
	return nil
}

// A problem is an instance with what is to be minimised. Its budget is that of -k, or
// else the file's own, and is in the unit of the objective's costs.
type problem struct {
	formats.Instance
	objective  formats.Objective
	budgetFrom budgetSource
}

// loadProblem reads an instance, and the files that the flags name.
func (s *session) loadProblem(path string, flags *objectiveFlags, read func(path string) (*load.File, error)) (*problem, error) {
	if err := flags.validate(); err != nil {
		return nil, err
	}
	s.graphOption.Weights, s.graphOption.ArcWeights = flags.weights, flags.arcs
	file, err := read(path)
	if err != nil {
		return nil, err
	}
	p := &problem{Instance: file.Instance, objective: formats.Objective{Arcs: flags.arcs}, budgetFrom: fromCertificate}
	if p.Graph == nil && (flags.arcs || flags.hasCosts() || flags.keep != "") {
		return nil, fmt.Errorf("%s is not a graph, and --arcs, --cost and --keep are for graphs only", inputName(path))
	}
	if err := s.loadKept(p, flags.keep); err != nil {
		return nil, err
	}
	if err := s.loadCosts(p, flags, path, file.Weights); err != nil {
		return nil, err
	}
	budget := flags.budget
	switch {
	case budget != "":
		p.budgetFrom = fromFlag
	case p.Budget != nil:
		p.budgetFrom, budget = fromGraph, strconv.FormatInt(*p.Budget, 10)
	default:
		return p, nil
	}
	k, err := p.objective.Units(budget)
	p.Budget = &k
	return p, err
}

func (s *session) loadKept(p *problem, path string) error {
	if path == "" {
		return nil
	}
	r, err := s.openText(path)
	if err == nil {
		err = p.objective.ReadKept(r, inputName(path), p.Graph)
	}
	if err == nil && !slices.Contains(p.objective.Costs, formats.Kept) {
		s.warnf("%s names nothing to keep", inputName(path))
	}
	return err
}

// loadCosts sets the costs of --cost, or else the weights that the graph's file at path gave.
func (s *session) loadCosts(p *problem, flags *objectiveFlags, path string, costs []float64) error {
	if !flags.hasCosts() {
		return nil
	}
	if flags.cost != "" {
		path = flags.cost
		r, err := s.openText(path)
		if err != nil {
			return err
		}
		if costs, err = formats.ReadDecimalCosts(r, inputName(path), p.Graph, flags.arcs); err != nil {
			return err
		}
	}
	warnings, err := p.objective.SetCosts(costs, flags.round)
	if err != nil {
		return fmt.Errorf("%s: %w", inputName(path), err)
	}
	for _, warning := range warnings {
		s.warnf("%s %s", inputName(path), warning)
	}
	return nil
}

// amount spells a cost for JSON, in the user's unit.
func amount(decimals int, units *int64) json.Number {
	if units == nil {
		return ""
	}
	return json.Number(formats.Objective{Decimals: decimals}.Amount(*units))
}
