package dijoin_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/dijoin"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/dual"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/reduce"
)

// cylinder returns I2 of a shuffled cylinder, with every second special group chosen.
func cylinder(tb testing.TB, vertices int, parameters map[string]float64) (instance *formats.GSCA, special []formats.Group) {
	g, err := gen.Generate("cyl", gen.Options{Vertices: vertices, Seed: 1, Parameters: parameters})
	require.NoError(tb, err)
	i1, err := reduce.Run(tb.Context(), g, reduce.Options{Embed: true}, nil)
	require.NoError(tb, err)
	instance = dual.Build(i1.Graph, i1.Rotation, 0).Instance
	for group, isSpecial := range instance.Special {
		if isSpecial && group%2 == 0 {
			special = append(special, formats.Group(group))
		}
	}
	return instance, special
}

var cylinders = []struct {
	name       string
	parameters map[string]float64
}{
	{"8 rings", map[string]float64{"width": 8}},
	{"6 irregular rings", map[string]float64{"width": 6, "irregular": 1}},
	{"4 rings, 10 reversed", map[string]float64{"width": 4, "reversed": 10}},
	{"8 rings, 50 reversed", map[string]float64{"width": 8, "reversed": 50}},
	{"40 irregular rings, 20 reversed", map[string]float64{"width": 40, "reversed": 20, "irregular": 1}},
}

func TestCylinders(t *testing.T) {
	for _, c := range cylinders {
		instance, special := cylinder(t, 1000, c.parameters)
		minimum := complete(t, instance, special, 0)
		require.Equal(t, minimum, complete(t, instance, special, minimum), c.name)
		if c.parameters["reversed"] == 0 {
			require.EqualValues(t, c.parameters["width"], complete(t, instance, nil, 0), c.name)
		}
	}
}

// BenchmarkComplete asks for as many groups as a minimum has, as lifting does at the threshold.
func BenchmarkComplete(b *testing.B) {
	for _, c := range cylinders {
		b.Run(c.name, func(b *testing.B) {
			instance, special := cylinder(b, 1_000_000, c.parameters)
			minimum, err := dijoin.Complete(b.Context(), instance, special, 0)
			require.NoError(b, err)
			for b.Loop() {
				_, err := dijoin.Complete(b.Context(), instance, special, len(minimum))
				require.NoError(b, err)
			}
			b.ReportMetric(float64(len(minimum)), "groups")
		})
	}
}
