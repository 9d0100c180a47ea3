// Package fuzztest puts your own Go reduction or solver under "go test -fuzz".
// It supplies the graphs, the budgets and the true answers, and shrinks a graph
// that shows a fault before it prints it:
//
//	func FuzzMyRule(f *testing.F) {
//		fuzztest.Reduction(f, func(g *formats.Graph, k int64) (*formats.Graph, int64) {
//			return myRule(g, k)
//		})
//	}
//
// Plain "go test" then runs a few hundred seeds. The graphs are planar, have at
// most 14 vertices, and have no loops or repeated arcs. [Options] changes that,
// and adds graphs of your own. A reduction that changes none of the seeds has not
// been tested, and draws a warning on standard error.
package fuzztest

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"strings"
	"testing"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/internal/judge"
	"github.com/pdfvs/pdfvs/fuzz/internal/shrink"
)

// reference is quick, since the time for true answers is most of a fuzzer's.
var reference = judge.Reference{Quick: true}

// A Reduce returns a graph and a budget with the same answer as g and k. A
// negative budget means NO.
type Reduce func(g *formats.Graph, k int64) (*formats.Graph, int64)

// A Kernelize returns an instance of any kind with the same answer as g and k,
// and a function that lifts its solutions. That may be nil.
type Kernelize func(g *formats.Graph, k int64) (kernel formats.Instance, lift func(formats.Solution) []formats.Vertex)

// A Solve returns a minimum feedback vertex set of g.
type Solve func(g *formats.Graph) []formats.Vertex

// Reduction fuzzes a reduction, with the default [Options].
func Reduction(f *testing.F, reduce Reduce) { Options{}.Reduction(f, reduce) }

// Kernelizer fuzzes a kernelizer and its lifting from arbitrary solutions, with the default [Options].
func Kernelizer(f *testing.F, kernelize Kernelize) { Options{}.Kernelizer(f, kernelize) }

// Solver fuzzes an exact solver, with the default [Options].
func Solver(f *testing.F, solve Solve) { Options{}.Solver(f, solve) }

// Check tries the reduction on g, at every budget up to one above the optimum.
// For a fault it returns an error that explains it and holds a shrunk graph.
func (reduce Reduce) Check(ctx context.Context, g *formats.Graph) error {
	return reduce.kernelize().Check(ctx, g)
}

func (reduce Reduce) kernelize() Kernelize {
	return func(g *formats.Graph, k int64) (formats.Instance, func(formats.Solution) []formats.Vertex) {
		reduced, left := reduce(g, k)
		return formats.Instance{Graph: reduced, Budget: &left}, nil
	}
}

// Check is like [Reduce.Check], and also lifts several solutions of each kernel.
func (kernelize Kernelize) Check(ctx context.Context, g *formats.Graph) error {
	return explain(g, func(in *formats.Instance) error {
		optimum, err := reference.Optimum(ctx, in.Graph)
		for k := int64(0); err == nil && k <= int64(optimum)+1; k++ {
			in.Budget = new(k)
			err = kernelize.judge(ctx, judge.Question{Instance: *in, Optimum: optimum})
		}
		return err
	})
}

func (kernelize Kernelize) judge(ctx context.Context, q judge.Question) error {
	kernel, lift := kernelize(q.Graph, *q.Budget)
	if kernel.Graph == nil && kernel.GSCA == nil && kernel.Formula == nil {
		return judge.Faultf(judge.BadOutput, "an instance", "nil")
	}
	if lift == nil {
		_, err := reference.Kernel(ctx, q, kernel, 1)
		return err
	}
	solutions, err := reference.Kernel(ctx, q, kernel, 4)
	for _, solution := range solutions {
		if err == nil {
			err = q.Lifted(kernel, solution, lift(solution))
		}
	}
	return err
}

// Check tries the solver on g. For a fault it returns an error that explains it
// and holds a shrunk graph.
func (solve Solve) Check(ctx context.Context, g *formats.Graph) error {
	return explain(g, func(in *formats.Instance) error { return reference.Solution(ctx, in.Graph, solve(in.Graph)) })
}

// explain shrinks g while try finds a fault of one kind. That sets the budget at which it failed.
func explain(g *formats.Graph, try func(*formats.Instance) error) error {
	in, err := guarded(g, try)
	fault, is := errors.AsType[*judge.Fault](err)
	if !is {
		return err
	}
	shrink.Graph(shrink.DraftOf(g), func(candidates iter.Seq[shrink.Draft]) int {
		position := 0
		for candidate := range candidates {
			smaller, err := guarded(candidate.Graph(), try)
			if again, _ := errors.AsType[*judge.Fault](err); fault.Like(again) {
				in, fault = smaller, again
				return position
			}
			position++
		}
		return -1
	})
	var text strings.Builder
	_ = formats.WriteInstance(&text, in) // a builder takes every write
	return fmt.Errorf("%w\non this graph:\n%s", fault, &text)
}

func guarded(g *formats.Graph, try func(*formats.Instance) error) (in formats.Instance, err error) {
	defer func() {
		if panicked := recover(); panicked != nil {
			err = judge.Faultf(judge.Crash, "no panic", "the panic: %v", panicked)
		}
	}()
	in.Graph = g
	err = try(&in)
	return in, err
}
