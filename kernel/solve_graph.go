package kernel

import (
	"context"
	"errors"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/kernel/internal/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/exact"
	"github.com/pdfvs/pdfvs/kernel/internal/reduce"
)

// A deletion is the user's objective posed as deleting vertices.
type deletion struct {
	input *formats.Graph
	arcs  bool
	graph *formats.Graph
	costs []int64 // nil if each vertex costs 1
}

func solveGraph(ctx context.Context, g *formats.Graph, budget *int64, options SolveOptions) (*SolveResult, error) {
	if err := errors.Join(options.Objective.Validate(g), (&Options{Budget: budget}).validate()); err != nil {
		return nil, err
	}
	d, w := pose(g, options.Objective), cert.NewWriter(options.Certificate)
	d.writeHeader(w, budget)
	if cycle := d.keptCycle(); cycle != nil {
		cert.Indices(w, "kept-cycle", cycle...)
		cycle = slices.DeleteFunc(cycle, func(v formats.Vertex) bool { return int(v) >= g.Vertices() })
		r := &SolveResult{Status: Infeasible, KeptCycle: cycle}
		return r, d.conclude(w, r)
	}
	solution, lower, err := d.search(ctx, budget, options.Progress, w)
	if err != nil {
		return nil, err
	}
	r := &SolveResult{LowerBound: lower}
	slices.Sort(solution)
	for _, v := range solution {
		if r.Size += d.cost(v); d.arcs {
			r.Solution.Arcs = append(r.Solution.Arcs, formats.Arc(int(v)-g.Vertices()))
		} else {
			r.Solution.Vertices = append(r.Solution.Vertices, v)
		}
	}
	if r.judge(budget); r.Status != Infeasible && digraph.Cycle(d.graph.Adjacency(), digraph.Marks(d.graph.Vertices(), solution)) != nil {
		return nil, errors.New("internal fault: the solution leaves a cycle")
	}
	return r, d.conclude(w, r)
}

// pose turns arcs into vertices, if they are to be deleted: vertex n+a sits on
// arc a and costs as much as all its copies, and the n old vertices are kept.
func pose(g *formats.Graph, objective formats.Objective) *deletion {
	d := &deletion{input: g, arcs: objective.Arcs, graph: g, costs: objective.Costs}
	if !d.arcs {
		return d
	}
	var out formats.Lists[formats.Vertex]
	for v := range formats.Vertex(g.Vertices()) {
		for a := g.FirstArc(v); a < g.FirstArc(v+1); a++ {
			out.Items = append(out.Items, formats.Vertex(g.Vertices()+int(a)))
		}
		out.Append()
	}
	costs := slices.Repeat([]int64{formats.Kept}, g.Vertices())
	for a := range formats.Arc(g.Arcs()) {
		out.Append(g.Head(a))
		cost := d.cost(formats.Vertex(a))
		if cost != formats.Kept {
			cost *= int64(g.Copies(a))
		}
		costs = append(costs, cost)
	}
	d.graph, d.costs = formats.NewGraph(out), costs
	return d
}

func (d *deletion) cost(v formats.Vertex) int64 {
	if d.costs == nil {
		return 1
	}
	return d.costs[v]
}

func (d *deletion) keptCycle() []formats.Vertex {
	if d.costs == nil {
		return nil
	}
	deletable := make([]bool, len(d.costs))
	for v, cost := range d.costs {
		deletable[v] = cost != formats.Kept
	}
	return digraph.Cycle(d.graph.Adjacency(), deletable)
}

// search reduces the graph and solves what is left. It returns a lower bound and,
// unless that exceeds the budget, a solution.
func (d *deletion) search(ctx context.Context, budget *int64, progress func(lower, upper int64), w *cert.Writer) ([]formats.Vertex, int64, error) {
	// The rules take near-linear time, and even a stopped search needs their result.
	i1, err := reduce.Run(context.WithoutCancel(ctx), d.graph, reduce.Options{Budget: budget, AllRules: true, Costs: d.costs}, w)
	switch {
	case err != nil:
		return nil, 0, err
	case i1.Answer == reduce.No:
		return nil, *budget + 1, nil
	case i1.Answer == reduce.Yes:
		return i1.Forced, 0, nil
	}
	options := exact.Options{Prove: w != nil}
	if budget != nil {
		options.Budget = &i1.K
	}
	if progress != nil {
		options.Progress = func(lower, upper int64) { progress(i1.Offset+lower, i1.Offset+upper) }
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
	return reduce.Lift(i1.Forced, &i1.ReducedStage, rest.Solution), i1.Offset + rest.Lower, nil
}

func (d *deletion) writeHeader(w *cert.Writer, budget *int64) {
	w.Line(cert.Magic, cert.Version)
	w.Line("input", int64(d.input.Vertices()), int64(d.input.Arcs()))
	var total, kept int64
	for _, cost := range d.costs {
		if cost == formats.Kept {
			kept++
		} else {
			total += cost
		}
	}
	if d.arcs {
		w.Line("objective arcs", total, kept-int64(d.input.Vertices()))
	} else if d.costs != nil {
		w.Line("objective vertices", total, kept)
	}
	if budget != nil {
		w.Line("budget", *budget)
	}
}

func (d *deletion) conclude(w *cert.Writer, r *SolveResult) error {
	if r.Status == Infeasible {
		w.Line("conclude no graph")
		return w.Flush()
	}
	if d.arcs {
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
