package hunt_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/fuzz/internal/hunt"
	"github.com/pdfvs/pdfvs/fuzz/internal/shrink"
	"github.com/pdfvs/pdfvs/fuzz/internal/small"
)

func TestFreshGraphsAndTheirVariantsStayInTheSpace(t *testing.T) {
	for seed := range uint64(500) {
		d := gen.FromSeed(seed, 0)
		space := hunt.Space{Planar: seed%2 == 0, Simple: true, Most: hunt.Least + d.Choose(small.Most-hunt.Least+1)}
		g, family := space.Fresh(d, small.Most)
		require.True(t, space.Admits(g), "seed %d, %s", seed, family)
		if g.Vertices() > 0 {
			require.True(t, space.Admits(space.Vary(d, hunt.Parent{Graph: d.Roughen(g), Site: []formats.Vertex{0}})), "seed %d", seed)
		}
	}
}

func TestGrownGraphsStayInTheSpaceAndAreFullOfWorkForRules(t *testing.T) {
	vertices, left := 0, 0
	for seed := range uint64(300) {
		d := gen.FromSeed(seed, 0)
		space := hunt.Space{Planar: seed%2 == 0, Simple: true, Most: hunt.Least + d.Choose(small.Most-hunt.Least+1)}
		g := space.Grown(d, small.Most)
		require.True(t, space.Admits(g), "seed %d", seed)
		reduced := small.Of(g)
		reduced.Reduce()
		vertices, left = vertices+g.Vertices(), left+reduced.Vertices.Len()
	}
	assert.Greater(t, vertices, 300*25, "they use the room that they have")
	assert.Less(t, left, vertices*9/10, "the classical rules start the cascade")
	assert.Greater(t, left, vertices/4, "and leave the rest of it to other rules")
}

func TestABesetGraphStaysInTheSpaceAndGainsTwoCycles(t *testing.T) {
	cycle := shrink.Draft{Vertices: 40}
	for v := range formats.Vertex(40) {
		cycle.Arcs = append(cycle.Arcs, [2]formats.Vertex{v, (v + 1) % 40})
	}
	for seed := range uint64(100) {
		space := hunt.Space{Planar: seed%2 == 0, Simple: true, Most: small.Most}
		g := space.Beset(gen.FromSeed(seed, 0), cycle).Graph()
		require.True(t, space.Admits(g), "seed %d", seed)
		beset, paired := small.Of(g), small.Set(0)
		for v := range 40 {
			paired |= beset.Partners(v)
		}
		require.NotZero(t, paired, "seed %d", seed)
	}
}

func with(g *formats.Graph, k int64) formats.Instance { return formats.Instance{Graph: g, Budget: &k} }

func TestCompareSeesThroughNewNumbersAndTheClassicalRules(t *testing.T) {
	for seed := range uint64(200) {
		d := gen.FromSeed(seed, 0)
		g := d.Planar(20)
		require.Zero(t, hunt.Compare(with(g, 9), with(d.Shuffle(g), 9)))
		require.True(t, hunt.Compare(with(g, 9), with(g, 8)).Changed)

		reduced := small.Of(g)
		taken := reduced.Reduce()
		change := hunt.Compare(with(g, 9), with(d.Shuffle(reduced.Graph()), 9-int64(taken.Len())))
		require.Equal(t, hunt.Change{Changed: reduced.Vertices.Len() < g.Vertices()}, change)
	}
}

func TestCompareFindsWhereAVertexWasDeleted(t *testing.T) {
	g, err := gen.Generate("tri", gen.Options{Vertices: 60, Seed: 1, Parameters: map[string]float64{"two-way": 1}})
	require.NoError(t, err)
	found, far := 0, 0
	for v := range 60 {
		kernel := small.Of(g)
		near := kernel.Near(kernel.Near(small.One(v)))
		kernel.Drop(small.One(v))
		change := hunt.Compare(with(g, 9), with(gen.FromSeed(1, 0).Shuffle(kernel.Graph()), 8))
		require.NotEmpty(t, change.Site)
		require.NotEmpty(t, change.Trait)
		for _, w := range change.Site {
			if found++; !near.Has(int(w)) {
				far++
			}
		}
	}
	assert.Less(t, 20*far, found, "a vertex elsewhere may have the same surroundings, but seldom does")
}

func TestMemoryFavoursRareTraits(t *testing.T) {
	var m hunt.Memory
	d := gen.FromSeed(1, 0)
	_, ok := m.Pick(d)
	assert.False(t, ok)
	for range 1000 {
		m.Add("common", hunt.Parent{Graph: formats.GraphOf(1, nil)})
	}
	m.Add("rare", hunt.Parent{Graph: formats.GraphOf(2, nil)})
	picks := map[int]int{}
	for range 100 {
		parent, _ := m.Pick(d)
		picks[parent.Graph.Vertices()]++
	}
	assert.Greater(t, picks[2], 75)
	assert.Positive(t, picks[1])
}

func TestVariantsDoNotCrowdOutGraphsThatWereFoundAnew(t *testing.T) {
	var m hunt.Memory
	m.Add("trait", hunt.Parent{Graph: formats.GraphOf(1, nil)})
	m.Add("trait", hunt.Parent{Graph: formats.GraphOf(2, nil)})
	for range 100 {
		m.Add("trait", hunt.Parent{Graph: formats.GraphOf(3, nil), Varied: true})
	}
	d, picked := gen.FromSeed(1, 0), map[int]bool{}
	for range 100 {
		parent, _ := m.Pick(d)
		picked[parent.Graph.Vertices()] = true
	}
	assert.Len(t, picked, 3)
}

func TestRemarksIgnoreNumbersExceptACountOfZero(t *testing.T) {
	var r hunt.Remarks
	fmt.Fprint(&r, "folds: 0\nfolds: 12\nfolds: 3\n\ntook 0.004s\ntook 0ms\ntook 1")
	fmt.Fprint(&r, "1ms\nchose 4, 5, 17\nchose 6")
	assert.Equal(t, []string{"chose #", "folds: #", "folds: 0", "took #ms", "took #s"}, r.Kinds())
}
