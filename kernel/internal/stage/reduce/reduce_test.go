package reduce_test

import (
	"bytes"
	"context"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/fuzz/oracle"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/planar"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/reduce"
)

// certify runs the reducer, and returns its result with a whole certificate. With
// costs that ends in a bound, since the format has no kernel with costs.
func certify(ctx context.Context, g *formats.Graph, options reduce.Options) (*reduce.Result, []byte, error) {
	var text bytes.Buffer
	w := cert.NewWriter(&text)
	w.Header()
	w.Line("input", int64(g.Vertices()), int64(g.Arcs()))
	conclusion := "same-optimum"
	if options.Budget != nil {
		w.Line("budget", *options.Budget)
		conclusion = "equivalent"
	}
	if options.Costs != nil {
		deletable := slices.DeleteFunc(slices.Clone(options.Costs), func(cost int64) bool { return cost == formats.Kept })
		w.Line("objective vertices", costOf(digraph.Identity[vertex](len(deletable)), deletable), int64(g.Vertices()-len(deletable)))
		conclusion = "bounds"
	}
	result, err := reduce.Run(ctx, g, options, w)
	if err != nil {
		return nil, nil, err
	}
	if result.Answer != reduce.Open {
		conclusion = string(result.Answer) + " graph"
	}
	if result.Answer == reduce.Yes {
		cert.Indices(w, "solution", result.Forced...)
	}
	if conclusion == "bounds" {
		cert.Indices(w, "solution", slices.DeleteFunc(digraph.Identity[vertex](g.Vertices()), func(v vertex) bool { return options.Costs[v] == formats.Kept })...)
	}
	w.Line("conclude " + conclusion)
	err = w.Flush()
	return result, text.Bytes(), err
}

// check returns the checker's error, if it does not accept the result as the reducer gave it.
func check(t testing.TB, g *formats.Graph, options reduce.Options, result *reduce.Result, text []byte) error {
	expected := checker.Options{Budget: options.Budget, Objective: formats.Objective{Costs: options.Costs}}
	switch {
	case result.Answer != reduce.Open || options.Costs != nil:
	case options.Budget != nil:
		expected.Kernel = &formats.Instance{Graph: result.Graph, Budget: &result.K}
	default:
		expected.Kernel = &formats.Instance{Graph: result.Graph, Offset: &result.Offset}
	}
	_, err := checker.Check(t.Context(), g, bytes.NewReader(text), expected)
	return err
}

// certified runs the reducer, and requires that the checker agrees.
func certified(t testing.TB, g *formats.Graph, options reduce.Options) *reduce.Result {
	result, text, err := certify(t.Context(), g, options)
	require.NoError(t, err)
	if err := check(t, g, options, result, text); err != nil {
		require.NoError(t, err, "%.5000s", text)
	}
	return result
}

// costsLeft returns the costs of the reduced graph's vertices.
func costsLeft(result *reduce.Result, costs []int64) (left []int64) {
	for i := 0; costs != nil && i < len(result.Origin); i++ {
		left = append(left, costs[result.Origin[i]])
	}
	return left
}

// requireSameOptimum compares a result without a budget with brute force, and lifts each of its minimum solutions.
func requireSameOptimum(t *testing.T, g *formats.Graph, costs []int64, optimum int64, result *reduce.Result) {
	left, solutions := cheapest(result.Graph, costsLeft(result, costs))
	require.Equal(t, optimum, left+result.Offset)
	for _, solution := range solutions {
		lifted, err := result.Lift(t.Context(), solution)
		require.NoError(t, err)
		require.NoError(t, oracle.Verify(formats.Instance{Graph: g}, formats.Solution{Vertices: lifted}))
		require.Equal(t, optimum, costOf(lifted, costs))
	}
}

func isPlanar(t *testing.T, g *formats.Graph) bool {
	rotation, err := planar.Embed(t.Context(), g)
	require.NoError(t, err)
	return rotation != nil
}

func family(t testing.TB, name string, vertices int, parameters map[string]float64) *formats.Graph {
	g, err := gen.Generate(name, gen.Options{Vertices: vertices, Seed: 1, Parameters: parameters})
	require.NoError(t, err)
	return g
}

func TestEachRuleKeepsTheOptimumAndLifts(t *testing.T) {
	applied := map[string]int{}
	for seed := range uint64(600) {
		g := sample(gen.FromSeed(seed, 1))
		optimum, _ := cheapest(g, nil)
		requireSameOptimum(t, g, nil, optimum, certified(t, g, reduce.Options{Rules: reduce.Strongest}))
		for rule := range reduce.Strongest.All() {
			result := certified(t, g, reduce.Options{Rules: reduce.Named(rule.Name)})
			require.Len(t, result.Counts.Named, 1)
			if result.Counts.Named[rule.Name] > 0 {
				applied[rule.Name]++
				requireSameOptimum(t, g, nil, optimum, result)
			}
		}
	}
	t.Log(applied)
	for rule := range reduce.Strongest.All() {
		assert.GreaterOrEqual(t, applied[rule.Name], 10, "graphs to which %s applies", rule.Name)
	}
}

