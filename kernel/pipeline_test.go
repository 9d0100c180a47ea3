package kernel_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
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

// certified kernelizes g, and requires that the checker accepts the kernel and, on a planar graph, the bounds.
func certified(t testing.TB, g *formats.Graph, options kernel.Options) (*kernel.Result, *checker.Verdict, error) {
	t.Helper()
	var certificate bytes.Buffer
	options.Certificate = &certificate
	result, err := kernel.Run(t.Context(), g, options)
	if err != nil {
		return result, nil, err
	}
	verdict, err := checker.Check(t.Context(), g, &certificate, checker.Options{Budget: options.Budget, Kernel: &result.Kernel, Bounds: result.Planar})
	require.NoError(t, err)
	return result, verdict, nil
}

// roundTrip requires that the kernel has the input's answer, and that an arbitrary solution of it lifts.
func roundTrip(t *testing.T, g *formats.Graph, optimum int, options kernel.Options, random *rand.Rand) *kernel.Result {
	t.Helper()
	result, verdict, err := certified(t, g, options)
	if _, tooLarge := errors.AsType[*kernel.SizeError](err); tooLarge {
		return result
	}
	require.NoError(t, err)
	solution, yes, err := oracle.Sample(t.Context(), result.Kernel, random)
	require.NoError(t, err)
	require.Equal(t, *options.Budget >= int64(optimum), yes, "the kernel's answer")
	if yes {
		lifted, err := kernel.Lift(t.Context(), g, verdict.Trace, solution)
		require.NoError(t, err)
		require.NoError(t, oracle.Verify(formats.Instance{Graph: g, Budget: options.Budget}, formats.Solution{Vertices: lifted}))
	}
	return result
}

func bruteOptimum(t *testing.T, g *formats.Graph) int {
	t.Helper()
	optimum, err := oracle.BruteOptimum(g)
	require.NoError(t, err)
	return optimum
}

func family(t testing.TB, name string, vertices int, parameters map[string]float64) *formats.Graph {
	t.Helper()
	g, err := gen.Generate(name, gen.Options{Vertices: vertices, Seed: 1, Parameters: parameters})
	require.NoError(t, err)
	return g
}

func TestCorpusKeepsItsAnswersAtEveryStage(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, c := range corpus.Cases() {
		if !c.Planar || c.Graph.Vertices() > 100 {
			continue
		}
		for _, k := range []int64{int64(c.Optimum) - 1, int64(c.Optimum), int64(c.Optimum) + 1} {
			for _, stage := range append(kernel.Stages(), "") {
				t.Run(fmt.Sprintf("%s/k=%d/%s", c.Name, k, stage), func(t *testing.T) {
					roundTrip(t, c.Graph, c.Optimum, kernel.Options{Budget: &k, To: stage, MaxSize: 2000}, random)
				})
			}
		}
	}
}

func TestSeededGraphsAgreeWithBruteForce(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	var fired kernel.RuleCounts
	stages := []cert.Stage{cert.Reduced, cert.Dual, cert.Merged, cert.Merged, cert.CNF, cert.PlanarCNF, cert.Gadget}
	for seed := range uint64(4000) {
		d := gen.FromSeed(seed, 0)
		g := d.Planar(14)
		optimum := bruteOptimum(t, g)
		options := kernel.Options{Budget: new(d.Budget(optimum)), To: stages[seed%7], MaxSize: 1200, AllRules: seed%5 == 0}
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			rules := roundTrip(t, g, optimum, options, random).Rules
			for rule, times := range rules.Paper {
				fired.Paper[rule] += times
			}
			fired.Core, fired.Dome = fired.Core+rules.Core, fired.Dome+rules.Dome
		})
	}
	assert.NotContains(t, append(fired.Paper[1:], fired.Core, fired.Dome), 0, "every rule must fire")
}

