package objective_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker/internal/checktest"
	"github.com/pdfvs/pdfvs/checker/internal/objective"
	"github.com/pdfvs/pdfvs/checker/internal/syntax"
	"github.com/pdfvs/pdfvs/formats"
)

const kept = formats.Kept

func randomCosts(random *rand.Rand, count int) (costs []int64) {
	for range count {
		costs = append(costs, []int64{1, 2, 2, 5, kept}[random.IntN(5)])
	}
	return costs
}

func TestSolvesTakesJustTheSetsThatLeaveNoCycle(t *testing.T) {
	const n = 4
	random := rand.New(rand.NewPCG(1, 1))
	for range 40 {
		g, costs := checktest.RandomGraph(random, n), randomCosts(random, n)
		for spared := range uint(1 << n) {
			var s formats.Solution
			var want, got int64
			for v := range formats.Vertex(n) {
				if spared>>v&1 == 0 {
					s.Vertices, want = append(s.Vertices, v), checktest.Sum(want, costs[v])
				}
			}
			code := checktest.Code(func() { got = objective.Solves(syntax.Outside, g, formats.Objective{Costs: costs}, s) })
			if want == kept || !checktest.Acyclic(g, spared) {
				require.EqualValues(t, "not-a-solution", code)
			} else {
				require.Empty(t, code)
				require.Equal(t, want, got)
			}
		}
	}
}

func TestASolutionNamesEachItemOnce(t *testing.T) {
	for _, vertices := range [][]formats.Vertex{{0, -1}, {0, 2}, {0, 0}} {
		assert.EqualValues(t, "not-a-solution", checktest.Code(func() {
			objective.Solves(syntax.Outside, checktest.Graph("1=2"), formats.Objective{}, formats.Solution{Vertices: vertices})
		}), vertices)
	}
}

// cheapestArcs tries every set of arcs on the input itself.
func cheapestArcs(g *formats.Graph, goal formats.Objective) int64 {
	best := kept
	for set := range 1 << g.Arcs() {
		var s formats.Solution
		for a := range formats.Arc(g.Arcs()) {
			if set>>a&1 == 1 {
				s.Arcs = append(s.Arcs, a)
			}
		}
		checktest.Code(func() { best = min(best, objective.Solves(syntax.Outside, g, goal, s)) })
	}
	return best
}

func TestPosingArcsAsVerticesAndCancellingKeepTheOptimum(t *testing.T) {
	random, cancelled := rand.New(rand.NewPCG(1, 2)), 0
	for run := range 100 {
		var arcs [][2]formats.Vertex // some of them in several copies
		for range 7 {
			arcs = append(arcs, [2]formats.Vertex{formats.Vertex(random.IntN(3)), formats.Vertex(random.IntN(3))})
		}
		g, goal := formats.GraphOf(3, arcs), formats.Objective{Arcs: true}
		if run%4 > 0 {
			goal.Costs = randomCosts(random, g.Arcs())
		}
		optimum, p := cheapestArcs(g, goal), objective.Pose(g, goal)
		require.Equal(t, optimum, checktest.Optimum(p.Graph, p.Cost), "%v at %v", arcs, goal.Costs)
		step := p.Cancel(checktest.Cursor(t, "cancel"))
		require.Equal(t, optimum, checktest.Sum(step.Cost, checktest.Optimum(p.Graph, p.Cost)), "%v at %v", arcs, goal.Costs)
		cancelled += int(min(step.Cost, 1))
	}
	assert.Greater(t, cancelled, 40)
}

func TestTheStatedObjectiveMustBeTheUsers(t *testing.T) {
	g := checktest.Graph("1=2>3")
	for kind, goal := range map[string]formats.Objective{"vertices": {Costs: []int64{2, kept, 3}}, "arcs": {Arcs: true, Costs: []int64{kept, 2, 3}}} {
		for numbers, code := range map[string]syntax.Code{
			"5 1": "", "4 1": "wrong-input", "6 1": "wrong-input", "5 0": "wrong-input", "5 2": "wrong-input", "5 1 0": "arity",
		} {
			statement := "objective " + kind + " " + numbers
			assert.Equal(t, code, checktest.Code(func() { objective.Pose(g, goal).Compare(checktest.Cursor(t, statement)) }), statement)
		}
	}
}

func TestAKeptCycleHasOnlyKeptVertices(t *testing.T) {
	g := checktest.Graph("1>2>3>1")
	read := func(statement string, costs ...int64) syntax.Code {
		return checktest.Code(func() {
			assert.True(t, objective.Pose(g, formats.Objective{Costs: costs}).KeptCycle(checktest.Cursor(t, statement)).Refutes)
		})
	}
	assert.Empty(t, read("kept-cycle 1 2 3", kept, kept, kept))
	assert.EqualValues(t, "not-a-walk", read("kept-cycle 1 3 2", kept, kept, kept))
	for free := range 3 {
		costs := []int64{kept, kept, kept}
		costs[free] = formats.MaxCost
		assert.EqualValues(t, "outside-part", read("kept-cycle 1 2 3", costs...))
	}
}

func TestNamesSayWhatTheUserCallsAVertex(t *testing.T) {
	g := checktest.Graph("1=2").WithNames([]string{"1", "b"})
	vertices, arcs := objective.Pose(g, formats.Objective{}), objective.Pose(g, formats.Objective{Arcs: true})
	assert.Equal(t, []string{"1", "2 (b)", "3"}, []string{vertices.Name(0), vertices.Name(1), vertices.Name(2)})
	assert.Equal(t, []string{"2 (b)", "3 (the arc 1 → b)"}, []string{arcs.Name(1), arcs.Name(2)})
}

func TestCancellingTakesTheLesserCostFromBothArcs(t *testing.T) {
	for _, row := range []struct {
		before, after []int64
		paid          int64
		arcsLeft      int
	}{
		{[]int64{5, 3}, []int64{2, 3}, 3, 1}, // an arc that is gone keeps its cost
		{[]int64{3, 3}, []int64{3, 3}, 3, 0},
		{[]int64{kept, 3}, []int64{kept, 3}, 3, 1},
		{[]int64{3, kept}, []int64{3, kept}, 3, 1},
		{[]int64{kept, kept}, []int64{kept, kept}, 0, 2},
	} {
		p := objective.Pose(checktest.Graph("1=2"), formats.Objective{Arcs: true, Costs: row.before})
		assert.Equal(t, row.paid, p.Cancel(checktest.Cursor(t, "cancel")).Cost, row.before)
		assert.Equal(t, row.after, p.Costs[2:], row.before)
		assert.Equal(t, 2*row.arcsLeft, p.Graph.Arcs(), row.before)
	}
}
