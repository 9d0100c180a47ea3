package cycles

import (
	"context"
	"math"
	"slices"

	"github.com/pdfvs/pdfvs/kernel/internal/graph/heap"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/acyclic"
)

// Round takes items greedily until no cycle is left, and then gives back those it can.
func (o *oracle) Round(ctx context.Context, x []float64) []int32 {
	peeler := acyclic.NewPeeler(&o.Graph.Graph)
	solution, work := o.complete(ctx, peeler, o.takeHeaviest(ctx, peeler, x))
	o.work += 60*int64(len(o.Out.Items)) + work
	return solution
}

// Sweep takes the items in the order of their numbers until no cycle is left, and
// then gives back those it can. If they are numbered breadth first, this cuts the
// graph in one place, which suits one whose cycles all go the same long way round.
func (g *Graph) Sweep(ctx context.Context) []int32 {
	solution, _ := g.complete(ctx, acyclic.NewPeeler(&g.Graph), nil)
	return solution
}

// takeHeaviest takes items until no cycle is left or ctx ends: the heaviest first,
// and among equals the one with most paths through it for its cost.
func (g *Graph) takeHeaviest(ctx context.Context, peeler *acyclic.Peeler, x []float64) (taken []int32) {
	key := func(item int32) float64 {
		paths := peeler.Paths(item) / float64(g.Problem.Costs[item])
		return -math.Round(1000*x[item]) - paths/(paths+1)
	}
	var candidates heap.Heap
	for item := range int32(len(x)) {
		candidates.Push(key(item), item)
	}
	for peeler.Strip(); !peeler.Done() && ctx.Err() == nil; peeler.Strip() {
		switch was, item := candidates.Pop(); {
		case peeler.Gone(item):
		case key(item) > was:
			candidates.Push(key(item), item)
		default:
			peeler.Take(item)
			taken = append(taken, item)
		}
	}
	return taken
}

// complete takes the items that are left, in their order, and prunes the result from the last to the first.
func (g *Graph) complete(ctx context.Context, peeler *acyclic.Peeler, taken []int32) (solution []int32, work int64) {
	for item := range int32(len(g.Problem.Costs)) {
		if peeler.Strip(); !peeler.Gone(item) {
			peeler.Take(item)
			taken = append(taken, item)
		}
	}
	peeler.Strip()
	slices.Reverse(taken)
	pruner := acyclic.NewPruner(&g.Graph)
	return pruner.Prune(ctx, peeler.Lineup(), taken, g.Problem.Tuning.RoundingSteps), pruner.Work()
}

// CycleWithin returns a function that finds a cycle among the kept vertices and the
// items of a set, which must hold one. The cycle is valid until the next call.
func (g *Graph) CycleWithin() func(set []int32) []int32 {
	probe := acyclic.NewProbe(&g.Graph)
	allowed := append(make([]uint64, len(g.Problem.Costs)), slices.Repeat([]uint64{1}, int(g.Vertices())-len(g.Problem.Costs))...)
	return func(set []int32) (cycle []int32) {
		items := g.Problem.Items(set)
		for _, item := range items {
			allowed[item] = 1
		}
		for _, item := range items {
			if cycle == nil && probe.Through(item, allowed, 1, 1, math.MaxInt64) == acyclic.Found {
				cycle = probe.Cycle()
			}
			allowed[item] = 0
		}
		return cycle
	}
}
