package oracle_test

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/fuzz/oracle"
)

// agree requires that gophersat, steered or not, answers as brute force does.
func agree(t *testing.T, in formats.Instance, random *rand.Rand) bool {
	t.Helper()
	want, err := oracle.BruteForce(in)
	require.NoError(t, err)
	for _, steering := range []*rand.Rand{nil, random} {
		solution, yes, err := oracle.Sample(t.Context(), in, steering)
		require.NoError(t, err)
		require.Equal(t, want, yes)
		if yes {
			require.NoError(t, oracle.Verify(in, solution))
		}
	}
	return want
}

func TestGraphs(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for seed := range uint64(400) {
		d := gen.FromSeed(seed, 0)
		g := d.Planar(12)
		if seed%2 == 1 {
			g = d.Roughen(d.Dense(10))
		}
		optimum, err := oracle.BruteOptimum(g)
		require.NoError(t, err)
		minimum, err := oracle.Minimum(t.Context(), g)
		require.NoError(t, err)
		require.Len(t, minimum, optimum)
		require.NoError(t, oracle.Verify(formats.Instance{Graph: g}, formats.Solution{Vertices: minimum}))
		for _, k := range []int64{-1, int64(optimum) - 1, int64(optimum), int64(optimum) + 2, 1 << 62} {
			require.Equal(t, k >= int64(optimum), agree(t, formats.Instance{Graph: g, Budget: &k}, random))
		}
	}
}

func TestGSCA(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	answers := map[bool]int{}
	for range 600 {
		in := &formats.GSCA{Vertices: 2 + random.IntN(5), K: random.Int64N(5) - 1}
		face := func() formats.Face { return formats.Face(random.IntN(in.Vertices)) }
		for v := range formats.Face(in.Vertices - 1) {
			ends, side := []formats.Face{v + 1, face() % (v + 1)}, random.IntN(2)
			in.Base = append(in.Base, formats.DualArc{Tail: ends[side], Head: ends[1-side]})
		}
		for range random.IntN(9) {
			for range 1 + random.IntN(3) {
				in.Groups.Items = append(in.Groups.Items, formats.DualArc{Tail: face(), Head: face()})
			}
			in.Groups.Append()
			in.Special = append(in.Special, true)
		}
		answers[agree(t, formats.Instance{GSCA: in}, random)]++
		if in.Groups.Len() <= 5 {
			agree(t, formats.Instance{GSCA: doubled(in, random.Int64N(6))}, random)
		}
	}
	assert.Greater(t, min(answers[true], answers[false]), 100)
}

// doubled returns two copies of an instance, side by side.
func doubled(in *formats.GSCA, k int64) *formats.GSCA {
	both := &formats.GSCA{Vertices: 2 * in.Vertices, K: k}
	for _, first := range []formats.Face{0, formats.Face(in.Vertices)} {
		shifted := func(arcs []formats.DualArc) (moved []formats.DualArc) {
			for _, arc := range arcs {
				moved = append(moved, formats.DualArc{Tail: first + arc.Tail, Head: first + arc.Head})
			}
			return moved
		}
		both.Base = append(both.Base, shifted(in.Base)...)
		for group := range in.Groups.Len() {
			both.Groups.Append(shifted(in.Groups.At(group))...)
		}
	}
	return both
}

func TestFormulas(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	answers := map[bool]int{}
	for range 600 {
		f := &formats.Formula{Variables: 1 + random.IntN(8)}
		for range random.IntN(4 * f.Variables) {
			for range 1 + random.IntN(3) {
				f.Clauses.Items = append(f.Clauses.Items, formats.Literal((1+random.IntN(f.Variables))*(1-2*random.IntN(2))))
			}
			f.Clauses.Append()
		}
		answers[agree(t, formats.Instance{Formula: f}, random)]++
	}
	assert.Greater(t, min(answers[true], answers[false]), 100)
}

func TestFixedInstances(t *testing.T) {
	for _, kind := range []formats.Kind{formats.KindGraph, formats.KindGSCA, formats.KindFormula} {
		assert.True(t, agree(t, formats.Trivial(kind, true), nil))
		assert.False(t, agree(t, formats.Trivial(kind, false), nil))
	}
	assert.True(t, agree(t, formats.Instance{Formula: &formats.Formula{}}, nil))
}

func triangle() *formats.Graph {
	return formats.GraphOf(3, [][2]formats.Vertex{{0, 1}, {1, 2}, {2, 0}})
}

func TestSampleReachesEverySolution(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	seen := map[string]bool{}
	for range 200 {
		s, _, err := oracle.Sample(t.Context(), formats.Instance{Graph: triangle(), Budget: new(int64(2))}, random)
		require.NoError(t, err)
		seen[fmt.Sprint(slices.Sorted(slices.Values(s.Vertices)))] = true
	}
	assert.Len(t, seen, 6)
}

func TestVerifySaysWhatIsWrong(t *testing.T) {
	graph := formats.Instance{Graph: triangle(), Budget: new(int64(1))}
	gsca, formula := formats.Trivial(formats.KindGSCA, false), formats.Trivial(formats.KindFormula, false)
	for want, err := range map[string]error{
		"the cycle 1 -> 2 -> 3 -> 1 remains":    oracle.Verify(graph, formats.Solution{}),
		"its size is 2, and the budget is 1":    oracle.Verify(graph, formats.Solution{Vertices: []formats.Vertex{0, 1}}),
		"vertex 1 is listed twice":              oracle.Verify(graph, formats.Solution{Vertices: []formats.Vertex{0, 0}}),
		"there is no vertex 4":                  oracle.Verify(graph, formats.Solution{Vertices: []formats.Vertex{3}}),
		"a component is not strongly connected": oracle.Verify(gsca, formats.Solution{}),
		"there is no group 1":                   oracle.Verify(gsca, formats.Solution{Groups: []formats.Group{0}}),
		"variable 1 has no value":               oracle.Verify(formula, formats.Solution{}),
		"clause 2 is false":                     oracle.Verify(formula, formats.Solution{Model: []bool{false, true}}),
	} {
		assert.EqualError(t, err, want)
	}
}

func TestRefusals(t *testing.T) {
	_, _, err := oracle.Solve(t.Context(), formats.Instance{Graph: triangle()})
	require.ErrorIs(t, err, oracle.ErrNoBudget)
	_, err = oracle.BruteOptimum(formats.GraphOf(oracle.BruteLimit+1, nil))
	require.ErrorIs(t, err, oracle.ErrTooLarge)

	ended, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = oracle.Minimum(ended, triangle())
	require.ErrorIs(t, err, context.Canceled)
}
