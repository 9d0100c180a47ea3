package audit

import (
	"iter"
	"math/bits"

	"github.com/pdfvs/pdfvs/formats"
)

// A toy is a reducer for graphs of up to 64 vertices, in which to plant mistakes.
type toy struct {
	out, in [64]uint64
	alive   uint64
	// taken counts the vertices that went into the solution.
	k, taken int64
}

func newToy(g *formats.Graph, k int64) *toy {
	t := &toy{alive: 1<<g.Vertices() - 1, k: k}
	for a := range formats.Arc(g.Arcs()) {
		t.link(1<<g.Tail(a), 1<<g.Head(a))
	}
	return t
}

func members(set uint64) iter.Seq[int] {
	return func(yield func(int) bool) {
		for rest := set; rest != 0; rest &= rest - 1 {
			if !yield(bits.TrailingZeros64(rest)) {
				return
			}
		}
	}
}

func size(set uint64) int64 { return int64(bits.OnesCount64(set)) }

func (t *toy) both(v int) uint64 { return t.out[v] & t.in[v] }

func (t *toy) pure(v int) bool { return t.out[v] == t.in[v] }

func (t *toy) link(tails, heads uint64) {
	for v := range members(tails) {
		t.out[v] |= heads
	}
	for v := range members(heads) {
		t.in[v] |= tails
	}
}

func (t *toy) cut(tail, head int) bool {
	t.out[tail] &^= 1 << head
	t.in[head] &^= 1 << tail
	return true
}

func (t *toy) drop(set uint64) bool {
	t.alive &^= set
	for v := range t.out {
		if t.out[v], t.in[v] = t.out[v]&^set, t.in[v]&^set; set>>v&1 == 1 {
			t.out[v], t.in[v] = 0, 0
		}
	}
	return true
}

func (t *toy) take(set uint64) bool {
	t.taken += size(set)
	return t.drop(set)
}

func (t *toy) bypass(v int) bool {
	t.link(t.in[v], t.out[v])
	return t.drop(1 << v)
}

func (t *toy) low(v int) bool { return min(size(t.in[v]), size(t.out[v])) <= 1 }

// classical applies the loop rule or the degree rule at v.
func (t *toy) classical(v int) bool {
	if t.out[v]>>v&1 == 1 {
		return t.take(1 << v)
	}
	return t.low(v) && t.bypass(v)
}

func (t *toy) anywhere(rule func(*toy, int) bool) bool {
	for v := range members(t.alive) {
		if rule(t, v) {
			return true
		}
	}
	return false
}

// reduce tries the rule only where the classical ones are exhausted, as a real reducer does.
func (t *toy) reduce(rule func(*toy, int) bool) formats.Instance {
	for t.anywhere((*toy).classical) || t.anywhere(rule) {
		continue
	}
	var arcs [][2]formats.Vertex
	number := func(v int) formats.Vertex { return formats.Vertex(size(t.alive & (1<<v - 1))) }
	for tail := range members(t.alive) {
		for head := range members(t.out[tail]) {
			arcs = append(arcs, [2]formats.Vertex{number(tail), number(head)})
		}
	}
	return formats.Instance{Graph: formats.GraphOf(int(size(t.alive)), arcs), Budget: new(t.k - t.taken)}
}

// clique reports whether each two members are adjacent, as the function tells.
func clique(set uint64, adjacent func(int) uint64) bool {
	for u := range members(set) {
		if set&^adjacent(u)&^(1<<u) != 0 {
			return false
		}
	}
	return true
}

