package kernel_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/corpus"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/fuzz/oracle"
	"github.com/pdfvs/pdfvs/kernel"
)

// proved solves a graph, and requires that the checker reaches the same result.
func proved(ctx context.Context, t testing.TB, in formats.Instance, options kernel.SolveOptions) (*kernel.SolveResult, string) {
	t.Helper()
	var certificate bytes.Buffer
	options.Certificate = &certificate
	result, err := kernel.Solve(ctx, in, options)
	require.NoError(t, err)
	text := certificate.String()
	wanted := checker.Options{Budget: in.Budget, Objective: options.Objective, Solution: &result.Solution, Expect: cert.Yes}
	switch {
	case result.Stopped:
		if wanted.Expect = cert.Bounds; in.Budget != nil {
			wanted.Solution = nil // it exceeds the budget
		}
	case result.Status == kernel.Optimal:
		wanted.Expect = cert.Optimal
	case result.Status == kernel.Infeasible:
		wanted.Expect, wanted.Solution = cert.No, nil
	}
	verdict, err := checker.Check(t.Context(), in.Graph, &certificate, wanted)
	require.NoError(t, err)
	if verdict.LowerBound != nil {
		require.Equal(t, [2]int64{result.LowerBound, result.Size}, [2]int64{*verdict.LowerBound, *verdict.UpperBound})
	}
	return result, text
}

// requireOptimum requires that solving finds the optimum, and decides the budgets on both sides of it.
func requireOptimum(t testing.TB, g *formats.Graph, objective formats.Objective, optimum int64) {
	t.Helper()
	options := kernel.SolveOptions{Objective: objective}
	result, _ := proved(t.Context(), t, formats.Instance{Graph: g}, options)
	if optimum == formats.Kept {
		require.Equal(t, kernel.Infeasible, result.Status)
		require.NotEmpty(t, result.KeptCycle)
		return
	}
	require.Equal(t, kernel.Optimal, result.Status)
	require.Equal(t, optimum, result.Size)
	for budget, status := range map[int64]kernel.Status{optimum - 1: kernel.Infeasible, optimum: kernel.Feasible} {
		result, _ = proved(t.Context(), t, formats.Instance{Graph: g, Budget: &budget}, options)
		require.Equal(t, status, result.Status, "k = %d", budget)
	}
}

// cheapest finds the optimum over all subsets of vertices, as the prefixes of an
// order. It returns [formats.Kept] if there is no solution.
func cheapest(g *formats.Graph, objective formats.Objective) int64 {
	cost := func(item int) int64 {
		if objective.Costs == nil {
			return 1
		}
		return min(objective.Costs[item], 1<<50)
	}
	best := slices.Repeat([]int64{math.MaxInt64 / 2}, 1<<g.Vertices())
	best[0] = 0
	for set := range best {
		for v := range formats.Vertex(g.Vertices()) {
			// Put v last. Its arcs into the set go backwards, and are broken by deleting them or v.
			var price int64
			for a := g.FirstArc(v); a < g.FirstArc(v+1); a++ {
				if backwards := (set|1<<v)>>g.Head(a)&1 == 1; backwards && objective.Arcs {
					price += cost(int(a)) * int64(g.Copies(a))
				} else if backwards {
					price = cost(int(v))
				}
			}
			best[set|1<<v] = min(best[set|1<<v], best[set]+price)
		}
	}
	if optimum := best[len(best)-1]; optimum < 1<<50 {
		return optimum
	}
	return formats.Kept
}

// anyProblem draws a small graph and an objective for it.
func anyProblem(dice *gen.Decoder) (*formats.Graph, formats.Objective) {
	g := []func(int) *formats.Graph{dice.Irreducible, dice.Dense, dice.Planar}[dice.Choose(3)](12)
	if dice.Choose(4) == 0 {
		g = dice.Roughen(g)
	}
	objective, items := formats.Objective{Arcs: dice.Choose(3) == 0}, g.Vertices()
	if objective.Arcs {
		items = g.Arcs()
	}
	if unit, spread := []int64{0, 0, 1, 6, formats.MaxCost / 10}[dice.Choose(5)], 1+dice.Choose(2); unit > 0 {
		objective.Costs = make([]int64, items)
		for i := range objective.Costs {
			if objective.Costs[i] = unit*int64(1+dice.Choose(5)) + int64(dice.Choose(spread)); dice.Choose(8) == 0 {
				objective.Costs[i] = formats.Kept
			}
		}
	}
	return g, objective
}

