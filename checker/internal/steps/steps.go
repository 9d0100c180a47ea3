// Package steps verifies the steps of chapter 3 of SPEC.md, one file for each rule.
//
// A rule reads its statements and looks at the graph, and returns what follows from
// them. It cannot change anything: [Replay.Run] alone applies effects and keeps count.
package steps

import (
	"github.com/pdfvs/pdfvs/checker/internal/current"
	"github.com/pdfvs/pdfvs/checker/internal/objective"
	"github.com/pdfvs/pdfvs/checker/internal/syntax"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

type rule func(*premises) (cert.Reason, cert.Effect)

// rules holds each rule under the keyword that opens its step.
var rules = map[string]rule{
	"loop":   loop,
	"drop":   drop,
	"split":  split,
	"bypass": bypass,
	"force":  force,
	"refute": refute,
	"pie":    pie,
	"core":   core,
	"thin":   thin,
	"forget": forget,
	"dome":   dome,

	"shortcut":   shortcut,
	"replace":    replace,
	"crown":      crown,
	"unconfined": unconfined,
}

// A Replay is the state between two steps.
type Replay struct {
	cursor  *syntax.Cursor
	problem *objective.Problem
	graph   *current.Graph
	// budget is k before the first step, or nil.
	budget *int64
	// Spent is the cost of the steps so far.
	Spent int64
}

// New returns the state before the first step.
func New(c *syntax.Cursor, problem *objective.Problem, budget *int64) *Replay {
	return &Replay{cursor: c, problem: problem, graph: current.New(problem.Graph), budget: budget}
}

// Run verifies and applies steps until none follows or one refutes, and tells observe of each.
func (r *Replay) Run(observe func(cert.Step)) {
	c := r.cursor
	p := &premises{Cursor: c, View: &r.graph.View, problem: r.problem, hasCosts: r.problem.Costs != nil}
	p.allowance.size = int64(r.graph.Vertices() + r.graph.Arcs())
	for next := c.Peek(); next != nil; next = c.Peek() {
		verify := rules[next.Keyword]
		if verify == nil {
			return
		}
		step := cert.Step{Line: next.Line}
		if r.budget != nil {
			p.budget, p.hasBudget = *r.budget-r.Spent, true
		}
		p.roll.empty()
		step.Reason, step.Effect = verify(p)
		c.Subject = syntax.Subject{Vertices: c.Subject.Vertices[:0]}
		r.apply(&step)
		if observe(step); step.Refutes {
			return
		}
	}
}

// apply makes a step's change, and works out its cost. Deleting a kept vertex refutes.
func (r *Replay) apply(step *cert.Step) {
	r.cursor.Holds("vertices", int64(r.graph.Vertices()+step.Added))
	r.cursor.Holds("arcs", int64(r.graph.Arcs()+len(step.Joined)))
	r.graph.Apply(&step.Effect)
	step.Cost = step.Offset
	for _, v := range step.Deleted {
		if cost := r.problem.Cost(v); cost == formats.Kept {
			step.Refutes = true
		} else {
			step.Cost += cost
		}
	}
	r.Spent += step.Cost
}

// Remainder reads a list of all the vertices that are left, and returns it with the graph in that numbering.
func (r *Replay) Remainder() (*formats.Graph, []formats.Vertex) {
	c := r.cursor
	origin, listed := syntax.Distinct[formats.Vertex](c, "vertex", c.Take("vertices"), r.graph.Vertices())
	for v := range formats.Vertex(len(listed)) {
		if gone := r.graph.Gone(v); gone && listed[v] {
			c.Reject("removed-vertex", "vertex %s was removed by an earlier step", r.problem.Name(v))
		} else if !gone && !listed[v] {
			c.Reject("missing-vertex", "vertex %s is neither listed nor removed", r.problem.Name(v))
		}
	}
	return r.graph.Induced(origin), origin
}
