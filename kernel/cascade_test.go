package kernel_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/kernel"
)

// A draft is a graph under construction.
type draft struct {
	vertices formats.Vertex
	arcs     [][2]formats.Vertex
}

func (s *draft) vertex() formats.Vertex {
	s.vertices++
	return s.vertices - 1
}

func (s *draft) twoWay(u, v formats.Vertex) {
	s.arcs = append(s.arcs, [2]formats.Vertex{u, v}, [2]formats.Vertex{v, u})
}

func (s *draft) shuffled() *formats.Graph {
	return gen.FromSeed(1, 0).Shuffle(formats.GraphOf(int(s.vertices), s.arcs))
}

// tiedThetas has about k²/4 vertices and the optimum k, which must be even. Each pair of
// hubs is one component short of Rule 3 until the pair before it is deleted.
func tiedThetas(k int) *formats.Graph {
	var s draft
	previous := formats.Vertex(-1)
	for budget := k; budget > 0; budget -= 2 {
		x, y := s.vertex(), s.vertex()
		for petal := range max(budget, 3) {
			v := s.vertex()
			s.twoWay(x, v)
			s.twoWay(y, v)
			if petal < 2 && previous >= 0 {
				s.twoWay(previous, v)
			}
		}
		previous = x
	}
	return s.shuffled()
}

// shrinkingWheels has about k³/6 vertices and the optimum k, which must be even. Each hub has
// just enough spokes for Rule 4 once the wheels before it are paid for.
func shrinkingWheels(k int) *formats.Graph {
	var s draft
	previous := formats.Vertex(-1)
	for budget := k; budget > 0; budget -= 2 {
		hub, spokes := s.vertex(), formats.Vertex(budget*(budget+2)+1)
		for i := range spokes {
			s.twoWay(hub, s.vertex())
			s.arcs = append(s.arcs, [2]formats.Vertex{hub + 1 + i, hub + 1 + (i+1)%spokes})
		}
		if previous >= 0 {
			s.twoWay(previous, hub+1)
		}
		previous = hub
	}
	return s.shuffled()
}

func TestCascadesRunToTheirEnd(t *testing.T) {
	for _, cascade := range []struct {
		graph          *formats.Graph
		k              int64
		rule, expected int
	}{
		{tiedThetas(60), 60, 3, 30},
		{shrinkingWheels(20), 20, 4, 10},
	} {
		result, _, err := certified(t, cascade.graph, kernel.Options{Budget: &cascade.k})
		require.NoError(t, err)
		assert.Equal(t, kernel.Yes, result.Answer)
		assert.Equal(t, cascade.expected, result.Rules.Paper[cascade.rule])

		result, _, err = certified(t, cascade.graph, kernel.Options{Budget: new(cascade.k - 1)})
		require.NoError(t, err)
		assert.Equal(t, kernel.No, result.Answer)
	}
}
