package kernel_test

import (
	"slices"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/planar"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/reduce"
)

type (
	vertex   = formats.Vertex
	vertices = []formats.Vertex
)

var ruleFaults = []fault{
	{"a 2-cycle counts as a loop", checker.CodeNoLoop, changesAnswers, atVertex(func(s *sketch, v vertex) bool {
		return slices.ContainsFunc(s.out(v), func(u vertex) bool { return s.has(u, v) }) && s.step("loop", v) && s.take(v)
	})},
	{"a deleted loop is not paid for", checker.CodeWrongSize, changesAnswers, atVertex(func(s *sketch, v vertex) bool {
		return s.has(v, v) && s.step("loop", v) && s.remove(v)
	})},
	{"Rule 1(ii) drops a vertex with one out-arc", checker.CodeNotClosed, changesAnswers, atVertex(func(s *sketch, v vertex) bool {
		return len(s.out(v)) == 1 && s.step("drop", v) && s.remove(v)
	})},
	{"Rule 1(ii) stops its search at depth one", checker.CodeNotClosed, changesAnswers, atVertex(func(s *sketch, v vertex) bool {
		set := slices.Compact(slices.Sorted(slices.Values(append(s.out(v), v))))
		s.cut(func(tail, head vertex) bool { return !slices.Contains(set, tail) && slices.Contains(set, head) })
		return s.step("split sink", set...)
	})},
	{"Rule 2 allows two out-neighbours", checker.CodeNotSole, changesAnswers, atVertex(func(s *sketch, v vertex) bool {
		return len(s.out(v)) == 2 && !s.has(v, v) && s.bypass(v, s.out(v)[0])
	})},
	{"Rule 2 overlooks a loop", checker.CodeNotSole, changesAnswers, atVertex(func(s *sketch, v vertex) bool {
		others := slices.DeleteFunc(s.out(v), func(u vertex) bool { return u == v })
		return s.has(v, v) && len(others) == 1 && s.bypass(v, others[0])
	})},
	{"Rule 2 discards the loop that it makes", checker.CodeWrongSize, changesAnswers, atVertex(func(s *sketch, v vertex) bool {
		out := s.out(v)
		return len(out) == 1 && out[0] != v && s.has(out[0], v) && s.bypass(v, out[0]) &&
			s.cut(func(tail, head vertex) bool { return tail == out[0] && head == tail })
	})},
	{"Rule 2 acts on a stale scan", checker.CodeRemovedVertex, changesAnswers, atVertex(func(s *sketch, v vertex) bool {
		out := s.out(v)
		return len(out) == 1 && out[0] != v && slices.Equal(s.out(out[0]), vertices{v}) && s.bypass(v, out[0]) && s.bypass(out[0], v)
	})},
	{"CORE tests only its own 2-cycles", checker.CodeNotAClique, changesAnswers, atVertex(func(s *sketch, v vertex) bool {
		out := s.out(v)
		return !slices.ContainsFunc(out, func(u vertex) bool { return u == v || !s.has(u, v) }) && s.step("core", v) && s.take(out...) && s.remove(v)
	})},
	{"DOME settles for one dominated neighbour", checker.CodeNotDominated, changesAnswers, atVertex(func(s *sketch, v vertex) bool {
		u, found := pick(s.forgery, s.out(v), func(u vertex) bool {
			return !s.has(u, v) && slices.ContainsFunc(s.in(v), func(p vertex) bool { return s.has(p, u) })
		})
		return found && s.step("dome in", v, u) && s.cut(func(tail, head vertex) bool { return tail == v && head == u })
	})},

	{"Rule 3 fires at k components", checker.CodeWeakWitness, changesAnswers, separate(0)},
	{"Rule 3 runs before Rule 2", checker.CodeWeakWitness, changesAnswers, separate(1)},
	{"Rule 4 fires at k faces", checker.CodeWeakWitness, changesAnswers, crowd(true, func(k int64) int64 { return k - 1 })},
	{"Rule 4 runs before Rules 2 and 3", checker.CodeWeakWitness, changesAnswers, crowd(true, func(k int64) int64 { return k * (k + 2) })},
	{"Rule 4 counts faces that are not directed", checker.CodeNotAWalk, changesAnswers, crowd(false, func(k int64) int64 { return k * (k + 2) })},
	{"Rule 5 runs before Rule 4", checker.CodeWeakWitness, changesAnswers, func(f *forgery) bool {
		walks := f.faceWalks(true)
		return int64(len(walks)) > f.k*f.k*(f.k+2) && f.witness("refute rule5", walks) && f.answer(false)
	}},

	{"every threshold is one too low", checker.CodeWeakWitness, changesAnswers, misreduce(-1, nil)},
	{"every threshold is one too high", checker.CodeOverBudget, changesAnswers, misreduce(+1, nil)},
	{"the reader loses an arc", checker.CodeNotSole, changesAnswers, misreduce(0, func(s *sketch) {
		lost := s.arcs[s.dice.Choose(len(s.arcs))]
		s.cut(func(tail, head vertex) bool { return [2]vertex{tail, head} == lost })
	})},
	{"a spent budget counts as overdrawn", checker.CodeUnproved, changesAnswers, func(f *forgery) bool {
		result, err := reduce.Run(f.t.Context(), f.g, reduce.Options{Budget: &f.k, Embed: true}, f.w)
		require.NoError(f.t, err)
		return result.K == 0 && result.Answer == reduce.Yes && f.answer(false)
	}},
}