func TestSolveFindsTheOptimaOfTheCorpus(t *testing.T) {
	for _, c := range corpus.Cases() {
		t.Run(c.Name, func(t *testing.T) { requireOptimum(t, c.Graph, formats.Objective{}, int64(c.Optimum)) })
	}
}

func TestSolveAgreesWithBruteForce(t *testing.T) {
	for seed := range uint64(1000) {
		g, objective := anyProblem(gen.FromSeed(seed, 7))
		requireOptimum(t, g, objective, cheapest(g, objective))
	}
}

func FuzzSolve(f *testing.F) {
	f.Add([]byte("a graph, an objective and its costs"))
	f.Fuzz(func(t *testing.T, data []byte) {
		g, objective := anyProblem(gen.FromBytes(data))
		requireOptimum(t, g, objective, cheapest(g, objective))
	})
}

func TestSolveDecidesEveryKindOfKernel(t *testing.T) {
	seen := map[string]int{}
	for seed := range uint64(40) {
		g := gen.FromSeed(seed, 8).Irreducible(10)
		k := int64(bruteOptimum(t, g)) - int64(seed%2)
		for _, stage := range kernel.Stages() {
			made, verdict, err := certified(t, g, kernel.Options{Budget: &k, To: stage, MaxSize: 30_000})
			if _, tooLarge := errors.AsType[*kernel.SizeError](err); tooLarge || made.Answer != kernel.Open {
				continue
			}
			require.NoError(t, err)
			result, err := kernel.Solve(t.Context(), made.Kernel, kernel.SolveOptions{})
			require.NoError(t, err)
			require.Equal(t, []kernel.Status{kernel.Feasible, kernel.Infeasible}[seed%2], result.Status, "seed %d, %s", seed, stage)
			if seen[fmt.Sprint(stage, result.Status)]++; result.Status == kernel.Feasible {
				require.NoError(t, oracle.Verify(made.Kernel, result.Solution))
				_, err = kernel.Lift(t.Context(), g, verdict.Trace, result.Solution)
				require.NoError(t, err)
			}
			if stage == cert.Gadget {
				proved(t.Context(), t, made.Kernel, kernel.SolveOptions{})
			}
		}
	}
	assert.Len(t, seen, 2*len(kernel.Stages()), "each stage with each answer: %v", seen)
}

func TestSolveThinsCylinders(t *testing.T) {
	for _, parameters := range []map[string]float64{{"width": 4}, {"width": 5, "irregular": 1}, {"width": 4, "reversed": 6}} {
		g := family(t, "cyl", 3000, parameters)
		for _, arcs := range []bool{false, true} {
			result, text := proved(t.Context(), t, formats.Instance{Graph: g}, kernel.SolveOptions{Objective: formats.Objective{Arcs: arcs}})
			assert.Equal(t, kernel.Optimal, result.Status)
			assert.Equal(t, !arcs, strings.Contains(text, "\nforget "))
			if !arcs && parameters["reversed"] == 0 {
				assert.EqualValues(t, parameters["width"], result.Size)
			}
		}
	}
}

func TestSolveIsTheSameOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for arcs, vertices := range map[bool]int{false: 500, true: 4000} {
		in := formats.Instance{Graph: family(t, "ice", vertices, nil)}
		var certificates []string
		for _, cores := range []int{1, 4} {
			runtime.GOMAXPROCS(cores)
			rounds := 0
			_, text := proved(t.Context(), t, in, kernel.SolveOptions{Objective: formats.Objective{Arcs: arcs}, Progress: func(_, _ int64) { rounds++ }})
			require.Greater(t, rounds, 2, "the searches must have run side by side")
			certificates = append(certificates, text)
		}
		assert.True(t, certificates[0] == certificates[1])
	}
}

