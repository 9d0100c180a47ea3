package checker

import (
	"fmt"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// statedSolution checks the certificate's own solution against the input. It trusts no step.
func (c *checker) statedSolution() {
	if numbers := c.take("solution"); c.options.Objective.Arcs {
		c.trace.Solution.Arcs, _ = distinct[formats.Arc](&c.cursor, "arc", numbers, c.input.Arcs())
	} else {
		c.trace.Solution.Vertices, _ = distinct[formats.Vertex](&c.cursor, "vertex", numbers, c.input.Vertices())
	}
	c.unfinished = c.at("conclude", string(cert.Bounds))
	c.verdict.UpperBound = new(c.solution(c.place, c.trace.Solution))
}

// solutionAlone stands in for a certificate when only a solution is given.
func (c *checker) solutionAlone() {
	if c.options.Solution == nil {
		outside.reject(CodeUnproved, "there is neither a certificate nor a solution to check")
	}
	c.trace.Conclusion, c.trace.Budget = cert.Solution, c.options.Budget
	c.verdict.Conclusion, c.verdict.K = cert.Solution, c.options.Budget
	if c.verdict.Claim = "the solution breaks every cycle"; c.options.Budget != nil {
		c.verdict.Claim += fmt.Sprintf(", within k = %d", *c.options.Budget)
	}
}

// givenSolution checks the caller's solution, unless it is the certificate's own, and returns its cost.
func (c *checker) givenSolution(s formats.Solution) int64 {
	own := c.trace.Solution
	if c.verdict.UpperBound != nil && slices.Equal(s.Vertices, own.Vertices) && slices.Equal(s.Arcs, own.Arcs) {
		return *c.verdict.UpperBound
	}
	return c.solution(outside, s)
}

// solution requires that s breaks every cycle of the input within the budget, and returns its cost.
func (c *checker) solution(at place, s formats.Solution) int64 {
	g := c.input
	deletedVertex, deletedArc := make([]bool, g.Vertices()), make([]bool, g.Arcs())
	var cost int64
	if c.options.Objective.Arcs {
		cost = price(at, s.Arcs, deletedArc, c.options.Objective.Costs, g.Copies)
	} else {
		cost = price(at, s.Vertices, deletedVertex, c.options.Objective.Costs, func(formats.Vertex) int { return 1 })
	}
	rest := formats.Lists[formats.Vertex]{Items: make([]formats.Vertex, 0, g.Arcs())}
	for v := range formats.Vertex(g.Vertices()) {
		for a := g.FirstArc(v); a < g.FirstArc(v+1) && !deletedVertex[v]; a++ {
			if !deletedArc[a] {
				rest.Items = append(rest.Items, g.Head(a))
			}
		}
		rest.Append()
	}
	if order := topological(&rest); len(order) < g.Vertices() {
		at.reject(CodeNotASolution, "the solution leaves the cycle %s", c.describeCycle(&rest, order))
	}
	if c.trace.Budget != nil && cost > *c.trace.Budget && !c.unfinished {
		at.reject(CodeOverBudget, "the solution costs %d, which is more than k = %d", cost, *c.trace.Budget)
	}
	return cost
}

// price flags the deleted vertices or arcs, and adds up their costs.
func price[T ~int32](at place, items []T, deleted []bool, costs []int64, copies func(T) int) (total int64) {
	for _, item := range items {
		if item < 0 || int(item) >= len(deleted) || deleted[item] {
			at.reject(CodeNotASolution, "item %d of the graph is deleted twice, or does not exist", int64(item)+1)
		}
		deleted[item] = true
		each := int64(1)
		if costs != nil {
			each = costs[item]
		}
		if each == formats.Kept {
			at.reject(CodeNotASolution, "the solution deletes something that must be kept")
		}
		total += each * int64(copies(item))
	}
	return total
}

// describeCycle names a cycle for a message. Every vertex that could not be ordered has
// a predecessor that could not be either, so going backwards closes one.
func (c *checker) describeCycle(graph *formats.Lists[formats.Vertex], ordered []formats.Vertex) string {
	const longest = 12
	done := make([]bool, graph.Len())
	for _, v := range ordered {
		done[v] = true
	}
	predecessor := make([]formats.Vertex, graph.Len())
	for tail := range formats.Vertex(graph.Len()) {
		for _, head := range graph.At(int(tail)) {
			if !done[tail] {
				predecessor[head] = tail
			}
		}
	}
	start := formats.Vertex(slices.Index(done, false))
	for ; !done[start]; start = predecessor[start] {
		done[start] = true
	}
	text := formats.QuoteName(c.input.Name(start))
	for v, shown := predecessor[start], 0; ; v, shown = predecessor[v], shown+1 {
		if shown == longest {
			return "… → " + text
		}
		if text = formats.QuoteName(c.input.Name(v)) + " → " + text; v == start {
			return text
		}
	}
}
