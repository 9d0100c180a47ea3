package kernel_test

import (
	"bytes"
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
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/planar"
)

type vertex = formats.Vertex

// A fault is a mistake that a stage after I1 could make. The producer has no switches
// for them: a fault calls a stage with wrong arguments, or spoils its result before it
// is written. The reducer's faults are in its own package, as edits to its source.
type fault struct {
	name string
	// code is the rejection that the fault must draw at least once.
	code checker.Code
	// harm tells whether the fault must be seen to change an answer.
	harm harm
	// plant reports whether the fault applied to the instance.
	plant func(f *forgery) bool
}

type harm bool

const (
	changesAnswers harm = true
	// A fault that keeps the answer still breaks a claim, such as planarity.
	keepsAnswers harm = false
)

// A forgery is one run of a faulty producer.
type forgery struct {
	t    *testing.T
	dice *gen.Decoder
	g    *formats.Graph
	k    int64
	w    *cert.Writer
	// kernel is what the producer hands out, and conclusion its last statement.
	kernel     formats.Instance
	conclusion string
	stages
}

func (f *forgery) answer(yes bool) bool {
	f.kernel, f.conclusion = formats.Trivial(formats.KindGraph, yes), map[bool]string{true: "yes graph", false: "no graph"}[yes]
	return true
}

// embed draws the input in one of its many ways. Embed itself keeps a vertex's
// out-arcs together where it can, so it gets the arcs as vertices, in random order.
func (f *forgery) embed() *formats.Rotation {
	n, tails := f.g.Vertices(), digraph.Tails(f.g)
	order := digraph.Identity[formats.Arc](len(tails))
	for i := range order {
		j := f.dice.Choose(i + 1)
		order[i], order[j] = order[j], order[i]
	}
	var halves [][2]vertex
	for i, a := range order {
		halves = append(halves, [2]vertex{vertex(n + i), tails[a]}, [2]vertex{vertex(n + i), f.g.Head(a)})
	}
	subdivided := formats.GraphOf(n+len(order), halves)
	drawing, err := planar.Embed(f.t.Context(), subdivided)
	require.NoError(f.t, err)
	rotation, middles := &formats.Rotation{}, digraph.Tails(subdivided)
	for v := range vertex(n) {
		for _, half := range drawing.At(int(v)) {
			a := order[int(middles[half.Arc()])-n]
			if tails[a] == v {
				rotation.Items = append(rotation.Items, a.TailEnd())
			}
			if f.g.Head(a) == v {
				rotation.Items = append(rotation.Items, a.HeadEnd())
			}
		}
		rotation.Append()
	}
	return rotation
}

// A trial is an instance with its true answer.
type trial struct {
	g    *formats.Graph
	k    int64
	yes  bool
	seed uint64 // of the fault's choices
}

// trials returns small planar graphs at the budgets around their optimum.
func trials(t *testing.T) (all []trial) {
	add := func(g *formats.Graph, seeds ...uint64) {
		optimum, err := oracle.Optimum(t.Context(), g)
		require.NoError(t, err)
		for _, seed := range seeds {
			for k := max(optimum-1, 0); k <= optimum; k++ {
				all = append(all, trial{gen.FromSeed(seed, 6).Shuffle(g), int64(k), k == optimum, seed})
			}
		}
	}
	// Some faults change an answer only on these graphs, and only in some embeddings.
	many := digraph.Identity[uint64](16)
	for _, c := range corpus.Cases() {
		if strings.HasPrefix(c.Name, "rule7_mirror") {
			add(c.Graph, many...)
		} else if c.Planar && c.Graph.Vertices() <= 20 {
			add(c.Graph, 1, 2)
		}
	}
	for seed := range uint64(40) {
		d := gen.FromSeed(seed, 7)
		add(d.Irreducible(9), seed)
		add(d.Roughen(d.Planar(7)), seed)
	}
	return all
}

// judge plants a fault in one trial. It returns the checker's rejection or nil,
// and whether the kernel's answer is wrong.
func judge(t *testing.T, planted fault, at trial) (rejection *checker.Rejection, wrong bool) {
	var text bytes.Buffer
	f := &forgery{t: t, dice: gen.FromSeed(at.seed, 8), g: at.g, k: at.k, w: cert.NewWriter(&text), conclusion: "equivalent"}
	f.w.Line(cert.Magic, cert.Version)
	f.w.Line("input", int64(at.g.Vertices()), int64(at.g.Arcs()))
	f.w.Line("budget", at.k)
	if !planted.plant(f) {
		return nil, false
	}
	f.w.Line("conclude " + f.conclusion)
	require.NoError(t, f.w.Flush())

	_, yes, err := oracle.Solve(t.Context(), f.kernel)
	require.NoError(t, err)
	if _, err = checker.Check(t.Context(), at.g, bytes.NewReader(text.Bytes()), checker.Options{Kernel: &f.kernel}); err == nil {
		require.Equal(t, at.yes, yes, "a false claim was accepted:\n%s", &text)
		return nil, false
	}
	require.ErrorAs(t, err, &rejection)
	malformed := []checker.Code{checker.CodeSyntax, checker.CodeTruncated, checker.CodeUnexpected, checker.CodeArity}
	require.NotContains(t, malformed, rejection.Code, "%v:\n%s", err, &text)
	return rejection, yes != at.yes
}

func TestPlantedFaultsAreRejected(t *testing.T) {
	all := trials(t)
	for _, stage := range []struct {
		name   cert.Stage
		faults []fault
	}{
		{cert.Dual, dualFaults},
		{cert.Merged, mergeFaults},
		{cert.CNF, circuitFaults},
		{cert.PlanarCNF, sweepFaults},
		{cert.Gadget, gadgetFaults},
	} {
		for _, planted := range stage.faults {
			t.Run(string(stage.name)+"/"+planted.name, func(t *testing.T) {
				codes, wrongAnswers := map[checker.Code]int{}, 0
				for _, at := range all {
					if rejection, wrong := judge(t, planted, at); rejection != nil {
						if codes[rejection.Code]++; wrong {
							wrongAnswers++
						}
					}
				}
				t.Logf("rejected: %v, with %d wrong answers", codes, wrongAnswers)
				assert.Positive(t, codes[planted.code], "rejections as %s", planted.code)
				if planted.harm == changesAnswers {
					assert.Positive(t, wrongAnswers, "rejections of a wrong answer")
				}
			})
		}
	}
}

// The faults prove nothing unless the same machinery, left alone, is accepted.
func TestForgeriesWithoutAFaultAreAccepted(t *testing.T) {
	all := trials(t)
	for _, stage := range []cert.Stage{cert.Dual, cert.Merged, cert.CNF, cert.PlanarCNF, cert.Gadget} {
		applied := 0
		honest := fault{plant: after(stage, func(*forgery) bool { applied++; return true })}
		for _, at := range all {
			rejection, _ := judge(t, honest, at)
			require.Nil(t, rejection, stage)
		}
		assert.Greater(t, applied, 10, stage)
	}
}

// pick returns one of the items that qualify.
func pick[T comparable](f *forgery, items []T, qualifies func(T) bool) (item T, found bool) {
	items = slices.DeleteFunc(slices.Clone(items), func(item T) bool { return !qualifies(item) })
	if len(items) == 0 {
		return item, false
	}
	return items[f.dice.Choose(len(items))], true
}
