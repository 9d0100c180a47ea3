package exact

import (
	"context"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/cover"
	"github.com/pdfvs/pdfvs/kernel/internal/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/dual"
	"github.com/pdfvs/pdfvs/kernel/internal/merge"
	"github.com/pdfvs/pdfvs/kernel/internal/planar"
	"github.com/pdfvs/pdfvs/kernel/internal/shores"
)

// Rule 7 is tried on components of at least leastToMerge vertices that retain
// at most one face in facesPerRetained, and never more than mostRetained.
const (
	leastToMerge     = 100
	facesPerRetained = 5
	mostRetained     = 4000
)

// merged is a component's I3. Its optimum is the component's, and its lower
// bounds carry over without the paper's theorem: each of its shores is a cycle
// of the component, and each of its groups a bundle of vertices.
type merged struct {
	dual    *formats.GSCA
	stage   *merge.Stage
	problem *cover.Problem
}

// compress returns I3 if the component is planar, its vertices cost 1, and
// Rule 7 removes at least half of its groups. Otherwise it returns nil.
func compress(ctx context.Context, c *component) *merged {
	n := c.graph.Vertices()
	if n < leastToMerge || len(c.costs) < n || slices.Max(c.costs) > 1 {
		return nil
	}
	rotation, _ := planar.Embed(ctx, c.graph) // nil after an error too
	if rotation == nil {
		return nil
	}
	m := &merged{dual: dual.Build(c.graph, rotation, int64(n)).Instance}
	retained := merge.Retained(m.dual)
	if len(retained) > min(m.dual.Vertices/facesPerRetained, mostRetained) {
		return nil
	}
	if m.stage, _ = merge.NewPlan(m.dual, retained).Merge(ctx, int64(n)); m.stage == nil || m.stage.Instance.Groups.Len() > n/2 {
		return nil
	}
	m.problem, _ = shores.New(m.stage.Instance) // deleting all vertices is a solution
	return m
}

// lift returns groups of I2, which are numbered as the component's vertices.
func (m *merged) lift(ctx context.Context, items []int32) ([]formats.Group, error) {
	groups := make([]formats.Group, len(items))
	for i, item := range items {
		groups[i] = formats.Group(item)
	}
	return merge.Lift(ctx, m.dual, &m.stage.MergedStage, groups)
}

// bundles lists, for each group of I3, the vertices whose groups became it, its origin first.
func (m *merged) bundles() formats.Lists[formats.Vertex] {
	quotient, class := m.stage.Instance, m.stage.Class
	ordinary := map[formats.DualArc]int{}
	for group, special := range quotient.Special {
		if !special {
			ordinary[quotient.Groups.At(group)[0]] = group
		}
	}
	return formats.Collect(quotient.Groups.Len(), func(add func(int, formats.Vertex)) {
		for group, origin := range m.stage.Origin {
			add(group, formats.Vertex(origin))
		}
		for v, special := range m.dual.Special {
			arc := m.dual.Groups.At(v)[0]
			if special || class[arc.Tail] == class[arc.Head] {
				continue
			}
			if group, found := ordinary[formats.DualArc{Tail: class[arc.Tail], Head: class[arc.Head]}]; found && int(m.stage.Origin[group]) != v {
				add(group, formats.Vertex(v))
			}
		}
	})
}

// cycleWithin returns a cycle among the vertices of the groups that enter a shore.
// The arcs that leave the shore are the duals of one.
func cycleWithin(g *formats.Graph, bundles *formats.Lists[formats.Vertex], groups []int32) []formats.Vertex {
	gone := slices.Repeat([]bool{true}, g.Vertices())
	for _, group := range groups {
		for _, v := range bundles.At(int(group)) {
			gone[v] = false
		}
	}
	return digraph.Cycle(g.Adjacency(), gone)
}
