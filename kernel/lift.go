package kernel

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/circuit"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/dual"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/gadget"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/merge"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/sweep"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/undo"
)

// ErrNotASolution is wrapped by the error of [Lift] when it is given no solution of the kernel.
var ErrNotASolution = errors.New("not a solution of the kernel")

// Lift turns any solution of a kernel into a solution of g, in ascending order. trace
// is what the checker returned for g and the kernel's certificate.
//
// With a budget, the result is within it. Without one, a minimum solution lifts to a
// minimum solution. Lift verifies both what it is given and what it returns.
func Lift(ctx context.Context, g *formats.Graph, trace *cert.Trace, solution formats.Solution) ([]formats.Vertex, error) {
	if err := g.Validate(); err != nil {
		return nil, err
	}
	if trace == nil || trace.Posed == nil {
		return nil, errors.New("the trace is not one that the checker returned")
	}
	if trace.Conclusion == cert.No {
		return nil, fmt.Errorf("%w: the certificate proves that there is none", ErrNotASolution)
	}
	if !slices.Contains([]cert.Conclusion{cert.Yes, cert.Equivalent, cert.SameOptimum}, trace.Conclusion) || len(trace.Solution.Arcs) > 0 {
		return nil, fmt.Errorf("the certificate concludes %q, and leads to no kernel", trace.Conclusion)
	}
	if trace.Costs == nil && !trace.Posed.SameArcs(g) {
		return nil, errors.New("the trace is about another graph")
	}
	if fault := faultIn(trace.Kernel, solution); fault != "" {
		return nil, fmt.Errorf("%w: %s", ErrNotASolution, fault)
	}
	lifted := slices.Clone(trace.Solution.Vertices)
	if trace.Conclusion != cert.Yes {
		var err error
		if lifted, err = liftStages(ctx, g, trace, solution); err != nil {
			return nil, err
		}
	}
	slices.Sort(lifted)
	if fault := faultIn(formats.Instance{Graph: g, Budget: trace.Budget}, formats.Solution{Vertices: lifted}); fault != "" {
		return nil, fmt.Errorf("the lifted set does not solve the graph: %s", fault)
	}
	return lifted, nil
}

// liftStages takes a solution back through every stage that the trace has.
func liftStages(ctx context.Context, g *formats.Graph, trace *cert.Trace, s formats.Solution) (lifted []formats.Vertex, err error) {
	if trace.Gadget != nil {
		s.Model = gadget.Lift(trace.Gadget, s.Vertices)
	}
	if trace.PlanarCNF != nil {
		s.Model = sweep.Lift(trace.PlanarCNF, s.Model)
	}
	if trace.CNF != nil {
		s.Groups = circuit.Lift(trace.Merged.Instance.Groups.Len(), s.Model)
	}
	if trace.Merged != nil {
		if s.Groups, err = merge.Lift(ctx, trace.Dual, trace.Merged, s.Groups); err != nil {
			return nil, err
		}
	}
	if trace.Dual != nil {
		s.Vertices = dual.Lift(s.Groups)
	}
	return undo.Lift(ctx, g.Vertices(), trace, s.Vertices)
}

// faultIn tells why s does not solve an instance, or returns "".
func faultIn(in formats.Instance, s formats.Solution) string {
	switch in.Kind() {
	case formats.KindFormula:
		return faultInModel(in.Formula, s.Model)
	case formats.KindGSCA:
		if fault := faultInChoice(s.Groups, in.GSCA.Groups.Len(), &in.GSCA.K); fault != "" {
			return fault
		}
		if left := dual.Unrepaired(in.GSCA, s.Groups); len(left) > 0 {
			return fmt.Sprintf("no path leads back from %d to %d", left[0].Head+1, left[0].Tail+1)
		}
	default:
		if fault := faultInChoice(s.Vertices, in.Graph.Vertices(), in.Budget); fault != "" {
			return fault
		}
		if cycle := digraph.Cycle(in.Graph.Adjacency(), digraph.Marks(in.Graph.Vertices(), s.Vertices)); cycle != nil && len(s.Vertices) == 0 {
			return "it is empty, and the graph has a cycle"
		} else if cycle != nil {
			return fmt.Sprintf("it leaves a cycle of length %d through vertex %s", len(cycle), formats.QuoteName(in.Graph.Name(cycle[0])))
		}
	}
	return ""
}

func faultInChoice[T ~int32](chosen []T, n int, budget *int64) string {
	seen := make([]bool, n)
	for _, item := range chosen {
		if item < 0 || int(item) >= n {
			return fmt.Sprintf("there is no %d among %d", int64(item)+1, n)
		}
		if seen[item] {
			return fmt.Sprintf("%d is listed twice", item+1)
		}
		seen[item] = true
	}
	if budget != nil && int64(len(chosen)) > *budget {
		return fmt.Sprintf("its size is %d, which is more than k = %d", len(chosen), *budget)
	}
	return ""
}

func faultInModel(f *formats.Formula, model []bool) string {
	if len(model) != f.Variables+1 {
		return fmt.Sprintf("it has values for %d of %d variables", max(len(model)-1, 0), f.Variables)
	}
	holds := func(literal formats.Literal) bool { return model[literal.Variable()] == (literal > 0) }
	for clause := range f.Clauses.Len() {
		if !slices.ContainsFunc(f.Clauses.At(clause), holds) {
			return fmt.Sprintf("it leaves clause %d false", clause+1)
		}
	}
	return ""
}
