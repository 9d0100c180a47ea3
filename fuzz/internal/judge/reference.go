package judge

import (
	"context"
	"errors"
	"time"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/internal/small"
	"github.com/pdfvs/pdfvs/fuzz/oracle"
)

// ErrUndecided reports an instance that the reference could not solve in time.
var ErrUndecided = errors.New("the true answer was not found in time")

// A Reference supplies true answers. The zero value asks the oracle and waits for it.
type Reference struct {
	// Patience limits the time for one answer, unless it is zero.
	Patience time.Duration
	// Quick first tries branch and bound on a graph whose components are small.
	// That is many times faster than the oracle, but relies on the classical rules.
	Quick bool
	// Fallback, if set, takes over what the oracle does not solve at once. It
	// decides an instance, or returns a minimum solution of a graph without a budget.
	Fallback func(context.Context, formats.Instance) (s formats.Solution, yes bool, err error)
}

// headStart is how long the oracle has before the fallback takes over.
const headStart = time.Second / 4

// hopeless is a size at which even setting up the search outlasts any patience.
// A faulty program can announce such an instance in one line.
const hopeless = 5_000_000

func unknowns(in formats.Instance) int {
	switch in.Kind() {
	case formats.KindFormula:
		return in.Formula.Variables
	case formats.KindGSCA:
		return in.GSCA.Vertices
	default:
		return in.Graph.Vertices()
	}
}

// Solve decides an instance, or returns a minimum solution of a graph without a budget.
func (r Reference) Solve(ctx context.Context, in formats.Instance) (s formats.Solution, yes bool, err error) {
	if r.Patience > 0 && unknowns(in) > hopeless {
		return s, false, ErrUndecided
	}
	if r.Quick && in.Graph != nil {
		if s.Vertices, yes = small.Minimum(in.Graph); yes {
			return s, in.Budget == nil || int64(len(s.Vertices)) <= *in.Budget, nil
		}
	}
	limited, cancel := r.limit(ctx)
	defer cancel()
	first := limited
	if r.Fallback != nil && in.Graph != nil {
		first, cancel = context.WithTimeout(limited, headStart)
		defer cancel()
	}
	if in.Graph != nil && in.Budget == nil {
		s.Vertices, err = oracle.Minimum(first, in.Graph)
		yes = err == nil
	} else {
		s, yes, err = oracle.Solve(first, in)
	}
	if err != nil && first.Err() != nil && limited.Err() == nil {
		s, yes, err = r.Fallback(limited, in)
	}
	if err != nil && limited.Err() != nil && ctx.Err() == nil {
		err = ErrUndecided
	}
	return s, yes, err
}

// Minimum returns a minimum solution of g.
func (r Reference) Minimum(ctx context.Context, g *formats.Graph) ([]formats.Vertex, error) {
	s, _, err := r.Solve(ctx, formats.Instance{Graph: g})
	return s.Vertices, err
}

// Optimum returns the size of a minimum solution of g. On a small graph brute
// force finds it, so that gophersat is never the only witness.
func (r Reference) Optimum(ctx context.Context, g *formats.Graph) (int, error) {
	if g.Vertices() <= 14 {
		return oracle.BruteOptimum(g)
	}
	minimum, err := r.Minimum(ctx, g)
	return len(minimum), err
}

// more returns first and random solutions after it, count in all if they come quickly.
func (r Reference) more(ctx context.Context, in formats.Instance, first formats.Solution, count int, q Question) []formats.Solution {
	solutions := []formats.Solution{first}
	if count <= 1 {
		return solutions
	}
	limited, cancel := r.limit(ctx)
	defer cancel()
	for random := q.random(); len(solutions) < count; {
		s, yes, _ := oracle.Sample(limited, in, random)
		if !yes {
			break
		}
		solutions = append(solutions, s)
	}
	return solutions
}

func (r Reference) limit(ctx context.Context) (context.Context, context.CancelFunc) {
	if r.Patience == 0 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, r.Patience)
}
