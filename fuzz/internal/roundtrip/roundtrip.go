// Package roundtrip takes one graph through this module's pipeline, and judges
// every result on the way: kernel, certificate, and the lifting of several
// solutions. The fuzz targets, the exhaustive runs and "audit --self" share it.
package roundtrip

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/fuzz/internal/judge"
	"github.com/pdfvs/pdfvs/fuzz/oracle"
	"github.com/pdfvs/pdfvs/kernel"
)

// A Route is one way through the pipeline.
type Route struct {
	// To is the last stage. Empty means the automatic choice.
	To       cert.Stage
	Encoding cert.Encoding
	AllRules bool
	// Strongest adds every named rule, those that break planarity too.
	Strongest bool
	// MaxSize limits the stages from I4 on. A stage past it is skipped.
	MaxSize int64
	// Lifts is how many solutions of the kernel are lifted, at least one.
	Lifts int
}

func (r Route) String() string {
	flags := "kernel"
	if r.To != "" {
		flags += " --to " + string(r.To)
	}
	if r.Encoding != "" {
		flags += " --encoding " + string(r.Encoding)
	}
	if r.Strongest {
		flags += " --rules strongest"
	} else if r.AllRules {
		flags += " --rules all"
	}
	return flags
}

// Travel follows the route, at the question's budget if it has one. The error is
// a [*judge.Fault] unless the reference or ctx gave out. The result is nil if the
// kernelizer rightly declined, for size or for lack of planarity.
func (r Route) Travel(ctx context.Context, q judge.Question, reference judge.Reference) (*kernel.Result, error) {
	var certificate bytes.Buffer
	var rules []kernel.Rule
	if r.Strongest {
		rules = kernel.Rules()
	}
	result, err := kernel.Run(ctx, q.Graph, kernel.Options{
		Budget: q.Budget, To: r.To, Encoding: r.Encoding, Rules: rules, AllRules: r.AllRules, MaxSize: r.MaxSize, Certificate: &certificate,
	})
	if r.declined(ctx, q, err) {
		return nil, nil
	} else if err != nil {
		return nil, failure(ctx, judge.Crash, "a kernel", err)
	}
	if result.Answer != kernel.Open && q.Budget != nil {
		if err := q.Answer(result.Answer == kernel.Yes, "the rules"); err != nil {
			return nil, err
		}
	}
	solutions, err := reference.Kernel(ctx, q, result.Kernel, r.Lifts)
	if err != nil {
		return nil, err
	}
	verdict, err := checker.Check(ctx, q.Graph, &certificate, checker.Options{Budget: q.Budget, Kernel: &result.Kernel})
	if err != nil {
		return nil, failure(ctx, judge.CertificateRejected, "a certificate that the checker accepts", err)
	}
	for _, solution := range solutions {
		lifted, err := kernel.Lift(ctx, q.Graph, verdict.Trace, solution)
		if err != nil {
			return nil, failure(ctx, judge.BadLift, "every solution of the kernel to lift", err)
		}
		if err := q.Lifted(result.Kernel, solution, lifted); err != nil {
			return nil, err
		}
	}
	return result, nil
}

func (r Route) declined(ctx context.Context, q judge.Question, err error) bool {
	if r.To == "" || r.To == cert.Reduced {
		return false
	}
	if _, is := errors.AsType[*kernel.NonPlanarError](err); is {
		rotation, _, _ := kernel.Embed(ctx, q.Graph)
		return rotation == nil
	}
	_, is := errors.AsType[*kernel.SizeError](err)
	return is
}

// failure blames an error on the pipeline, unless it is ctx's.
func failure(ctx context.Context, kind judge.Kind, expected string, err error) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	return judge.Faultf(kind, expected, "the error: %v", err)
}