// onArc makes a rule that deletes the first arc out of a vertex that passes the test.
func onArc(test func(t *toy, u, v int) bool) func(*toy, int) bool {
	return func(t *toy, u int) bool {
		for v := range members(t.out[u]) {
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
	return t.drop(t.alive)
}

func (t *toy) oneWay(u, v int) bool { return t.out[v]>>u&1 == 0 }

// reaches follows arcs from u for at most the given number of steps.
func reaches(u, v, steps int, next func(int) uint64) bool {
	seen := uint64(1) << u
	for range steps {
		for w := range members(seen) {
			seen |= next(w)
		}
	}
	return seen>>v&1 == 1
}

// fold merges the two neighbours of v as the vertex cover rule does, if the test allows it.
func fold(test func(t *toy, a, b int) bool) func(*toy, int) bool {
	return func(t *toy, v int) bool {
		a, b := bits.TrailingZeros64(t.out[v]), bits.Len64(t.out[v])-1
		if !t.pure(v) || size(t.out[v]) != 2 || t.both(a)>>b&1 == 1 || !test(t, a, b) {
			return false
		}
		t.take(1 << v)
		t.link(t.in[b]&^(1<<a), 1<<a)
		t.link(1<<a, t.out[b]&^(1<<a))
		return t.drop(1 << b)
	}
}

// mistakes are unsafe variants of well-known rules.
var mistakes = map[string]func(t *toy, v int) bool{
	"CORE ignores one-way arcs": func(t *toy, v int) bool {
		return size(t.both(v)) >= 2 && clique(t.both(v), t.both) && t.take(t.both(v)) && t.drop(1<<v)
	},
	"CORE takes one-way arcs for a clique": func(t *toy, v int) bool {
		return t.pure(v) && clique(t.out[v], func(u int) uint64 { return t.out[u] | t.in[u] }) && t.take(t.out[v])
	},
	"PIE cuts arcs between ends of 2-cycles": onArc(func(t *toy, u, v int) bool {
		return t.oneWay(u, v) && t.both(u) != 0 && t.both(v) != 0
	}),
	"PIE looks for short cycles only": onArc(func(t *toy, u, v int) bool {
		return t.oneWay(u, v) && !reaches(v, u, 4, func(w int) uint64 { return t.out[w] &^ t.in[w] })
	}),
	"DOME cuts an arc of a 2-cycle": onArc(func(t *toy, u, v int) bool { return t.in[u]&^t.out[u]&^t.in[v] == 0 }),
	"DOME compares the wrong way": onArc(func(t *toy, u, v int) bool {
		return t.oneWay(u, v) && t.in[v]&^t.out[v]&^t.in[u]&^(1<<u) == 0
	}),
	"DOME ignores directions": onArc(func(t *toy, u, v int) bool {
		return t.oneWay(u, v) && t.in[u]&^t.out[u]&^(t.in[v]|t.out[v]) == 0
	}),
	"domination ignores one-way arcs": func(t *toy, v int) bool {
		for u := range members(t.both(v)) {
			if size(t.both(u)) >= 2 && t.both(u)&^t.both(v) == 1<<v {
				return t.take(1 << v)
			}
		}
		return false
	},
	"folding ignores an arc between the neighbours": fold(func(*toy, int, int) bool { return true }),
	"folding ignores paths between the neighbours":  fold(func(t *toy, a, b int) bool { return (t.in[a]|t.out[a])>>b&1 == 0 }),
	"a vertex of degree two and two is bypassed": func(t *toy, v int) bool {
		return size(t.in[v]) == 2 && size(t.out[v]) == 2 && t.both(v) == 0 && t.bypass(v)
	},
	"a vertex is bypassed for one arc between its successors": func(t *toy, v int) bool {
		return clique(t.out[v], func(u int) uint64 { return t.out[u] | t.in[u] }) && t.bypass(v)
	},
	"the only two-way neighbour is taken": func(t *toy, v int) bool { return size(t.both(v)) == 1 && t.take(t.both(v)) },
	"a transitive arc is cut":             onArc(func(t *toy, u, v int) bool { return t.oneWay(u, v) && t.out[u]&t.in[v] != 0 }),
	"a twin is dropped":                   onPair(func(t *toy, u, v int) bool { return t.in[u] == t.in[v] && t.out[u] == t.out[v] && t.drop(1<<u) }),
	"a dominated vertex is bypassed": onPair(func(t *toy, u, v int) bool {
		return t.in[u]&^t.in[v] == 0 && t.out[u]&^t.out[v] == 0 && t.bypass(u)
	}),
	"domination ignores directions": onPair(func(t *toy, u, v int) bool {
		return t.both(u)>>v&1 == 1 && (t.in[u]|t.out[u])&^(t.in[v]|t.out[v]) == 1<<v && t.take(1<<v)
	}),
	"domination needs no 2-cycle": onPair(func(t *toy, u, v int) bool {
		return t.out[u]>>v&1 == 1 && t.in[u]&^t.in[v]&^(1<<v) == 0 && t.out[u]&^t.out[v] == 1<<v && t.take(1<<v)
	}),
	"a vertex next to all others is taken": func(t *toy, v int) bool { return t.in[v]|t.out[v]|1<<v == t.alive && t.take(1<<v) },
	"a flower of k petals is enough":       withBudget(func(t *toy, v int, k int64) bool { return size(t.both(v)) == k && t.take(1<<v) }),
	"a high degree is taken for a flower": withBudget(func(t *toy, v int, k int64) bool {
		return min(size(t.in[v]), size(t.out[v])) > k && t.take(1<<v)
	}),
	"petals may overlap": withBudget(func(t *toy, v int, k int64) bool {
		triangles := int64(0)
		for u := range members(t.out[v]) {
			triangles += size(t.out[u] & t.in[v])
		}
		return triangles > 2*k && t.take(1<<v)
	}),
	"many vertices mean NO":   withBudget(func(t *toy, _ int, k int64) bool { return k < 64 && size(t.alive) > k*(k+2) && t.refuse() }),
	"the cube of k overflows": withBudget(func(t *toy, _ int, k int64) bool { return int32(k*k*(k+2)) <= 0 && t.refuse() }),
}
