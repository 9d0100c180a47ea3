package kernel_test

import (
	"bytes"
	"errors"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/corpus"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/kernel"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/dual"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/merge"
)

// lazyCertificate applies no rule to a planar graph. If merged is set, it goes on to the I3 that this returns.
func lazyCertificate(t *testing.T, g *formats.Graph, k int64, merged func(*formats.GSCA) *merge.Stage) []byte {
	t.Helper()
	rotation, _, err := kernel.Embed(t.Context(), g)
	require.NoError(t, err)
	var text bytes.Buffer
	w := cert.NewWriter(&text)
	w.Line(cert.Magic, cert.Version)
	w.Line("input", int64(g.Vertices()), int64(g.Arcs()))
	w.Line("budget", k)
	w.Line("stage reduced", int64(g.Vertices()), int64(g.Arcs()), k)
	cert.Indices(w, "vertices", digraph.Identity[formats.Vertex](g.Vertices())...)
	digraph.WriteEmbedding(w, g, rotation)
	if merged != nil {
		i2 := dual.Build(g, rotation, k)
		i2.Write(w)
		merged(i2.Instance).Write(w)
	}
	w.Line("conclude equivalent")
	require.NoError(t, w.Flush())
	return text.Bytes()
}

// measured returns the bound whose name holds the given words, whether or not all bounds hold.
func measured(t *testing.T, g *formats.Graph, certificate []byte, words string) (bound checker.Bound, accepted bool) {
	t.Helper()
	var bounds []checker.Bound
	verdict, err := checker.Check(t.Context(), g, bytes.NewReader(certificate), checker.Options{Bounds: true})
	if rejection, is := errors.AsType[*checker.Rejection](err); is {
		require.Equal(t, checker.CodeBrokenBound, rejection.Code, err)
		bounds = rejection.Bounds
	} else {
		require.NoError(t, err)
		bounds = verdict.Bounds
	}
	for _, bound := range bounds {
		if strings.Contains(bound.Name, words) {
			return bound, err == nil
		}
	}
	require.FailNow(t, "no such bound", words)
	return bound, false
}

func TestLazyProducersAreValidButBreakBounds(t *testing.T) {
	named := func(name string) *formats.Graph {
		c, found := corpus.Named(name)
		require.True(t, found, name)
		return c.Graph
	}
	cylinder := family(t, "cyl", 60, map[string]float64{"width": 3})
	unmerged := func(retained func(*formats.GSCA) []formats.Face) func(*formats.GSCA) *merge.Stage {
		return func(i2 *formats.GSCA) *merge.Stage {
			return merge.Quotient(i2, retained(i2), digraph.Identity[formats.Face](i2.Vertices))
		}
	}
	everyFace := func(i2 *formats.GSCA) []formats.Face { return digraph.Identity[formats.Face](i2.Vertices) }
	for _, lazy := range []struct {
		bound  string
		graph  *formats.Graph
		k      int64
		merged func(*formats.GSCA) *merge.Stage
		value  int64
	}{
		{"dual cycle", formats.GraphOf(2, [][2]formats.Vertex{{0, 1}}), 2, nil, 1},
		{"fewer than two", named("two_cycle"), 2, nil, 2},
		{"Rule 1(iv)", named("bidirected_triangle"), 1, nil, 2},
		{"Rule 1(iii)", named("bidirected_triangle"), 3, nil, 3},
		{"components left", named("rule3_k23_yes"), 2, nil, 3},
		{"μ", family(t, "theta", 9, nil), 2, nil, 7},
		{"at a vertex", named("rule4_hub_fires"), 2, nil, 9},
		{"directed faces, F", family(t, "manhattan", 400, map[string]float64{"two-way": 0, "gone": 0}), 2, nil, 180},
		{"repeat another's record", cylinder, 3, unmerged(merge.Retained), 78},
		{"I3: retained faces", cylinder, 3, unmerged(everyFace), 82},
	} {
		t.Run(lazy.bound, func(t *testing.T) {
			certificate := lazyCertificate(t, lazy.graph, lazy.k, lazy.merged)
			_, err := checker.Check(t.Context(), lazy.graph, bytes.NewReader(certificate), checker.Options{})
			require.NoError(t, err)
			bound, accepted := measured(t, lazy.graph, certificate, lazy.bound)
			assert.False(t, accepted)
			assert.Equal(t, lazy.value, bound.Value)
			assert.Greater(t, bound.Value, bound.Limit)
		})
	}
}

// The checker counts components by Euler's formula. Here they are counted by deleting each pair.
func TestPairBoundAgreesWithDeletingEveryPair(t *testing.T) {
	compared := 0
	for seed := range uint64(400) {
		g := gen.FromSeed(seed, 2).Irreducible(12)
		if g.Vertices() == 0 || digraph.Strong(g.Adjacency()).Count > 1 {
			continue
		}
		rotation, _, err := kernel.Embed(t.Context(), g)
		require.NoError(t, err)
		faces := digraph.TraceFaces(rotation)
		most := 0
		for x := range g.Vertices() {
			for y := range x {
				if commonFaces(faces, rotation.At(x), rotation.At(y)) >= 3 {
					rest := digraph.Identity[formats.Vertex](g.Vertices())
					rest = append(append(rest[:y:y], rest[y+1:x]...), rest[x+1:]...)
					most = max(most, digraph.Weak(digraph.Induced(g, rest).Adjacency()).Count)
				}
			}
		}
		certificate := lazyCertificate(t, g, 2, nil)
		bound, _ := measured(t, g, certificate, "components left")
		require.EqualValues(t, most, bound.Value, "seed %d", seed)
		identity, _ := measured(t, g, certificate, "angle identity")
		require.Equal(t, identity.Limit, identity.Value, "seed %d", seed)
		compared += min(most, 1)
	}
	assert.Greater(t, compared, 50)
}

func commonFaces(faces *digraph.Faces, x, y []formats.End) int {
	common := map[formats.Face]bool{}
	for _, atX := range x {
		for _, atY := range y {
			if faces.Before[atX] == faces.Before[atY] {
				common[faces.Before[atX]] = true
			}
		}
	}
	return len(common)
}
