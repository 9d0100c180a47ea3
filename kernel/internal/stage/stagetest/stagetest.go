// Package stagetest gives the tests of each stage their inputs, and plain versions of
// what the stages compute.
package stagetest

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/planar"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/dual"
)

// Cylinder returns rings side by side, with some arcs reversed.
func Cylinder(t testing.TB, vertices, width, reversed int, seed uint64) *formats.Graph {
	t.Helper()
	g, err := gen.Generate("cyl", gen.Options{Vertices: vertices, Seed: seed, Parameters: map[string]float64{"width": float64(width), "reversed": float64(reversed)}})
	require.NoError(t, err)
	return g
}

// IsStrong reports whether each weak component of g is strongly connected.
func IsStrong(g *formats.Graph) bool {
	return digraph.Strong(g.Adjacency()).Count == digraph.Weak(g.Adjacency()).Count
}

// Graphs returns up to count planar graphs that have a dual. Every other one is a
// cylinder of 18 vertices, and the rest have at most the given number.
func Graphs(t testing.TB, count uint64, most int) (graphs []*formats.Graph) {
	t.Helper()
	for seed := range count {
		g := gen.FromSeed(seed, 0).Irreducible(most)
		if seed%2 == 0 {
			g = Cylinder(t, 18, 2+int(seed/2%2), int(seed/4%3), seed)
		}
		if g.Vertices() > 0 && IsStrong(g) {
			graphs = append(graphs, g)
		}
	}
	return graphs
}

// Embed returns an embedding of a planar graph.
func Embed(t testing.TB, g *formats.Graph) *formats.Rotation {
	t.Helper()
	rotation, err := planar.Embed(t.Context(), g)
	require.NoError(t, err)
	require.NotNil(t, rotation)
	return rotation
}

// Dual returns I2 of a planar graph whose weak components are strong.
func Dual(t testing.TB, g *formats.Graph, k int64) *formats.GSCA {
	t.Helper()
	require.True(t, IsStrong(g))
	return dual.Build(g, Embed(t, g), k).Instance
}

// Distances returns each face's distance from one, by Bellman and Ford. It is -1 where there is no path.
func Distances(instance *formats.GSCA, from formats.Face) []int {
	d := slices.Repeat([]int{-1}, instance.Vertices)
	d[from] = 0
	for changed := true; changed; {
		changed = false
		relax := func(arc formats.DualArc, length int) {
			if d[arc.Tail] >= 0 && (d[arc.Head] < 0 || d[arc.Tail]+length < d[arc.Head]) {
				d[arc.Head], changed = d[arc.Tail]+length, true
			}
		}
		for _, arc := range instance.Base {
			relax(arc, 0)
		}
		for group, special := range instance.Special {
			if !special {
				relax(instance.Groups.At(group)[0], 1)
			}
		}
	}
	return d
}
