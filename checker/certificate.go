package checker

import (
	"github.com/pdfvs/pdfvs/checker/internal/objective"
	"github.com/pdfvs/pdfvs/checker/internal/plane"
	"github.com/pdfvs/pdfvs/checker/internal/proof"
	"github.com/pdfvs/pdfvs/checker/internal/stages"
	"github.com/pdfvs/pdfvs/checker/internal/steps"
	"github.com/pdfvs/pdfvs/checker/internal/syntax"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// A checker follows the grammar, and holds what has been established so far. The rules never see it.
type checker struct {
	*syntax.Cursor
	options Options
	input   *formats.Graph
	problem *objective.Problem
	// total is the cost of all steps so far, parts included.
	total int64
	// refuted is set once no solution within the budget can exist.
	refuted bool
	// thinned is set once a round of thinning has cut arcs that some cycle may need.
	thinned bool
	// replaced is set from the first replace step on.
	replaced bool
	// forgot is set once arcs have been cut for no reason. What is left then only bounds the optimum from below.
	forgot bool
	// embedding and left are those of I1: left is its budget. Either may be nil.
	embedding *plane.Embedding
	left      *int64
	trace     *cert.Trace
	verdict   Verdict
}

// certificate checks the parts of a certificate in their order.
func (c *checker) certificate() {
	c.header()
	if c.At("kept-cycle") {
		c.record(c.problem.KeptCycle(c.Cursor))
	} else if c.At("cancel") {
		c.record(c.problem.Cancel(c.Cursor))
	}
	c.trace.Posed, c.trace.Costs = c.problem.Graph, c.problem.Costs
	if !c.refuted {
		c.reduce()
	}
	if c.trace.Stage == cert.Reduced && c.At("part") {
		proof.Parts(c.Cursor, c.problem, c.trace.Reduced, c.record)
	} else if !c.forgot {
		c.stages()
	}
	c.conclusion()
	if c.options.Bounds {
		c.bounds()
	}
}

func (c *checker) header() {
	c.Header()
	if size := c.Exactly(2, "input"); size[0] != int64(c.input.Vertices()) || size[1] != int64(c.input.Arcs()) {
		c.Reject("wrong-input", "it is about a graph of %d vertices and %d arcs, but this one has %d and %d",
			size[0], size[1], c.input.Vertices(), c.input.Arcs())
	}
	c.problem = objective.Pose(c.input, c.options.Objective)
	c.problem.Compare(c.Cursor)
	if c.At("budget") {
		c.trace.Budget = new(c.Exactly(1, "budget")[0])
	}
	if wanted := c.options.Budget; wanted != nil && c.trace.Budget == nil {
		c.Reject("wrong-budget", "it has no budget, but k = %s was asked for", c.amount(*wanted))
	} else if wanted != nil && *wanted != *c.trace.Budget {
		c.Reject("wrong-budget", "it is about k = %s, but k = %s was asked for", c.amount(*c.trace.Budget), c.amount(*wanted))
	}
}

// record takes note of a verified step, and passes it on to the observer.
func (c *checker) record(step cert.Step) {
	c.total += step.Cost
	c.refuted = c.refuted || step.Refutes
	for _, v := range step.Deleted {
		if c.problem.Cost(v) != formats.Kept {
			c.trace.Forced, c.trace.ForcedAt = append(c.trace.Forced, v), append(c.trace.ForcedAt, c.Line)
		}
	}
	if _, is := step.Reason.(cert.Thin); is {
		c.thinned = true
	}
	c.noteChange(&step)
	if _, is := step.Reason.(cert.Forget); is {
		c.forgot = true
	}
	if c.options.Observe != nil {
		c.options.Observe(step)
	}
}

// budget returns what the steps so far leave of the budget, or nil if there is none.
func (c *checker) budget() *int64 {
	if c.trace.Budget == nil {
		return nil
	}
	return new(*c.trace.Budget - c.total)
}

// reduce checks the steps and, if it follows, I1 or the thinned graph: what they left, under new numbers,
// with an embedding or an obstruction if the certificate has one.
func (c *checker) reduce() {
	replay := steps.New(c.Cursor, c.problem, c.budget())
	replay.Run(c.record)
	name := cert.Reduced
	if c.thinned || c.At("stage", string(cert.Thinned)) {
		name = cert.Thinned
	}
	if c.refuted || !c.At("stage") {
		return
	}
	said := [3]int64(c.Exactly(3, "stage", string(name)))
	opening, stage := c.Place, &cert.ReducedStage{}
	stage.Graph, stage.Origin = replay.Remainder()
	opening.Stated("vertices", said[0], int64(stage.Graph.Vertices()))
	opening.Stated("arcs", said[1], int64(stage.Graph.Arcs()))
	if c.left = c.budget(); c.left != nil {
		opening.Stated("budget", said[2], *c.left)
		c.reach(name, formats.Instance{Graph: stage.Graph, Budget: c.left})
	} else {
		opening.Stated("offset", said[2], replay.Spent)
		c.reach(name, formats.Instance{Graph: stage.Graph, Offset: new(replay.Spent)})
	}
	if c.At("embedding") {
		c.embedding = plane.Embed(c.Cursor, stage.Graph)
		stage.Rotation = c.embedding.Rotation
	} else if c.At("obstruction") {
		stage.Obstruction = plane.Obstruction(c.Cursor, stage.Graph)
	}
	c.trace.Reduced = stage
}

// stages checks as many stages past I1 as the certificate has. Each builds on the one before.
func (c *checker) stages() {
	t := c.trace
	follows := func(last, next cert.Stage) bool { return t.Stage == last && c.At("stage", string(next)) }
	if follows(cert.Reduced, cert.Dual) {
		t.Dual = stages.Dual(c.Cursor, c.embedding, c.left, c.problem.Costs != nil)
		c.reach(cert.Dual, formats.Instance{GSCA: t.Dual})
	}
	if follows(cert.Dual, cert.Merged) {
		t.Merged = stages.Merged(c.Cursor, t.Dual)
		c.reach(cert.Merged, formats.Instance{GSCA: t.Merged.Instance})
	}
	if follows(cert.Merged, cert.CNF) {
		t.CNF = stages.CNF(c.Cursor, t.Merged.Instance)
		c.reach(cert.CNF, formats.Instance{Formula: t.CNF.Formula})
	}
	if follows(cert.CNF, cert.PlanarCNF) {
		t.PlanarCNF = stages.PlanarCNF(c.Cursor, t.CNF.Formula)
		c.reach(cert.PlanarCNF, formats.Instance{Formula: t.PlanarCNF.Formula})
	}
	if follows(cert.PlanarCNF, cert.Gadget) {
		t.Gadget = stages.Gadget(c.Cursor, t.PlanarCNF.Formula)
		c.reach(cert.Gadget, formats.Instance{Graph: t.Gadget.Graph, Budget: &t.Gadget.K})
	}
	if t.Stage == cert.Merged && c.At("unreachable") {
		c.record(stages.Unreachable(c.Cursor, t.Merged.Instance))
	}
}

// reach makes an instance the kernel so far.
func (c *checker) reach(stage cert.Stage, instance formats.Instance) {
	c.trace.Stage, c.trace.Kernel = stage, instance
}
