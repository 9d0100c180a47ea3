// Package checker validates certificates, so that nobody has to trust the program
// that wrote them.
//
// A certificate is a list of claims about one graph: this vertex is forced, and here
// are the cycles that force it; this is an embedding; these faces may be merged. The
// checker replays them in order, verifies each from its witness, and rebuilds every
// instance on the way to the kernel. It never searches for a proof, and it does not
// care which rules a producer chose or in what order.
//
// SPEC.md says what each statement claims and why verifying it is enough. The packages
// under this one follow its chapters. They import only the standard library and
// the core of formats, and they treat the certificate as hostile.
package checker

import (
	"context"
	"errors"
	"io"

	"github.com/pdfvs/pdfvs/checker/internal/syntax"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// Options hold what the caller expects of a certificate. Each is checked if it is set.
type Options struct {
	// Budget is the k that the certificate must be about.
	Budget *int64
	// Kernel is the instance that the certificate must lead to.
	Kernel *formats.Instance
	// Solution must break every cycle of the graph, within the budget if there is one.
	Solution *formats.Solution
	// Objective is what the solver was asked to minimise.
	Objective formats.Objective
	// Expect is the conclusion that the certificate must reach.
	Expect cert.Conclusion
	// Bounds also requires that the rules were exhausted and the paper's bounds hold.
	Bounds bool
	// Strict rejects a claim that the producer could have chosen to suit itself: one about
	// a budget that only the certificate names, or about a kernel that is not given.
	Strict bool
	// Observe is told of each step once it is verified, and may keep it. A later step may
	// still be rejected. The costs of all steps add up to the lower bound.
	Observe func(cert.Step)
}

// A Verdict is what was proved.
type Verdict struct {
	Conclusion cert.Conclusion
	// Claim is the conclusion in words.
	Claim string
	// K is the input's budget, or nil.
	K *int64
	// Stage is the kernel's stage, if the conclusion is about a kernel.
	Stage cert.Stage
	// LowerBound and UpperBound enclose the input's optimum, where they are known.
	LowerBound, UpperBound *int64
	// Decimals is that of the objective. K and the two bounds are in the unit of its costs, and Claim in the user's.
	Decimals int
	// Bounds is filled if [Options.Bounds] is set.
	Bounds []Bound
	// Trusts lists the theorems that the claim rests on, beyond the arguments in SPEC.md.
	Trusts []Theorem
	// Notes says what a reader might assume that was not checked. [Options.Strict] rejects that.
	Notes []string
	// Trace holds the instances on the way to the kernel, for lifting.
	Trace *cert.Trace
}

// Check validates a certificate for g. With a nil certificate it checks
// [Options.Solution] alone. If anything is invalid the error is a [*Rejection];
// any other error is that of the objective, the reader or the context.
func Check(ctx context.Context, g *formats.Graph, certificate io.Reader, options Options) (*Verdict, error) {
	if err := options.Objective.Validate(g); err != nil {
		return nil, err
	}
	if options.Kernel != nil {
		if err := options.Kernel.Validate(); err != nil {
			return nil, &Rejection{Code: CodeWrongKernel, Reason: "the kernel is no instance: " + err.Error()}
		}
	}
	c := &checker{options: options, input: g, trace: &cert.Trace{Stage: cert.Input}}
	if err := syntax.Catch(func() { c.check(ctx, certificate) }); err != nil {
		return nil, c.report(err)
	}
	result := c.verdict // a copy, so that the rest can be freed
	result.Trace, result.Trusts, result.Decimals = c.trace, c.trusts(), options.Objective.Decimals
	return &result, nil
}

func (c *checker) check(ctx context.Context, certificate io.Reader) {
	if certificate == nil {
		c.Cursor = syntax.NewCursor(ctx, nil)
		c.solutionAlone()
	} else {
		c.Cursor = syntax.NewCursor(ctx, formats.Decode(certificate))
		c.certificate()
	}
	c.expectations()
	c.caveats()
}

// amount spells a cost or a budget in the user's unit.
func (c *checker) amount(units int64) string { return c.options.Objective.Amount(units) }

// report turns a rule's fault into a rejection.
func (c *checker) report(err error) error {
	fault, is := errors.AsType[*syntax.Fault](err)
	if !is {
		return err
	}
	r := &Rejection{Code: Code(fault.Code), Line: fault.Line, Step: fault.Keyword, Reason: fault.Reason}
	if r.Code == CodeBrokenBound {
		r.Bounds = c.verdict.Bounds
	}
	if len(c.Subject.Vertices)+len(c.Subject.Walks) > 0 {
		r.Vertices, r.Walks = c.Subject.Vertices, c.Subject.Walks
	}
	return r
}