// A sketch is the graph as a faulty rule leaves it.
type sketch struct {
	*forgery
	arcs [][2]vertex
	gone []bool
	left int64
}

func newSketch(f *forgery) *sketch {
	s := &sketch{forgery: f, gone: make([]bool, f.g.Vertices()), left: f.k}
	for a, tail := range digraph.Tails(f.g) {
		s.arcs = append(s.arcs, [2]vertex{tail, f.g.Head(formats.Arc(a))})
	}
	return s
}

func (s *sketch) has(tail, head vertex) bool { return slices.Contains(s.arcs, [2]vertex{tail, head}) }

func (s *sketch) those(keep func(vertex) bool) vertices {
	return slices.DeleteFunc(digraph.Identity[vertex](len(s.gone)), func(v vertex) bool { return !keep(v) })
}

func (s *sketch) out(v vertex) vertices { return s.those(func(u vertex) bool { return s.has(v, u) }) }
func (s *sketch) in(v vertex) vertices  { return s.those(func(u vertex) bool { return s.has(u, v) }) }

// The changes return true, so that a rule reads as its conditions and then its effects.

func (s *sketch) step(head string, named ...vertex) bool {
	cert.Indices(s.w, head, named...)
	return true
}

func (s *sketch) cut(which func(tail, head vertex) bool) bool {
	s.arcs = slices.DeleteFunc(s.arcs, func(arc [2]vertex) bool { return which(arc[0], arc[1]) })
	return true
}

func (s *sketch) remove(v vertex) bool {
	s.gone[v] = true
	return s.cut(func(tail, head vertex) bool { return tail == v || head == v })
}

func (s *sketch) take(taken ...vertex) bool {
	for _, v := range taken {
		s.left--
		s.remove(v)
	}
	return true
}

func (s *sketch) bypass(v, u vertex) bool {
	for _, tail := range s.in(v) {
		s.arcs = append(s.arcs, [2]vertex{tail, u})
	}
	return s.step("bypass out", v, u) && s.remove(v)
}

func (s *sketch) graph() *formats.Graph { return formats.GraphOf(len(s.gone), s.arcs) }

// finish states what is left as I1.
func (s *sketch) finish() bool {
	origin := s.those(func(v vertex) bool { return !s.gone[v] })
	s.kernel = formats.Instance{Graph: digraph.Induced(s.graph(), origin), Budget: &s.left}
	s.w.Line("stage reduced", int64(len(origin)), int64(s.kernel.Graph.Arcs()), s.left)
	return s.step("vertices", origin...)
}

// atVertex applies a rule to the first vertex that it accepts, from a random one on.
func atVertex(rule func(s *sketch, v vertex) bool) func(*forgery) bool {
	return func(f *forgery) bool {
		s, n := newSketch(f), f.g.Vertices()
		for i, first := 0, f.dice.Choose(n+1); i < n; i++ {
			if rule(s, vertex((first+i)%n)) {
				return s.finish()
			}
		}
		return false
	}
}

func (f *forgery) witness(head string, walks []vertices, forced ...vertex) bool {
	f.w.Begin(head)
	for _, v := range forced {
		f.w.Number(int64(v) + 1)
	}
	f.w.Number(int64(len(walks)))
	f.w.End()
	for _, walk := range walks {
		cert.Indices(f.w, "walk", walk...)
	}
	return true
}

func (f *forgery) answer(yes bool) bool {
	f.kernel, f.conclusion = formats.Trivial(formats.KindGraph, yes), map[bool]string{true: "yes graph", false: "no graph"}[yes]
	return true
}

