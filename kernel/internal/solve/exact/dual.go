package exact

import (
	"context"
	"slices"
	"time"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/planar"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cover"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cycles"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/shores"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/dual"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/merge"
)

// grace is how long lifting may go on after the search was stopped.
const grace = 2 * time.Second

// A dualForm is a component posed on I2, or on I3 where Rule 7 applies. Its lower
// bounds hold without the paper's theorem: each shore is a cycle of the
// component, and each group a bundle of its vertices.
type dualForm struct {
	// instance is I2. Group j belongs to vertex j, and kept vertices have none.
	instance *formats.GSCA
	merged   *merge.Stage // nil if the problem is about I2
	problem  *cover.Problem
}

// planarDual returns I2, or nil if the component is small or not planar.
func (c *component) planarDual(ctx context.Context) *formats.GSCA {
	n := c.graph.Vertices()
	if n < c.tuning.LeastForDual {
		return nil
	}
	rotation, _ := planar.Embed(ctx, c.graph) // nil after an error too
	if rotation == nil {
		return nil
	}
	i2 := dual.Build(c.graph, rotation, int64(n)).Instance
	i2.Groups.Start, i2.Special = i2.Groups.Start[:len(c.costs)+1], i2.Special[:len(c.costs)]
	return i2
}

// newDualForm returns nil unless there is a dual, and it is the better form.
func newDualForm(ctx context.Context, c *component, i2 *formats.GSCA) *dualForm {
	if i2 == nil {
		return nil
	}
	retained := merge.Retained(i2)
	if !c.fewRetained(len(retained), i2.Vertices) {
		return nil
	}
	f := &dualForm{instance: i2}
	if len(retained) <= c.tuning.MostRetained && slices.Max(c.costs) == 1 && c.keptAreApart() {
		f.merged, _ = merge.NewPlan(i2, retained).Merge(ctx, i2.K) // nil after an error
	}
	if f.merged != nil && 4*f.merged.Instance.Groups.Len() > 3*len(c.costs) {
		f.merged = nil // too little gain to pay for lifting
	}
	// Both are solvable, since the kept vertices hold no cycle.
	if f.merged != nil {
		f.problem, _ = shores.New(f.merged.Instance, nil, c.tuning)
	} else {
		f.problem, _ = shores.New(i2, c.costs, c.tuning)
		onDual, primal := f.problem.NewOracle, cycles.New(c.graph, c.costs, c.tuning)
		f.problem.NewOracle = func() cover.Oracle { return &twoRoundings{onDual(), primal.Problem.NewOracle(), f.problem} }
	}
	return f
}

// twoRoundings is an oracle on I2 that rounds on the graph too, which does far
// better when a solution has hundreds of items.
type twoRoundings struct {
	cover.Oracle
	primal  cover.Oracle
	problem *cover.Problem
}

func (o *twoRoundings) Round(x []float64) []int32 {
	onDual, onGraph := o.Oracle.Round(x), o.primal.Round(x)
	if o.problem.Cost(onGraph) < o.problem.Cost(onDual) {
		return onGraph
	}
	return onDual
}

func (o *twoRoundings) Work() int64 { return o.Oracle.Work() + o.primal.Work() }

// fewRetained reports whether directed faces and special vertices are rare. Cycles
// are then long, and minimum cuts find far better ones than shortest paths do.
func (c *component) fewRetained(retained, faces int) bool {
	return 3*retained <= faces && int64(retained)*int64(retained) <= c.tuning.RetainedSquared*int64(faces)
}

// keptAreApart reports whether each arc has an end that may be deleted, as when
// arcs are posed as vertices. Some group then covers each base arc, as Rule 7 needs.
func (c *component) keptAreApart() bool {
	kept := func(v formats.Vertex) bool { return int(v) >= len(c.costs) }
	for v := formats.Vertex(len(c.costs)); int(v) < c.graph.Vertices(); v++ {
		if slices.ContainsFunc(c.graph.Out(v), kept) {
			return false
		}
	}
	return true
}

// lift returns groups of I2, which are numbered as the component's vertices.
func (f *dualForm) lift(ctx context.Context, items []int32) ([]formats.Group, error) {
	groups := asGroups(items)
	if f.merged == nil {
		return groups, nil
	}
	patient, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()
	defer context.AfterFunc(ctx, func() { time.AfterFunc(grace, cancel) })()
	lifted, err := merge.Lift(patient, f.instance, &f.merged.MergedStage, groups)
	if patient.Err() == nil {
		return lifted, err
	}
	// Out of time, any solution will do.
	whole, _ := shores.New(f.instance, nil, f.problem.Tuning)
	x := make([]float64, len(whole.Costs))
	for _, group := range groups {
		x[f.merged.Origin[group]] = 1
	}
	return asGroups(whole.NewOracle().Round(x)), nil
}

func asGroups(items []int32) []formats.Group {
	groups := make([]formats.Group, len(items))
	for i, item := range items {
		groups[i] = formats.Group(item)
	}
	return groups
}

// bundles lists, for each item, the vertices whose groups became it, its origin first.
func (f *dualForm) bundles() formats.Lists[formats.Vertex] {
	if f.merged == nil {
		items := len(f.problem.Costs)
		return formats.Lists[formats.Vertex]{Start: digraph.Identity[int32](items + 1), Items: digraph.Identity[formats.Vertex](items)}
	}
	quotient, class := f.merged.Instance, f.merged.Class
	ordinary := map[formats.DualArc]int{}
	for group, special := range quotient.Special {
		if !special {
			ordinary[quotient.Groups.At(group)[0]] = group
		}
	}
	return formats.Collect(quotient.Groups.Len(), func(add func(int, formats.Vertex)) {
		for group, origin := range f.merged.Origin {
			add(group, formats.Vertex(origin))
		}
		for v, special := range f.instance.Special {
			arc := f.instance.Groups.At(v)[0]
			if special || class[arc.Tail] == class[arc.Head] {
				continue
			}
			if group, found := ordinary[formats.DualArc{Tail: class[arc.Tail], Head: class[arc.Head]}]; found && int(f.merged.Origin[group]) != v {
				add(group, formats.Vertex(v))
			}
		}
	})
}

// cycleWithin returns a cycle among the kept vertices and those of the groups that
// enter a shore. The arcs that leave the shore are the duals of one.
func (c *component) cycleWithin(bundles *formats.Lists[formats.Vertex], groups []int32) []formats.Vertex {
	gone := append(slices.Repeat([]bool{true}, len(c.costs)), make([]bool, len(c.vertices)-len(c.costs))...)
	for _, group := range groups {
		for _, v := range bundles.At(int(group)) {
			gone[v] = false
		}
	}
	return digraph.Cycle(c.graph.Adjacency(), gone)
}
