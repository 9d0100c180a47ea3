// Package solvetest holds what the solver's tests share: small problems, their
// optima by brute force, and the checker's verdict on a proof.
package solvetest

import (
	"bytes"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cover"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/proof"
)

// A Problem is a graph with costs for its first vertices, the items. The rest are kept, and hold no cycle.
type Problem struct {
	Graph *formats.Graph
	Costs []int64
}

// Tangle returns a random digraph, far from planar, on which the relaxation is weak.
func Tangle(dice *gen.Decoder, vertices, degree int) *formats.Graph {
	arcs := make([][2]formats.Vertex, vertices*degree)
	for i := range arcs {
		arcs[i] = [2]formats.Vertex{formats.Vertex(i / degree), formats.Vertex((i/degree + 1 + dice.Choose(vertices-1)) % vertices)}
	}
	return formats.GraphOf(vertices, arcs)
}

// Unit returns the problem in which each vertex costs 1.
func Unit(g *formats.Graph) Problem { return Problem{g, slices.Repeat([]int64{1}, g.Vertices())} }

// Small returns a problem for brute force. Some have 2-cycles, unequal costs or a kept vertex.
func Small(seed uint64) Problem {
	dice := gen.FromSeed(seed, 1)
	p := Unit(Tangle(dice, 6+dice.Choose(6), 2+dice.Choose(5)))
	p.Costs = p.Costs[dice.Choose(2):]
	for item, most := 0, 1+8*dice.Choose(2); item < len(p.Costs); item++ {
		p.Costs[item] += int64(dice.Choose(most))
	}
	return p
}

// OnArcs returns the problem of deleting arcs of g: an item on each arc, and the old vertices kept.
func OnArcs(g *formats.Graph) Problem {
	var arcs [][2]formats.Vertex
	first := formats.Vertex(g.Arcs())
	for a, tail := range digraph.Tails(g) {
		arcs = append(arcs, [2]formats.Vertex{first + tail, formats.Vertex(a)}, [2]formats.Vertex{formats.Vertex(a), first + g.Head(formats.Arc(a))})
	}
	return Problem{formats.GraphOf(g.Arcs()+g.Vertices(), arcs), slices.Repeat([]int64{1}, g.Arcs())}
}

// Solves reports whether some items are a solution.
func (p Problem) Solves(items []int32) bool {
	_, acyclic := digraph.Order(p.Graph.Adjacency(), digraph.Marks(p.Graph.Vertices(), items))
	return acyclic && !slices.ContainsFunc(items, func(item int32) bool { return int(item) >= len(p.Costs) })
}

// Cost returns what some items cost.
func (p Problem) Cost(items []int32) int64 { return (&cover.Problem{Costs: p.Costs}).Cost(items) }

// Subsets yields every set of items.
func (p Problem) Subsets(yield func([]int32) bool) {
	for mask := range 1 << len(p.Costs) {
		if !yield(slices.DeleteFunc(digraph.Identity[int32](len(p.Costs)), func(item int32) bool { return mask>>item&1 == 0 })) {
			return
		}
	}
}

// Optimum tries every set of items.
func (p Problem) Optimum() int64 {
	least := int64(math.MaxInt64)
	for items := range p.Subsets {
		if cost := p.Cost(items); cost < least && p.Solves(items) {
			least = cost
		}
	}
	return least
}

// Everything returns bounds whose solution is all items.
func (p Problem) Everything() cover.Bounds {
	b, items := cover.Unknown(), digraph.Identity[int32](len(p.Costs))
	b.Offer(items, p.Cost(items))
	return b
}

// RequireMinimal requires a solution that needs each of its items.
func (p Problem) RequireMinimal(tb testing.TB, solution []int32) {
	tb.Helper()
	require.True(tb, p.Solves(solution), "%v is no solution", solution)
	for i, item := range solution {
		require.False(tb, p.Solves(slices.Concat(solution[:i], solution[i+1:])), "%v does not need %d", solution, item)
	}
}

// RequireCycle requires that an arc leads from each vertex to the next, and from the last to the first.
func (p Problem) RequireCycle(tb testing.TB, cycle []int32) {
	tb.Helper()
	require.NotEmpty(tb, cycle)
	require.Len(tb, slices.Compact(slices.Sorted(slices.Values(cycle))), len(cycle))
	for i, v := range cycle {
		require.Contains(tb, p.Graph.Out(formats.Vertex(v)), formats.Vertex(cycle[(i+1)%len(cycle)]), "%v is no cycle", cycle)
	}
}

// NewLog returns a log that stays in memory.
func NewLog() *proof.Log { return proof.NewArchive(math.MaxInt64).NewLog() }

// Check has the checker verify the solution of b, and the proof of its lower bound.
func (p Problem) Check(tb testing.TB, b *cover.Bounds) error {
	tb.Helper()
	var text bytes.Buffer
	w, n := cert.NewWriter(&text), p.Graph.Vertices()
	w.Line(cert.Magic, cert.Version)
	w.Line("input", int64(n), int64(p.Graph.Arcs()))
	w.Line("stage reduced", int64(n), int64(p.Graph.Arcs()), 0)
	cert.Indices(w, "vertices", digraph.Identity[formats.Vertex](n)...)
	if b.Lower > 0 {
		w.Line("part", append([]int64{b.Lower}, digraph.Identity[int64](len(p.Costs) + 1)[1:]...)...)
		b.Log.Write(w, proof.Goal, b.Last, func(items []int32) (cycle []formats.Vertex) {
			for _, v := range items {
				cycle = append(cycle, formats.Vertex(v))
			}
			return cycle
		})
	}
	cert.Indices(w, "solution", slices.Sorted(slices.Values(b.Solution))...)
	w.Line("conclude bounds")
	require.NoError(tb, w.Flush())
	costs := slices.Concat(p.Costs, slices.Repeat([]int64{formats.Kept}, n-len(p.Costs)))
	_, err := checker.Check(tb.Context(), p.Graph, &text, checker.Options{Objective: formats.Objective{Costs: costs}})
	return err
}

// RequireProver requires that a search proves each small problem's optimum, however
// small its portions of work, and that it can stop at a budget on either side of it.
func RequireProver(t *testing.T, start func(Problem) cover.Search) {
	t.Helper()
	for seed := range uint64(100) {
		p := Small(seed)
		optimum := p.Optimum()
		for _, budget := range []int64{-1, optimum, optimum - 1} {
			b, search := p.Everything(), start(p)
			if budget >= 0 {
				b.Enough, b.TooMuch = budget, budget+1
			}
			for !b.Settled() {
				search.Run(t.Context(), &b, 1000<<(seed%12))
				require.LessOrEqual(t, b.Lower, optimum, "seed %d", seed)
			}
			require.NoError(t, p.Check(t, &b), "seed %d", seed)
			require.True(t, budget == optimum || b.Lower == optimum, "seed %d", seed)
			require.True(t, budget >= 0 && budget < optimum || b.Upper == optimum, "seed %d", seed)
		}
	}
}
