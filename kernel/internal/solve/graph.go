package solve

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/acyclic"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/exact"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/proof"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/reduce"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/thin"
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
func (d *deletion) search(ctx context.Context, o Options, w *cert.Writer) (_ []formats.Vertex, lower int64, err error) {
	reducing, endReducing := linger(ctx, forReducing)
	defer endReducing()
	opening, endOpening := linger(ctx, forOpening)
	defer endOpening()
	finishing, endFinishing := linger(ctx, forFinishing)
	defer endFinishing()

	standby := newStandby(ctx, opening, d, o.Tuning)
	defer standby.dismiss()

	i1, err := reduce.Run(reducing, d.graph, d.rules(o), w)
	var kernel []formats.Vertex
	switch {
	case err != nil:
		return nil, 0, err
	case i1.Answer == reduce.No:
		return nil, *o.Budget + 1, nil
	case i1.Answer == reduce.Open:
		rest, err := d.solveKernel(ctx, opening, i1, o, w, standby.dismiss)
		if err != nil {
			return nil, 0, err
		}
		if kernel, lower = rest.Solution, d.cancelled+i1.Offset+rest.Lower; o.Budget != nil && lower > *o.Budget {
			return nil, lower, nil
		}
	}
	solution, err := i1.Lift(finishing, kernel)
	switch {
	case err != nil && finishing.Err() == nil:
		return nil, 0, err
	case err != nil:
		solution = standby.solution()
	case d.cancelled+d.total(solution) == lower:
		return solution, lower, nil
	case ctx.Err() != nil:
		if other, found := standby.offer(finishing); found && d.total(other) < d.total(solution) {
			solution = other
		}
	}
	return d.minimal(finishing, solution), lower, nil
}

// rules chooses the reductions. Thinning needs unit costs. With costs, the rules that
// break planarity gain little, and would take the dual away from the search.
func (d *deletion) rules(o Options) reduce.Options {
	rules := reduce.Options{Rules: reduce.Planar, Costs: d.costs, Anytime: true, Forget: true}
	if d.costs == nil && o.Tuning.StrongRules {
		rules.Rules = reduce.Strongest
	}
	if d.costs == nil && o.Tuning.Thinning {
		rules.Embed, rules.Thin = true, thin.WherePays
	}
	if o.Budget != nil {
		rules.Budget = new(*o.Budget - d.cancelled)
	}
	return rules
}

// solveKernel solves what the rules have left, and writes the proof of its lower bound.
// It calls opened once it has a solution.
func (d *deletion) solveKernel(ctx, late context.Context, i1 *reduce.Result, o Options, w *cert.Writer, opened func()) (*exact.Result, error) {
	options := exact.Options{Tuning: o.Tuning}
	if w != nil {
		options.Proofs = proof.NewArchive(o.Tuning.ProofMemory)
	}
	if o.Budget != nil {
		options.Budget = &i1.K
	}
	options.Progress = func(lower, upper int64) {
		if opened(); o.Progress != nil {
			o.Progress(d.cancelled+i1.Offset+lower, d.cancelled+i1.Offset+upper)
		}
	}
	var costs []int64
	for i := 0; d.costs != nil && i < len(i1.Origin); i++ {
		costs = append(costs, d.costs[i1.Origin[i]])
	}
	rest, err := exact.Solve(ctx, late, i1.Graph, costs, options)
	if err == nil && w != nil {
		rest.WriteProof(w)
	}
	return rest, errors.Join(err, options.Proofs.Close())
}

// minimal drops the vertices that a solution does not need, the dearest first.
// The rules may have taken some that only a minimum solution is sure to need.
func (d *deletion) minimal(ctx context.Context, solution []formats.Vertex) []formats.Vertex {
	if ctx.Err() != nil {
		return solution
	}
	members := make([]int32, len(solution))
	for i, v := range solution {
		members[i] = int32(v)
	}
	if d.costs != nil {
		slices.SortStableFunc(members, func(a, b int32) int { return cmp.Compare(d.costs[b], d.costs[a]) })
	}
	members, _ = acyclic.Prune(ctx, new(acyclic.From(d.graph)), members, acyclic.Thorough)
	for i, v := range members {
		solution[i] = formats.Vertex(v)
	}
	return solution[:len(members)]
}

// total returns what some vertices of the posed graph cost.
func (d *deletion) total(vertices []formats.Vertex) (cost int64) {
	if d.costs == nil {
		return int64(len(vertices))
	}
	for _, v := range vertices {
		cost += d.costs[v]
	}
	return cost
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
