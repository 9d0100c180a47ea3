package exact

import (
	"cmp"
	"context"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cover"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cycles"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/proof"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/tuning"
)

// A component is a strong component with a cycle, or a part of one that meets the
// rest only in kept vertices, as a graph of its own.
type component struct {
	tuning *tuning.Table
	graph  *formats.Graph
	// vertices holds the whole graph's number for each vertex, and costs the
	// cost of the first ones. The rest are kept.
	vertices []formats.Vertex
	costs    []int64
	// unit divides all true costs. costs and the part count in it, so that bounds round up to its multiples.
	unit int64
	part *part
	// hasCosts is set if the objective has costs or kept vertices, as that of deleting arcs does.
	hasCosts bool
	// onDual is set if the part's sets are shores of the dual.
	onDual bool
	// folded is set if pieces are solved in place of the part.
	folded *foldedForm
}

// split returns the components, the smallest first. Once ctx has ended, they are just the strong ones.
func split(ctx context.Context, g *formats.Graph, costs []int64, t *tuning.Table) []*component {
	if ctx.Err() != nil || !slices.Contains(costs, formats.Kept) {
		return strongComponents(g, costs, t)
	}
	g, origin := unhinge(g, costs)
	components := strongComponents(g, slices.Concat(costs, slices.Repeat([]int64{formats.Kept}, len(origin)-len(costs))), t)
	for _, c := range components {
		for i, v := range c.vertices {
			c.vertices[i] = origin[v]
		}
	}
	return components
}

// strongComponents returns those with a cycle, the smallest first. Each is numbered in breadth-first
// order, so that neighbours lie close in memory however the input was shuffled.
func strongComponents(g *formats.Graph, costs []int64, t *tuning.Table) (components []*component) {
	strong := digraph.Strong(g.Adjacency())
	local := slices.Repeat([]formats.Vertex{-1}, g.Vertices())
	for root := range formats.Vertex(g.Vertices()) {
		if local[root] >= 0 || len(g.Out(root)) == 0 {
			continue
		}
		c := &component{tuning: t, hasCosts: costs != nil, vertices: []formats.Vertex{root}}
		inside := func(v formats.Vertex) bool { return strong.Of[v] == strong.Of[root] }
		local[root] = 0
		for i := 0; i < len(c.vertices); i++ {
			for _, head := range g.Out(c.vertices[i]) {
				if inside(head) && local[head] < 0 {
					local[head], c.vertices = 0, append(c.vertices, head)
				}
			}
		}
		c.setCosts(costs)
		for i, v := range c.vertices {
			local[v] = formats.Vertex(i)
		}
		var out formats.Lists[formats.Vertex]
		for _, v := range c.vertices {
			for _, head := range g.Out(v) {
				if inside(head) {
					out.Items = append(out.Items, local[head])
				}
			}
			out.Append()
		}
		if c.graph = formats.NewGraph(out); c.graph.Arcs() > 0 {
			components = append(components, c)
		}
	}
	slices.SortStableFunc(components, func(a, b *component) int { return cmp.Compare(len(a.vertices), len(b.vertices)) })
	return components
}

// setCosts sets costs and unit, and moves the kept vertices to the end.
func (c *component) setCosts(costs []int64) {
	if costs == nil {
		c.unit = 1
		c.costs = slices.Repeat([]int64{1}, len(c.vertices))
		return
	}
	var kept []formats.Vertex
	c.vertices = slices.DeleteFunc(c.vertices, func(v formats.Vertex) bool {
		if costs[v] == formats.Kept {
			kept = append(kept, v)
		} else {
			c.costs = append(c.costs, costs[v])
		}
		return costs[v] == formats.Kept
	})
	c.vertices = append(c.vertices, kept...)
	for _, cost := range c.costs {
		for cost != 0 {
			c.unit, cost = cost, c.unit%cost
		}
	}
	for i := range c.costs {
		c.costs[i] /= c.unit
	}
}

// pose returns the covering problems that stand for the component.
func (c *component) pose(ctx context.Context, proofs *proof.Archive) []*part {
	i2 := c.planarDual(ctx)
	if form := c.newDijoinForm(ctx, i2); form != nil {
		c.poseOnCycles()
		c.part.dijoin = form
	} else if i2 != nil && c.hasLongCycles(i2) {
		c.poseOnDual(i2)
	} else if c.folded = newFoldedForm(ctx, c, proofs); c.folded != nil {
		c.part = &part{unit: c.unit, problem: &cover.Problem{Costs: c.costs}, bounds: cover.Unknown()}
		return c.folded.parts(c.unit)
	} else {
		c.poseOnCycles()
	}
	return []*part{c.part}
}

func (c *component) poseOnCycles() {
	g := cycles.New(c.graph, c.costs, c.tuning)
	c.part = &part{unit: c.unit, problem: &g.Problem, graph: g, bounds: cover.Unknown()}
}

// finish ends the component's search, and returns the best solution in the whole graph's numbers.
func (c *component) finish() []formats.Vertex {
	if c.folded != nil {
		c.folded.unfold(&c.part.bounds)
	}
	return inWhole(c, c.part.bounds.Solution)
}

// inWhole returns the whole graph's numbers for some vertices of the component.
func inWhole(c *component, local []int32) []formats.Vertex {
	vertices := make([]formats.Vertex, len(local))
	for i, v := range local {
		vertices[i] = c.vertices[v]
	}
	return vertices
}

func (c *component) writeProof(w *cert.Writer) {
	b := &c.part.bounds
	cycleOf := func(cycle []int32) []int32 { return cycle }
	if c.onDual {
		cycleOf = c.part.graph.CycleWithin()
	}
	w.Begin("part")
	w.Number(c.unit * b.Lower)
	for _, v := range c.vertices[:len(c.costs)] {
		w.Number(int64(v) + 1)
	}
	w.End()
	b.Log.Write(w, c.writeGoal(w), b.Last, func(set []int32) []formats.Vertex { return inWhole(c, cycleOf(set)) })
}

// writeGoal divides the part's assumption by the unit, and returns the result's number.
func (c *component) writeGoal(w *cert.Writer) proof.ID {
	if c.unit == 1 {
		return proof.Goal
	}
	numbers := []int64{1 - c.part.bounds.Lower}
	for item, cost := range c.part.problem.Costs {
		numbers[0] += cost
		numbers = append(numbers, cost, -int64(proof.Chosen(int32(item))))
	}
	w.Line("derive", append(numbers, 0, c.unit, 1, int64(proof.Goal))...)
	return proof.Goal + 1
}
