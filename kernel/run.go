package kernel

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/reduce"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/thin"
)

// DefaultMaxSize is the default of [Options.MaxSize].
const DefaultMaxSize = 10_000_000

// largestSize keeps the arc ends of I6 within 32 bits.
const largestSize = 400_000_000

// Options configure [Run].
type Options struct {
	// Budget is k. Without one, the kernel is a reduced or thinned graph with the
	// same optimum, up to an offset.
	Budget *int64
	// To is the stage at which to stop. If it is empty, Run returns the smallest of
	// [cert.Reduced], [cert.Thinned] and [cert.Gadget], but skips one that would gain little.
	To cert.Stage
	// MaxSize limits I4 and I5 in literal occurrences, and I6 in vertices. Zero means [DefaultMaxSize].
	MaxSize int64
	// Encoding is that of I4 and I5. If it is empty, it is [cert.Compact].
	Encoding cert.Encoding
	// Rules are applied beside the paper's. Those that can break planarity come last,
	// and are left out if To is a stage that needs it.
	Rules []Rule
	// AllRules adds to Rules every rule that keeps a planar graph planar.
	AllRules bool
	// Certificate, if set, receives the certificate as it is made.
	Certificate io.Writer
	// Progress, if set, is told when work on a stage begins.
	Progress func(cert.Stage)
}

// Stages returns the values that [Options.To] takes: the paper's in the order of its
// pipeline, and then [cert.Thinned].
func Stages() []cert.Stage {
	return []cert.Stage{cert.Reduced, cert.Dual, cert.Merged, cert.CNF, cert.PlanarCNF, cert.Gadget, cert.Thinned}
}

// Run kernelizes g. The same graph and options always give the same kernel and certificate.
//
// If the stage asked for cannot be made, the error is a [*NonPlanarError] or a
// [*SizeError], and the result still describes the stages before it.
func Run(ctx context.Context, g *formats.Graph, options Options) (*Result, error) {
	if err := errors.Join(new(formats.Objective).Validate(g), options.validate()); err != nil {
		return nil, err
	}
	options.MaxSize = min(cmp.Or(options.MaxSize, DefaultMaxSize), largestSize)
	options.Encoding = cmp.Or(options.Encoding, cert.Compact)
	p := &pipeline{ctx: ctx, options: options, cert: cert.NewWriter(options.Certificate)}

	p.cert.Header()
	p.cert.Line("input", int64(g.Vertices()), int64(g.Arcs()))
	if options.Budget != nil {
		p.cert.Line("budget", *options.Budget)
	}
	p.reach(cert.Input, formats.Instance{Graph: g, Budget: options.Budget})
	err := p.reduce(g)
	if err == nil && p.result.Answer == Open {
		err = p.compress()
	}
	result := p.result // a copy, so that the stages can be freed
	if err != nil {
		return &result, err
	}
	p.conclude(&result)
	return &result, p.cert.Flush()
}

func (o *Options) validate() error {
	switch {
	case o.To != "" && !slices.Contains(Stages(), o.To):
		return fmt.Errorf("there is no stage %q", o.To)
	case o.Encoding != "" && o.Encoding != cert.Compact && o.Encoding != cert.Paper:
		return fmt.Errorf("there is no encoding %q", o.Encoding)
	case o.MaxSize < 0:
		return errors.New("the size limit is negative")
	case o.Budget == nil && o.To != "" && o.To != cert.Reduced && o.To != cert.Thinned:
		return fmt.Errorf("the stage %s needs a budget", o.To)
	case o.Budget != nil && (*o.Budget >= 1e18 || *o.Budget <= -1e17):
		return errors.New("the budget has too many digits")
	}
	return validateRules(o.Rules)
}

// A pipeline is one run.
type pipeline struct {
	ctx     context.Context
	options Options
	cert    *cert.Writer
	result  Result
	i1      *reduce.Result
	// solution solves the input, if the answer is yes.
	solution []formats.Vertex
}

func (p *pipeline) begin(stage cert.Stage) {
	if p.options.Progress != nil {
		p.options.Progress(stage)
	}
}

// reach makes an instance the kernel so far.
func (p *pipeline) reach(stage cert.Stage, instance formats.Instance) {
	p.result.Stage, p.result.Kernel = stage, instance
	p.result.Sizes = append(p.result.Sizes, sizeOf(stage, instance))
}

// reduce takes I0 to I1, and on to the thinned graph if the options allow that.
func (p *pipeline) reduce(g *formats.Graph) (err error) {
	p.begin(cert.Reduced)
	effort := map[cert.Stage]thin.Effort{"": thin.WherePays, cert.Thinned: thin.Always}[p.options.To]
	p.i1, err = reduce.Run(p.ctx, g, reduce.Options{
		Budget: p.options.Budget, Rules: p.options.ruleSet(), Embed: true, Thin: effort, Thinning: func() { p.begin(cert.Thinned) },
	}, p.cert)
	if err != nil {
		return err
	}
	r, i1 := &p.result, p.i1
	r.Answer, r.Planar, p.solution = Answer(i1.Answer), !i1.NonPlanar, i1.Forced
	copy(r.Rules.Paper[:], i1.Counts.Paper[:])
	r.Rules.Thin = i1.Counts.Erased
	r.countNamed(i1.Counts.Named)
	if i1.Obstruction != nil {
		r.Obstruction = &formats.Obstruction{Branch: reduce.Lift(nil, &i1.ReducedStage, i1.Obstruction.Branch)}
		for _, path := range i1.Obstruction.Paths {
			r.Obstruction.Paths = append(r.Obstruction.Paths, reduce.Lift(nil, &i1.ReducedStage, path))
		}
	}
	if i1.Stage == cert.Thinned {
		size := Size{Stage: cert.Reduced, Vertices: i1.Unthinned.Vertices, Arcs: i1.Unthinned.Arcs}
		if p.options.Budget != nil {
			size.K = new(i1.Unthinned.K)
		}
		r.Sizes = append(r.Sizes, size)
	}
	if r.Answer == Open && p.options.Budget != nil {
		p.reach(i1.Stage, formats.Instance{Graph: i1.Graph, Budget: new(i1.K)})
	} else if r.Answer == Open {
		p.reach(i1.Stage, formats.Instance{Graph: i1.Graph, Offset: new(i1.Offset)})
	}
	return nil
}

// conclude ends the certificate. Once the answer is known, the kernel is a fixed instance.
func (p *pipeline) conclude(r *Result) {
	if r.Answer == Open {
		conclusion := cert.Equivalent
		if p.options.Budget == nil {
			conclusion = cert.SameOptimum
		}
		p.cert.Line("conclude " + string(conclusion))
		return
	}
	r.Stage = cmp.Or(p.options.To, p.i1.Stage)
	r.Kernel = formats.Trivial(r.Stage.Kind(), r.Answer == Yes)
	// The fixed instance takes the place of the stage's own, if that was reached.
	r.Sizes = slices.DeleteFunc(r.Sizes, func(size Size) bool { return size.Stage == r.Stage })
	r.Sizes = append(r.Sizes, sizeOf(r.Stage, r.Kernel))
	if r.Answer == Yes {
		slices.Sort(p.solution)
		cert.Indices(p.cert, "solution", p.solution...)
	}
	p.cert.Line("conclude " + string(r.Answer) + " " + string(r.Stage.Kind()))
}