func TestWithoutABudgetTheOptimumIsKept(t *testing.T) {
	for seed := range uint64(1500) {
		d := gen.FromSeed(seed, 1)
		g := d.Roughen(d.Planar(12))
		if seed%2 == 0 {
			g = d.Dense(10)
		}
		result, verdict, err := certified(t, g, kernel.Options{AllRules: seed%3 > 0})
		require.NoError(t, err)
		require.Equal(t, cert.SameOptimum, verdict.Conclusion)
		minimum, err := oracle.Minimum(t.Context(), result.Kernel.Graph)
		require.NoError(t, err)
		lifted, err := kernel.Lift(t.Context(), g, verdict.Trace, formats.Solution{Vertices: minimum})
		require.NoError(t, err)
		require.Len(t, lifted, bruteOptimum(t, g), "seed %d", seed)
		require.EqualValues(t, len(lifted)-len(minimum), *result.Kernel.Offset)
	}
}

// Two rings with chords, joined by a 2-cycle and by one arc that only PIE removes.
func TestPIESeparatesOneWayComponents(t *testing.T) {
	arcs := [][2]formats.Vertex{{0, 8}, {8, 0}, {4, 12}}
	for v := range formats.Vertex(16) {
		arcs = append(arcs, [2]formats.Vertex{v, v&8 | (v+1)%8}, [2]formats.Vertex{v, v&8 | (v+3)%8})
	}
	result, _, err := certified(t, formats.GraphOf(16, arcs), kernel.Options{AllRules: true})
	require.NoError(t, err)
	assert.Equal(t, 1, result.Rules.PIE)
	assert.Equal(t, len(arcs)-1, result.Kernel.Graph.Arcs())
}

// Rule 1(iv) needs no planarity, and sparse graphs often have a vertex on every cycle, or nearly.
func TestBudgetOneIsDecided(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	answers := map[kernel.Answer]int{}
	for range 4000 {
		n := 5 + random.IntN(12)
		var arcs [][2]formats.Vertex
		for v := range n {
			for range 3 {
				arcs = append(arcs, [2]formats.Vertex{formats.Vertex(v), formats.Vertex((v + 1 + random.IntN(3)) % n)})
			}
		}
		g := gen.FromSeed(random.Uint64(), 0).Shuffle(formats.GraphOf(n, arcs))
		result, _, err := certified(t, g, kernel.Options{Budget: new(int64(1))})
		require.NoError(t, err)
		require.Equal(t, bruteOptimum(t, g) <= 1, result.Answer == kernel.Yes)
		answers[result.Answer]++
	}
	assert.Len(t, answers, 2)
	assert.Zero(t, answers[kernel.Open])
}

func TestCylindersShrinkAndLift(t *testing.T) {
	for _, irregular := range []float64{0, 1} {
		g := family(t, "cyl", 6000, map[string]float64{"width": 6, "irregular": irregular})
		result := roundTrip(t, g, 6, kernel.Options{Budget: new(int64(6)), To: cert.Gadget}, rand.New(rand.NewPCG(4, 4)))
		assert.LessOrEqual(t, result.Kernel.Graph.Vertices(), 200)
		assert.Equal(t, kernel.No, roundTrip(t, g, 6, kernel.Options{Budget: new(int64(5)), To: cert.Gadget}, nil).Answer)
	}
}

// With this many retained faces, producer and checker both compare faces in pairs.
// The bounds then confirm by plain searches that no two classes share a record.
func TestManyRetainedFaces(t *testing.T) {
	for name, parameters := range map[string]map[string]float64{"grid": {"diagonals": 1, "two-way": 0.2}, "manhattan": nil, "cyl": {"width": 8, "reversed": 150}} {
		result, verdict, err := certified(t, family(t, name, 4000, parameters), kernel.Options{Budget: new(int64(1200)), To: cert.Merged})
		require.NoError(t, err)
		assert.Greater(t, len(verdict.Trace.Merged.Retained), 256, name)
		assert.Positive(t, result.Rules.Paper[7], name)
	}
}

