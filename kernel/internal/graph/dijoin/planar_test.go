package dijoin_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/planar"
)

// planarDual returns the dual of a generated graph's strong components, with a cost of 1 for each arc.
func planarDual(tb testing.TB, family string, vertices int, parameters map[string]float64) (faces int, arcs []formats.DualArc, costs []int64) {
	g, err := gen.Generate(family, gen.Options{Vertices: vertices, Seed: 1, Parameters: parameters})
	require.NoError(tb, err)
	rotation, err := planar.Embed(tb.Context(), g)
	require.NoError(tb, err)
	before := digraph.TraceFaces(rotation)
	for a := range formats.Arc(g.Arcs()) {
		arcs = append(arcs, formats.DualArc{Tail: before.Before[a.TailEnd()], Head: before.Before[a.HeadEnd()]})
	}
	strong := digraph.Strong(new(digraph.Successors(before.Len(), arcs)))
	for i, a := range arcs {
		arcs[i] = formats.DualArc{Tail: formats.Face(strong.Of[a.Tail]), Head: formats.Face(strong.Of[a.Head])}
	}
	arcs = slices.DeleteFunc(arcs, func(a formats.DualArc) bool { return a.Tail == a.Head })
	return strong.Count, arcs, slices.Repeat([]int64{1}, len(arcs))
}

var families = []struct {
	name, family string
	parameters   map[string]float64
}{
	{"cylinder", "cyl", map[string]float64{"width": 50, "reversed": 300}},
	{"ice", "ice", map[string]float64{"mix": 100}},
	{"triangulation", "tri", map[string]float64{"two-way": 0}},
	{"manhattan", "manhattan", nil},
	{"vortex", "vortex", nil},
}

func TestPlanarFamilies(t *testing.T) {
	for _, f := range families {
		faces, arcs, costs := planarDual(t, f.family, 900, f.parameters)
		for range 2 {
			r, err := minimum(t.Context(), faces, arcs, costs)
			require.NoError(t, err)
			cost, weight := requireProved(t, faces, arcs, costs, r)
			require.Equal(t, cost, weight, f.name)
			for a := range costs {
				costs[a] = int64(1 + a*7919%100)
			}
		}
	}
}

func BenchmarkMinimum(b *testing.B) {
	for _, f := range families {
		b.Run(f.name, func(b *testing.B) {
			faces, arcs, costs := planarDual(b, f.family, 10_000, f.parameters)
			for b.Loop() {
				r, err := minimum(b.Context(), faces, arcs, costs)
				require.NoError(b, err)
				b.ReportMetric(float64(len(r.Chosen)), "arcs")
			}
		})
	}
}
