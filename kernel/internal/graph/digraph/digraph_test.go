package digraph

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
)

type lists = formats.Lists[formats.Vertex]

func listsOf(rows ...[]formats.Vertex) lists {
	return formats.Collect(len(rows), func(add func(int, formats.Vertex)) {
		for v, row := range rows {
			for _, head := range row {
				add(v, head)
			}
		}
	})
}

// smallGraphs calls try on 500 graphs of up to 8 nodes, loops included, each with some nodes gone.
func smallGraphs(try func(out *lists, gone []bool)) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 500 {
		n, density := random.IntN(9), random.Float64()/2
		rows, gone := make([][]formats.Vertex, n), make([]bool, n)
		for v := range n {
			gone[v] = random.IntN(4) == 0
			for head := range formats.Vertex(n) {
				if random.Float64() < density {
					rows[v] = append(rows[v], head)
				}
			}
		}
		out := listsOf(rows...)
		try(&out, gone)
	}
}

// closure says which nodes a path of at least one arc joins, by Warshall's algorithm.
func closure(out *lists, gone []bool, bothWays bool) [][]bool {
	n := out.Len()
	reaches := make([][]bool, n)
	for u := range n {
		reaches[u] = make([]bool, n)
		for v := range n {
			arc := slices.Contains(out.At(u), formats.Vertex(v)) || bothWays && slices.Contains(out.At(v), formats.Vertex(u))
			reaches[u][v] = arc && (gone == nil || !gone[u] && !gone[v])
		}
	}
	for via := range n {
		for u := range n {
			for v := range n {
				reaches[u][v] = reaches[u][v] || reaches[u][via] && reaches[via][v]
			}
		}
	}
	return reaches
}

func TestComponentsAreTheClassesOfReachability(t *testing.T) {
	smallGraphs(func(out *lists, _ []bool) {
		strong, weak := Strong(out), Weak(out)
		reaches, touches := closure(out, nil, false), closure(out, nil, true)
		for u := range out.Len() {
			for v := range u {
				require.Equal(t, reaches[u][v] && reaches[v][u], strong.Of[u] == strong.Of[v])
				require.Equal(t, touches[u][v], weak.Of[u] == weak.Of[v])
			}
			for _, head := range out.At(u) {
				require.LessOrEqual(t, strong.Of[head], strong.Of[u])
			}
		}
		members := Members[formats.Vertex](weak)
		require.Len(t, members.Items, out.Len())
		for c := range weak.Count {
			require.True(t, slices.IsSorted(members.At(c)))
			require.True(t, c == 0 || members.At(c - 1)[0] < members.At(c)[0])
		}
	})
}

func TestEitherAnOrderOrACycle(t *testing.T) {
	smallGraphs(func(out *lists, gone []bool) {
		reaches, cyclic := closure(out, gone, false), false
		for v := range reaches {
			cyclic = cyclic || reaches[v][v]
		}
		order, acyclic := Order(out, gone)
		cycle := Cycle(out, gone)
		require.Equal(t, cyclic, !acyclic)
		require.Equal(t, cyclic, cycle != nil)
		for i, v := range cycle {
			require.False(t, gone[v])
			require.Contains(t, out.At(int(v)), cycle[(i+1)%len(cycle)])
		}
		for i, v := range order {
			require.False(t, gone[v])
			for _, earlier := range order[:i+1] {
				require.False(t, reaches[v][earlier])
			}
		}
		if acyclic {
			require.Len(t, order, out.Len()-len(Marked[formats.Vertex](gone)))
		}
	})
}

func TestTransposeTurnsEveryArc(t *testing.T) {
	out := listsOf([]formats.Vertex{1, 2}, []formats.Vertex{2}, []formats.Vertex{0, 2})
	assert.Equal(t, listsOf([]formats.Vertex{2}, []formats.Vertex{0}, []formats.Vertex{0, 1, 2}), Transpose(&out))
}

func TestInducedNumbersTheVerticesInOrder(t *testing.T) {
	g := formats.NewGraph(listsOf([]formats.Vertex{1, 3}, []formats.Vertex{2}, []formats.Vertex{0, 3}, []formats.Vertex{3}))
	part := Induced(g, []formats.Vertex{0, 2, 3})
	assert.Equal(t, [][]formats.Vertex{{2}, {0, 2}, {2}}, [][]formats.Vertex{part.Out(0), part.Out(1), part.Out(2)})
	assert.Equal(t, []formats.Vertex{0, 1, 1, 2}, Tails(part))
}

func TestSplitPairsLeavesLoopsAndOtherNodesOneWay(t *testing.T) {
	pairs, oneWay := SplitPairs(formats.NewGraph(listsOf([]formats.Vertex{0, 1, 2}, []formats.Vertex{0, 2}, []formats.Vertex{0})), 2)
	assert.Equal(t, [][]int32{{1}, {0}, {}}, [][]int32{pairs.At(0), pairs.At(1), pairs.At(2)})
	assert.Equal(t, [][]int32{{0, 2}, {2}, {0}}, [][]int32{oneWay.At(0), oneWay.At(1), oneWay.At(2)})
}

func TestMatchIsMaximum(t *testing.T) {
	smallGraphs(func(out *lists, _ []bool) {
		pairs := formats.Lists[int32]{Start: out.Start}
		for _, v := range out.Items {
			pairs.Items = append(pairs.Items, int32(v))
		}
		var most func(item, taken int) int
		most = func(item, taken int) int {
			if item == pairs.Len() {
				return 0
			}
			best := most(item+1, taken)
			for _, other := range pairs.At(item) {
				if taken>>other&1 == 0 {
					best = max(best, 1+most(item+1, taken|1<<other))
				}
			}
			return best
		}
		partner, suitor := Match(&pairs, 100)
		size := 0
		for item, other := range partner {
			if other != Unmatched {
				size++
				require.Contains(t, pairs.At(item), other)
				require.EqualValues(t, item, suitor[other])
			}
		}
		require.Equal(t, most(0, 0), size)
	})
}

func TestALongPathNeedsNoRecursion(t *testing.T) {
	const n = 1 << 20
	ring := formats.Collect(n, func(add func(int, formats.Vertex)) {
		for v := range n {
			add(v, formats.Vertex((v+1)%n))
		}
	})
	assert.Equal(t, 1, Strong(&ring).Count)
	assert.Len(t, Cycle(&ring, nil), n)
}

func TestFacesOfATriangleWithAChord(t *testing.T) {
	// Arcs 0 to 3 are 0→1, 0→2, 1→2 and 2→0. The two between 0 and 2 bound a face.
	tail, head := formats.Arc.TailEnd, formats.Arc.HeadEnd
	faces := TraceFaces(&formats.Rotation{
		Start: []int32{0, 3, 5, 8},
		Items: []formats.End{tail(0), tail(1), head(3), head(0), tail(2), head(2), tail(3), head(1)},
	})
	type shape struct {
		size     int
		directed bool
	}
	var shapes []shape
	for face := range formats.Face(faces.Len()) {
		shapes = append(shapes, shape{faces.Size(face), faces.Directed(face)})
		for _, end := range faces.Ends.At(int(face)) {
			assert.Equal(t, face, faces.Before[end])
		}
	}
	assert.ElementsMatch(t, []shape{{2, true}, {3, true}, {3, false}}, shapes)
}
