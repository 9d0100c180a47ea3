package planar_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/planar"
)

// A shape makes a graph with about n shuffled vertices.
type shape struct {
	name string
	make func(tb testing.TB, n int) *formats.Graph
}

func family(name string, parameters map[string]float64) shape {
	return shape{name, func(tb testing.TB, n int) *formats.Graph {
		g, err := gen.Generate(name, gen.Options{Vertices: n, Seed: 1, Parameters: parameters})
		require.NoError(tb, err)
		return g
	}}
}

// byRule gives each vertex v arcs to heads(v, n), modulo n.
func byRule(name string, heads func(v, n int) []int) shape {
	return shape{name, func(_ testing.TB, n int) *formats.Graph {
		number := rand.New(rand.NewPCG(1, 1)).Perm(n)
		var all arcs
		for v := range n {
			for _, head := range heads(v, n) {
				all = append(all, [2]formats.Vertex{formats.Vertex(number[v]), formats.Vertex(number[head%n])})
			}
		}
		return formats.GraphOf(n, all)
	}}
}

var planarShapes = []shape{
	family("tri", map[string]float64{"two-way": 1}),
	family("cyl", map[string]float64{"width": 8}),
	family("grid", nil),
	family("wheels", nil),
	family("theta", nil),
}

var nonPlanarShapes = []shape{
	byRule("grid and one arc", func(v, n int) (heads []int) {
		side := int(math.Sqrt(float64(n)))
		if v%side < side-1 {
			heads = append(heads, v+1)
		}
		if v+side < n {
			heads = append(heads, v+side)
		}
		if v == n/4+side/4 {
			heads = append(heads, 3*v)
		}
		return heads
	}),
	byRule("subdivided K3,3", func(v, n int) []int {
		if v%(n/6) == 0 && v < 3*(n/6) {
			return []int{v + 1, v + 3*(n/6)}
		}
		return []int{v + 1}
	}),
	byRule("Moebius ladder", func(v, n int) []int { return []int{v + 1, v + n/2} }),
	byRule("torus", func(v, n int) []int { return []int{v + 1, v + int(math.Sqrt(float64(n)))} }),
	byRule("odd antiprism", func(v, n int) []int {
		if v == n-1 {
			return nil
		}
		return []int{(v + 1) % (n - 1), (v + 2) % (n - 1)}
	}),
	byRule("K3,n", func(v, _ int) []int { return []int{0, 1, 2}[:min(v/3, 1)*3] }),
	byRule("expander", func(v, _ int) []int { return []int{v + 1, 2 * v, 3 * v, 5 * v} }),
}

func TestLargeShapes(t *testing.T) {
	for want, shapes := range map[bool][]shape{true: planarShapes, false: nonPlanarShapes} {
		for _, s := range shapes {
			for _, n := range []int{100, 2500, 16384} {
				got, err := decide(t.Context(), s.make(t, n))
				require.NoError(t, err, "%s on %d vertices", s.name, n)
				require.Equal(t, want, got, "%s on %d vertices", s.name, n)
			}
		}
	}
}

func BenchmarkEmbed(b *testing.B) {
	for _, s := range planarShapes {
		for _, n := range []int{10, 1_000_000} {
			if s.name == "cyl" && n < 40 {
				continue
			}
			b.Run(fmt.Sprint(s.name, "/", n), func(b *testing.B) {
				g := s.make(b, n)
				b.ReportAllocs()
				for b.Loop() {
					if rotation, _ := planar.Embed(b.Context(), g); rotation == nil {
						b.Fatal("no embedding")
					}
				}
			})
		}
	}
}

func BenchmarkObstruct(b *testing.B) {
	for _, s := range nonPlanarShapes {
		b.Run(s.name, func(b *testing.B) {
			g := s.make(b, 1_000_000)
			for b.Loop() {
				_, err := planar.Obstruct(b.Context(), g)
				require.NoError(b, err)
			}
		})
	}
}
