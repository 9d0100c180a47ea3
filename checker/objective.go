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
		c.graph, c.costs = subdivided(c.input, c.costs)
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

// subdivided puts vertex n+a on each arc a, at the cost of all its copies, and keeps
// the n old vertices. Deleting that vertex breaks the same cycles as deleting the arc.
func subdivided(g *formats.Graph, arcCosts []int64) (*formats.Graph, []int64) {
	n := formats.Vertex(g.Vertices())
	costs := slices.Repeat([]int64{formats.Kept}, g.Vertices()+g.Arcs())
	var arcs [][2]formats.Vertex
	for tail := range n {
		for a := g.FirstArc(tail); a < g.FirstArc(tail+1); a++ {
			middle := n + formats.Vertex(a)
			arcs = append(arcs, [2]formats.Vertex{tail, middle}, [2]formats.Vertex{middle, g.Head(a)})
			if arcCosts == nil {
				costs[middle] = int64(g.Copies(a))
			} else if arcCosts[a] != formats.Kept {
				costs[middle] = int64(g.Copies(a)) * arcCosts[a]
			}
		}
	}
	return formats.GraphOf(len(costs), arcs), costs
}
