package gen_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/gen"
)

func TestIrreducibleGraphsHaveDegreeTwoAndNoLoops(t *testing.T) {
	for seed := range uint64(3000) {
		most := int(seed % 25)
		g := gen.FromSeed(seed, 0).Irreducible(most)
		require.LessOrEqual(t, g.Vertices(), max(most, 3))
		in := make([]int, g.Vertices())
		for v := range formats.Vertex(g.Vertices()) {
			require.GreaterOrEqual(t, len(g.Out(v)), 2, "seed %d", seed)
			require.NotContains(t, g.Out(v), v)
			for _, head := range g.Out(v) {
				in[head]++
			}
		}
		require.NotContains(t, in, 0, "seed %d", seed)
		require.NotContains(t, in, 1, "seed %d", seed)
	}
}

func TestPlanarAndDenseGraphsAreSimple(t *testing.T) {
	for seed := range uint64(2000) {
		d, most := gen.FromSeed(seed, 0), int(seed%25)
		for _, g := range []*formats.Graph{d.Planar(most), d.Dense(most)} {
			require.LessOrEqual(t, g.Vertices(), max(most, 3))
			for v := range formats.Vertex(g.Vertices()) {
				require.NotContains(t, g.Out(v), v)
			}
			for a := range formats.Arc(g.Arcs()) {
				require.Equal(t, 1, g.Copies(a))
			}
		}
	}
}

func TestBytesDecideTheGraph(t *testing.T) {
	decode := func(text string) *formats.Graph { return gen.FromBytes([]byte(text)).Planar(14) }
	assert.True(t, decode("some bytes").SameArcs(decode("some bytes")))
	assert.False(t, decode("some bytes").SameArcs(decode("other bytes")))
}

func TestTheShapedFamiliesKeepTheirPromises(t *testing.T) {
	for seed := range uint64(400) {
		d, most := gen.FromSeed(seed, 0), int(seed%50)
		for name, g := range map[string]*formats.Graph{"hubs": d.Hubs(most), "regular": d.Regular(most), "sparse": d.Sparse(most), "symmetric": d.Symmetric(most)} {
			require.LessOrEqual(t, g.Vertices(), max(most, 8), name)
			requireSimpleAndPlanar(t, g, name)
		}
	}
}

func TestTheShapedFamiliesReachTheirShapes(t *testing.T) {
	// reaches reports whether a family soon gives a graph with wanted out-degrees.
	reaches := func(family func(*gen.Decoder, int) *formats.Graph, wanted func(lowest, highest int) bool) bool {
		for seed := range uint64(500) {
			g := family(gen.FromSeed(seed, 0), 16)
			lowest, highest := g.Vertices(), 0
			for v := range formats.Vertex(g.Vertices()) {
				lowest, highest = min(lowest, len(g.Out(v))), max(highest, len(g.Out(v)))
			}
			if wanted(lowest, highest) {
				return true
			}
		}
		return false
	}
	assert.True(t, reaches((*gen.Decoder).Hubs, func(_, highest int) bool { return highest == 15 }))
	assert.True(t, reaches((*gen.Decoder).Tangled, func(lowest, _ int) bool { return lowest > 5 }), "which no planar graph has")
	for degree := 2; degree <= 5; degree++ {
		assert.True(t, reaches((*gen.Decoder).Regular, func(lowest, highest int) bool { return lowest == degree && highest == degree }), degree)
	}
}
