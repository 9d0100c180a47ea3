// Package exact finds minimum solutions of reduced graphs and of GSCA instances,
// and proves lower bounds.
//
// Each strong component becomes a covering problem (package cover): on its
// cycles or, where those are long, on the shores of its dual. One with 2-cycles
// is folded first, and may fall into several. Each opens with a greedy solution
// and a greedy packing. Then branch and cut, core-guided clause learning and
// simulated annealing work on it side by side, and share their solutions. Where
// the items are the arcs of a planar graph, a minimum dijoin takes the lead.
package exact

import (
	"context"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/formula/tight"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cycles"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/proof"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/tuning"
)

// Options say when a search may stop, and what it reports.
type Options struct {
	// Budget, if set, ends the search once either bound decides it.
	Budget *int64
	// Proofs, if set, stores a proof of the lower bound.
	Proofs *proof.Archive
	// Tuning holds the constants.
	Tuning *tuning.Table
	// Progress, if set, is told the bounds after the opening and after each round of work.
	Progress func(lower, upper int64)
}

// A Result is what a search reached.
type Result struct {
	// Solution is the cheapest one found. It means nothing if Lower exceeds the budget.
	Solution []formats.Vertex
	// Lower is a lower bound on the cost of any solution.
	Lower int64

	components []*component
}

// Solve solves a graph. costs holds a positive cost or [formats.Kept] for each
// vertex, or is nil for 1 everywhere; the kept vertices must hold no cycle. When
// ctx ends, Solve returns the bounds that it has reached. It goes on with its
// opening until late ends too, and past that only makes sure of some solution.
func Solve(ctx, late context.Context, g *formats.Graph, costs []int64, o Options) (*Result, error) {
	if o.Budget != nil && costs == nil {
		if r, err := decideTight(ctx, g, o); r != nil || err != nil && ctx.Err() == nil {
			return r, err
		}
	}
	r := &Result{components: split(ctx, g, costs, o.Tuning)}
	posed := make([][]*part, len(r.components))
	inParallel(len(posed), func(i int) { posed[i] = r.components[i].pose(ctx, o.Proofs) })
	parts := slices.Concat(posed...)
	solveParts(ctx, late, parts, o)
	if lower, upper := total(parts); ctx.Err() != nil && lower < upper && (o.Budget == nil || lower <= *o.Budget) {
		shortenProofs(late, parts, o.Tuning.StoppedProof)
	}
	r.Lower, _ = total(parts)
	for _, c := range r.components {
		r.Solution = append(r.Solution, c.finish()...)
	}
	return r, nil
}

// Greedy returns the solution with which [Solve] would open on the graph's cycles. It hurries once ctx ends.
func Greedy(ctx context.Context, g *formats.Graph, costs []int64, t *tuning.Table) (solution []formats.Vertex) {
	for _, c := range strongComponents(g, costs, t) {
		c.poseOnCycles()
		c.part.firstSolution(ctx)
		c.part.firstBound(ctx, nil)
		solution = append(solution, c.finish()...)
	}
	return solution
}

// decideTight treats the whole graph as one part, if its 2-cycles use up the budget.
func decideTight(ctx context.Context, g *formats.Graph, o Options) (*Result, error) {
	if int64(g.Vertices()) < 2**o.Budget {
		return nil, nil
	}
	c := &component{tuning: o.Tuning, graph: g, unit: 1, vertices: digraph.Identity[formats.Vertex](g.Vertices()), costs: slices.Repeat([]int64{1}, g.Vertices())}
	bounds, err := tight.Decide(ctx, &cycles.New(g, c.costs, o.Tuning).Problem, *o.Budget, o.Proofs.NewLog())
	if bounds == nil {
		return nil, err
	}
	c.part = &part{bounds: *bounds}
	return &Result{Solution: inWhole(c, bounds.Solution), Lower: bounds.Lower, components: []*component{c}}, nil
}

// WriteProof writes the parts that prove Lower. [Options.Proofs] must have been set.
func (r *Result) WriteProof(w *cert.Writer) {
	for _, c := range r.components {
		if c.part.bounds.Lower > 0 {
			c.writeProof(w)
		}
	}
}