func TestAStoppedSearchCertifiesItsBounds(t *testing.T) {
	hard, thinned := family(t, "ice", 3000, nil), family(t, "cyl", 4000, map[string]float64{"width": 16, "reversed": 100})
	folded := family(t, "grid", 6000, map[string]float64{"diagonals": 1, "two-way": 1})
	for _, in := range []formats.Instance{{Graph: hard}, {Graph: hard, Budget: new(int64(965))}, {Graph: folded}, {Graph: thinned}} {
		for _, rounds := range []int{0, 1, 3} {
			ctx, stop := context.WithCancel(t.Context())
			if rounds == 0 {
				stop()
			}
			left, last := rounds, [2]int64{0, math.MaxInt64}
			result, _ := proved(ctx, t, in, kernel.SolveOptions{Progress: func(lower, upper int64) {
				assert.True(t, lower >= last[0] && upper <= last[1], "the bounds only close")
				if left, last = left-1, [2]int64{lower, upper}; left == 0 {
					stop()
				}
			}})
			stop()
			assert.True(t, result.Stopped)
			assert.Equal(t, last[0], result.LowerBound)
			assert.LessOrEqual(t, result.Size, last[1])
		}
	}
}

func TestSolveRefusesWhatItCannotDo(t *testing.T) {
	g, formula := formats.Trivial(formats.KindGraph, false).Graph, formats.Trivial(formats.KindFormula, true)
	straddling := &formats.GSCA{Vertices: 4, Base: []formats.DualArc{{Tail: 0, Head: 1}, {Tail: 2, Head: 3}}}
	straddling.Groups.Append(formats.DualArc{Tail: 1, Head: 2})
	for message, bad := range map[string]struct {
		in      formats.Instance
		options kernel.SolveOptions
	}{
		"empty":                {},
		"for graphs only":      {formula, kernel.SolveOptions{Certificate: &bytes.Buffer{}}},
		"1 costs for 2":        {formats.Instance{Graph: g}, kernel.SolveOptions{Objective: formats.Objective{Costs: []int64{1}}}},
		"too many digits":      {in: formats.Instance{Graph: g, Budget: new(int64(math.MaxInt64))}},
		"joins two components": {in: formats.Instance{GSCA: straddling}},
	} {
		_, err := kernel.Solve(t.Context(), bad.in, bad.options)
		assert.ErrorContains(t, err, message)
	}
}

func TestSolveKnowsTheFixedInstances(t *testing.T) {
	for _, kind := range []formats.Kind{formats.KindGraph, formats.KindGSCA, formats.KindFormula} {
		for yes, status := range map[bool]kernel.Status{true: kernel.Feasible, false: kernel.Infeasible} {
			result, err := kernel.Solve(t.Context(), formats.Trivial(kind, yes), kernel.SolveOptions{})
			require.NoError(t, err)
			assert.Equal(t, status, result.Status, kind)
		}
	}
}

func BenchmarkSolve(b *testing.B) {
	for _, row := range []struct {
		family   string
		vertices int
	}{{"tri", 100_000}, {"manhattan", 100_000}, {"cyl", 100_000}, {"ice", 300}} {
		in := formats.Instance{Graph: family(b, row.family, row.vertices, nil)}
		b.Run(row.family, func(b *testing.B) {
			for b.Loop() {
				proved(b.Context(), b, in, kernel.SolveOptions{})
			}
		})
	}
}

func ExampleSolve() {
	// Two triangles that share vertex 0, which is dear.
	g := formats.GraphOf(5, [][2]formats.Vertex{{0, 1}, {1, 2}, {2, 0}, {0, 3}, {3, 4}, {4, 0}})
	objective := formats.Objective{Costs: []int64{9, 1, 2, formats.Kept, 3}}

	var certificate bytes.Buffer
	result, err := kernel.Solve(context.Background(), formats.Instance{Graph: g}, kernel.SolveOptions{Objective: objective, Certificate: &certificate})
	if err != nil {
		panic(err)
	}
	fmt.Println(result.Status, result.Solution.Vertices, result.Size)

	verdict, err := checker.Check(context.Background(), g, &certificate, checker.Options{Objective: objective})
	if err != nil {
		panic(err)
	}
	fmt.Println(verdict.Claim)
	// Output:
	// optimal [1 4] 4
	// the graph's optimum is 4
}
