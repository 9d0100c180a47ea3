package fuzz

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/fuzz/internal/judge"
	"github.com/pdfvs/pdfvs/fuzz/internal/roundtrip"
	"github.com/pdfvs/pdfvs/kernel"
)

// thinnable returns a cylinder or a vortex with a few arcs lost, reversed or made two-way.
// Brute force judges the small ones, and gophersat the others.
func thinnable(t testing.TB, d *gen.Decoder) *formats.Graph {
	t.Helper()
	width := 2 + d.Choose(4)
	family, options := "cyl", gen.Options{
		Vertices: width * (5 + d.Choose(7)), Seed: uint64(d.Choose(1 << 16)),
		Parameters: map[string]float64{"width": float64(width), "irregular": float64(d.Choose(2))},
	}
	if d.Choose(4) == 0 {
		family, options.Vertices, options.Parameters = "vortex", 60+d.Choose(60), map[string]float64{"whirls": float64(1 + d.Choose(4))}
	}
	g, err := gen.Generate(family, options)
	require.NoError(t, err)
	var arcs [][2]formats.Vertex
	for a := range formats.Arc(g.Arcs()) {
		arcs = append(arcs, [2]formats.Vertex{g.Tail(a), g.Head(a)})
	}
	for range d.Choose(6) {
		a := d.Choose(len(arcs))
		switch opposite := [2]formats.Vertex{arcs[a][1], arcs[a][0]}; d.Choose(3) {
		case 0:
			arcs[a], arcs = arcs[0], arcs[1:]
		case 1:
			arcs[a] = opposite
		default:
			arcs = append(arcs, opposite)
		}
	}
	return formats.GraphOf(g.Vertices(), arcs)
}

// thinOnce takes one such graph through thinning and back, with and without a budget.
func thinOnce(t testing.TB, d *gen.Decoder) (results []*kernel.Result) {
	t.Helper()
	q := ask(t, d, thinnable(t, d))
	rules := d.Choose(4)
	route := roundtrip.Route{To: []cert.Stage{cert.Thinned, ""}[d.Choose(2)], AllRules: rules == 2, Strongest: rules == 3, Lifts: 3}
	for _, q := range []judge.Question{q, {Instance: formats.Instance{Graph: q.Graph}, Optimum: q.Optimum}} {
		result, err := route.Travel(t.Context(), q, reference)
		if requireNoFault(t, q, err); result != nil {
			results = append(results, result)
		}
	}
	return results
}

// FuzzThinning holds the direct kernel against the oracle, on graphs with few directed faces.
func FuzzThinning(f *testing.F) {
	for _, seed := range seeds(20, 40) {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, data []byte) { thinOnce(t, gen.FromBytes(data)) })
}

// The target would prove nothing if the earlier rules answered its graphs.
func TestThinningFiresOnItsFuzzGraphs(t *testing.T) {
	collectRarely(t)
	fired := map[kernel.Answer]int{}
	for seed := range uint64(200) {
		for _, result := range thinOnce(t, gen.FromSeed(seed, 9)) {
			if result.Rules.Thin > 0 {
				fired[result.Answer]++
			}
		}
	}
	t.Log(fired)
	for _, answer := range []kernel.Answer{kernel.Yes, kernel.No, kernel.Open} {
		assert.GreaterOrEqual(t, fired[answer], 10, answer)
	}
}
