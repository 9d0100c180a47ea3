package audit

import (
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/internal/small"
)

type set = small.Set

// A toy is a reducer for small graphs, in which to plant mistakes. Its edits return true, to be chained after a test.
type toy struct {
	small.Graph
	// taken counts the vertices that went into the solution.
	k, taken int64
}

func newToy(g *formats.Graph, k int64) *toy { return &toy{Graph: small.Of(g), k: k} }

func size(s set) int64 { return int64(s.Len()) }

func (t *toy) pure(v int) bool { return t.Out[v] == t.In[v] }

func (t *toy) cut(tail, head int) bool {
	t.Cut(1<<tail, 1<<head)
	return true
}

func (t *toy) drop(s set) bool {
	t.Drop(s)
	return true
}

func (t *toy) take(s set) bool {
	t.taken += size(s)
	return t.drop(s)
}

func (t *toy) bypass(v int) bool {
	t.Bypass(v)
	return true
}

func (t *toy) anywhere(rule func(*toy, int) bool) bool {
	for v := range t.Vertices.All() {
		if rule(t, v) {
			return true
		}
	}
	return false
}

// reduce tries the rule only where the classical ones are exhausted, as a real reducer does.
func (t *toy) reduce(rule func(*toy, int) bool) formats.Instance {
	for more := true; more; more = t.anywhere(rule) {
		t.taken += size(t.Reduce())
	}
	return formats.Instance{Graph: t.Graph.Graph(), Budget: new(t.k - t.taken)}
}

// clique reports whether each two members are adjacent, as the function tells.
func clique(members set, adjacent func(int) set) bool {
	for u := range members.All() {
		if members&^adjacent(u)&^(1<<u) != 0 {
			return false
		}
	}
	return true
}

// onArc makes a rule that deletes the first arc out of a vertex that passes the test.
func onArc(test func(t *toy, u, v int) bool) func(*toy, int) bool {
	return func(t *toy, u int) bool {
		for v := range t.Out[u].All() {
			if test(t, u, v) {
				return t.cut(u, v)
			}
		}
		return false
	}
}

func onPair(rule func(t *toy, u, v int) bool) func(*toy, int) bool {
	return func(t *toy, u int) bool {
		return t.anywhere(func(t *toy, v int) bool { return u != v && rule(t, u, v) })
	}
}

// withBudget makes a rule that needs a budget of at least 2.
func withBudget(rule func(t *toy, v int, k int64) bool) func(*toy, int) bool {
	return func(t *toy, v int) bool { return t.k-t.taken >= 2 && rule(t, v, t.k-t.taken) }
}

func (t *toy) refuse() bool {
	t.k = -1
	return t.drop(t.Vertices)
}

func (t *toy) oneWay(u, v int) bool { return t.Out[v]>>u&1 == 0 }

// reaches follows arcs from u for at most the given number of steps.
func reaches(u, v, steps int, next func(int) set) bool {
	seen := set(1) << u
	for range steps {
		for w := range seen.All() {
			seen |= next(w)
		}
	}
	return seen>>v&1 == 1
}

// fold merges the two neighbours of v as the vertex cover rule does, if the test allows it.
func fold(test func(t *toy, a, b int) bool) func(*toy, int) bool {
	return func(t *toy, v int) bool {
		a, b := t.Out[v].First(), t.Out[v].At(1)
		if !t.pure(v) || size(t.Out[v]) != 2 || t.Partners(a)>>b&1 == 1 || !test(t, a, b) {
			return false
		}
		t.take(1 << v)
		t.Link(t.In[b]&^(1<<a), 1<<a)
		t.Link(1<<a, t.Out[b]&^(1<<a))
		return t.drop(1 << b)
	}
}

