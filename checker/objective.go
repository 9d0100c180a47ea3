package checker

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// objective poses the input as a problem of deleting vertices, and compares it with
// what the certificate says about it. That is for the message; no proof rests on it.
func (c *checker) objective() {
	arcs := c.options.Objective.Arcs
	if c.graph, c.costs = c.input, c.options.Objective.Costs; arcs {
		c.graph, c.costs = subdivided(c.input, make([]bool, c.input.Arcs())), subdividedCosts(c.input, c.costs)
	}
	if said := c.at("objective", "arcs"); said && !arcs {
		c.reject(CodeWrongInput, "it is about deleting arcs, not vertices")
	} else if arcs && !said {
		c.reject(CodeWrongInput, "it is about deleting vertices, not arcs")
	}
	if !c.at("objective") {
		return
	}
	_, said := c.choose("objective", "vertices", "arcs")
	var total, kept int64
	for v := range formats.Vertex(c.graph.Vertices()) {
		if c.cost(v) != formats.Kept {
			total += c.cost(v)
		} else if !arcs || int(v) >= c.input.Vertices() {
			kept++
		}
	}
	if c.arity(said, 2); said[0] != total || said[1] != kept {
		c.reject(CodeWrongInput, "it is about a total cost of %d with %d kept, but the costs given add up to %d with %d kept",
			said[0], said[1], total, kept)
	}
}

// cancel pays the cheaper of each two opposite arcs, removes it, and takes as much
// off the other. Any order of the vertices has exactly one of the two going backwards.
func (c *checker) cancel() {
	if c.exactly(0, "cancel"); !c.options.Objective.Arcs {
		c.reject(CodeUnexpected, "only arcs cancel")
	}
	g, costs := c.input, c.costs[c.input.Vertices():]
	gone := make([]bool, g.Arcs())
	for tail := range formats.Vertex(g.Vertices()) {
		for a := g.FirstArc(tail); a < g.FirstArc(tail+1); a++ {
			b, found := g.Find(g.Head(a), tail)
			if !found || b <= a || min(costs[a], costs[b]) == formats.Kept {
				continue
			}
			price := min(costs[a], costs[b])
			c.cancelled += price
			for _, arc := range []formats.Arc{a, b} {
				if gone[arc] = costs[arc] == price; !gone[arc] && costs[arc] != formats.Kept {
					costs[arc] -= price
				}
			}
		}
	}
	c.graph = subdivided(g, gone)
}

// subdivided puts vertex n+a on each arc a, and leaves it isolated if the arc is
// gone. Deleting that vertex breaks the same cycles as deleting the arc.
func subdivided(g *formats.Graph, gone []bool) *formats.Graph {
	n := formats.Vertex(g.Vertices())
	var arcs [][2]formats.Vertex
	for tail := range n {
		for a := g.FirstArc(tail); a < g.FirstArc(tail+1); a++ {
			if middle := n + formats.Vertex(a); !gone[a] {
				arcs = append(arcs, [2]formats.Vertex{tail, middle}, [2]formats.Vertex{middle, g.Head(a)})
			}
		}
	}
	return formats.GraphOf(g.Vertices()+g.Arcs(), arcs)
}

// subdividedCosts keeps the n old vertices, and gives each new one the cost of all copies of its arc.
func subdividedCosts(g *formats.Graph, arcCosts []int64) []int64 {
	costs := slices.Repeat([]int64{formats.Kept}, g.Vertices()+g.Arcs())
	for a := range formats.Arc(g.Arcs()) {
		if middle := g.Vertices() + int(a); arcCosts == nil {
			costs[middle] = int64(g.Copies(a))
		} else if arcCosts[a] != formats.Kept {
			costs[middle] = int64(g.Copies(a)) * arcCosts[a]
		}
	}
	return costs
}