func TestRefusedStagesAreCountedExactly(t *testing.T) {
	for _, name := range []string{"bidirected_triangle", "rule6_cut_vertex", "rule7_cap_and_sinks", "rule7_antiprism6", "two_strong_components"} {
		c, _ := corpus.Named(name)
		for _, encoding := range []cert.Encoding{cert.Compact, cert.Paper} {
			for _, stage := range []cert.Stage{cert.CNF, cert.PlanarCNF, cert.Gadget} {
				if encoding == cert.Paper && stage != cert.CNF && name != "bidirected_triangle" {
					continue // too large to build in a test
				}
				options := kernel.Options{Budget: new(int64(c.Optimum)), To: stage, Encoding: encoding}
				built, _, err := certified(t, c.Graph, options)
				require.NoError(t, err)
				if built.Answer != kernel.Open {
					continue
				}
				options.MaxSize = 1
				refused, err := kernel.Run(t.Context(), c.Graph, options)
				require.IsType(t, &kernel.SizeError{}, err)
				assert.Equal(t, built.Sizes, refused.Sizes, "%s %s %s", name, encoding, stage)
			}
		}
	}
}

func TestNonPlanarGraphsStopAtTheReducedStage(t *testing.T) {
	var arcs [][2]formats.Vertex
	for v := range formats.Vertex(25) {
		if v/5 != v%5 {
			arcs = append(arcs, [2]formats.Vertex{v / 5, v % 5})
		}
	}
	g := formats.GraphOf(5, arcs)
	result, verdict, err := certified(t, g, kernel.Options{Budget: new(int64(4))})
	require.NoError(t, err)
	assert.False(t, result.Planar)
	assert.Equal(t, "K5", verdict.Trace.Reduced.Obstruction.Name())

	_, err = kernel.Run(t.Context(), g, kernel.Options{Budget: new(int64(4)), To: cert.Dual})
	assert.IsType(t, &kernel.NonPlanarError{}, err)
}

func TestLiftRefusesWhatSolvesNoKernel(t *testing.T) {
	c, _ := corpus.Named("bidirected_triangle")
	for _, stage := range kernel.Stages() {
		result, verdict, err := certified(t, c.Graph, kernel.Options{Budget: new(int64(2)), To: stage})
		require.NoError(t, err)
		wrong := []formats.Solution{
			{},
			{Vertices: []formats.Vertex{0, 0}, Groups: []formats.Group{0, 0}},
			{Vertices: []formats.Vertex{-1}, Groups: []formats.Group{7}},
			{Vertices: []formats.Vertex{0, 1, 2}, Groups: []formats.Group{0, 1, 2}},
		}
		if f := result.Kernel.Formula; f != nil {
			wrong = append(wrong, formats.Solution{Model: make([]bool, f.Variables+1)})
		}
		for _, solution := range wrong {
			_, err := kernel.Lift(t.Context(), c.Graph, verdict.Trace, solution)
			assert.ErrorIs(t, err, kernel.ErrNotASolution, "%s %v", stage, solution)
		}
	}
}

func TestRunRefusesBadOptions(t *testing.T) {
	for _, options := range []kernel.Options{{To: "sideways"}, {Encoding: "terse"}, {MaxSize: -1}, {To: cert.Dual}, {Budget: new(int64(1e18))}} {
		_, err := kernel.Run(t.Context(), formats.GraphOf(0, nil), options)
		assert.Error(t, err, "%+v", options)
	}
}

func TestRunStopsAtEveryStage(t *testing.T) {
	c, _ := corpus.Named("rule6_cut_vertex")
	for _, stop := range kernel.Stages() {
		ctx, cancel := context.WithCancel(t.Context())
		last := cert.Gadget
		if stop == cert.Thinned {
			last = stop
		}
		_, err := kernel.Run(ctx, c.Graph, kernel.Options{Budget: new(int64(3)), To: last, Progress: func(stage cert.Stage) {
			if stage == stop {
				cancel()
			}
		}})
		cancel()
		assert.ErrorIs(t, err, context.Canceled, stop)
	}
}
