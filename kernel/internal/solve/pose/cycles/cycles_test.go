package cycles_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cycles"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/solvetest"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/tuning"
)

func posed(p solvetest.Problem) *cycles.Graph { return cycles.New(p.Graph, p.Costs, tuning.Usual()) }

func weights(p solvetest.Problem, chosen []int32) []float64 {
	x := make([]float64, len(p.Costs))
	for _, item := range chosen {
		x[item] = 1
	}
	return x
}

func TestTheOracleFindsAMissedCycleExactlyIfThereIsOne(t *testing.T) {
	for seed := range uint64(20) {
		p := solvetest.Small(seed)
		g := posed(p)
		oracle := g.Problem.NewOracle()
		oracle.Seed(t.Context(), func(set []int32) { p.RequireCycle(t, set) })
		for chosen := range p.Subsets {
			x, missed := weights(p, chosen), false
			g.Problem.EachPair(func(pair []int32) { missed = missed || x[pair[0]]+x[pair[1]] == 0 })
			oracle.Separate(t.Context(), x, func(set []int32) {
				missed = true
				p.RequireCycle(t, set)
				require.False(t, slices.ContainsFunc(set, func(v int32) bool { return slices.Contains(chosen, v) }))
			})
			require.Equal(t, p.Solves(chosen), !missed)
			rounded := oracle.Round(t.Context(), x)
			if require.True(t, p.Solves(rounded)); !missed {
				require.Subset(t, chosen, rounded)
			}
		}
	}
}

func TestGreedySolutionsAreMinimal(t *testing.T) {
	for seed := range uint64(100) {
		p := solvetest.Small(seed)
		p.RequireMinimal(t, posed(p).Sweep(t.Context()))
		p.RequireMinimal(t, posed(p).Problem.NewOracle().Round(t.Context(), weights(p, nil)))
	}
}

func TestAPackingIsProvedAndUsesUpAnItemOfEachCycle(t *testing.T) {
	for seed := range uint64(100) {
		p := solvetest.Small(seed)
		b := p.Everything()
		used := posed(p).Pack(t.Context(), &b, solvetest.NewLog())
		require.NoError(t, p.Check(t, &b), "seed %d", seed)
		require.True(t, p.Solves(slices.DeleteFunc(b.Solution, func(item int32) bool { return used[item] < 1 })), "seed %d", seed)
	}
}

func TestCycleWithinKeepsToItsSet(t *testing.T) {
	p := solvetest.Unit(formats.GraphOf(4, [][2]formats.Vertex{{0, 1}, {1, 0}, {1, 2}, {2, 3}, {3, 1}}))
	p.Costs = p.Costs[:3]
	within := posed(p).CycleWithin()
	require.ElementsMatch(t, []int32{1, 2, 3}, within([]int32{1, 2}))
	require.ElementsMatch(t, []int32{0, 1}, within([]int32{0, 1}))
}

// Five hubs with an equal number of paths between any two have a packing of half the paths,
// which a greedy one should come near.
func TestThePackingIsNotLostAmongHubs(t *testing.T) {
	const hubs, paths = 5, 20_000
	var arcs [][2]formats.Vertex
	for v := range formats.Vertex(paths) {
		from := v % hubs
		arcs = append(arcs, [2]formats.Vertex{paths + from, v}, [2]formats.Vertex{v, paths + (from+1+v/(paths/4))%hubs})
	}
	p := solvetest.Unit(formats.GraphOf(paths+hubs, arcs))
	p.Costs = p.Costs[:paths]
	b := p.Everything()
	posed(p).Pack(t.Context(), &b, nil)
	require.Greater(t, b.Lower, int64(0.4*paths))
}
