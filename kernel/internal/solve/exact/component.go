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

// A component is a strong component with a cycle, as a graph of its own.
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
	// dual is set if the part is about the dual.
	dual *dualForm
	// folded is set if pieces are solved in place of the part.
	folded *foldedForm
}

// split returns the components, the smallest first. Each is numbered in breadth-first
// order, so that neighbours lie close in memory however the input was shuffled.
func split(g *formats.Graph, costs []int64, t *tuning.Table) (components []*component) {
	strong := digraph.Strong(g.Adjacency())
	local := slices.Repeat([]formats.Vertex{-1}, g.Vertices())
	for root := range formats.Vertex(g.Vertices()) {
		if local[root] >= 0 {
			continue
		}
		c := &component{tuning: t, vertices: []formats.Vertex{root}}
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
func (c *component) pose(ctx context.Context, prove bool) []*part {
	i2 := c.planarDual(ctx)
	if c.dual = newDualForm(ctx, c, i2); c.dual != nil {
		c.part = &part{unit: c.unit, problem: c.dual.problem, bounds: cover.Unknown()}
	} else if c.folded = newFoldedForm(ctx, c, prove); c.folded != nil {
		c.part = &part{unit: c.unit, problem: &cover.Problem{Costs: c.costs}, bounds: cover.Unknown()}
		return c.folded.parts(c.unit)
	} else {
		c.poseOnCycles()
	}
	c.part.integral = i2 != nil && !slices.Contains(i2.Special, true)
	return []*part{c.part}
}

func (c *component) poseOnCycles() {
	g := cycles.New(c.graph, c.costs, c.tuning)
	c.part = &part{unit: c.unit, problem: &g.Problem, bounds: cover.Unknown(), improver: func() cover.Search { return g.NewAnnealer() }}
}

// finish ends the component's search, and returns the best solution in the whole graph's numbers.
func (c *component) finish(ctx context.Context) ([]formats.Vertex, error) {
	if c.folded != nil {
		c.folded.unfold(&c.part.bounds)
	}
	if c.dual == nil {
		return inWhole(c, c.part.bounds.Solution), nil
	}
	groups, err := c.dual.lift(ctx, c.part.bounds.Solution)
	return inWhole(c, groups), err
}

// inWhole returns the whole graph's numbers for some vertices, items or groups of the component.
func inWhole[T ~int32](c *component, local []T) []formats.Vertex {
	vertices := make([]formats.Vertex, len(local))
	for i, v := range local {
		vertices[i] = c.vertices[v]
	}
	return vertices
}

func (c *component) writeProof(w *cert.Writer) {
	b := &c.part.bounds
	if c.dual == nil {
		writeVertices(w, "part", c.unit*b.Lower, c.vertices[:len(c.costs)])
		b.Log.Write(w, c.writeGoal(w), b.Last, func(cycle []int32) []formats.Vertex { return inWhole(c, cycle) })
		return
	}
	bundles := c.dual.bundles()
	origins := make([]formats.Vertex, bundles.Len())
	for item := range origins {
		origins[item] = bundles.At(item)[0]
	}
	writeVertices(w, "part", c.unit*b.Lower, inWhole(c, origins))
	for item := range bundles.Len() {
		if others := bundles.At(item)[1:]; len(others) > 0 {
			writeVertices(w, "bundle", int64(item)+1, inWhole(c, others))
		}
	}
	b.Log.Write(w, c.writeGoal(w), b.Last, func(groups []int32) []formats.Vertex { return inWhole(c, c.cycleWithin(&bundles, groups)) })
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

func writeVertices(w *cert.Writer, keyword string, first int64, vertices []formats.Vertex) {
	w.Begin(keyword)
	w.Number(first)
	for _, v := range vertices {
		w.Number(int64(v) + 1)
	}
	w.End()
}
