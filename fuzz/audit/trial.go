package audit

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/internal/judge"
	"github.com/pdfvs/pdfvs/fuzz/internal/roundtrip"
	"github.com/pdfvs/pdfvs/fuzz/internal/shrink"
)

// smallLimit is the most vertices on which a time-out is a fault.
const smallLimit = 30

// A trial is one graph to judge the subject on. Its exported fields travel to a worker.
type trial struct {
	Graph shrink.Draft
	// Budgets are tried in turn, until one shows a fault. A solver ignores them.
	Budgets []budget
	source  string
}

func (t trial) large() bool { return t.Graph.Vertices > smallLimit }

// A budget is K itself, or if Relative, the optimum plus K but at least 0.
type budget struct {
	K        int64
	Relative bool
}

func (b budget) resolve(optimum int) int64 {
	if b.Relative {
		return max(int64(optimum)+b.K, 0)
	}
	return b.K
}

var (
	atOptimum    = budget{K: 0, Relative: true}
	belowOptimum = budget{K: -1, Relative: true}
)

// An outcome is a worker's verdict on a trial. At most one of Fault, Undecided and Err is set.
type outcome struct {
	Fault *judge.Fault
	// K and Optimum belong to the last budget tried.
	K       int64
	Optimum int
	// Undecided tells that the true answer is unknown.
	Undecided bool
	// Err is a failure of the audit itself.
	Err string
}

func (o outcome) timedOut() bool { return o.Fault != nil && o.Fault.Kind == Timeout }

// try runs a trial in this process. A time-out on a small graph, or a process
// left running, counts only if it happens twice: a busy machine causes both.
func (s Subject) try(ctx context.Context, t trial) outcome {
	o := s.tryOnce(ctx, t)
	if o.timedOut() && !t.large() || o.Fault != nil && o.Fault.Variant == strayVariant {
		return s.tryOnce(ctx, t)
	}
	return o
}

func (s Subject) tryOnce(ctx context.Context, t trial) (o outcome) {
	var err error
	if g := t.Graph.Graph(); s.Solver != "" {
		err = s.trySolver(ctx, g)
	} else {
		err = s.tryBudgets(ctx, g, t.Budgets, &o)
	}
	o.Undecided = errors.Is(err, judge.ErrUndecided)
	if err != nil && !o.Undecided && !errors.As(err, &o.Fault) {
		o.Err = err.Error()
	}
	return o
}

func (s Subject) tryBudgets(ctx context.Context, g *formats.Graph, budgets []budget, o *outcome) (err error) {
	if o.Optimum, err = s.reference().Optimum(ctx, g); err != nil {
		return err
	}
	var tried []int64
	for _, b := range budgets {
		k := b.resolve(o.Optimum)
		if slices.Contains(tried, k) {
			continue
		}
		o.K, tried = k, append(tried, k)
		q := judge.Question{Instance: formats.Instance{Graph: g, Budget: &k}, Optimum: o.Optimum}
		if s.Self {
			// A trip's time includes the oracle's, which must give up first.
			err = roundtrip.Everything(ctx, q, judge.Reference{Patience: s.Timeout / 3}, s.Timeout)
		} else {
			err = s.tryKernelizer(ctx, q)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// reference leans on this module's solver only where that is not under audit.
func (s Subject) reference() judge.Reference {
	r := judge.Reference{Patience: max(s.Timeout, 10*time.Second)}
	if !s.Self {
		r.Fallback = solveCertified
	}
	return r
}
