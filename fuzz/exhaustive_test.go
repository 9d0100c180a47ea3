package fuzz

import (
	"flag"
	"fmt"
	"runtime"
	"runtime/debug"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/fuzz/internal/judge"
	"github.com/pdfvs/pdfvs/fuzz/internal/roundtrip"
	"github.com/pdfvs/pdfvs/fuzz/oracle"
	"github.com/pdfvs/pdfvs/kernel"
)

var (
	exhaustiveSix = flag.Bool("six", false, "run the exhaustive test on 6 vertices instead of 2 to 5")
	gadgetSample  = flag.Int("gadgets", 400, "the exhaustive test takes one graph in this many on to I5 and I6")
)

// TestExhaustive takes every strongly connected planar digraph through the
// pipeline as far as I4, and through thinning, at every budget from 0 to its number of vertices and without one.
// The counts are those of nauty's "geng | planarg | directg".
func TestExhaustive(t *testing.T) {
	sizes, want := []int{2, 3, 4, 5}, int64(4641)
	if *exhaustiveSix {
		sizes, want = []int{6}, 521739
	}
	collectRarely(t)
	var graphs atomic.Int64
	// reached counts the kernels of each route that the rules had not answered.
	routes := []roundtrip.Route{
		{To: cert.Reduced}, {To: cert.Dual}, {To: cert.Merged, Lifts: 2}, {To: cert.CNF},
		{To: cert.PlanarCNF}, {To: cert.Gadget},
	}
	reached := make([]atomic.Int64, len(routes))
	t.Cleanup(func() {
		assert.Equal(t, want, graphs.Load())
		for i, route := range routes {
			t.Logf("%8d open kernels at the stage %s", reached[i].Load(), route.To)
		}
	})
	shares := runtime.GOMAXPROCS(0)
	for share := range shares {
		t.Run(fmt.Sprint("share ", share), func(t *testing.T) {
			t.Parallel()
			position := uint64(0)
			for _, n := range sizes {
				for g := range gen.Digraphs(n) {
					if position++; position%uint64(shares) == uint64(share) && strongAndPlanar(t, g) {
						graphs.Add(1)
						d, stages := gen.FromSeed(position, 4), len(routes)
						if g = d.Shuffle(g); d.Choose(*gadgetSample) > 0 {
							stages -= 2
						}
						everyBudget(t, g, routes[:stages], reached)
					}
				}
			}
		})
	}
}

func strongAndPlanar(t *testing.T, g *formats.Graph) bool {
	t.Helper()
	if kernel.StrongComponents(g) != 1 {
		return false
	}
	rotation, _, err := kernel.Embed(t.Context(), g)
	require.NoError(t, err)
	return rotation != nil
}

func everyBudget(t *testing.T, g *formats.Graph, routes []roundtrip.Route, reached []atomic.Int64) {
	t.Helper()
	optimum, err := oracle.BruteOptimum(g)
	require.NoError(t, err)
	q := judge.Question{Instance: formats.Instance{Graph: g}, Optimum: optimum}
	travelOn(t, q, roundtrip.Route{}, roundtrip.Route{To: cert.Thinned}, roundtrip.Route{AllRules: true})
	for k := range int64(g.Vertices()) + 1 {
		q.Budget = &k
		travelOn(t, q, roundtrip.Route{To: cert.Thinned, Lifts: 2})
		for i, result := range travelOn(t, q, routes...) {
			if result.Answer == kernel.Open {
				reached[i].Add(1)
			}
		}
	}
}

// collectRarely saves half the time of a test whose heap is tiny.
func collectRarely(t *testing.T) {
	before := debug.SetGCPercent(800)
	t.Cleanup(func() { debug.SetGCPercent(before) })
}
