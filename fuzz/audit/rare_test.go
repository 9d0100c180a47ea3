package audit

import (
	"flag"
	"maps"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/internal/judge"
	"github.com/pdfvs/pdfvs/fuzz/internal/small"
)

func (t *toy) around(v int) set { return t.In[v] | t.Out[v] }

func (t *toy) each(members set, test func(int) bool) bool {
	return !slices.ContainsFunc(slices.Collect(members.All()), func(v int) bool { return !test(v) })
}

// regular reports whether some vertices all have so many partners, and so many other arcs in and out.
func (t *toy) regular(members set, partners, others int) bool {
	return t.each(members, func(v int) bool {
		return t.Partners(v).Len() == partners && t.In[v].Len() == partners+others && t.Out[v].Len() == partners+others
	})
}

func (t *toy) independent(members set) bool {
	return t.each(members, func(v int) bool { return t.Out[v]&members == 0 })
}

// rareMistakes are unsafe rules that small random graphs seldom or never trigger.
var rareMistakes = map[string]func(t *toy, v int) bool{
	"a vertex with ten partners is taken": func(t *toy, v int) bool { return size(t.Partners(v)) >= 10 && t.take(1<<v) },
	"a one-way hub is taken": func(t *toy, v int) bool {
		return t.Partners(v) == 0 && min(size(t.In[v]), size(t.Out[v])) >= 5 && t.take(1<<v)
	},
	"a lopsided vertex is spared": func(t *toy, v int) bool { return size(t.In[v]) == 2 && size(t.Out[v]) >= 7 && t.bypass(v) },
	"the centre of a cubic patch without triangles is spared": func(t *toy, v int) bool {
		return t.regular(t.Near(1<<v), 3, 0) && t.independent(t.around(v)) && t.bypass(v)
	},
	"the centre of a two-way grid is taken": func(t *toy, v int) bool {
		return t.regular(t.Near(1<<v), 4, 0) && t.independent(t.around(v)) && t.take(1<<v)
	},
	"the centre of a one-way grid is spared":       func(t *toy, v int) bool { return t.regular(t.Near(t.Near(1<<v)), 0, 2) && t.bypass(v) },
	"the centre of a mixed regular patch is taken": func(t *toy, v int) bool { return t.regular(t.Near(1<<v), 2, 1) && t.take(1<<v) },
	"an arc on no cycle of up to eight is cut": onArc(func(t *toy, u, v int) bool {
		next := func(w int) set { return t.Out[w] }
		return !reaches(v, u, 7, next) && reaches(v, u, small.Most, next)
	}),
	"PIE gives up after ten steps": onArc(func(t *toy, u, v int) bool {
		return t.oneWay(u, v) && !reaches(v, u, 10, func(w int) set { return t.Out[w] &^ t.In[w] })
	}),
	"an arc between two hubs is cut": onArc(func(t *toy, u, v int) bool { return min(size(t.around(u)), size(t.around(v))) >= 9 }),
	"twins of degree four have their neighbours taken": onPair(func(t *toy, u, v int) bool {
		return t.pure(u) && t.pure(v) && t.Out[u] == t.Out[v] && size(t.Out[u]) == 4 && t.take(t.Out[u])
	}),
	"the middle of a long two-way path is taken": func(t *toy, v int) bool {
		path := t.Near(t.Near(1 << v))
		return size(path) == 5 && t.regular(path, 2, 0) && t.Near(path) != path && t.take(1<<v)
	},
	"the hub of a directed wheel of six is taken": func(t *toy, v int) bool {
		rim := t.around(v)
		return t.pure(v) && size(rim) == 6 && t.each(rim, func(w int) bool { return size(t.Out[w]&rim) == 1 && size(t.In[w]&rim) == 1 }) && t.take(1<<v)
	},
	"a vertex among much busier ones is spared": func(t *toy, v int) bool {
		return size(t.around(v)) >= 3 && t.each(t.around(v), func(w int) bool { return size(t.around(w)) >= size(t.around(v))+4 }) && t.bypass(v)
	},
	"domination ignores one-way arcs at degree six": onPair(func(t *toy, u, v int) bool {
		return size(t.Partners(u)) >= 3 && size(t.Partners(v)) >= 6 && t.Partners(u)&^t.Partners(v) == 1<<v && t.take(1<<v)
	}),
	"a flower of k petals is enough from k = 8": withBudget(func(t *toy, v int, k int64) bool {
		return k >= 8 && size(t.Partners(v)) == k && t.take(1<<v)
	}),
	"the busiest of 25 vertices is taken": func(t *toy, v int) bool {
		return size(t.Vertices) >= 25 && t.each(t.Vertices&^(1<<v), func(w int) bool { return size(t.around(w))+2 < size(t.around(v)) }) && t.take(1<<v)
	},
}

// afterSafeRules hides a rule behind safe ones that fire all the time, as they do in a real kernelizer.
func afterSafeRules(rule func(*toy, int) bool) func(*toy, int) bool {
	dome := onArc(func(t *toy, u, v int) bool {
		return t.oneWay(u, v) && t.In[u]&^t.Out[u]&^t.In[v] == 0
	})
	return func(t *toy, v int) bool {
		return rule(t, v) || t.pure(v) && clique(t.Out[v], t.Partners) && t.take(t.Out[v]) || dome(t, v)
	}
}

// runsToExpose follows a plan with a toy in place of a process. It returns the
// number of the first run with a wrong answer, or more than most.
func runsToExpose(t *testing.T, rule func(*toy, int) bool, seed uint64, most int) int {
	t.Helper()
	p := planFor(t, Config{Subject: Subject{Kernelizer: "toy"}, Seed: seed, Runs: most, MaxVertices: small.Most})
	for run := 1; run <= most; run++ {
		next, _ := p.next()
		r, g := result{trial: next, cost: time.Millisecond}, next.Graph.Graph()
		optimum, found := small.Minimum(g)
		require.True(t, found)
		r.Optimum, r.K = len(optimum), next.Budgets[0].resolve(len(optimum))
		q := judge.Question{Instance: formats.Instance{Graph: g, Budget: &r.K}, Optimum: r.Optimum}
		kernel := newToy(g, r.K).reduce(rule)
		if left, found := small.Minimum(kernel.Graph); found && q.Yes() != (int64(len(left)) <= *kernel.Budget) {
			return run
		}
		r.observe(q, kernel)
		p.learn(r)
	}
	return most + 1
}

func TestTheFirstRunsExposeUnsafeRules(t *testing.T) {
	for name, rule := range mistakes {
		assert.LessOrEqual(t, runsToExpose(t, rule, 1, 500), 500, name)
	}
	assert.Greater(t, runsToExpose(t, afterSafeRules(func(*toy, int) bool { return false }), 1, 1000), 1000, "the safe rules alone")
}

var (
	seeds  = flag.Uint64("seeds", 1, "how many seeds to try each rare mistake with")
	hidden = flag.Bool("hidden", false, "mix each rare mistake with safe rules")
)

func TestRareMistakesAreExposed(t *testing.T) {
	const most = 10_000
	for _, name := range slices.Sorted(maps.Keys(rareMistakes)) {
		t.Run(name, func(t *testing.T) {
			rule := rareMistakes[name]
			if *hidden {
				rule = afterSafeRules(rule)
			}
			var runs []int
			for seed := range *seeds {
				runs = append(runs, runsToExpose(t, rule, seed+1, most))
			}
			t.Logf("%s: %d", name, runs)
			assert.LessOrEqual(t, slices.Max(runs), most)
		})
	}
}