// Solve judges this module's solver and its proof, at the question's budget if it has one.
func Solve(ctx context.Context, q judge.Question) error {
	var proof bytes.Buffer
	result, err := kernel.Solve(ctx, q.Instance, kernel.SolveOptions{Certificate: &proof})
	if err != nil || ctx.Err() != nil {
		return failure(ctx, judge.Crash, "a solution", err)
	}
	flaw := oracle.Verify(q.Instance, result.Solution)
	expect := cert.Optimal
	switch {
	case q.Budget != nil:
		if err := q.Answer(flaw == nil, "the solver"); err != nil {
			return err
		}
		if expect = cert.No; q.Yes() {
			expect = cert.Yes
		}
	case flaw != nil:
		return judge.Faultf(judge.NotASolution, "vertices that break every cycle", "a set after which %v", flaw)
	case len(result.Solution.Vertices) != q.Optimum:
		return judge.Faultf(judge.NotMinimum, fmt.Sprintf("a solution of size %d", q.Optimum), "one of size %d", len(result.Solution.Vertices))
	}
	if _, err := checker.Check(ctx, q.Graph, &proof, checker.Options{Budget: q.Budget, Expect: expect}); err != nil {
		return failure(ctx, judge.CertificateRejected, "a proof that the checker accepts", err)
	}
	return nil
}

// Routes lists every stage under both encodings, and all three sets of rules, with
// size limits that keep a trip within milliseconds.
func Routes() []Route {
	return []Route{
		{Lifts: 2},
		{Lifts: 2, To: cert.Reduced, AllRules: true},
		{Lifts: 2, To: cert.Reduced, Strongest: true},
		{Lifts: 3, To: cert.Thinned},
		{Lifts: 2, To: cert.Dual},
		{Lifts: 4, To: cert.Merged},
		{Lifts: 2, To: cert.Merged, AllRules: true},
		{Lifts: 2, To: cert.CNF, MaxSize: 5000},
		{Lifts: 2, To: cert.PlanarCNF, MaxSize: 5000},
		{Lifts: 2, To: cert.Gadget, MaxSize: 5000},
		{Lifts: 2, To: cert.CNF, Encoding: cert.Paper, MaxSize: 10000},
	}
}

// Everything takes a question with a budget along all [Routes] and through the
// solver, and then does the same without the budget. Each trip has a time limit,
// unless that is zero.
func Everything(ctx context.Context, q judge.Question, reference judge.Reference, limit time.Duration) error {
	unlimited := judge.Question{Instance: formats.Instance{Graph: q.Graph}, Optimum: q.Optimum}
	var undecided error
	for _, trip := range append(tripsFor(q, reference), tripsFor(unlimited, reference)...) {
		if err := trip.make(ctx, limit); errors.Is(err, judge.ErrUndecided) {
			undecided = err
		} else if err != nil {
			return err
		}
	}
	return undecided
}

// A trip is one judged use of the pipeline, named by the command that does the same.
type trip struct {
	name string
	work func(context.Context) error
}

func tripsFor(q judge.Question, reference judge.Reference) (trips []trip) {
	suffix := ""
	if q.Budget == nil {
		suffix = " without the budget"
	}
	for _, route := range Routes() {
		if q.Budget != nil || route.To == "" || route.To == cert.Reduced || route.To == cert.Thinned {
			trips = append(trips, trip{route.String() + suffix, func(ctx context.Context) error {
				_, err := route.Travel(ctx, q, reference)
				return err
			}})
		}
	}
	return append(trips, trip{"solve" + suffix, func(ctx context.Context) error { return Solve(ctx, q) }})
}

// make turns a panic or a time-out into a fault, and names the trip in every fault.
func (t trip) make(ctx context.Context, limit time.Duration) (err error) {
	limited := ctx
	if limit > 0 {
		var cancel context.CancelFunc
		limited, cancel = context.WithTimeout(ctx, limit)
		defer cancel()
	}
	defer func() {
		if panicked := recover(); panicked != nil {
			err = judge.Faultf(judge.Crash, "no panic", "the panic: %v", panicked)
		} else if errors.Is(err, context.DeadlineExceeded) && ctx.Err() == nil {
			err = judge.Faultf(judge.Timeout, fmt.Sprintf("an answer within %v", limit), "none")
		}
		if fault, is := errors.AsType[*judge.Fault](err); is {
			fault.Got += ", in " + t.name
		}
	}()
	return t.work(limited)
}
