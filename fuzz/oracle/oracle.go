// Package oracle answers small instances by methods that are plain enough to
// trust, so that cleverer code can be tested against them.
//
// It has two independent methods. [BruteForce] and [BruteOptimum] try every
// subset. [Solve], [Sample] and [Minimum] ask gophersat, through an encoding that
// shares nothing with the kernelizer or the solver, and apply no reduction rule.
// [Verify] tests a solution from any source.
//
// All functions are safe for concurrent use, but one process runs only one
// gophersat search at a time.
package oracle

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"

	"github.com/pdfvs/pdfvs/formats"
)

// ErrNoBudget reports a graph that came without the budget that the question needs.
var ErrNoBudget = errors.New("the graph has no budget")

// Solve decides an instance with gophersat. If the answer is yes, it also
// returns a solution. A graph needs a budget.
func Solve(ctx context.Context, in formats.Instance) (s formats.Solution, yes bool, err error) {
	return Sample(ctx, in, nil)
}

// Sample is like [Solve], but lets random steer the search, so that any
// solution may come out, not only a minimal one. They are not equally likely.
func Sample(ctx context.Context, in formats.Instance, random *rand.Rand) (s formats.Solution, yes bool, err error) {
	if err := in.Validate(); err != nil {
		return s, false, err
	}
	switch {
	case in.Formula != nil:
		s.Model, err = satisfy(ctx, in.Formula, random)
		yes = s.Model != nil
	case in.GSCA != nil:
		s.Groups, yes, err = withinParts(ctx, gscaParts(in.GSCA), in.GSCA.Groups.Len(), in.GSCA.K, random)
	case in.Budget == nil:
		err = ErrNoBudget
	default:
		s.Vertices, yes, err = withinParts(ctx, graphParts(in.Graph), in.Graph.Vertices(), *in.Budget, random)
	}
	return s, yes, err
}

// Minimum returns a minimum feedback vertex set of g, found with gophersat.
func Minimum(ctx context.Context, g *formats.Graph) ([]formats.Vertex, error) {
	if err := g.Validate(); err != nil {
		return nil, err
	}
	chosen := make([]bool, g.Vertices())
	for _, p := range graphParts(g) {
		among, _, err := p.smallest(ctx, math.MaxInt64, nil)
		if err != nil {
			return nil, err
		}
		p.mark(chosen, among)
	}
	return indices[formats.Vertex](chosen), nil
}

// Optimum returns the size of a minimum feedback vertex set of g, by brute force
// where that is faster, and else by [Minimum].
func Optimum(ctx context.Context, g *formats.Graph) (int, error) {
	if g != nil && g.Vertices() <= 13 {
		return BruteOptimum(g)
	}
	solution, err := Minimum(ctx, g)
	return len(solution), err
}

func indices[T ~int32](chosen []bool) (list []T) {
	for i, is := range chosen {
		if is {
			list = append(list, T(i))
		}
	}
	return list
}
