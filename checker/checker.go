// Package checker validates certificates, so that nobody has to trust the program
// that wrote them.
//
// A certificate is a list of claims about one graph: this vertex is forced, and here
// are the cycles that force it; this is an embedding; these faces may be merged. The
// checker replays them in order, verifies each from its witness, and rebuilds every
// instance on the way to the kernel. It never searches for a proof, and it does not
// care which rules a producer chose or in what order.
//
// SPEC.md says what each statement claims and why verifying it is enough. The files
// of this package follow its chapters. They import only the standard library and
// the core of formats, and they treat the certificate as hostile.
package checker

import (
	"context"
	"io"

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
	// Bounds is filled if [Options.Bounds] is set.
	Bounds []Bound
	// Trace holds the instances on the way to the kernel, for lifting.
	Trace *cert.Trace
}

// Check validates a certificate for g. With a nil certificate it checks
// [Options.Solution] alone. If anything is invalid the error is a [*Rejection];
// any other error is that of the objective, the reader or the context.
func Check(ctx context.Context, g *formats.Graph, certificate io.Reader, options Options) (verdict *Verdict, err error) {
	defer func() {
		// Rules stop the check by panicking with a failure, which keeps each of them a plain list of conditions.
		switch thrown := recover().(type) {
		case nil:
		case failure:
			verdict, err = nil, thrown.err
		default:
			panic(thrown)
		}
	}()
	if err := options.Objective.Validate(g); err != nil {
		return nil, err
	}
	c := &checker{cursor: cursor{ctx: ctx}, options: options, input: g}
	c.verdict.Trace, c.trace.Stage = &c.trace, cert.Input
	if certificate == nil {
		c.solutionAlone()
	} else {
		c.reader = cert.NewReader(&readAhead{Reader: formats.Decode(certificate), of: c})
		c.certificate()
	}
	c.expectations()
	result, trace := c.verdict, c.trace // copies, so that the rest can be freed
	result.Trace = &trace
	return &result, nil
}

// A checker holds what has been established so far.
type checker struct {
	cursor
	options Options
	input   *formats.Graph
	// graph and costs pose the input as deleting vertices. costs is nil if each costs 1.
	graph *formats.Graph
	costs []int64
	// left is what the steps have left of graph.
	left *current
	// spent is the cost of the forced vertices.
	spent int64
	// cancelled is what opposite arcs cost every solution. It is no part of I1's offset.
	cancelled int64
	// proved is a lower bound on the optimum of I1.
	proved int64
	// refuted is set once no solution within the budget can exist.
	refuted bool
	// unfinished is set if the conclusion is only bounds, so that a solution may exceed the budget.
	unfinished bool
	// faces belongs to the embedding of I1, if there is one.
	faces   *faces
	trace   cert.Trace
	verdict Verdict
}

// certificate checks the parts of a certificate in their order.
func (c *checker) certificate() {
	c.header()
	if c.at("kept-cycle") {
		c.keptCycle()
	} else if c.at("cancel") {
		c.cancel()
	}
	c.steps()
	if !c.refuted {
		c.stages()
		c.proof()
	}
	c.conclusion()
	if c.options.Bounds {
		c.bounds()
	}
}

func (c *checker) header() {
	if version := c.exactly(1, cert.Magic)[0]; version != cert.Version {
		c.reject(CodeVersion, "this checker reads version %d, not %d", cert.Version, version)
	}
	if size := c.exactly(2, "input"); size[0] != int64(c.input.Vertices()) || size[1] != int64(c.input.Arcs()) {
		c.reject(CodeWrongInput, "it is about a graph of %d vertices and %d arcs, but this one has %d and %d",
			size[0], size[1], c.input.Vertices(), c.input.Arcs())
	}
	c.objective()
	if c.at("budget") {
		c.trace.Budget = new(c.exactly(1, "budget")[0])
	}
	if wanted := c.options.Budget; wanted != nil && c.trace.Budget == nil {
		c.reject(CodeWrongBudget, "it has no budget, but k = %d was asked for", *wanted)
	} else if wanted != nil && *wanted != *c.trace.Budget {
		c.reject(CodeWrongBudget, "it is about k = %d, but k = %d was asked for", *c.trace.Budget, *wanted)
	}
}

// stages checks as many stages as the certificate has. Each builds on the one before.
func (c *checker) stages() {
	for _, stage := range []struct {
		name  cert.Stage
		check func() formats.Instance
	}{
		{cert.Reduced, c.reduced},
		{cert.Dual, c.dual},
		{cert.Merged, c.merged},
		{cert.CNF, c.cnf},
		{cert.PlanarCNF, c.planarCNF},
		{cert.Gadget, c.gadget},
	} {
		if !c.at("stage", string(stage.name)) {
			break
		}
		c.trace.Kernel, c.trace.Stage = stage.check(), stage.name
	}
	if c.trace.Stage == cert.Merged && c.at("unreachable") {
		c.unreachable()
	}
}

// budget returns what is left of the budget, for a claim that leans on it.
func (c *checker) budget() int64 {
	if c.trace.Budget == nil {
		c.reject(CodeNeedsBudget, "this holds only within a budget, and the certificate has none")
	}
	return *c.trace.Budget - c.cancelled - c.spent
}

// name returns an input vertex for a message: its number, and its name if that differs.
func (c *checker) name(v formats.Vertex) string {
	number := formatIndex(v)
	if int(v) >= c.input.Vertices() || c.input.Name(v) == number {
		return number
	}
	return number + " (" + formats.QuoteName(c.input.Name(v)) + ")"
}
