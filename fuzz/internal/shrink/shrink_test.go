package shrink

import (
	"iter"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/fuzz/oracle"
	"github.com/pdfvs/pdfvs/kernel"
)

func while(holds func(Draft) bool) Test {
	return func(candidates iter.Seq[Draft]) int {
		position := 0
		for candidate := range candidates {
			if holds(candidate) {
				return position
			}
			position++
		}
		return -1
	}
}

func TestCandidatesStayPlanarAndSimple(t *testing.T) {
	g, err := gen.Generate("cyl", gen.Options{Vertices: 200})
	require.NoError(t, err)
	small := Graph(DraftOf(g), while(func(d Draft) bool {
		rotation, _, err := kernel.Embed(t.Context(), d.Graph())
		require.NoError(t, err)
		require.NotNil(t, rotation)
		require.Len(t, d.Simple().Arcs, len(d.Arcs))
		optimum, err := oracle.Optimum(t.Context(), d.Graph())
		require.NoError(t, err)
		return optimum == 2
	}))
	assert.LessOrEqual(t, small.Vertices, 4, "long cycles shrink by contraction")
}

func TestARepeatedArcCanBeTheFault(t *testing.T) {
	d := Draft{4, [][2]formats.Vertex{{0, 1}, {1, 1}, {2, 3}, {2, 3}, {2, 3}, {3, 0}}}
	repeats := func(d Draft) bool { return d.Graph().Arcs() < len(d.Arcs) }
	assert.Len(t, Graph(d, while(repeats)).Arcs, 2)
}

func TestAFaultThatNeedsAnEvenSize(t *testing.T) {
	d := Draft{Vertices: 24}
	for v := range formats.Vertex(11) {
		d.Arcs = append(d.Arcs, [2]formats.Vertex{2 * v, 2*v + 2})
	}
	small := Graph(d, while(func(d Draft) bool { return d.Vertices%2 == 0 && len(d.Arcs) == 11 }))
	assert.LessOrEqual(t, small.Vertices, 12)
}
