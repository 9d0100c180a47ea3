// Package objective poses what the user minimises as deleting vertices, and tests
// solutions on the input itself. It is the first part of chapter 11 of SPEC.md.
package objective

import (
	"slices"

	"github.com/pdfvs/pdfvs/checker/internal/graphs"
	"github.com/pdfvs/pdfvs/checker/internal/syntax"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// A Problem is the input as a graph of which vertices are deleted.
type Problem struct {
	input *formats.Graph
	arcs  bool
	// Graph is the input or, if arcs are deleted, the input with a vertex on each arc.
	Graph *formats.Graph
	// Costs is nil if each vertex costs 1.
	Costs []int64
}

// Pose returns the problem that an objective makes of g.
func Pose(g *formats.Graph, objective formats.Objective) *Problem {
	if objective.Arcs {
		return &Problem{g, true, subdivided(g, make([]bool, g.Arcs())), subdividedCosts(g, objective.Costs)}
	}
	return &Problem{g, false, g, objective.Costs}
}

// Cost returns the cost of a vertex, or [formats.Kept].
func (p *Problem) Cost(v formats.Vertex) int64 {
	if p.Costs == nil {
		return 1
	}
	return p.Costs[v]
}

// Name returns a vertex for a message: its number, and what the user calls it if that differs.
func (p *Problem) Name(v formats.Vertex) string { return p.NameAs(syntax.FromOne(v), v) }

// NameAs is [Problem.Name] where a later stage has given v another number.
func (p *Problem) NameAs(number string, v formats.Vertex) string {
	n := formats.Vertex(p.input.Vertices())
	switch {
	case p.arcs:
		if v >= n {
			return number + " (the arc " + arcName(p.input, formats.Arc(v-n)) + ")"
		}
	case v >= n:
		return number // a step added it
	}
	if p.input.Name(v) == number {
		return number
	}
	return number + " (" + vertexName(p.input, v) + ")"
}

// Compare reads what the certificate says about the objective. That is for the
// message; no proof rests on it.
func (p *Problem) Compare(c *syntax.Cursor) {
	if said := c.At("objective", "arcs"); said && !p.arcs {
		c.Reject("wrong-input", "it is about deleting arcs, not vertices; add --arcs")
	} else if p.arcs && !said {
		c.Reject("wrong-input", "it is about deleting vertices, not arcs; leave out --arcs")
	}
	if !c.At("objective") {
		return
	}
	_, said := c.Choose("objective", "vertices", "arcs")
	var total, kept int64
	for v := range formats.Vertex(p.Graph.Vertices()) {
		if p.Cost(v) != formats.Kept {
			total += p.Cost(v)
		} else if !p.arcs || int(v) >= p.input.Vertices() {
			kept++
		}
	}
	if c.Arity(said, 2); said[0] != total || said[1] != kept {
		c.Reject("wrong-input", "it is about a total cost of %d with %d kept, but the costs given add up to %d with %d kept "+
			"(decimals are scaled to whole numbers); give the costs and the kept items that the solver was given",
			said[0], said[1], total, kept)
	}
}

// Cancel pays the cheaper of each two opposite arcs, removes it, and takes as much
// off the other. Any order of the vertices has exactly one of the two going backwards.
func (p *Problem) Cancel(c *syntax.Cursor) cert.Step {
	if c.Exactly(0, "cancel"); !p.arcs {
		c.Reject("unexpected", "only arcs cancel, and here vertices are deleted")
	}
	g, costs := p.input, p.Costs[p.input.Vertices():]
	gone := make([]bool, g.Arcs())
	pairs, cancelled := 0, int64(0)
	for tail := range formats.Vertex(g.Vertices()) {
		for a := g.FirstArc(tail); a < g.FirstArc(tail+1); a++ {
			b, found := g.Find(g.Head(a), tail)
			if !found || b <= a || min(costs[a], costs[b]) == formats.Kept {
				continue
			}
			price := min(costs[a], costs[b])
			pairs, cancelled = pairs+1, cancelled+price
			for _, arc := range []formats.Arc{a, b} {
				if gone[arc] = costs[arc] == price; !gone[arc] && costs[arc] != formats.Kept {
					costs[arc] -= price
				}
			}
		}
	}
	p.Graph = subdivided(g, gone)
	return cert.Step{Line: c.Line, Reason: cert.Cancel{Pairs: pairs}, Cost: cancelled}
}

// KeptCycle shows that there is no solution at all.
func (p *Problem) KeptCycle(c *syntax.Cursor) cert.Step {
	vertex := func(number int64) formats.Vertex {
		v := syntax.Index[formats.Vertex](c, "vertex", number, p.Graph.Vertices())
		c.Subject.Vertices = append(c.Subject.Vertices, v)
		return v
	}
	hasArc := func(tail, head formats.Vertex) bool { return graphs.HasArc(p.Graph, tail, head) }
	walk := c.ClosedWalk(c.Take("kept-cycle"), vertex, hasArc, p.Name)
	for _, v := range walk {
		if p.Cost(v) != formats.Kept {
			c.Reject("outside-part", "vertex %s is not kept", p.Name(v))
		}
	}
	c.Subject = syntax.Subject{}
	return cert.Step{Line: c.Line, Reason: cert.KeptCycle{Walk: walk}, Effect: cert.Effect{Refutes: true}}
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
