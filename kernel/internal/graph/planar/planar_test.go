package planar_test

import (
	"context"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/planar"
)

type arcs = [][2]formats.Vertex

// The counts of labelled planar graphs are sequence A066537 of the OEIS.
func TestEveryGraphUpToSixVertices(t *testing.T) {
	for n, want := range []int{1, 1, 2, 8, 64, 1023, 32071} {
		var pairs arcs
		for u := range formats.Vertex(n) {
			for v := range u {
				pairs = append(pairs, [2]formats.Vertex{u, v})
			}
		}
		got := 0
		for subset := range 1 << len(pairs) {
			var chosen arcs
			for i, pair := range pairs {
				if subset>>i&1 == 1 {
					chosen = append(chosen, pair)
				}
			}
			isPlanar, err := decide(t.Context(), formats.GraphOf(n, chosen))
			require.NoError(t, err, chosen)
			if isPlanar {
				got++
			}
		}
		require.Equal(t, want, got, "planar graphs on %d vertices", n)
	}
}

// Up to isomorphism, 6966 graphs on eight vertices are planar (A005470).
func TestEveryGraphOnEightVertices(t *testing.T) {
	geng, err := exec.LookPath("nauty-geng")
	if err != nil {
		t.Skip("nauty-geng is not installed")
	}
	listing, err := exec.CommandContext(t.Context(), geng, "-q", "8").Output()
	require.NoError(t, err)
	got := 0
	for graph6 := range strings.Lines(string(listing)) {
		var chosen arcs
		for u := range formats.Vertex(8) {
			for v := range u {
				if bit := u*(u-1)/2 + v; (graph6[1+bit/6]-63)>>(5-bit%6)&1 == 1 {
					chosen = append(chosen, [2]formats.Vertex{u, v})
				}
			}
		}
		isPlanar, err := decide(t.Context(), formats.GraphOf(8, chosen))
		require.NoError(t, err, graph6)
		if isPlanar {
			got++
		}
	}
	require.Equal(t, 6966, got)
}

// Each graph grows by random arcs, and keeps those that leave it planar, so
// both answers are tried right at the boundary between them.
func TestGrowingGraphs(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 60 {
		n := 5 + random.IntN(60)
		var kept arcs
		for range 4 * n {
			tried := slices.Concat(kept, arcs{{formats.Vertex(random.IntN(n)), formats.Vertex(random.IntN(n))}})
			isPlanar, err := decide(t.Context(), formats.GraphOf(n, tried))
			require.NoError(t, err, tried)
			if isPlanar {
				kept = tried
			}
		}
	}
}

func TestObstructRefusesPlanarGraphs(t *testing.T) {
	for _, g := range []*formats.Graph{formats.GraphOf(0, nil), formats.GraphOf(3, arcs{{0, 1}, {1, 2}, {2, 0}})} {
		_, err := planar.Obstruct(t.Context(), g)
		require.ErrorIs(t, err, planar.ErrPlanar)
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	g := formats.GraphOf(2, arcs{{0, 1}})
	_, err := planar.Embed(ctx, g)
	require.ErrorIs(t, err, context.Canceled)
	_, err = planar.Obstruct(ctx, g)
	require.ErrorIs(t, err, context.Canceled)
}

// FuzzPlanarity verifies either answer, on a planar graph with a few arcs added
// and on an arbitrary graph.
func FuzzPlanarity(f *testing.F) {
	f.Add([]byte{}, []byte{})
	f.Add([]byte("a planar graph"), []byte("and arcs across it"))
	f.Fuzz(func(t *testing.T, shape, extra []byte) {
		d := gen.FromBytes(shape)
		g := d.Roughen(d.Planar(40))
		isPlanar, err := decide(t.Context(), g)
		require.NoError(t, err)
		require.True(t, isPlanar)

		n := max(g.Vertices(), 1)
		var added, all arcs
		for i := 1; i < len(extra); i += 2 {
			added = append(added, [2]formats.Vertex{formats.Vertex(int(extra[i-1]) % n), formats.Vertex(int(extra[i]) % n)})
		}
		for tail := range formats.Vertex(g.Vertices()) {
			for _, head := range g.Out(tail) {
				all = append(all, [2]formats.Vertex{tail, head})
			}
		}
		for _, tried := range []arcs{added, append(all, added...)} {
			_, err = decide(t.Context(), formats.GraphOf(n, tried))
			require.NoError(t, err)
		}
	})
}
