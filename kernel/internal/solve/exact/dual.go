package exact

import (
	"context"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/planar"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cover"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/shores"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/dual"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/merge"
)

// planarDual returns I2, or nil if the component is small or not planar. Group j
// belongs to vertex j, and kept vertices have none.
func (c *component) planarDual(ctx context.Context) *formats.GSCA {
	if c.graph.Vertices() < c.tuning.LeastForDual || ctx.Err() != nil {
		return nil
	}
	return dualOf(ctx, c.graph, len(c.costs))
}

func dualOf(ctx context.Context, g *formats.Graph, items int) *formats.GSCA {
	rotation, _ := planar.Embed(ctx, g) // nil after an error too
	if rotation == nil || ctx.Err() != nil {
		return nil
	}
	i2 := dual.Build(g, rotation, int64(g.Vertices())).Instance
	i2.Groups.Start, i2.Special = i2.Groups.Start[:items+1], i2.Special[:items]
	return i2
}

// hasLongCycles reports whether directed faces and special vertices are rare. Minimum
// cuts in the dual then find far better cycles than shortest paths in the graph do.
func (c *component) hasLongCycles(i2 *formats.GSCA) bool {
	retained, faces := int64(len(merge.Retained(i2))), int64(i2.Vertices)
	return 3*retained <= faces && retained*retained <= c.tuning.RetainedSquared*faces
}

// poseOnDual makes the shores of I2 the sets to be met. Its lower bounds hold without
// any theorem, since the vertices of the groups that enter a shore hold a cycle.
func (c *component) poseOnDual(i2 *formats.GSCA) {
	c.poseOnCycles()
	problem, _ := shores.New(i2, c.costs, c.tuning) // solvable, since the kept vertices hold no cycle
	onDual, onGraph := problem.NewOracle, c.part.problem.NewOracle
	problem.NewOracle = func() cover.Oracle { return &twoRoundings{onDual(), onGraph(), problem} }
	c.part.problem, c.onDual = problem, true
}

// twoRoundings is an oracle on I2 that rounds on the graph too, which does far
// better when a solution has hundreds of items.
type twoRoundings struct {
	cover.Oracle
	primal  cover.Oracle
	problem *cover.Problem
}

func (o *twoRoundings) Round(ctx context.Context, x []float64) []int32 {
	onDual, onGraph := o.Oracle.Round(ctx, x), o.primal.Round(ctx, x)
	if o.problem.Cost(onGraph) < o.problem.Cost(onDual) {
		return onGraph
	}
	return onDual
}

func (o *twoRoundings) Work() int64 { return o.Oracle.Work() + o.primal.Work() }
