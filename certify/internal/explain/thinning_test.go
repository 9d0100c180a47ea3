package explain

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/kernel"
)

func TestThinningIsToldInTheUsersNames(t *testing.T) {
	g, err := gen.Generate("cyl", gen.Options{Vertices: 15, Seed: 20, Parameters: map[string]float64{"width": 3, "reversed": 2}})
	require.NoError(t, err)
	run := kernelRun(t, g, kernel.Options{Budget: new(int64(4)), To: cert.Thinned})
	story := func(name formats.Vertex) string { return prose(run.Story(name - 1)) }
	assert.Contains(t, story(7), "Vertex 7 was removed by Rule 1(ii), after thinning.")
	assert.Contains(t, story(7), "The round at line 4 deleted 4 arcs at it: 14 → 7, 8 → 7, 7 → 15 and 7 → 4.")
	assert.Contains(t, story(1), "Vertex 1 stays in the kernel, where it is number 1.")
	assert.Contains(t, story(1), "none of its own")
	assert.Contains(t, prose(run.Summary()), "I1′ thinned 10 vertices, 23 arcs, k = 4 (the kernel)")
	assert.Contains(t, prose(run.Summary()), "1 round deleted 8 of 35 arcs (line 4, by distances from")
}

func TestStoriesOfThinnedGraphsAreTrue(t *testing.T) {
	for seed := range uint64(12) {
		g, err := gen.Generate("cyl", gen.Options{Vertices: 200, Seed: seed, Parameters: map[string]float64{"width": 5, "reversed": float64(seed % 4)}})
		require.NoError(t, err)
		run := kernelRun(t, g, kernel.Options{Budget: new(int64(4 + seed%3))})
		requireTrue(t, run, map[string]int{})
	}
}
