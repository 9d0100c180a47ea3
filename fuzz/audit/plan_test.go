package audit

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/oracle"
)

func planFor(t *testing.T, config Config) *plan {
	t.Helper()
	p, err := newPlan(t.Context(), config)
	require.NoError(t, err)
	return p
}

// exposes reports whether the rule changes the answer of a trial.
func exposes(t *testing.T, tr trial, rule func(*toy, int) bool) bool {
	t.Helper()
	g := tr.Graph.Graph()
	optimum, err := oracle.Optimum(t.Context(), g)
	require.NoError(t, err)
	for _, b := range tr.Budgets {
		k := b.resolve(optimum)
		kernel := newToy(g, k).reduce(rule)
		left, err := oracle.Optimum(t.Context(), kernel.Graph)
		require.NoError(t, err)
		if (int64(left) <= *kernel.Budget) != (int64(optimum) <= k) {
			return true
		}
	}
	return false
}

func TestTheFirstTrialsExposeUnsafeRules(t *testing.T) {
	p := planFor(t, Config{Class: Planar, Seed: 1})
	first := func(rule func(*toy, int) bool) int {
		for i := range 250 {
			if exposes(t, p.small(i), rule) {
				return i
			}
		}
		return -1
	}
	for name, rule := range mistakes {
		assert.NotEqual(t, -1, first(rule), name)
	}
	assert.Equal(t, -1, first(func(*toy, int) bool { return false }), "the classical rules alone are safe")
}

func TestTrialsFillTheirClassAndStayInIt(t *testing.T) {
	for _, class := range []Class{Planar, PACE, Any} {
		p := planFor(t, Config{Class: class, Seed: 2})
		narrower := &plan{config: Config{Class: map[Class]Class{Planar: Planar, PACE: Planar, Any: PACE}[class]}}
		outside, negative := 0, 0
		for i := range 1000 {
			tr := p.small(i)
			require.False(t, tr.large(), "trial %d, from %s", i, tr.source)
			if i%5 == 0 {
				tr = p.large(i / 5)
			}
			require.True(t, p.admits(t.Context(), tr.Graph.Graph()), "%s: trial %d, from %s", class, i, tr.source)
			if !narrower.admits(t.Context(), tr.Graph.Graph()) {
				outside++
			}
			if tr.Budgets[0].resolve(0) < 0 {
				negative++
			}
		}
		assert.Equal(t, class != Planar, outside > 20, class)
		assert.Equal(t, class == Any, negative > 0, class)
	}
}

func TestTheUsersGraphsComeFirst(t *testing.T) {
	loop := formats.GraphOf(1, [][2]formats.Vertex{{0, 0}})
	p := planFor(t, Config{Class: PACE, Corpus: []Input{
		{"large", formats.Instance{Graph: formats.GraphOf(smallLimit+1, nil)}},
		{"small", formats.Instance{Graph: formats.GraphOf(smallLimit, nil)}},
		{"loop", formats.Instance{Graph: loop}},
	}})
	assert.Equal(t, "small", p.small(0).source)
	assert.Equal(t, "large", p.large(0).source)
	assert.Equal(t, []string{"loop was left out: it is not in the class pace"}, p.notes)
	small, large := p.split(2)
	assert.Equal(t, [2]int{1, 1}, [2]int{small, large})
}
