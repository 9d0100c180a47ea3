// Package proof verifies the lower bounds of chapter 11 of SPEC.md, in exact integer arithmetic.
package proof

import (
	"slices"

	"github.com/pdfvs/pdfvs/checker/internal/graphs"
	"github.com/pdfvs/pdfvs/checker/internal/objective"
	"github.com/pdfvs/pdfvs/checker/internal/syntax"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// A prover checks the parts of an optimality proof. A part claims a lower bound on
// what any solution of I1 spends on some of its vertices. It assumes a solution
// that spends less, and derives constraints on it up to a contradiction.
type prover struct {
	*syntax.Cursor
	problem *objective.Problem
	*cert.ReducedStage
	// variable holds, by vertex of I1, its variable in the current part, or 0.
	variable []formats.Literal
	// claimed flags the vertices of all parts so far, so that none is counted twice.
	claimed []bool

	// members holds the vertices of the current part, and prices the cost of the
	// variables that it opened with.
	members []formats.Vertex
	prices  []int64
	facts   system
}

// Parts checks as many parts as follow I1, and tells observe of each.
func Parts(c *syntax.Cursor, problem *objective.Problem, reduced *cert.ReducedStage, observe func(cert.Step)) {
	n := reduced.Graph.Vertices()
	p := &prover{Cursor: c, problem: problem, ReducedStage: reduced, variable: make([]formats.Literal, n), claimed: make([]bool, n)}
	p.facts.Cursor = c
	for total := int64(0); c.At("part"); {
		bound := p.open()
		opening := p.Place
		total = p.Add(total, bound)
		observe(cert.Step{Line: opening.Line, Reason: p.refute(opening), Cost: bound})
	}
}

// refute checks the statements of a part, which must end in a contradiction.
func (p *prover) refute(opening syntax.Place) (part cert.Part) {
	for p.infer(&part) {
	}
	if last := p.facts.constraints[len(p.facts.constraints)-1]; last.total >= last.degree {
		opening.Reject("no-contradiction", "the last constraint of this part, number %d, can be satisfied: it needs %d and can reach %d", len(p.facts.constraints), last.degree, last.total)
	}
	for _, v := range p.members {
		p.variable[v], part.Vertices = 0, append(part.Vertices, p.Origin[v])
	}
	return part
}

// open gives each listed vertex a variable, true if the solution deletes it.
// Constraint 1 assumes that the true variables cost less than the bound.
func (p *prover) open() (bound int64) {
	bound, vertices := p.First(p.Take("part"))
	p.Positive("bound", bound)
	p.facts.reset(len(vertices))
	p.members, p.prices = p.members[:0], p.prices[:0]
	spared, total := make([]term, len(vertices)), int64(0)
	for i, number := range vertices {
		x := formats.Literal(i + 1)
		price := p.claim(number, x)
		spared[i], p.prices, total = term{price, -x}, append(p.prices, price), p.Add(total, price)
	}
	p.facts.record(spared, total-(bound-1))
	return bound
}

// claim gives a vertex to a variable, and returns the vertex's cost.
func (p *prover) claim(number int64, x formats.Literal) int64 {
	v := p.vertex(number)
	if p.kept(v) {
		p.Reject("overlap", "vertex %s is kept, so no part may claim it", p.name(v))
	}
	if p.claimed[v] {
		p.Reject("overlap", "vertex %s belongs to a part already", p.name(v))
	}
	p.claimed[v], p.variable[v], p.members = true, x, append(p.members, v)
	return p.problem.Cost(p.Origin[v])
}

// name returns a vertex for a message: its number in I1, and what the user calls it.
func (p *prover) name(v formats.Vertex) string {
	return p.problem.NameAs(syntax.FromOne(v), p.Origin[v])
}

func (p *prover) kept(v formats.Vertex) bool { return p.problem.Cost(p.Origin[v]) == formats.Kept }

// infer checks and counts the part's next statement, and reports whether there was one.
func (p *prover) infer(part *cert.Part) bool {
	switch {
	case p.At("cycle"):
		p.cycle()
		part.Cycles++
	case p.At("derive"):
		p.facts.derive()
		part.Derived++
	case p.At("learn"):
		p.facts.learn()
		part.Learned++
	case p.At("define"):
		p.facts.define()
		part.Defined++
	case p.At("bundle"):
		p.bundle()
	default:
		return false
	}
	return true
}

// bundle gives a variable more vertices. It is then true if the solution deletes
// any of them, which costs no less than the variable's price.
func (p *prover) bundle() {
	number, vertices := p.First(p.Take("bundle"))
	i := syntax.Index[formats.Literal](p.Cursor, "opening variable", number, len(p.prices))
	for _, vertex := range vertices {
		if p.claim(vertex, i+1) < p.prices[i] {
			p.Reject("cheaper", "vertex %s is cheaper than variable %d", p.name(p.vertex(vertex)), number)
		}
	}
}

// cycle states that some variable on a cycle is true, as the solution deletes one
// of its vertices and none that is kept.
func (p *prover) cycle() {
	var variables []formats.Literal
	for _, v := range p.ClosedWalk(p.Take("cycle"), p.vertex, p.hasArc, p.name) {
		if p.variable[v] != 0 {
			variables = append(variables, p.variable[v])
		} else if !p.kept(v) {
			p.Reject("outside-part", "vertex %s is not in this part", p.name(v))
		}
	}
	slices.Sort(variables)
	p.facts.recordClause(slices.Compact(variables))
}

func (p *prover) vertex(number int64) formats.Vertex {
	return syntax.Index[formats.Vertex](p.Cursor, "vertex", number, len(p.claimed))
}

func (p *prover) hasArc(tail, head formats.Vertex) bool { return graphs.HasArc(p.Graph, tail, head) }