// mistakes are unsafe variants of well-known rules.
var mistakes = map[string]func(t *toy, v int) bool{
	"CORE ignores one-way arcs": func(t *toy, v int) bool {
		return size(t.Partners(v)) >= 2 && clique(t.Partners(v), t.Partners) && t.take(t.Partners(v)) && t.drop(1<<v)
	},
	"CORE takes one-way arcs for a clique": func(t *toy, v int) bool {
		return t.pure(v) && clique(t.Out[v], func(u int) set { return t.Out[u] | t.In[u] }) && t.take(t.Out[v])
	},
	"PIE cuts arcs between ends of 2-cycles": onArc(func(t *toy, u, v int) bool {
		return t.oneWay(u, v) && t.Partners(u) != 0 && t.Partners(v) != 0
	}),
	"PIE looks for short cycles only": onArc(func(t *toy, u, v int) bool {
		return t.oneWay(u, v) && !reaches(v, u, 4, func(w int) set { return t.Out[w] &^ t.In[w] })
	}),
	"DOME cuts an arc of a 2-cycle": onArc(func(t *toy, u, v int) bool { return t.In[u]&^t.Out[u]&^t.In[v] == 0 }),
	"DOME compares the wrong way": onArc(func(t *toy, u, v int) bool {
		return t.oneWay(u, v) && t.In[v]&^t.Out[v]&^t.In[u]&^(1<<u) == 0
	}),
	"DOME ignores directions": onArc(func(t *toy, u, v int) bool {
		return t.oneWay(u, v) && t.In[u]&^t.Out[u]&^(t.In[v]|t.Out[v]) == 0
	}),
	"domination ignores one-way arcs": func(t *toy, v int) bool {
		for u := range t.Partners(v).All() {
			if size(t.Partners(u)) >= 2 && t.Partners(u)&^t.Partners(v) == 1<<v {
				return t.take(1 << v)
			}
		}
		return false
	},
	"folding ignores an arc between the neighbours": fold(func(*toy, int, int) bool { return true }),
	"folding ignores paths between the neighbours":  fold(func(t *toy, a, b int) bool { return (t.In[a]|t.Out[a])>>b&1 == 0 }),
	"a vertex of degree two and two is bypassed": func(t *toy, v int) bool {
		return size(t.In[v]) == 2 && size(t.Out[v]) == 2 && t.Partners(v) == 0 && t.bypass(v)
	},
	"a vertex is bypassed for one arc between its successors": func(t *toy, v int) bool {
		return clique(t.Out[v], func(u int) set { return t.Out[u] | t.In[u] }) && t.bypass(v)
	},
	"the only two-way neighbour is taken": func(t *toy, v int) bool { return size(t.Partners(v)) == 1 && t.take(t.Partners(v)) },
	"a transitive arc is cut":             onArc(func(t *toy, u, v int) bool { return t.oneWay(u, v) && t.Out[u]&t.In[v] != 0 }),
	"a twin is dropped":                   onPair(func(t *toy, u, v int) bool { return t.In[u] == t.In[v] && t.Out[u] == t.Out[v] && t.drop(1<<u) }),
	"a dominated vertex is bypassed": onPair(func(t *toy, u, v int) bool {
		return t.In[u]&^t.In[v] == 0 && t.Out[u]&^t.Out[v] == 0 && t.bypass(u)
	}),
	"domination ignores directions": onPair(func(t *toy, u, v int) bool {
		return t.Partners(u)>>v&1 == 1 && (t.In[u]|t.Out[u])&^(t.In[v]|t.Out[v]) == 1<<v && t.take(1<<v)
	}),
	"domination needs no 2-cycle": onPair(func(t *toy, u, v int) bool {
		return t.Out[u]>>v&1 == 1 && t.In[u]&^t.In[v]&^(1<<v) == 0 && t.Out[u]&^t.Out[v] == 1<<v && t.take(1<<v)
	}),
	"a vertex next to all others is taken": func(t *toy, v int) bool { return t.In[v]|t.Out[v]|1<<v == t.Vertices && t.take(1<<v) },
	"a flower of k petals is enough":       withBudget(func(t *toy, v int, k int64) bool { return size(t.Partners(v)) == k && t.take(1<<v) }),
	"a high degree is taken for a flower": withBudget(func(t *toy, v int, k int64) bool {
		return min(size(t.In[v]), size(t.Out[v])) > k && t.take(1<<v)
	}),
	"petals may overlap": withBudget(func(t *toy, v int, k int64) bool {
		triangles := int64(0)
		for u := range t.Out[v].All() {
			triangles += size(t.Out[u] & t.In[v])
		}
		return triangles > 2*k && t.take(1<<v)
	}),
	"many vertices mean NO":   withBudget(func(t *toy, _ int, k int64) bool { return k < 64 && size(t.Vertices) > k*(k+2) && t.refuse() }),
	"the cube of k overflows": withBudget(func(t *toy, _ int, k int64) bool { return int32(k*k*(k+2)) <= 0 && t.refuse() }),
}
