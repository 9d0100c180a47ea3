package fuzztest

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/audit"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/fuzz/internal/hunt"
)

func graphsOf(t *testing.T, o Options) (graphs []*formats.Graph) {
	t.Helper()
	s, err := o.source()
	require.NoError(t, err)
	for _, seed := range s.seeds() {
		graphs = append(graphs, s.graph(seed))
	}
	return graphs
}

func TestSeedsFillTheirClassAndSizeAndStayInThem(t *testing.T) {
	within := func(graphs []*formats.Graph, space hunt.Space) bool {
		return !slices.ContainsFunc(graphs, func(g *formats.Graph) bool { return !space.Admits(g) })
	}
	for _, class := range []audit.Class{audit.Planar, audit.PACE, audit.Any} {
		graphs := graphsOf(t, Options{Class: class, MaxVertices: 20})
		assert.True(t, within(graphs, hunt.Space{Most: 20}), class)
		assert.False(t, within(graphs, hunt.Space{Most: 19}), class)
		assert.Equal(t, class == audit.Planar, within(graphs, hunt.Space{Planar: true, Most: 20}), class)
		assert.Equal(t, class != audit.Any, within(graphs, hunt.Space{Simple: true, Most: 20}), class)
	}
}

func TestAnInputWithoutAMarkIsAPlainPlanarGraph(t *testing.T) {
	s, err := Options{}.source()
	require.NoError(t, err)
	assert.True(t, s.graph([]byte("saved")).SameArcs(gen.FromBytes([]byte("saved")).Planar(14)))
}

func TestWrongOptionsAreRefused(t *testing.T) {
	loop := formats.GraphOf(1, [][2]formats.Vertex{{0, 0}})
	for want, o := range map[string]Options{
		"unknown class": {Class: "round"}, "from 3 to 64": {MaxVertices: 65}, "not in the class planar": {Corpus: []*formats.Graph{loop}},
	} {
		_, err := o.source()
		assert.ErrorContains(t, err, want)
	}
}

func TestARuleThatNeverFiresDrawsAWarningUntilTheCorpusFiresIt(t *testing.T) {
	onlyLarge := Reduce(func(g *formats.Graph, k int64) (*formats.Graph, int64) {
		if g.Vertices() == 100 {
			return formats.GraphOf(0, nil), k
		}
		return g, k
	})
	warning := func(o Options) string {
		s, err := o.source()
		require.NoError(t, err)
		var text strings.Builder
		s.warnIfIdle(t.Context(), &text, "FuzzMine", onlyLarge.kernelize())
		return text.String()
	}
	assert.Contains(t, warning(Options{}), "FuzzMine: warning: none of 600 graphs was changed")
	assert.Empty(t, warning(Options{Corpus: []*formats.Graph{formats.GraphOf(100, nil)}}))
}
