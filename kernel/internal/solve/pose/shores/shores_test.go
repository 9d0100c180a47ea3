package shores_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/planar"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/shores"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/solvetest"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/tuning"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/dual"
)

// The shores of a plane graph's dual must be its cycles: the same sets of vertices solve both.
func TestShoresAreTheCyclesOfThePlaneGraph(t *testing.T) {
	for irregular := range 2 {
		g, err := gen.Generate("cyl", gen.Options{Vertices: 12, Seed: 1, Parameters: map[string]float64{"width": 2, "irregular": float64(irregular)}})
		require.NoError(t, err)
		rotation, err := planar.Embed(t.Context(), g)
		require.NoError(t, err)
		p := solvetest.Unit(g)
		problem, solvable := shores.New(dual.Build(g, rotation, 0).Instance, nil, tuning.Usual())
		require.True(t, solvable)
		oracle := problem.NewOracle()
		requireViolated := func(x []float64) (found bool) {
			oracle.Separate(t.Context(), x, func(set []int32) {
				weight := 0.0
				for _, item := range set {
					weight += x[item]
				}
				require.Less(t, weight, 1.0)
				require.False(t, p.Solves(slices.DeleteFunc(p.Everything().Solution, func(v int32) bool { return slices.Contains(set, v) })), "%v holds no cycle", set)
				found = true
			})
			return found
		}
		require.True(t, requireViolated(slices.Repeat([]float64{0.05}, g.Vertices())))
		require.False(t, requireViolated(slices.Repeat([]float64{0.5}, g.Vertices())))
		for chosen := range p.Subsets {
			x := make([]float64, g.Vertices())
			for _, item := range chosen {
				x[item] = 1
			}
			require.Equal(t, !p.Solves(chosen), requireViolated(x))
			p.RequireMinimal(t, oracle.Round(t.Context(), x))
		}
	}
}

func TestAnArcThatNoGroupReversesIsUnsolvable(t *testing.T) {
	in := &formats.GSCA{Vertices: 3, Base: []formats.DualArc{{Tail: 0, Head: 1}, {Tail: 1, Head: 2}}}
	in.Groups.Append(formats.DualArc{Tail: 1, Head: 0})
	_, solvable := shores.New(in, nil, tuning.Usual())
	require.False(t, solvable)
}
