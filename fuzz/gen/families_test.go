package gen_test

import (
	"fmt"
	"hash/crc32"
	"math"
	"math/bits"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/kernel"
)

type parameters = map[string]float64

func ExampleGenerate() {
	g, err := gen.Generate("cyl", gen.Options{Vertices: 1000, Seed: 1, Parameters: map[string]float64{"width": 4}})
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(g.Vertices(), "vertices,", g.Arcs(), "arcs")
	// Output: 1000 vertices, 2500 arcs
}

// members has each family with each of its switches. The checksums are those of
// 400 vertices and seed 1; users record seeds, so they must never change.
var members = []struct {
	family     string
	parameters parameters
	checksum   uint32
}{
	{"tri", nil, 0x8985e9dc},
	{"tri", parameters{"two-way": 0.5, "flips": 0}, 0x41545a2},
	{"grid", nil, 0x5668694b},
	{"grid", parameters{"two-way": 0.3, "diagonals": 1}, 0x878d3060},
	{"ice", nil, 0x5597e2b3},
	{"ice", parameters{"degree": 4}, 0xa1663b91},
	{"manhattan", nil, 0xd913a022},
	{"cyl", parameters{"width": 1}, 0xf1c32f31},
	{"cyl", parameters{"width": 4, "reversed": 5, "irregular": 1}, 0xde0b5a3b},
	{"vortex", nil, 0x67497edb},
	{"vortex", parameters{"whirls": 3, "width": 5}, 0x57c07108},
	{"planted", parameters{"slits": 3}, 0x700feb3d},
	{"road", nil, 0xda963fbd},
	{"wheels", parameters{"hubs": 3}, 0x4b8893f7},
	{"theta", nil, 0x97d92ac4},
	{"fan", nil, 0xf0dfad17},
	{"casc", nil, 0x437aebfd},
}

func generate(t testing.TB, family string, o gen.Options) *formats.Graph {
	t.Helper()
	g, err := gen.Generate(family, o)
	require.NoError(t, err)
	return g
}

func requireSimpleAndPlanar(t *testing.T, g *formats.Graph, name string) {
	t.Helper()
	for v := range formats.Vertex(g.Vertices()) {
		for i, head := range g.Out(v) {
			if head == v || g.Copies(g.FirstArc(v)+formats.Arc(i)) > 1 {
				t.Fatalf("%s has a loop or a repeated arc at %d", name, v)
			}
		}
	}
	_, obstruction, err := kernel.Embed(t.Context(), g)
	require.NoError(t, err)
	require.Nil(t, obstruction, name)
}

func TestFamiliesAreSimpleAndPlanar(t *testing.T) {
	for _, m := range members {
		for _, n := range []int{50, 401, 10_000} {
			g := generate(t, m.family, gen.Options{Vertices: n, Seed: uint64(n), Parameters: m.parameters})
			requireSimpleAndPlanar(t, g, m.family)
			assert.InEpsilon(t, n, g.Vertices(), 0.2, m.family)
		}
	}
}

func TestSmallSizesGiveAGraphOrAnError(t *testing.T) {
	for _, m := range members {
		for n := -1; n < 50; n++ {
			g, err := gen.Generate(m.family, gen.Options{Vertices: n, Seed: uint64(n), Parameters: m.parameters})
			if err != nil {
				require.ErrorContains(t, err, "vertices")
				continue
			}
			requireSimpleAndPlanar(t, g, m.family)
		}
	}
}

func TestSeedsAreStable(t *testing.T) {
	for _, m := range members {
		g := generate(t, m.family, gen.Options{Vertices: 400, Seed: 1, Parameters: m.parameters})
		assert.Equal(t, m.checksum, crc32.ChecksumIEEE(fmt.Append(nil, *g.Adjacency())), m.family)
		other := generate(t, m.family, gen.Options{Vertices: 400, Seed: 2, Parameters: m.parameters})
		assert.False(t, g.SameArcs(other), m.family)
	}
}

