package acyclic_test

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/acyclic"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/solvetest"
)

func requireTopological(t *testing.T, g *acyclic.Graph, l *acyclic.Lineup) {
	t.Helper()
	for tail := range l.All(acyclic.Forwards) {
		for _, head := range g.Out.At(int(tail)) {
			require.True(t, !l.Holds(head) || l.Label[tail] < l.Label[head])
		}
	}
}

// longWayRound returns a ring with steps of 1 to 3, all of whose cycles are long.
func longWayRound(dice *gen.Decoder, n int) *formats.Graph {
	var arcs [][2]formats.Vertex
	for v := range 2 * n {
		arcs = append(arcs, [2]formats.Vertex{formats.Vertex(v / 2), formats.Vertex((v/2 + 1 + dice.Choose(3)) % n)})
	}
	return formats.GraphOf(n, arcs)
}

func TestPruningLeavesAMinimalSolutionAndAnOrder(t *testing.T) {
	for seed := range uint64(24) {
		dice := gen.FromSeed(seed, 1)
		p := solvetest.Unit(solvetest.Tangle(dice, 20+dice.Choose(600), 2+dice.Choose(4)))
		if seed%3 == 0 {
			p = solvetest.Unit(longWayRound(dice, 600))
		}
		g, all := acyclic.From(p.Graph), p.Everything().Solution
		l := g.LineUp(all)
		solution := acyclic.NewPruner(&g).Prune(t.Context(), l, all, acyclic.Thorough)
		p.RequireMinimal(t, solution)
		requireTopological(t, &g, l)
		require.Len(t, slices.Collect(l.All(acyclic.Backwards)), p.Graph.Vertices()-len(solution))
	}
}

func TestAStoppedPruningDropsNothing(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	stop()
	p := solvetest.Small(1)
	solution, _ := acyclic.Prune(ctx, new(acyclic.From(p.Graph)), p.Everything().Solution, acyclic.Thorough)
	require.Len(t, solution, len(p.Costs))
}

func TestLabelsAscendWhenAllInsertionsHitOnePlace(t *testing.T) {
	const n = 3000
	g := acyclic.From(formats.GraphOf(n, nil))
	l := g.LineUp(digraph.Identity[int32](n)[1:])
	for v := int32(1); v < n; v++ {
		l.Insert(v, 0, acyclic.Side(v%2))
	}
	order := slices.Collect(l.All(acyclic.Forwards))
	require.Equal(t, []int32{n - 1, 0, n - 2}, order[n/2-1:n/2+2])
	for i := 1; i < n; i++ {
		require.Less(t, l.Label[order[i-1]], l.Label[order[i]])
	}
	require.Equal(t, [2]int32{1, 2}, [2]int32{l.Earliest(order), l.Latest(order)})
}

func TestAProbeFindsACycleExactlyInAStrongComponent(t *testing.T) {
	for seed := range uint64(50) {
		p := solvetest.Unit(solvetest.Tangle(gen.FromSeed(seed, 1), 40, 1+int(seed%2)))
		strong, probe := digraph.Strong(p.Graph.Adjacency()).Of, acyclic.NewProbe(new(acyclic.From(p.Graph)))
		for v, component := range strong {
			outcome := probe.Through(int32(v), make([]uint64, len(strong)), 0, 0, math.MaxInt64)
			if !slices.Contains(slices.Concat(strong[:v], strong[v+1:]), component) {
				require.Equal(t, acyclic.Exhausted, outcome)
				continue
			}
			require.Equal(t, acyclic.Found, outcome)
			require.Contains(t, probe.Cycle(), int32(v))
			p.RequireCycle(t, probe.Cycle())
		}
	}
}

func TestAShrinkingProbeFindsCyclesThroughHubsInFewSteps(t *testing.T) {
	const paths = 500
	var arcs [][2]formats.Vertex
	for v := formats.Vertex(2); v < 2+2*paths; v++ {
		arcs = append(arcs, [2]formats.Vertex{v % 2, v}, [2]formats.Vertex{v, 1 - v%2})
	}
	probe, keys := acyclic.NewShrinkingProbe(new(acyclic.From(formats.GraphOf(2+2*paths, arcs)))), slices.Repeat([]uint64{1}, 2+2*paths)
	for v := int32(2); v < 2+2*paths; v += 2 {
		require.Equal(t, acyclic.Found, probe.Through(v, keys, 1, 1, 200))
		require.Len(t, probe.Cycle(), 4)
		keys[v], keys[slices.Max(slices.DeleteFunc(probe.Cycle(), func(u int32) bool { return u == v }))] = 0, 0
	}
}

func TestPeelingLeavesAnOrderOfWhatWasNotTaken(t *testing.T) {
	p := solvetest.Unit(solvetest.Tangle(gen.FromSeed(1, 1), 200, 3))
	g := acyclic.From(p.Graph)
	peeler := acyclic.NewPeeler(&g)
	var taken []int32
	for v := range g.Vertices() {
		if peeler.Strip(); !peeler.Gone(v) {
			peeler.Take(v)
			taken = append(taken, v)
		}
	}
	require.True(t, peeler.Done() && p.Solves(taken))
	l := peeler.Lineup()
	requireTopological(t, &g, l)
	require.Len(t, slices.Collect(l.All(acyclic.Forwards)), 200-len(taken))
}
