package statements

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert/produce"
	"github.com/pdfvs/pdfvs/kernel"
)

// BenchmarkFoldsBetweenHubs joins two hubs by many paths of three 2-cycles, and folds each into
// the first hub. Checking and lifting should take time in proportion to the number of paths.
func BenchmarkFoldsBetweenHubs(b *testing.B) {
	both := func(u, v vertex) [][2]vertex { return [][2]vertex{{u, v}, {v, u}} }
	for _, paths := range []int{50_000, 500_000} {
		var arcs [][2]vertex
		for v := vertex(2); int(v) < 2+2*paths; v += 2 {
			arcs = append(append(append(arcs, both(0, v)...), both(v, v+1)...), both(v+1, 1)...)
		}
		g := formats.GraphOf(2+2*paths, arcs)
		var certificate bytes.Buffer
		w, join := produce.NewWriter(&certificate, g, nil), both(0, 1)
		for _, i := range rand.New(rand.NewPCG(1, 1)).Perm(paths) {
			inner := []vertex{vertex(2 + 2*i), vertex(3 + 2*i)}
			w.Replace(produce.Edit{Offset: 1, Inside: inner, Beside: []vertex{0}, Remove: inner, Join: join})
			join = nil
		}
		require.NoError(b, w.Kernel(formats.Instance{Graph: formats.GraphOf(2, both(0, 1)), Offset: new(int64(paths))}, []vertex{0, 1}))

		check := func(b *testing.B) *checker.Verdict {
			verdict, err := checker.Check(b.Context(), g, bytes.NewReader(certificate.Bytes()), checker.Options{})
			require.NoError(b, err)
			return verdict
		}
		b.Run(fmt.Sprint("check/", paths), func(b *testing.B) {
			for b.Loop() {
				check(b)
			}
		})
		b.Run(fmt.Sprint("lift/", paths), func(b *testing.B) {
			trace := check(b).Trace
			for b.Loop() {
				lifted, err := kernel.Lift(b.Context(), g, trace, formats.Solution{Vertices: []vertex{1}})
				require.NoError(b, err)
				require.Len(b, lifted, paths+1)
			}
		})
	}
}
