package graphs_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker/internal/graphs"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

const n = 8

func randomArcs(random *rand.Rand) (arcs []formats.DualArc) {
	for range random.IntN(n + 2) {
		arcs = append(arcs, formats.DualArc{Tail: formats.Face(random.IntN(n)), Head: formats.Face(random.IntN(n))})
	}
	return arcs
}

// closure tells from where to where there is a path of one arc or more.
func closure(arcs []formats.DualArc) (path [n][n]bool) {
	for range n {
		for _, arc := range arcs {
			for from := range n {
				path[from][arc.Head] = path[from][arc.Head] || path[from][arc.Tail] || from == int(arc.Tail)
			}
		}
	}
	return path
}

func TestTopologicalOrdersJustTheNodesThatNoCycleReaches(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		arcs := randomArcs(random)
		path, order := closure(arcs), graphs.Topological(graphs.Neighbours(n, arcs, cert.Out))
		var free []formats.Face
		for v := range formats.Face(n) {
			behindCycle := func(arc formats.DualArc) bool { return path[arc.Tail][arc.Tail] && path[arc.Tail][v] }
			if !slices.ContainsFunc(arcs, behindCycle) {
				free = append(free, v)
			}
		}
		require.Equal(t, free, slices.Sorted(slices.Values(order)), arcs)
		for i, v := range order {
			require.False(t, slices.ContainsFunc(order[:i], func(earlier formats.Face) bool { return path[v][earlier] }), arcs)
		}
	}
}

func TestComponentsAreNamedByTheirLowestNode(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		arcs := randomArcs(random)
		bothWays := slices.Clone(arcs)
		for _, arc := range arcs {
			bothWays = append(bothWays, formats.DualArc{Tail: arc.Head, Head: arc.Tail})
		}
		var want []formats.Face
		for v, joined := range closure(bothWays) {
			joined[v] = true
			want = append(want, formats.Face(slices.Index(joined[:], true)))
		}
		lowest, count := graphs.Components(graphs.Neighbours(n, arcs, cert.Out))
		require.Equal(t, want, lowest, arcs)
		slices.Sort(want)
		require.Len(t, slices.Compact(want), count, arcs)
	}
}

func TestArcsAsListsAndAsASet(t *testing.T) {
	arcs := []formats.DualArc{{Tail: 1, Head: 2}, {Tail: 0, Head: 2}, {Tail: 1, Head: 0}, {Tail: 1, Head: 2}}
	assert.Equal(t, []formats.Face{2, 0, 2}, graphs.Neighbours(3, arcs, cert.Out).At(1))
	assert.Equal(t, []formats.Face{1, 0, 1}, graphs.Neighbours(3, arcs, cert.In).At(2))
	assert.Equal(t, []formats.DualArc{{Tail: 0, Head: 2}, {Tail: 1, Head: 0}, {Tail: 1, Head: 2}}, graphs.AsSet(arcs))
}
