// Package judge holds what a kernelizer, a solver or a lifter returned against
// the true answer, and says in words how they differ.
package judge

import (
	"context"
	"fmt"
	"hash/fnv"
	"math/rand/v2"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/oracle"
)

// A Kind is a stable name for a class of faults.
type Kind string

// The kinds of fault.
const (
	WrongAnswer         Kind = "wrong-answer"
	NotASolution        Kind = "not-a-solution"
	NotMinimum          Kind = "not-minimum"
	BadOutput           Kind = "bad-output"
	Crash               Kind = "crash"
	Timeout             Kind = "timeout"
	CertificateRejected Kind = "certificate-rejected"
	BadLift             Kind = "bad-lift"
)

// A Fault is an error that is the judged program's.
type Fault struct {
	Kind Kind
	// Variant tells unrelated faults of one kind apart, such as two exit statuses.
	Variant       string
	Expected, Got string
}

// Faultf returns a Fault with a formatted Got.
func Faultf(kind Kind, expected, got string, args ...any) *Fault {
	return &Fault{Kind: kind, Expected: expected, Got: fmt.Sprintf(got, args...)}
}

func (f *Fault) Error() string {
	return fmt.Sprintf("%s: expected %s; got %s", f.Kind, f.Expected, f.Got)
}

// Like reports whether other, which may be nil, looks like the same fault.
func (f *Fault) Like(other *Fault) bool {
	return other != nil && f.Kind == other.Kind && f.Variant == other.Variant
}

// A Question is a program's input, with the truth about it.
type Question struct {
	formats.Instance
	Optimum int
}

// Yes reports whether the graph has a solution within the budget, if there is one.
func (q Question) Yes() bool { return q.Budget == nil || int64(q.Optimum) <= *q.Budget }

// random returns a generator that depends on the question alone, so that the
// question is enough to reproduce a fault.
func (q Question) random() *rand.Rand {
	digest := fnv.New64a()
	_ = formats.WriteInstance(digest, q.Instance) // a hash takes every write
	return rand.New(rand.NewPCG(digest.Sum64(), 0))
}

// Answer judges a plain yes or no to a question with a budget.
func (q Question) Answer(yes bool, from string) error {
	if yes == q.Yes() {
		return nil
	}
	expected := fmt.Sprintf("%s, since the optimum is %d and k is %d", answerWord(q.Yes()), q.Optimum, *q.Budget)
	return Faultf(WrongAnswer, expected, "%s from %s", answerWord(yes), from)
}

func answerWord(yes bool) string {
	if yes {
		return "YES"
	}
	return "NO"
}

// Kernel judges a kernelizer's output. If that has a solution, it returns one
// or more for the lifter, the first found plainly and the others at random.
func (r Reference) Kernel(ctx context.Context, q Question, kernel formats.Instance, solutions int) ([]formats.Solution, error) {
	switch {
	case kernel.Graph == nil || kernel.Budget != nil:
		first, yes, err := r.Solve(ctx, kernel)
		if err == nil {
			err = q.Answer(yes, Describe(kernel))
		}
		if err != nil || !yes {
			return nil, err
		}
		return r.more(ctx, kernel, first, solutions, q), nil
	case kernel.Offset == nil:
		return nil, Faultf(BadOutput, `a graph with a "% k" or a "% offset" line, a GSCA instance or a formula`, "a graph with neither line")
	}
	minimum, err := r.Minimum(ctx, kernel.Graph)
	if err != nil {
		return nil, err
	}
	if *kernel.Offset != int64(q.Optimum-len(minimum)) {
		return nil, Faultf(WrongAnswer, fmt.Sprintf("a kernel whose optimum and offset add up to %d", q.Optimum),
			"%s, whose optimum is %d", Describe(kernel), len(minimum))
	}
	kernel.Budget = new(int64(len(minimum)))
	return r.more(ctx, kernel, formats.Solution{Vertices: minimum}, solutions, q), nil
}

// Describe names a kernel by its kind and size.
func Describe(kernel formats.Instance) string {
	switch {
	case kernel.Formula != nil:
		return fmt.Sprintf("a formula with %d variables and %d clauses", kernel.Formula.Variables, kernel.Formula.Clauses.Len())
	case kernel.GSCA != nil:
		return fmt.Sprintf("a GSCA instance with %d vertices, %d groups and k = %d", kernel.GSCA.Vertices, kernel.GSCA.Groups.Len(), kernel.GSCA.K)
	}
	text := fmt.Sprintf("a kernel with %d vertices, %d arcs", kernel.Graph.Vertices(), kernel.Graph.Arcs())
	if kernel.Budget != nil {
		return fmt.Sprintf("%s and k = %d", text, *kernel.Budget)
	}
	if kernel.Offset != nil {
		return fmt.Sprintf("%s and offset %d", text, *kernel.Offset)
	}
	return text
}

// Lifted judges what a lifter made of a solution of the kernel. It must be
// within the budget, or a minimum where the kernel has an offset.
func (q Question) Lifted(kernel formats.Instance, from formats.Solution, lifted []formats.Vertex) error {
	limit := q.Budget
	if kernel.Graph != nil && kernel.Budget == nil {
		limit = new(int64(q.Optimum))
	}
	err := oracle.Verify(formats.Instance{Graph: q.Graph, Budget: limit}, formats.Solution{Vertices: lifted})
	if err == nil {
		return nil
	}
	source := "a model"
	switch kernel.Kind() {
	case formats.KindGraph:
		source = "the kernel's solution " + set(from.Vertices)
	case formats.KindGSCA:
		source = "the groups " + set(from.Groups)
	}
	return Faultf(BadLift, fmt.Sprintf("a solution of size at most %d, lifted from %s", *limit, source), "%s, but %v", set(lifted), err)
}

// Valid judges a heuristic's answer, which must be a solution of any size.
func Valid(g *formats.Graph, solution []formats.Vertex) error {
	if err := oracle.Verify(formats.Instance{Graph: g}, formats.Solution{Vertices: solution}); err != nil {
		return Faultf(NotASolution, "vertices that break every cycle", "%s, but %v", set(solution), err)
	}
	return nil
}

// Solution judges a solver's answer, which must be a minimum solution.
func (r Reference) Solution(ctx context.Context, g *formats.Graph, solution []formats.Vertex) error {
	if err := Valid(g, solution); err != nil {
		return err
	}
	minimum, err := r.Minimum(ctx, g)
	switch {
	case err != nil || len(solution) == len(minimum):
		return err
	case len(solution) < len(minimum):
		return fmt.Errorf("the reference is wrong: %s is smaller than its minimum %s", set(solution), set(minimum))
	}
	return Faultf(NotMinimum, fmt.Sprintf("a solution of size %d, such as %s", len(minimum), set(minimum)), "%s, of size %d", set(solution), len(solution))
}
