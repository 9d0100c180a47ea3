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