// separate is Rule 3 for a pair that leaves at least k+excess components, on the
// graph as it is. Each witness has a cycle for each component, if need be through both.
func separate(excess int64) func(*forgery) bool {
	return atVertex(func(s *sketch, x vertex) bool {
		for y := range x {
			rest := s.those(func(v vertex) bool { return v != x && v != y })
			parts := digraph.Members[vertex](digraph.Weak(digraph.Induced(s.g, rest).Adjacency()))
			if s.k < 2 || int64(parts.Len()) < s.k+excess {
				continue
			}
			cyclesWithout := func(other vertex) (walks []vertices) {
				for i := range parts.Len() {
					outside := slices.Repeat([]bool{true}, len(s.gone))
					for _, position := range parts.At(i) {
						outside[rest[position]] = false
					}
					outside[x^y^other] = false
					cycle := digraph.Cycle(s.g.Adjacency(), outside)
					if cycle == nil {
						cycle = digraph.Cycle(s.g.Adjacency(), nil)
					}
					if cycle != nil {
						walks = append(walks, cycle)
					}
				}
				return walks
			}
			return s.witness("force rule3", cyclesWithout(y), x) && s.witness("force rule3", cyclesWithout(x), y) && s.take(x, y)
		}
		return false
	})
}

// crowd is Rule 4 for a vertex on more faces than a limit, on the graph as it is.
func crowd(directedOnly bool, limit func(k int64) int64) func(*forgery) bool {
	return atVertex(func(s *sketch, v vertex) bool {
		walks := slices.DeleteFunc(s.faceWalks(directedOnly), func(walk vertices) bool { return !slices.Contains(walk, v) })
		return int64(len(walks)) > limit(s.k) && s.witness("force rule4", walks, v) && s.take(v)
	})
}

// embed draws the input in one of its many ways. Embed itself keeps a vertex's
// out-arcs together where it can, so it gets the arcs as vertices, in random order.
func (f *forgery) embed() *formats.Rotation {
	n, tails := f.g.Vertices(), digraph.Tails(f.g)
	order := digraph.Identity[formats.Arc](len(tails))
	for i := range order {
		j := f.dice.Choose(i + 1)
		order[i], order[j] = order[j], order[i]
	}
	var halves [][2]vertex
	for i, a := range order {
		halves = append(halves, [2]vertex{vertex(n + i), tails[a]}, [2]vertex{vertex(n + i), f.g.Head(a)})
	}
	subdivided := formats.GraphOf(n+len(order), halves)
	drawing, err := planar.Embed(f.t.Context(), subdivided)
	require.NoError(f.t, err)
	rotation, middles := &formats.Rotation{}, digraph.Tails(subdivided)
	for v := range vertex(n) {
		for _, half := range drawing.At(int(v)) {
			a := order[int(middles[half.Arc()])-n]
			if tails[a] == v {
				rotation.Items = append(rotation.Items, a.TailEnd())
			}
			if f.g.Head(a) == v {
				rotation.Items = append(rotation.Items, a.HeadEnd())
			}
		}
		rotation.Append()
	}
	return rotation
}

// faceWalks returns the boundaries of the input's faces, along their arcs if they are directed.
func (f *forgery) faceWalks(directedOnly bool) (walks []vertices) {
	faces, tails := digraph.TraceFaces(f.embed()), digraph.Tails(f.g)
	for face := range faces.Len() {
		if directedOnly && !faces.Directed(formats.Face(face)) {
			continue
		}
		var walk vertices
		for _, end := range faces.Ends.At(face) {
			walk = append(walk, tails[end.Arc()])
		}
		if faces.Ends.At(face)[0].Enters() {
			slices.Reverse(walk)
		}
		walks = append(walks, walk)
	}
	return walks
}

// misreduce runs the real rules with a wrong budget, or on a graph that was misread.
func misreduce(extra int64, misread func(*sketch)) func(*forgery) bool {
	return func(f *forgery) bool {
		s := newSketch(f)
		if misread != nil && len(s.arcs) > 0 {
			misread(s)
		}
		result, err := reduce.Run(f.t.Context(), s.graph(), reduce.Options{Budget: new(f.k + extra), Embed: true}, f.w)
		require.NoError(f.t, err)
		if result.Answer == reduce.Open {
			f.kernel = formats.Instance{Graph: result.Graph, Budget: &result.K}
			return true
		}
		if result.Answer == reduce.Yes {
			cert.Indices(f.w, "solution", result.Forced...)
		}
		return f.answer(result.Answer == reduce.Yes)
	}
}
