package audit

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/fuzz/internal/hunt"
	"github.com/pdfvs/pdfvs/fuzz/internal/judge"
	"github.com/pdfvs/pdfvs/fuzz/internal/roundtrip"
	"github.com/pdfvs/pdfvs/fuzz/internal/shrink"
	"github.com/pdfvs/pdfvs/fuzz/internal/small"
	"github.com/pdfvs/pdfvs/kernel"
)

// smallLimit is the most vertices on which a time-out is a fault.
const smallLimit = 30

// A trial is one input to judge the subject on. Its exported fields travel to a worker.
type trial struct {
	Graph shrink.Draft
	// Budgets are tried in turn, until one shows a fault. A solver ignores them.
	Budgets []budget
	// Limit is the time for each command.
	Limit time.Duration
	// Measure asks for the kernel's size in place of a verdict on its answer.
	Measure bool

	source string
	// pieces are the graphs of which Graph is the union, if there are several.
	pieces []trial
	// listed graphs belong to the list of all small graphs, and must each get a verdict.
	listed bool
	// again tells that the graphs were counted in another trial.
	again bool
	// final marks the second try after a time-out. Only there is a time-out a fault.
	final bool
	// lane is the source that pays for the trial, if any, and advance is what it has paid so far.
	lane    *lane
	advance float64
}

func trialOf(g *formats.Graph, source string, budgets ...budget) trial {
	return trial{Graph: shrink.DraftOf(g), Budgets: budgets, source: source}
}

func (t trial) large() bool { return t.Graph.Vertices > smallLimit }

// parts returns the graphs that the trial holds.
func (t trial) parts() []trial {
	if t.pieces == nil {
		return []trial{t}
	}
	return t.pieces
}

// of returns a trial like t on the union of one or more graphs. Optima add up,
// so a program that is wrong on one of them is nearly always wrong on the union.
func (t trial) of(pieces []trial) trial {
	union := trial{Graph: pieces[0].Graph, Budgets: t.Budgets, Limit: t.Limit, source: pieces[0].source, listed: t.listed, again: t.again}
	if len(pieces) > 1 {
		drafts := make([]shrink.Draft, len(pieces))
		for i, piece := range pieces {
			drafts[i] = piece.Graph
		}
		union.Graph, union.pieces, union.source = shrink.Union(drafts...), pieces, "a union of small graphs"
	}
	return union
}

// halves splits a union.
func (t trial) halves() []trial {
	middle := len(t.pieces) / 2
	return []trial{t.of(t.pieces[:middle]), t.of(t.pieces[middle:])}
}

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
	// Undecided tells that the true answer is unknown.
	Undecided bool
	// Err is a failure of the audit itself.
	Err string
	// Runs counts the starts of the program, and Took is the longest time that a command took.
	Runs int
	Took time.Duration

	// The rest belongs to the last budget tried.
	K       int64
	Optimum int
	Change  hunt.Change
	// Drift is the budget that the kernel has to spare, less what the input had.
	Drift int64
	// Remarks are the kinds of line on standard error.
	Remarks []string
	// Kernel is set if the trial asked for a measurement.
	Kernel *Size
}

func (o outcome) timedOut() bool { return o.Fault != nil && o.Fault.Kind == Timeout }

// observe notes what a kernelizer did, apart from being right or wrong.
func (o *outcome) observe(q judge.Question, kernel formats.Instance) {
	o.Change, o.Drift = hunt.Compare(q.Instance, kernel), 0
	if o.Change.Changed && kernel.Graph != nil && kernel.Budget != nil && kernel.Graph.Vertices() <= q.Graph.Vertices() {
		if minimum, found := small.Minimum(kernel.Graph); found {
			o.Drift = (*kernel.Budget - int64(len(minimum))) - (*q.Budget - int64(q.Optimum))
		}
	}
}

// try runs a trial in this process. A process left running counts only if it
// happens twice, since a busy machine can cause it.
func (s Subject) try(ctx context.Context, t trial) (o outcome) {
	s.tryOnce(ctx, t, &o)
	if o.Fault != nil && o.Fault.Variant == strayVariant {
		o = outcome{Runs: o.Runs}
		s.tryOnce(ctx, t, &o)
	}
	return o
}

func (s Subject) tryOnce(ctx context.Context, t trial, o *outcome) {
	var err error
	switch in := (formats.Instance{Graph: t.Graph.Graph()}); {
	case t.Measure:
		if len(t.Budgets) > 0 {
			in.Budget = &t.Budgets[0].K
		}
		err = s.inScratch(in, t.Limit, o, func(r *run) error { return r.measure(ctx) })
	case s.Solver != "":
		err = s.inScratch(in, t.Limit, o, func(r *run) error { return r.trySolver(ctx) })
	default:
		err = s.tryBudgets(ctx, in.Graph, t, o)
	}
	o.Undecided = errors.Is(err, judge.ErrUndecided)
	if err != nil && !o.Undecided && !errors.As(err, &o.Fault) {
		o.Err = err.Error()
	}
}

func (s Subject) tryBudgets(ctx context.Context, g *formats.Graph, t trial, o *outcome) (err error) {
	if o.Optimum, err = s.reference().Optimum(ctx, g); err != nil {
		return err
	}
	var tried []int64
	for _, b := range t.Budgets {
		k := b.resolve(o.Optimum)
		if slices.Contains(tried, k) {
			continue
		}
		o.K, tried = k, append(tried, k)
		q := judge.Question{Instance: formats.Instance{Graph: g, Budget: &k}, Optimum: o.Optimum}
		if s.Self {
			err = trySelf(ctx, q, t.Limit, o)
		} else {
			err = s.inScratch(q.Instance, t.Limit, o, func(r *run) error { return r.tryKernelizer(ctx, q) })
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func trySelf(ctx context.Context, q judge.Question, limit time.Duration, o *outcome) error {
	o.Runs++
	// A trip's time includes the oracle's, which must give up first.
	if err := roundtrip.Everything(ctx, q, judge.Reference{Patience: limit / 3}, limit); err != nil {
		return err
	}
	reduced, err := kernel.Run(ctx, q.Graph, kernel.Options{Budget: q.Budget, To: cert.Reduced, AllRules: true})
	if err == nil {
		o.observe(q, reduced.Kernel)
	}
	return err
}

// reference leans on this module's solver and on the classical rules only where those are not under audit.
func (s Subject) reference() judge.Reference {
	r := judge.Reference{Patience: max(s.Timeout, 10*time.Second)}
	if !s.Self {
		r.Quick, r.Fallback = true, solveCertified
	}
	return r
}
