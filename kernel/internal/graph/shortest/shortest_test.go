package shortest

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
)

const unreachable = 1000

// distances gives the fewest arcs, at least one, from each vertex to each, by Floyd and Warshall.
func distances(g *formats.Graph) [][]int {
	d := make([][]int, g.Vertices())
	for v := range d {
		d[v] = slices.Repeat([]int{unreachable}, len(d))
		for _, head := range g.Out(formats.Vertex(v)) {
			d[v][head] = 1
		}
	}
	for via := range d {
		for u := range d {
			for v := range d {
				d[u][v] = min(d[u][v], d[u][via]+d[via][v])
			}
		}
	}
	return d
}

// randomGraph has arcs that mostly go a few steps round a ring, so that cycles are long.
func randomGraph(random *rand.Rand, acyclic bool) *formats.Graph {
	n := 1 + random.IntN(24)
	var arcs [][2]formats.Vertex
	for range random.IntN(3 * n) {
		tail := random.IntN(n)
		if head := (tail + 1 + random.IntN(1+random.IntN(5))) % n; !acyclic || tail < head {
			arcs = append(arcs, [2]formats.Vertex{formats.Vertex(tail), formats.Vertex(head)})
		}
	}
	return formats.GraphOf(n, arcs)
}

func requirePath(t *testing.T, g *formats.Graph, path []formats.Vertex) {
	for i := 1; i < len(path); i++ {
		require.Contains(t, g.Out(path[i-1]), path[i])
	}
}

func TestCyclesAreShortest(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 2000 {
		g := randomGraph(random, false)
		strong, d := digraph.Strong(g.Adjacency()), distances(g)
		want := slices.Repeat([]int{unreachable}, strong.Count)
		for v, component := range strong.Of {
			want[component] = min(want[component], d[v][v])
		}
		cycles, err := Cycles(t.Context(), g.Adjacency(), strong)
		require.NoError(t, err)
		for component, cycle := range cycles {
			require.Len(t, cycle, want[component]%unreachable)
			if cycle != nil {
				require.EqualValues(t, component, strong.Of[cycle[0]])
				requirePath(t, g, append(cycle, cycle[0]))
			}
		}
	}
}

func TestPathsAreShortest(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for range 300 {
		g := randomGraph(random, true)
		order, _ := digraph.Order(g.Adjacency(), nil)
		paths, d := NewPaths(g.Adjacency(), order), distances(g)
		for range 20 {
			pick := func() formats.Vertex { return order[random.IntN(len(order))] }
			starts, ends, want := []formats.Vertex{pick(), pick()}, []formats.Vertex{pick(), pick()}, unreachable
			for _, u := range starts {
				for _, v := range ends {
					if want = min(want, d[u][v]+1); u == v {
						want = 1
					}
				}
			}
			path := paths.Between(starts, ends)
			require.Len(t, path, want%unreachable)
			if requirePath(t, g, path); path != nil {
				require.Contains(t, starts, path[0])
				require.Contains(t, ends, path[len(path)-1])
			}
		}
	}
}
