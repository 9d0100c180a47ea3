package kernel_test

import (
	"bytes"
	"io"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/fuzz/oracle"
	"github.com/pdfvs/pdfvs/kernel"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/circuit"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/dual"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/gadget"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/merge"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/reduce"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/sweep"
)

const million = 1_000_000

// measure benchmarks a stage, and returns what it makes, also if the benchmark is filtered out.
func measure[T any](b *testing.B, name string, stage func() (T, error)) T {
	b.Run(name, func(b *testing.B) {
		for b.Loop() {
			_, err := stage()
			require.NoError(b, err)
		}
	})
	made, err := stage()
	require.NoError(b, err)
	return made
}

// BenchmarkStages takes a cylinder of a million vertices to I3, and back.
func BenchmarkStages(b *testing.B) {
	ctx, k := b.Context(), int64(6)
	g := family(b, "cyl", million, map[string]float64{"width": 6, "irregular": 1})
	i1 := measure(b, "reduce", func() (*reduce.Result, error) {
		return reduce.Run(ctx, g, reduce.Options{Budget: &k, Embed: true}, nil)
	})
	i2 := measure(b, "dual", func() (*dual.Stage, error) { return dual.Build(i1.Graph, i1.Rotation, i1.K), nil })
	measure(b, "merge", func() (*merge.Stage, error) { return merge.Build(ctx, i2.Instance) })
	measure(b, "all", func() (*kernel.Result, error) { return kernel.Run(ctx, g, kernel.Options{Budget: &k}) })
	measure(b, "all-certified", func() (*kernel.Result, error) {
		return kernel.Run(ctx, g, kernel.Options{Budget: &k, Certificate: io.Discard})
	})

	var certificate bytes.Buffer
	result, err := kernel.Run(ctx, g, kernel.Options{Budget: &k, Certificate: &certificate})
	require.NoError(b, err)
	verdict := measure(b, "check", func() (*checker.Verdict, error) {
		return checker.Check(ctx, g, bytes.NewReader(certificate.Bytes()), checker.Options{})
	})
	solution, _, err := oracle.Solve(ctx, result.Kernel)
	require.NoError(b, err)
	measure(b, "lift", func() ([]formats.Vertex, error) { return kernel.Lift(ctx, g, verdict.Trace, solution) })
}

// BenchmarkReturn takes a small I3 to an I6 of about a million vertices.
func BenchmarkReturn(b *testing.B) {
	ctx := b.Context()
	result, err := kernel.Run(ctx, family(b, "grid", 16, map[string]float64{"two-way": 1}), kernel.Options{Budget: new(int64(8)), To: cert.Merged})
	require.NoError(b, err)
	limits := circuit.Limits{Build: million, Count: million}
	i4 := measure(b, "circuit", func() (*circuit.Stage, error) { return circuit.Build(ctx, result.Kernel.GSCA, cert.Compact, limits) })
	i5 := measure(b, "sweep", func() (*sweep.Stage, error) { return sweep.Build(ctx, i4) })
	i6 := measure(b, "gadget", func() (*gadget.Stage, error) { return gadget.Build(i5), nil })
	b.Logf("I6 has %d vertices", i6.Graph.Vertices())
}

// BenchmarkHard runs large inputs on which the plain algorithms are quadratic.
func BenchmarkHard(b *testing.B) {
	cylinder := func(width, reversed float64) func() *formats.Graph {
		return func() *formats.Graph {
			return family(b, "cyl", million, map[string]float64{"width": width, "reversed": reversed})
		}
	}
	for _, input := range []struct {
		name  string
		graph func() *formats.Graph
		k     int64
		to    cert.Stage
	}{
		{"rule3-cascade", func() *formats.Graph { return tiedThetas(2000) }, 2000, ""},
		{"rule4-cascade", func() *formats.Graph { return shrinkingWheels(180) }, 180, ""},
		{"many-retained", func() *formats.Graph { return family(b, "manhattan", million/10, nil) }, 25_000, cert.Merged},
		{"some-retained", cylinder(8, 1000), 1000, cert.Merged},
		{"wide-cylinder", cylinder(1000, 0), 1000, ""},
	} {
		b.Run(input.name, func(b *testing.B) {
			g := input.graph()
			certificate := measure(b, "kernel", func() ([]byte, error) {
				var text bytes.Buffer
				_, err := kernel.Run(b.Context(), g, kernel.Options{Budget: &input.k, To: input.to, Certificate: &text})
				return text.Bytes(), err
			})
			measure(b, "check", func() (*checker.Verdict, error) {
				return checker.Check(b.Context(), g, bytes.NewReader(certificate), checker.Options{})
			})
		})
	}
}
