package exact

import (
	"context"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/dijoin"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cover"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/proof"
)

// An item is like an arc if a drawing has its in-arcs side by side. If all items are, a
// cheapest solution is a cheapest dijoin of the dual, which takes polynomial time. By
// Lucchesi and Younger, a packing of cycles then proves it. Planar arc sets are of this kind.

// A dijoinForm is the dual as [dijoin.New] takes it, with arc j for item j.
type dijoinForm struct {
	faces int
	arcs  []formats.DualArc
	// crossed lists, for each of those, the component's arcs that it crosses, as tail and head.
	crossed formats.Lists[[2]int32]
}

// newDijoinForm returns nil unless all items are like arcs. i2 is the component's dual, or nil.
func (c *component) newDijoinForm(ctx context.Context, i2 *formats.GSCA) *dijoinForm {
	if i2 == nil || !c.tuning.Dijoin || ctx.Err() != nil {
		return nil
	}
	g, n, items := c.graph, int32(c.graph.Vertices()), int32(len(c.costs))
	if slices.Contains(i2.Special, true) && c.hasCosts {
		// The rules merge an arc with its kept ends. Another drawing may still have it as an arc.
		g = c.stretched()
		i2 = dualOf(ctx, g, len(c.costs))
	}
	if i2 == nil || slices.Contains(i2.Special, true) {
		return nil
	}
	f := &dijoinForm{faces: i2.Vertices}
	for _, group := range i2.Groups.Items[:items] {
		f.arcs = append(f.arcs, formats.DualArc{Tail: group.Head, Head: group.Tail})
	}
	ends, position := make([][2]int32, g.Arcs()), make([]int, g.Arcs())
	for a, tail := range digraph.Tails(g) {
		ends[a] = [2]int32{int32(tail) % n, int32(g.Head(formats.Arc(a))) % n}
		// An item's only arc on one side needs no dual arc of its own.
		if i := slices.IndexFunc(ends[a][:], func(v int32) bool { return v < items && f.arcs[v] == i2.Base[a] }); i >= 0 {
			position[a] = int(ends[a][i])
		} else {
			position[a], f.arcs = len(f.arcs), append(f.arcs, i2.Base[a])
		}
	}
	f.crossed = formats.Collect(len(f.arcs), func(add func(int, [2]int32)) {
		for a, arc := range ends {
			if g.Head(formats.Arc(a)) < formats.Vertex(n) {
				add(position[a], arc)
			}
		}
	})
	return f
}

// cycleWithin returns a cycle among the arcs that a directed cut crosses. As many of
// them leave each vertex as enter it. next is scratch space, with a place for each vertex.
func (f *dijoinForm) cycleWithin(cut, next []int32) (walk []int32) {
	const passed = -1
	var v int32
	for _, a := range cut {
		for _, arc := range f.crossed.At(int(a)) {
			v, next[arc[0]] = arc[0], arc[1]
		}
	}
	for next[v] != passed {
		walk = append(walk, v)
		v, next[v] = next[v], passed
	}
	return walk[slices.Index(walk, v):]
}

// stretched returns the component with the out-arcs of each item moved to a new kept vertex after it.
func (c *component) stretched() *formats.Graph {
	n, items := c.graph.Vertices(), len(c.costs)
	return formats.NewGraph(formats.Collect(n+items, func(add func(int, formats.Vertex)) {
		for v := range n {
			tail := v
			if v < items {
				tail = n + v
				add(v, formats.Vertex(tail))
			}
			for _, head := range c.graph.Out(formats.Vertex(v)) {
				add(tail, head)
			}
		}
	}))
}

// A dijoinSearch is a [cover.Search] on a dijoin form.
type dijoinSearch struct {
	*dijoinForm
	problem *cover.Problem
	log     *proof.Log
	solver  *dijoin.Solver
	next    []int32 // scratch space, by vertex
}

func (p *part) newDijoinSearch(ctx context.Context, log *proof.Log) *dijoinSearch {
	solver, _ := dijoin.New(ctx, p.dijoin.faces, p.dijoin.arcs, p.problem.Costs, p.bounds.Solution) // solvable, since the kept vertices hold no cycle
	return &dijoinSearch{solver: solver, dijoinForm: p.dijoin, problem: p.problem, log: log, next: make([]int32, p.graph.Vertices())}
}

func (s *dijoinSearch) Work() int64 { return s.solver.Work() }

func (s *dijoinSearch) Run(ctx context.Context, b *cover.Bounds, work int64) {
	s.solver.Improve(ctx, work)
	r, total := s.solver.Result(), int64(0)
	b.Offer(r.Chosen, s.problem.Cost(r.Chosen))
	for _, weight := range r.Weights {
		total += weight
	}
	if total <= b.Lower {
		return
	}
	premises := []proof.Premise{proof.Once(proof.Goal)}
	for i := 0; s.log != nil && i < len(r.Weights); i++ {
		premises = append(premises, proof.Premise{Multiplier: r.Weights[i], ID: s.log.Cycle(s.cycleWithin(r.Cuts.At(i), s.next))})
	}
	b.Prove(total, s.log, s.log.Derive(proof.Contradiction, 1, premises...))
}
