package checker

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// A prover checks the parts of an optimality proof. A part claims a lower bound on
// what any solution of I1 spends on some of its vertices. It assumes a solution
// that spends less, and derives constraints on it up to a contradiction.
type prover struct {
	*checker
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

// proof checks as many parts as there are, and adds up their bounds.
func (c *checker) proof() {
	if c.trace.Stage != cert.Reduced || !c.at("part") {
		return
	}
	n := c.trace.Reduced.Graph.Vertices()
	p := &prover{checker: c, ReducedStage: c.trace.Reduced, variable: make([]formats.Literal, n), claimed: make([]bool, n)}
	p.facts.cursor = &c.cursor
	for c.at("part") {
		p.part()
	}
}

// part checks one part and adds its bound to what is proved.
func (p *prover) part() {
	p.proved = p.add(p.proved, p.open())
	opening := p.place
	for p.step() {
	}
	if last := p.facts.constraints[len(p.facts.constraints)-1]; last.total >= last.degree {
		opening.reject(CodeNoContradiction, "the last constraint of this part can be satisfied")
	}
	for _, v := range p.members {
		p.variable[v] = 0
	}
}

// open gives each listed vertex a variable, true if the solution deletes it.
// Constraint 1 assumes that the true variables cost less than the bound.
func (p *prover) open() (bound int64) {
	bound, vertices := p.first(p.take("part"))
	p.positive("bound", bound)
	p.facts.reset(len(vertices))
	p.members, p.prices = p.members[:0], p.prices[:0]
	spared, total := make([]term, len(vertices)), int64(0)
	for i, number := range vertices {
		x := formats.Literal(i + 1)
		price := p.claim(number, x)
		spared[i], p.prices, total = term{price, -x}, append(p.prices, price), p.add(total, price)
	}
	p.facts.record(spared, total-(bound-1))
	return bound
}

// claim gives a vertex to a variable, and returns the vertex's cost.
func (p *prover) claim(number int64, x formats.Literal) int64 {
	v := index[formats.Vertex](&p.cursor, "vertex", number, len(p.claimed))
	if p.claimed[v] || p.kept(v) {
		p.reject(CodeOverlap, "vertex %d is kept, or belongs to a part already", number)
	}
	p.claimed[v], p.variable[v], p.members = true, x, append(p.members, v)
	return p.cost(p.Origin[v])
}

func (p *prover) kept(v formats.Vertex) bool { return p.cost(p.Origin[v]) == formats.Kept }

// step checks the part's next statement, and reports whether there was one.
func (p *prover) step() bool {
	switch {
	case p.at("cycle"):
		p.cycle()
	case p.at("derive"):
		p.facts.derive()
	case p.at("learn"):
		p.facts.learn()
	case p.at("define"):
		p.facts.define()
	case p.at("bundle"):
		p.bundle()
	default:
		return false
	}
	return true
}

// bundle gives a variable more vertices. It is then true if the solution deletes
// any of them, which costs no less than the variable's price.
func (p *prover) bundle() {
	number, vertices := p.first(p.take("bundle"))
	i := index[formats.Literal](&p.cursor, "opening variable", number, len(p.prices))
	for _, vertex := range vertices {
		if p.claim(vertex, i+1) < p.prices[i] {
			p.reject(CodeCheaper, "vertex %d is cheaper than variable %d", vertex, number)
		}
	}
}

// cycle states that some variable on a cycle is true, as the solution deletes one
// of its vertices and none that is kept.
func (p *prover) cycle() {
	var variables []formats.Literal
	for _, v := range p.closedWalk(p.Graph, p.take("cycle")) {
		if p.variable[v] != 0 {
			variables = append(variables, p.variable[v])
		} else if !p.kept(v) {
			p.reject(CodeOutsidePart, "vertex %s is not in this part", formatIndex(v))
		}
	}
	slices.Sort(variables)
	p.facts.recordClause(slices.Compact(variables))
}

// keptCycle shows that there is no solution at all.
func (c *checker) keptCycle() {
	for _, v := range c.closedWalk(c.graph, c.take("kept-cycle")) {
		if c.cost(v) != formats.Kept {
			c.reject(CodeOutsidePart, "vertex %s is not kept", c.name(v))
		}
	}
	c.refuted = true
}

// closedWalk reads vertices of which each has an arc to the next, and the last to the first.
func (c *cursor) closedWalk(g *formats.Graph, numbers []int64) []formats.Vertex {
	if len(numbers) == 0 {
		c.reject(CodeNotAWalk, "the walk is empty")
	}
	walk := make([]formats.Vertex, len(numbers))
	for i, number := range numbers {
		walk[i] = index[formats.Vertex](c, "vertex", number, g.Vertices())
	}
	for i, tail := range walk {
		head := walk[(i+1)%len(walk)]
		if _, found := g.Find(tail, head); !found {
			c.reject(CodeNotAWalk, "there is no arc from %s to %s", formatIndex(tail), formatIndex(head))
		}
	}
	return walk
}
