package audit

import (
	"context"
	"errors"
	"time"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
)

// A Size describes a kernel. A formula has its variables as Vertices and its
// clauses as Arcs, and a GSCA instance has the arcs of its base and of its groups.
type Size struct {
	Kind           formats.Kind
	Vertices, Arcs int
	// Budget and Offset are those that a graph states, if HasBudget or HasOffset.
	Budget, Offset       int64
	HasBudget, HasOffset bool
}

// A Measurement tells how a kernelizer did on one graph.
type Measurement struct {
	// Kernel is nil if the command printed none.
	Kernel *Size
	// Time is how long the command ran, by the wall clock.
	Time time.Duration
	// Certified tells that the command wrote a certificate, and that it leads to the kernel.
	Certified bool
	// Fault is nil if all went well. Otherwise it has its Kind, Expected and Got.
	Fault *Fault
}

// Measure runs the kernelizer of config.Subject once. It does not solve the graph,
// which may be large, so only a certificate shows that the kernel is right. The
// kernel needs no "% k" or "% offset" line.
func Measure(ctx context.Context, config Config, in formats.Instance) (m Measurement, err error) {
	if config.Subject.Kernelizer == "" {
		return m, usagef("only a kernelizer can be measured")
	}
	if in.Budget == nil && uses(config.Subject.Kernelizer, "{k}") {
		return m, usagef("the command uses {k}, but the graph has no budget")
	}
	_, err = session(ctx, config, func(s *search, ctx context.Context) error {
		t := trialOf(in.Graph, "")
		if t.Measure, t.Limit = true, s.config.Subject.Timeout; in.Budget != nil {
			t.Budgets = []budget{{K: *in.Budget}}
		}
		r := s.pool.try(ctx, t)
		if r.Err != "" {
			return errors.New(r.Err)
		}
		m = Measurement{Kernel: r.Kernel, Time: r.Took, Certified: r.Fault == nil && uses(config.Subject.Kernelizer, "{cert}")}
		if r.Fault != nil {
			m.Fault = &Fault{Kind: r.Fault.Kind, Expected: r.Fault.Expected, Got: r.Fault.Got}
		}
		return nil
	})
	return m, err
}

func (r *run) measure(ctx context.Context) error {
	kernel, err := r.kernel(ctx, r.subject.Kernelizer)
	if err != nil {
		return err
	}
	size := Size{Kind: kernel.Kind(), HasBudget: kernel.Budget != nil, HasOffset: kernel.Offset != nil}
	if size.HasBudget {
		size.Budget = *kernel.Budget
	}
	if size.HasOffset {
		size.Offset = *kernel.Offset
	}
	switch size.Kind {
	case formats.KindFormula:
		size.Vertices, size.Arcs = kernel.Formula.Variables, kernel.Formula.Clauses.Len()
	case formats.KindGSCA:
		size.Vertices, size.Arcs = kernel.GSCA.Vertices, len(kernel.GSCA.Base)+len(kernel.GSCA.Groups.Items)
	default:
		size.Vertices, size.Arcs = kernel.Graph.Vertices(), kernel.Graph.Arcs()
	}
	if r.outcome.Kernel = &size; !uses(r.subject.Kernelizer, "{cert}") {
		return nil
	}
	if kernel.Graph != nil && kernel.Budget == nil && kernel.Offset == nil {
		// The certificate supplies the line that the kernel lacks.
		verdict, err := r.checkCertificate(ctx, checker.Options{})
		if err != nil {
			return err
		}
		kernel.Budget, kernel.Offset = verdict.Trace.Kernel.Budget, verdict.Trace.Kernel.Offset
	}
	return r.checkKernel(ctx, kernel)
}