// FuzzRules tries any set of rules: without a budget, with one, and with costs.
func FuzzRules(f *testing.F) {
	for seed := range uint64(300) {
		d, data := gen.FromSeed(seed, 2), make([]byte, 200)
		for i := range data {
			data[i] = byte(d.Choose(256))
		}
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		d := gen.FromBytes(data)
		options := reduce.Options{Embed: d.Choose(2) == 0}
		for rule := range reduce.Strongest.All() {
			options.Rules |= reduce.Named(rule.Name) * reduce.Rules(d.Choose(2))
		}
		g := sample(d)
		optimum, _ := cheapest(g, nil)
		requireSameOptimum(t, g, nil, optimum, certified(t, g, options))

		weighted := options
		weighted.Costs = randomCosts(d, g)
		if least, _ := cheapest(g, weighted.Costs); least != impossible {
			requireSameOptimum(t, g, weighted.Costs, least, certified(t, g, weighted))
		}

		for k := max(optimum-1, 0); k <= optimum; k++ {
			options.Budget = &k
			require.Equal(t, k == optimum, answersYes(certified(t, g, options)))
		}
	})
}

// answersYes decides a result that has a budget.
func answersYes(result *reduce.Result) bool {
	if result.Answer != reduce.Open {
		return result.Answer == reduce.Yes
	}
	left, _ := cheapest(result.Graph, nil)
	return left <= result.K
}

func TestThePapersRulesAreExhausted(t *testing.T) {
	for _, rules := range []reduce.Rules{0, reduce.Planar, reduce.Strongest} {
		g := certified(t, family(t, "manhattan", 2000, nil), reduce.Options{Rules: rules}).Graph
		require.Positive(t, g.Vertices())
		tails, strong := digraph.Transpose(g.Adjacency()), digraph.Strong(g.Adjacency())
		for v := range vertex(g.Vertices()) {
			assert.GreaterOrEqual(t, min(len(g.Out(v)), len(tails.At(int(v)))), 2)
			for _, head := range g.Out(v) {
				assert.True(t, head != v && strong.Of[head] == strong.Of[v])
			}
		}
	}
}

func TestPlanarRulesKeepPlanarity(t *testing.T) {
	graphs := []*formats.Graph{
		family(t, "grid", 400, map[string]float64{"two-way": 0.9, "diagonals": 1}),
		family(t, "grid", 400, map[string]float64{"two-way": 0.8}),
		family(t, "tri", 400, map[string]float64{"two-way": 1}),
		family(t, "manhattan", 900, map[string]float64{"two-way": 0.4}),
	}
	for rule := range reduce.Planar.All() {
		for _, g := range graphs {
			assert.True(t, isPlanar(t, certified(t, g, reduce.Options{Rules: reduce.Named(rule.Name, "dome")}).Graph), rule.Name)
		}
	}
}

func TestOnlyANonPlanarInputGetsAnObstruction(t *testing.T) {
	g := family(t, "grid", 400, map[string]float64{"two-way": 1, "diagonals": 1})
	result := certified(t, g, reduce.Options{Rules: reduce.Named("wheel"), Embed: true})
	assert.True(t, result.NonPlanar)
	assert.Nil(t, result.Obstruction)
	assert.NotNil(t, certified(t, result.Graph, reduce.Options{Rules: reduce.Named("wheel"), Embed: true}).Obstruction)
}

// A fuse is a context that ends once it has been asked often enough.
type fuse struct {
	context.Context
	left int
}

func (f *fuse) Err() error {
	if f.left--; f.left < 0 {
		return context.Canceled
	}
	return nil
}

func TestAnytimeStopsWithAValidResult(t *testing.T) {
	stoppedEarly := 0
	for seed := range uint64(40) {
		d := gen.FromSeed(seed, 3)
		g := d.Roughen(tangle(d))
		optimum, _ := cheapest(g, nil)
		options := reduce.Options{Rules: reduce.Strongest, Embed: seed%2 == 0, Anytime: true}
		whole := certified(t, g, options)
		for checks := range 8 {
			result, text, err := certify(&fuse{t.Context(), checks}, g, options)
			require.NoError(t, err)
			require.NoError(t, check(t, g, options, result, text))
			requireSameOptimum(t, g, nil, optimum, result)
			for v := range vertex(result.Graph.Vertices()) {
				require.False(t, slices.Contains(result.Graph.Out(v), v))
			}
			if result.Graph.Vertices() > whole.Graph.Vertices() {
				stoppedEarly++
			}
		}
		options.Anytime = false
		_, _, err := certify(&fuse{t.Context(), 0}, g, options)
		require.ErrorIs(t, err, context.Canceled)
	}
	assert.Positive(t, stoppedEarly)
}

func TestRunsRepeatExactly(t *testing.T) {
	g := family(t, "manhattan", 3000, map[string]float64{"two-way": 0.3})
	_, first, err := certify(t.Context(), g, reduce.Options{Rules: reduce.Strongest, Embed: true})
	require.NoError(t, err)
	_, second, err := certify(t.Context(), g, reduce.Options{Rules: reduce.Strongest, Embed: true})
	require.NoError(t, err)
	assert.True(t, bytes.Equal(first, second))
}
