package solve

import (
	"bytes"
	"cmp"
	"context"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/solvetest"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/tuning"
)

func generated(t *testing.T, family string, vertices int, parameters map[string]float64) *formats.Graph {
	t.Helper()
	g, err := gen.Generate(family, gen.Options{Vertices: vertices, Seed: 1, Parameters: parameters})
	require.NoError(t, err)
	return g
}

// checked solves a graph, and requires that the checker accepts the certificate with the same bounds.
func checked(ctx context.Context, t *testing.T, g *formats.Graph, options Options) *Result {
	t.Helper()
	var certificate bytes.Buffer
	options.Certificate, options.Tuning = &certificate, cmp.Or(options.Tuning, tuning.Usual())
	r, err := Graph(ctx, g, options)
	require.NoError(t, err)
	verdict, err := checker.Check(t.Context(), g, &certificate, checker.Options{Budget: options.Budget, Objective: options.Objective})
	require.NoError(t, err)
	if verdict.LowerBound != nil {
		require.Equal(t, [2]int64{r.LowerBound, r.Size}, [2]int64{*verdict.LowerBound, *verdict.UpperBound})
	}
	return r
}

// ringOfPairs returns a ring of 2-cycles, whose disjoint pairs use up a budget of half its vertices.
func ringOfPairs(vertices int, strides ...int) *formats.Graph {
	var arcs [][2]formats.Vertex
	for v := range vertices {
		for _, stride := range strides {
			tail, head := formats.Vertex(v), formats.Vertex((v+stride)%vertices)
			arcs = append(arcs, [2]formats.Vertex{tail, head}, [2]formats.Vertex{head, tail})
		}
	}
	return formats.GraphOf(vertices, arcs)
}

func TestTheOptimumStaysWithEachTechniqueOff(t *testing.T) {
	problems := []struct {
		graph   *formats.Graph
		options Options
	}{
		{graph: generated(t, "ice", 120, nil)},
		{graph: generated(t, "grid", 200, map[string]float64{"diagonals": 1, "two-way": 0.9})},
		{graph: generated(t, "cyl", 300, map[string]float64{"width": 4, "reversed": 2})},
		{generated(t, "ice", 64, nil), Options{Objective: formats.Objective{Arcs: true}}},
		{ringOfPairs(40, 1, 7, 17), Options{Budget: new(int64(20))}},
		{ringOfPairs(40, 1, 8, 17), Options{Budget: new(int64(20))}},
	}
	for i, p := range problems {
		usual := checked(t.Context(), t, p.graph, p.options)
		require.False(t, usual.Stopped)
		for name, table := range tuning.EachOff() {
			p.options.Tuning = table
			r := checked(t.Context(), t, p.graph, p.options)
			require.Equal(t, usual.Status, r.Status, "problem %d without %s", i, name)
			require.Equal(t, usual.Size, r.Size, "problem %d without %s", i, name)
		}
	}
}

func TestPlanarArcSetsAreProved(t *testing.T) {
	for _, family := range []struct {
		name       string
		parameters map[string]float64
	}{
		{"tri", nil}, {"ice", nil}, {"ice", map[string]float64{"degree": 4}}, {"manhattan", nil}, {"vortex", nil},
		{"grid", map[string]float64{"diagonals": 1}}, {"cyl", map[string]float64{"width": 8, "reversed": 20}},
	} {
		g, dice := generated(t, family.name, 800, family.parameters), gen.FromSeed(1, 1)
		costs, someKept := make([]int64, g.Arcs()), make([]int64, g.Arcs())
		for a, tail := range digraph.Tails(g) {
			costs[a] = int64(1 + dice.Choose(1000))
			if someKept[a] = costs[a]; tail < g.Head(formats.Arc(a)) && dice.Choose(3) == 0 {
				someKept[a] = formats.Kept
			}
		}
		for _, costs := range [][]int64{nil, costs, someKept} {
			r := checked(t.Context(), t, g, Options{Objective: formats.Objective{Arcs: true, Costs: costs}})
			require.Equal(t, Optimal, r.Status, family.name)
		}
	}
}

func TestASolutionShortOfTheOptimumIsStillMinimal(t *testing.T) {
	for seed := range uint64(30) {
		dice := gen.FromSeed(seed, 1)
		g := solvetest.Tangle(dice, 150, 2+int(seed%5))
		objective, problem := formats.Objective{Arcs: seed%2 == 0}, solvetest.Unit(g)
		if objective.Arcs {
			problem = solvetest.OnArcs(g)
		}
		for i := 0; seed%3 == 0 && i < len(problem.Costs); i++ {
			objective.Costs = append(objective.Costs, int64(1+dice.Choose(9)))
		}
		// A budget ends the search at its first solution, as a stop would, but whatever the clock says.
		r := checked(t.Context(), t, g, Options{Objective: objective, Budget: new(int64(10_000))})
		var items []int32
		for _, v := range r.Solution.Vertices {
			items = append(items, int32(v))
		}
		for _, a := range r.Solution.Arcs {
			items = append(items, int32(a))
		}
		problem.RequireMinimal(t, items)
	}
}
