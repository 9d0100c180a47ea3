// Package solve is the solver: it minimises an objective on a graph, with a
// proof, and decides GSCA instances and formulas.
//
// This package poses the user's objective as deleting vertices, reduces the
// graph, and writes the certificate. Below it, exact runs the searches of
// search/ on the covering problems that pose/ makes, formula/ decides clauses,
// proof records the lower bounds, and tuning holds the constants.
package solve

import (
	"context"
	"errors"
	"io"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/exact"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/formula/decide"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/tuning"
)

// Options say what is solved for. The objective and the certificate are for graphs only.
type Options struct {
	Objective formats.Objective
	// Budget, if set, ends the search once either bound decides it.
	Budget *int64
	// Certificate, if set, receives the solution with a proof of the lower bound.
	Certificate io.Writer
	// Progress, if set, is told the bounds on the optimum as they close.
	Progress func(lower, upper int64)
	// Tuning holds the constants.
	Tuning *tuning.Table
}

// A Status is what a search found out.
type Status string

// The statuses, which package kernel explains.
const (
	Optimal    Status = "optimal"
	Feasible   Status = "feasible"
	Infeasible Status = "infeasible"
	Unknown    Status = "unknown"
)

// A Result is the outcome of a search. Package kernel explains its fields.
type Result struct {
	Status     Status
	Stopped    bool
	Solution   formats.Solution
	Size       int64
	LowerBound int64
	KeptCycle  []formats.Vertex
}

// judge sets the status that the bounds justify.
func (r *Result) judge(budget *int64) {
	switch {
	case budget == nil && r.LowerBound == r.Size:
		r.Status = Optimal
	case budget == nil:
		r.Status, r.Stopped = Feasible, true
	case r.LowerBound > *budget:
		*r = Result{Status: Infeasible, LowerBound: max(*budget+1, 0)}
	case r.Size <= *budget:
		r.Status = Feasible
	default:
		r.Status, r.Stopped = Unknown, true
	}
}

// Groups decides a GSCA instance, whose own budget counts.
func Groups(ctx context.Context, in *formats.GSCA, options Options) (*Result, error) {
	groups, lower, err := exact.SolveGroups(ctx, in, exact.Options{Budget: &in.K, Progress: options.Progress, Tuning: options.Tuning})
	if errors.Is(err, exact.ErrUnsolvable) {
		lower = in.K + 1
	} else if err != nil {
		return nil, err
	}
	r := &Result{Solution: formats.Solution{Groups: groups}, Size: int64(len(groups)), LowerBound: lower}
	r.judge(&in.K)
	return r, nil
}

// Formula decides a formula.
func Formula(ctx context.Context, f *formats.Formula, options Options) (*Result, error) {
	clauses := make([]decide.Clause, f.Clauses.Len())
	for i := range clauses {
		clauses[i].Literals = f.Clauses.At(i)
	}
	switch model, _, err := decide.Solve(ctx, f.Variables, clauses, nil, options.Tuning); {
	case errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded):
		return &Result{Status: Unknown, Stopped: true}, nil
	case err != nil:
		return nil, err
	case model == nil:
		return &Result{Status: Infeasible}, nil
	default:
		return &Result{Status: Feasible, Solution: formats.Solution{Model: model}}, nil
	}
}
