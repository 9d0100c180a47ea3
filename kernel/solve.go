package kernel

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/solve"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/tuning"
)

// SolveOptions configure [Solve]. The objective and the certificate are for graphs only.
type SolveOptions struct {
	// Objective says what is deleted, and at what cost.
	Objective formats.Objective
	// Certificate, if set, receives the solution with a proof of the lower bound.
	Certificate io.Writer
	// Progress, if set, is told the bounds on the optimum as they close.
	Progress func(lower, upper int64)
}

// A Status is what [Solve] found out.
type Status string

// The statuses.
const (
	// Optimal means that the solution is a minimum. It is for graphs without a budget.
	Optimal Status = "optimal"
	// Feasible means that the solution is within the budget or, if there is none,
	// that the search was stopped before it proved a minimum.
	Feasible Status = "feasible"
	// Infeasible means that no solution is within the budget, or that there is none at all.
	Infeasible Status = "infeasible"
	// Unknown means that the search was stopped before it decided the budget or the formula.
	Unknown Status = "unknown"
)

// A SolveResult is the outcome of [Solve].
type SolveResult struct {
	Status Status
	// Stopped is set if the context ended before the search did.
	Stopped bool
	// Solution is the best one found, in ascending order, and Size its total cost.
	// That of a graph is minimal, unless a stop left too little time to see to it.
	// It is empty if the status is Infeasible, and exceeds the budget if that is Unknown.
	Solution formats.Solution
	Size     int64
	// LowerBound is at most the optimum, and at most the budget plus 1.
	LowerBound int64
	// KeptCycle is a cycle of which nothing may be deleted, if there is one.
	KeptCycle []formats.Vertex
}

// Solve finds a minimum solution of a graph, or decides an instance: a graph with
// a budget, a GSCA instance or a formula. It works on any digraph, planar or not.
//
// The end of ctx is no error: Solve then returns the best solution and the bounds
// that it has, and certifies them. It may take about a second more to make that
// solution a good and minimal one. Unless that happens, the same instance and
// options always give the same result and certificate, on any number of cores.
func Solve(ctx context.Context, in formats.Instance, options SolveOptions) (*SolveResult, error) {
	r, err := solveInstance(ctx, in, solve.Options{
		Objective: options.Objective, Budget: in.Budget, Certificate: options.Certificate, Progress: options.Progress, Tuning: tuning.Usual(),
	})
	if r == nil {
		return nil, err
	}
	return &SolveResult{
		Status: Status(r.Status), Stopped: r.Stopped, Solution: r.Solution, Size: r.Size, LowerBound: r.LowerBound, KeptCycle: r.KeptCycle,
	}, err
}

func solveInstance(ctx context.Context, in formats.Instance, options solve.Options) (*solve.Result, error) {
	if err := in.Validate(); err != nil {
		return nil, err
	}
	switch size := searchSize(in, options.Objective.Arcs); {
	case size > largestSearch:
		return nil, fmt.Errorf("the search would hold %d arcs, or clauses and literals, and the limit is %d", size, largestSearch)
	case in.Graph != nil:
		if err := errors.Join(options.Objective.Validate(in.Graph), (&Options{Budget: in.Budget}).validate()); err != nil {
			return nil, err
		}
		return solve.Graph(ctx, in.Graph, options)
	case options.Certificate != nil || options.Objective.Arcs || options.Objective.Costs != nil:
		return nil, errors.New("certificates, arcs, costs and kept vertices are for graphs only")
	case in.GSCA != nil:
		return solve.Groups(ctx, in.GSCA, options)
	default:
		return solve.Formula(ctx, in.Formula, options)
	}
}

// largestSearch keeps the solver's indices within 32 bits. Its flow networks
// and its store of clauses take up to 16 entries for each arc.
const largestSearch = 1 << 27

func searchSize(in formats.Instance, deleteArcs bool) int {
	switch {
	case in.Graph != nil && deleteArcs:
		return 2 * in.Graph.Arcs()
	case in.Graph != nil:
		return in.Graph.Arcs()
	case in.GSCA != nil:
		return len(in.GSCA.Base) + len(in.GSCA.Groups.Items)
	default:
		return in.Formula.Clauses.Len() + in.Formula.Occurrences()
	}
}
