package undo

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

func TestOrderFollowsAPlainList(t *testing.T) {
	const n = 2000
	random, o := rand.New(rand.NewPCG(1, 1)), newOrder(n)
	var list []formats.Vertex
	for v := range formats.Vertex(n) {
		// Insertions crowd at three spots, so that labels run out there.
		i := []int{0, len(list), min(len(list), 5)}[v*3/n]
		at := o.start()
		if i > 0 {
			at = list[i-1]
		}
		o.insert(at, v)
		if list = slices.Insert(list, i, v); random.IntN(4) == 0 {
			i = random.IntN(len(list))
			o.remove(list[i])
			list = slices.Delete(list, i, i+1)
		}
		for i := 1; i < len(list); i++ {
			if o.compare(list[i-1], list[i]) >= 0 || o.previous(list[i]) != list[i-1] {
				require.Failf(t, "out of order", "position %d after inserting %d", i, v)
			}
		}
	}
}

// eitherWay is the trace of a 2-cycle of 2 and 3, with the paths 0→2→1 and 1→3→0, that
// is replaced by nothing. Which of the two to delete depends on the arc that is left.
func eitherWay(arc [2]formats.Vertex, offset int) *cert.Trace {
	return &cert.Trace{
		Reduced: &cert.ReducedStage{Graph: formats.GraphOf(2, [][2]formats.Vertex{arc}), Origin: []formats.Vertex{0, 1}},
		Changes: []cert.Change{&cert.Replacement{
			Offset: offset, Inside: []formats.Vertex{2, 3}, Beside: []formats.Vertex{0, 1},
			Out: []uint32{0b1010, 0b0101, 0b0001, 0b0010},
		}},
	}
}

func TestTheContextChoosesTheVertex(t *testing.T) {
	for arc, want := range map[[2]formats.Vertex]formats.Vertex{{1, 0}: 2, {0, 1}: 3} {
		lifted, err := Lift(t.Context(), 4, eitherWay(arc, 1), nil)
		require.NoError(t, err)
		require.Equal(t, []formats.Vertex{want}, lifted)
	}
}

func TestLiftReportsAFalseTraceAndAnEndedContext(t *testing.T) {
	_, err := Lift(t.Context(), 4, eitherWay([2]formats.Vertex{0, 1}, 0), nil)
	require.ErrorContains(t, err, "costs more than its step says")

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = Lift(ctx, 4, eitherWay([2]formats.Vertex{0, 1}, 1), nil)
	require.ErrorIs(t, err, context.Canceled)
}
