package explain

import (
	"bytes"
	"fmt"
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

func kernelRun(t *testing.T, g *formats.Graph, options kernel.Options) *Run {
	t.Helper()
	var certificate bytes.Buffer
	options.Certificate = &certificate
	_, err := kernel.Run(t.Context(), g, options)
	require.NoError(t, err)
	run, err := Check(t.Context(), g, &certificate, checker.Options{})
	require.NoError(t, err)
	return run
}

// written checks a certificate with "/" for line breaks against a graph of "tail head" pairs.
func written(t *testing.T, arcs, certificate string, options checker.Options) *Run {
	t.Helper()
	in, err := formats.ReadInstance(strings.NewReader(strings.ReplaceAll(arcs, "/", "\n")), "graph.txt")
	require.NoError(t, err)
	header := fmt.Sprintf("pdfvs-certificate 1/input %d %d/", in.Graph.Vertices(), in.Graph.Arcs())
	run, err := Check(t.Context(), in.Graph, strings.NewReader(strings.ReplaceAll(header+certificate, "/", "\n")), options)
	require.NoError(t, err)
	return run
}

// prose undoes the line breaks.
func prose(text fmt.Stringer) string { return strings.Join(strings.Fields(text.String()), " ") }

// requireTrue checks a run's stories against the graph itself, and counts the rules that they cite.
func requireTrue(t *testing.T, run *Run, cited map[string]int) {
	t.Helper()
	require.NotContains(t, run.Summary().String(), "%!")
	replaced := slices.ContainsFunc(run.Trace.Changes, isReplacement)
	for v := range formats.Vertex(run.Graph.Vertices()) {
		story := run.Story(v)
		cited[story.Rule]++
		require.NotEmpty(t, story.Paragraphs)
		require.NotContains(t, story.String(), "%!")
		require.Equal(t, slices.Contains(run.Trace.Forced, v), story.Fate == Forced)
		require.NotEqual(t, Bypassed, run.Fate(story.Heir))
		for _, cycle := range story.Witness {
			for i, stop := range cycle {
				_, exists := run.Graph.Find(stop.Vertex, cycle[(i+1)%len(cycle)].Vertex)
				require.True(t, exists || replaced && stop.Shortcut, "a witness is no cycle of the input: %v", story)
			}
		}
		if story.Budget != nil && run.objective.Costs == nil {
			// A replaced piece takes from the budget too, without forcing a vertex.
			left := *run.Trace.Budget - int64(slices.Index(run.Trace.Forced, v))
			require.LessOrEqual(t, *story.Budget, left)
			require.True(t, *story.Budget == left || replaced)
		}
	}
}

func isReplacement(change cert.Change) bool {
	_, is := change.(*cert.Replacement)
	return is
}

func TestStoriesOfKernelsAreTrue(t *testing.T) {
	cited := map[string]int{}
	for _, c := range corpus.Cases() {
		requireTrue(t, kernelRun(t, c.Graph, kernel.Options{Budget: &c.Budget}), cited)
		requireTrue(t, kernelRun(t, c.Graph, kernel.Options{AllRules: true}), cited)
	}
	for seed := range uint64(300) {
		d := gen.FromSeed(seed, 0)
		g := d.Roughen(d.Planar(14))
		optimum, err := oracle.BruteOptimum(g)
		require.NoError(t, err)
		budget := d.Budget(optimum)
		requireTrue(t, kernelRun(t, g, kernel.Options{Budget: &budget, To: cert.CNF, AllRules: seed%3 == 0}), cited)
	}
	for _, rule := range []string{"", "Rule 1(i)", "Rule 1(ii)", "Rule 2", "Rule 3", "Rule 4", "CORE"} {
		assert.Positive(t, cited[rule], rule)
	}
}

func TestStoriesOfSolversAreTrue(t *testing.T) {
	for seed := range uint64(300) {
		d := gen.FromSeed(seed, 1)
		in := formats.Instance{Graph: d.Roughen(d.Dense(8))}
		objective, items := formats.Objective{Arcs: seed%2 == 0}, in.Graph.Vertices()
		if objective.Arcs {
			items = in.Graph.Arcs()
		}
		for i := 0; i < items && seed%3 > 0; i++ {
			objective.Costs = append(objective.Costs, []int64{1, 1, 2, 5, formats.Kept}[d.Choose(5)])
		}
		if seed%5 < 2 {
			in.Budget = new(int64(d.Choose(8)))
		}
		var certificate bytes.Buffer
		_, err := kernel.Solve(t.Context(), in, kernel.SolveOptions{Objective: objective, Certificate: &certificate})
		require.NoError(t, err)
		run, err := Check(t.Context(), in.Graph, &certificate, checker.Options{Objective: objective})
		require.NoError(t, err)
		requireTrue(t, run, map[string]int{})
	}
}

func TestAWitnessIsToldInTheUsersNames(t *testing.T) {
	run := written(t, "hub a/a x/x hub/hub b/b hub/hub c/c hub/z z/hub y",
		"budget 3/loop 6/bypass in 3 2/force rule4 1 3/walk 2 1/walk 1 4/walk 1 5/solution 1 6/conclude yes graph", checker.Options{})
	assert.Equal(t, `Vertex hub was forced into the solution by Rule 4.

Why: certificate line 6
  Rule 4 deletes a vertex on more directed faces than the budget allows. The
  budget was k = 2. No other vertex lies on more than 1 of these 3 cycles. So
  without it, the budget can break at most 2 of them:
    hub → a → (x) → hub
    hub → b → hub
    hub → c → hub

  Vertices in brackets had been bypassed by Rule 2, so no solution needs them.

  Deleting it took the budget from 2 to 1.

Solution
  The certificate's solution deletes it.
`, run.Story(0).String())
	assert.Contains(t, prose(run.Story(2)), "Its only in-neighbour at that point was a.")
	assert.Contains(t, prose(run.Story(1)), "Rule 2 had bypassed x in its favour")
	assert.Contains(t, prose(run.Story(5)), "It has a loop")
}

func TestEachCoreStepKeepsItsOwnClique(t *testing.T) {
	run := written(t, "a b/b a/c d/d c", "core 1/core 3/stage reduced 0 0 2/vertices/conclude same-optimum", checker.Options{})
	assert.Equal(t, []formats.Vertex{0, 1}, run.Story(1).Reasons)
	assert.Equal(t, []formats.Vertex{2, 3}, run.Story(3).Reasons)
	assert.Equal(t, 4, run.Story(3).Line)
	assert.Equal(t, Dropped, run.Fate(2))
}

func TestARefutationIsToldWithItsCycles(t *testing.T) {
	run := written(t, "a b/b a/b c/c b/c a/a c", "budget 1/refute rule1 3/walk 1 2/walk 2 3/walk 3 1/conclude no graph", checker.Options{})
	assert.Contains(t, prose(run.Summary()), "No vertex lies on more than 2 of these 3 cycles. So the budget can break at most 2 of them: a → b → a")
	assert.Contains(t, prose(run.Story(2)), "It lies on 2 of them. c → b → c c → a → c")
}

func TestCancelledArcsCountInTheLowerBoundAndAgainstTheBudget(t *testing.T) {
	options := checker.Options{Objective: formats.Objective{Arcs: true}}
	run := written(t, "a b/b a/c d/d c", "objective arcs 4 0/cancel/solution 1 3/conclude optimal", options)
	assert.Contains(t, prose(run.Summary()), "Every solution costs at least 2: 2 for one arc of each opposite pair.")
	assert.Contains(t, prose(run.Story(0)), "deletes a→b")

	run = written(t, "a b/b a/c c", "objective arcs 3 0/budget 1/cancel/bypass in 3 6/loop 6/conclude no graph", options)
	assert.Contains(t, prose(run.Story(2)), "took the budget from 0 to -1")
	assert.Contains(t, prose(run.Summary()), "costs 2, which is more than k = 1")
}

func TestAProofIsSummarised(t *testing.T) {
	const arcs, start = "a a/b c/c b", "loop 1/stage reduced 2 2 1/vertices 2 3/"
	unfinished := written(t, arcs, start+"solution 1 2/conclude bounds", checker.Options{})
	assert.Contains(t, prose(unfinished.Summary()), "Every solution costs at least 1: 1 for what the rules forced.")

	run := written(t, arcs, start+"part 1 1 2/cycle 1 2/learn 0 1 2/solution 1 2/conclude optimal", checker.Options{})
	assert.Contains(t, prose(run.Summary()), "costs at least 2: 1 for what the rules forced and 1 for the cycles of the reduced graph.")
	assert.Contains(t, prose(run.Summary()), "that takes 1 cycle and 1 learned clause.")
	assert.Contains(t, prose(run.Story(2)), "among 2 vertices on which, by the proof from line 6, every solution spends at least 1.")
}

func TestAPathTooLongToRestoreIsAShortcut(t *testing.T) {
	var arcs [][2]formats.Vertex
	for v := range formats.Vertex(searchEffort + 10) {
		arcs = append(arcs, [2]formats.Vertex{v, (v + 1) % (searchEffort + 10)})
	}
	run := kernelRun(t, formats.GraphOf(len(arcs), arcs), kernel.Options{})
	story := run.Story(run.Trace.Forced[0])
	assert.Equal(t, []Cycle{{{Vertex: run.Trace.Forced[0], Shortcut: true}}}, story.Witness)
	assert.Contains(t, prose(story), "⇢ stands for a path")
}

func TestImagesMatchTheLaterStages(t *testing.T) {
	c, _ := corpus.Named("rule7_antiprism6")
	run := kernelRun(t, c.Graph, kernel.Options{Budget: &c.Budget, To: cert.Gadget})
	for v := range formats.Vertex(c.Graph.Vertices()) {
		images := run.Images(v)
		require.Equal(t, v, run.Trace.Reduced.Origin[images.Reduced])
		arc, class := run.Trace.Dual.Groups.At(int(images.Reduced))[0], run.Trace.Merged.Class
		require.Equal(t, []formats.DualArc{{Tail: class[arc.Tail], Head: class[arc.Head]}}, run.Trace.Merged.Instance.Groups.At(int(images.Merged)))
		require.Len(t, run.Sharers(images.Merged), 3)
		require.Contains(t, images.Copies, run.Trace.PlanarCNF.Home[images.Selector])
		require.Contains(t, images.Rings, run.Trace.Gadget.Rings.At(int(images.Copies[0]))[0])
		require.Contains(t, prose(run.Story(v)), "A solution of the kernel chooses the group by deleting vertex")
	}
}

func TestBoundsDoNotDecideValidity(t *testing.T) {
	const unreduced = "budget 1/stage reduced 2 2 1/vertices 1 2/"
	run := written(t, "a b/b a", unreduced+"embedding/around 1 2 -2/around 2 1 -1/conclude equivalent", checker.Options{Bounds: true})
	assert.True(t, slices.ContainsFunc(run.Verdict.Bounds, func(b checker.Bound) bool { return b.Value > b.Limit }))
	assert.Empty(t, written(t, "a b/b a", unreduced+"conclude equivalent", checker.Options{Bounds: true}).Verdict.Bounds)
}

func TestARejectedCertificateIsNotExplained(t *testing.T) {
	c, _ := corpus.Named("two_cycle")
	const certificate = "pdfvs-certificate 1\ninput 2 2\nloop 1\n"
	_, err := Check(t.Context(), c.Graph, strings.NewReader(certificate), checker.Options{Bounds: true})
	var refusal *Refusal
	require.ErrorAs(t, err, &refusal)
	assert.Equal(t, checker.CodeNoLoop, refusal.Code)
	assert.Equal(t, certificate, string(refusal.Certificate))
}

func TestWording(t *testing.T) {
	assert.Equal(t, []string{"0", "999", "1,000", "-100", "-1,234,567"}, []string{Number(0), Number(999), Number(1000), Number(-100), Number(-1234567)})
	assert.Equal(t, []string{"1 vertex", "2 vertices", "0 classes", "3 arcs"}, []string{Count(1, "vertex"), Count(2, "vertex"), Count(0, "class"), Count(3, "arc")})
	assert.Equal(t, "1, 2 and 3", List([]formats.Vertex{0, 1, 2}, FromOne))
	assert.Equal(t, "1, 1, 1, 1, 1, 1, 1, 1 and 2 more", List(make([]formats.Vertex, 10), FromOne))
	assert.Equal(t, `"\x1b[2J"`, Name(formats.GraphOf(1, nil).WithNames([]string{"\x1b[2J"}), 0))
}
