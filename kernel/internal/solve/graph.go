package solve

import (
	"context"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/exact"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/reduce"
)

// Graph minimises the objective on g, or decides the budget. The end of ctx is
// no error: Graph then returns the bounds that it has, and certifies them.
func Graph(ctx context.Context, g *formats.Graph, options Options) (*Result, error) {
	budget := options.Budget
	d, w := pose(g, options.Objective), cert.NewWriter(options.Certificate)
	d.writeHeader(w, budget)
	if cycle := d.keptCycle(); cycle != nil {
		cert.Indices(w, "kept-cycle", cycle...)
		cycle = slices.DeleteFunc(cycle, func(v formats.Vertex) bool { return int(v) >= g.Vertices() })
		r := &Result{Status: Infeasible, KeptCycle: cycle}
		return r, d.conclude(w, r)
	}
	d.cancelOpposites(w)
	solution, lower, err := d.search(ctx, options, w)
	if err != nil {
		return nil, err
	}
	r := &Result{LowerBound: lower}
	if budget == nil || lower <= *budget {
		if r.Solution, r.Size, err = d.solution(solution); err != nil {
			return nil, err
		}
	}
	r.judge(budget)
	return r, d.conclude(w, r)
}

// search reduces the graph and solves what is left. It returns a lower bound and,
// unless that exceeds the budget, a solution.
func (d *deletion) search(ctx context.Context, o Options, w *cert.Writer) ([]formats.Vertex, int64, error) {
	budget, progress := o.Budget, o.Progress
	if budget != nil {
		budget = new(*budget - d.cancelled)
	}
	// The rules take near-linear time, and even a stopped search needs their result.
	i1, err := reduce.Run(context.WithoutCancel(ctx), d.graph, reduce.Options{Budget: budget, Rules: reduce.Named("pie", "core", "dome"), Costs: d.costs}, w)
	switch {
	case err != nil:
		return nil, 0, err
	case i1.Answer == reduce.No:
		return nil, d.cancelled + *budget + 1, nil
	case i1.Answer == reduce.Yes:
		return i1.Forced, 0, nil
	}
	spent := d.cancelled + i1.Offset
	options := exact.Options{Prove: w != nil, Tuning: o.Tuning}
	if budget != nil {
		options.Budget = &i1.K
	}
	if progress != nil {
		options.Progress = func(lower, upper int64) { progress(spent+lower, spent+upper) }
	}
	var costs []int64
	for i := 0; d.costs != nil && i < len(i1.Origin); i++ {
		costs = append(costs, d.costs[i1.Origin[i]])
	}
	rest, err := exact.Solve(ctx, i1.Graph, costs, options)
	if err != nil {
		return nil, 0, err
	}
	if w != nil {
		rest.WriteProof(w)
	}
	lifted, err := i1.Lift(ctx, rest.Solution)
	return lifted, spent + rest.Lower, err
}

func (d *deletion) conclude(w *cert.Writer, r *Result) error {
	if r.Status == Infeasible {
		w.Line("conclude no graph")
		return w.Flush()
	}
	if d.objective.Arcs {
		cert.Indices(w, "solution", r.Solution.Arcs...)
	} else {
		cert.Indices(w, "solution", r.Solution.Vertices...)
	}
	switch {
	case r.Stopped:
		w.Line("conclude bounds")
	case r.Status == Optimal:
		w.Line("conclude optimal")
	default:
		w.Line("conclude yes graph")
	}
	return w.Flush()
}