// smallestSolution tries every set of vertices.
func smallestSolution(g *formats.Graph) int {
	acyclic, largest := make([]bool, 1<<g.Vertices()), 0
	acyclic[0] = true
	for set := range acyclic {
		for v := range formats.Vertex(g.Vertices()) {
			sink := set>>v&1 == 1
			for _, head := range g.Out(v) {
				sink = sink && set>>head&1 == 0
			}
			if sink && acyclic[set&^(1<<v)] {
				acyclic[set], largest = true, max(largest, bits.OnesCount(uint(set)))
			}
		}
	}
	return g.Vertices() - largest
}

func TestStatedOptima(t *testing.T) {
	for _, c := range []struct {
		family     string
		parameters parameters
		want       int
	}{
		{"cyl", parameters{"width": 3}, 3},
		{"cyl", parameters{"width": 2, "irregular": 1}, 2},
		{"planted", parameters{"slits": 0}, 0},
		{"planted", parameters{"slits": 1}, 1},
		{"wheels", parameters{"hubs": 3}, 6},
		{"theta", nil, 2},
		{"fan", nil, 1},
		{"casc", nil, 11},
	} {
		assert.Equal(t, c.want, smallestSolution(generate(t, c.family, gen.Options{Vertices: 15, Parameters: c.parameters})), c.family)
	}
}

func TestTriangulationsHaveEveryEdge(t *testing.T) {
	assert.Equal(t, 3*500-6, generate(t, "tri", gen.Options{Vertices: 500}).Arcs())
	assert.Equal(t, 6*500-12, generate(t, "tri", gen.Options{Vertices: 500, Parameters: parameters{"two-way": 1}}).Arcs())
}

func TestIceIsBalancedAndMixed(t *testing.T) {
	const side = 20
	for _, degree := range []float64{4, 6} {
		o := gen.Options{Vertices: side * side, Ordered: true, Parameters: parameters{"degree": degree}}
		g := generate(t, "ice", o)
		for v := range formats.Vertex(side * side) {
			if row, column := v/side, v%side; min(row, column) > 0 && max(row, column) < side-1 {
				require.Len(t, g.Out(v), int(degree)/2)
			}
		}
		o.Parameters["mix"] = 0
		assert.False(t, g.SameArcs(generate(t, "ice", o)))
	}
}

func TestBadParameters(t *testing.T) {
	for _, c := range []struct {
		family     string
		vertices   int
		parameters parameters
		want       string
	}{
		{"torus", 100, nil, `no family is called "torus"; there are tri, grid`},
		{"tri", 2, nil, "tri: vertices must be from 3 to 100000000, not 2"},
		{"fan", gen.MaxVertices + 1, nil, "vertices must be from"},
		{"tri", 100, parameters{"width": 2}, `no parameter "width"`},
		{"tri", 100, parameters{"two-way": 1.5}, "two-way must be from 0 to 1, not 1.5"},
		{"tri", 100, parameters{"flips": math.NaN()}, "not NaN"},
		{"ice", 100, parameters{"degree": 5}, "degree must be 4 or 6"},
		{"cyl", 100, parameters{"width": 2.5}, "width must be a whole number"},
		{"cyl", 100, parameters{"width": 21}, "needs at least 105 vertices"},
		{"cyl", 100, parameters{"reversed": 101}, "only 100 ring arcs"},
		{"planted", 100, parameters{"slits": 50}, "of 50 slits"},
		{"wheels", 100, parameters{"hubs": 26}, "need at least 104 vertices"},
	} {
		_, err := gen.Generate(c.family, gen.Options{Vertices: c.vertices, Parameters: c.parameters})
		assert.ErrorContains(t, err, c.want)
	}
}

func BenchmarkGenerate(b *testing.B) {
	for _, f := range gen.Families() {
		b.Run(f.Name, func(b *testing.B) {
			for b.Loop() {
				generate(b, f.Name, gen.Options{Vertices: 1_000_000})
			}
		})
	}
}
