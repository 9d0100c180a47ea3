package reduce

import (
	"bytes"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
)

// The sharper Rule 4 always finds its witness because of this inequality.
func TestPetalsPayForTheFacesThatOverlap(t *testing.T) {
	for seed := range uint64(600) {
		r, err := Run(t.Context(), gen.FromSeed(seed, 0).Planar(30), Options{Embed: true}, nil)
		require.NoError(t, err)
		p := newPlane(r.Graph, r.Rotation)
		for v := range formats.Vertex(p.Vertices()) {
			petals, seen := p.petals(v), map[formats.Vertex]int{}
			require.LessOrEqual(t, int(p.countDirected(v))-len(p.sparseFaces(v)), (sharpFaces-mostOverlap)*len(petals))
			for i, walk := range petals {
				for j, u := range walk {
					_, exists := p.Find(u, walk[(j+1)%len(walk)])
					require.True(t, exists, "seed %d", seed)
					require.True(t, u == v || seen[u] == 0 || seen[u] == i+1, "two petals share a vertex, seed %d", seed)
					seen[u] = i + 1
				}
			}
		}
	}
}

// Vertex 0 lies on more than 9k directed faces, but each is one of many at some hub.
// So no faces overlap little, and the witness must be the petals.
func TestPetalsForceAVertexWhoseFacesAllOverlap(t *testing.T) {
	const hubs, strands, k = 14, 8, 10
	var arcs [][2]formats.Vertex
	around := make([][][2]formats.Vertex, 1+hubs+3*hubs*strands) // the arcs at each vertex, clockwise
	for strand := range formats.Vertex(hubs * strands) {
		// A strand is a path between vertex 0 and a hub, on which a two-way triangle hangs. The paths alternate in direction.
		hub, a := 1+strand/strands, 1+hubs+3*strand
		near, far := [2]formats.Vertex{0, a}, [2]formats.Vertex{a, hub}
		if strand%2 == 1 {
			near, far = [2]formats.Vertex{a, 0}, [2]formats.Vertex{hub, a}
		}
		arcs = append(arcs, near, far)
		around[0], around[hub] = append(around[0], near), slices.Insert(around[hub], 0, far)
		for i := range formats.Vertex(3) {
			u, next, previous := a+i, a+(i+1)%3, a+(i+2)%3
			arcs = append(arcs, [2]formats.Vertex{u, next}, [2]formats.Vertex{u, previous})
			around[u] = [][2]formats.Vertex{{u, next}, {next, u}, {u, previous}, {previous, u}}
		}
		if around[a] = append(around[a], near, far); strand%2 == 0 {
			slices.Reverse(around[a][4:])
		}
	}
	g := formats.GraphOf(len(around), arcs)
	rotation := &formats.Rotation{}
	for v, some := range around {
		for _, arc := range some {
			a, _ := g.Find(arc[0], arc[1])
			if rotation.Items = append(rotation.Items, a.TailEnd()); int(arc[1]) == v {
				rotation.Items[len(rotation.Items)-1] = a.HeadEnd()
			}
		}
		rotation.Append()
	}
	p := newPlane(g, rotation)
	require.Greater(t, p.countDirected(0), int64(sharpFaces*k))
	require.Empty(t, p.sparseFaces(0))

	var text bytes.Buffer
	w := cert.NewWriter(&text)
	w.Header()
	w.Line("input", int64(g.Vertices()), int64(g.Arcs()))
	w.Line("budget", k)
	r := newReducer(t.Context(), g, Options{Budget: new(int64(k))}, w)
	r.Graph, r.Origin = g, digraph.Identity[formats.Vertex](g.Vertices())
	r.settle(r.findHubs(p))
	r.writeStage()
	w.Line("conclude equivalent")
	require.NoError(t, w.Flush())
	assert.Contains(t, text.String(), "force rule4 1 11\n")
	_, err := checker.Check(t.Context(), g, &text, checker.Options{})
	assert.NoError(t, err)
}
