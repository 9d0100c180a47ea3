package dijoin

import (
	"context"
	"math/bits"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
)

// instance decodes up to the given number of faces in a hidden order, arcs that
// lead a short way forwards, groups against most of them, and special groups to choose.
func instance(d *gen.Decoder, most int) (dual *formats.GSCA, special []formats.Group) {
	dual = &formats.GSCA{Vertices: 2 + d.Choose(most-1)}
	name := digraph.Identity[formats.Face](dual.Vertices)
	for i := range name {
		j := d.Choose(i + 1)
		name[i], name[j] = name[j], name[i]
	}
	span, fixed := 2+d.Choose(12), d.Choose(3)
	for range dual.Vertices + d.Choose(2*dual.Vertices) {
		tail := d.Choose(dual.Vertices - 1)
		head := tail + 1 + d.Choose(min(span, dual.Vertices-1-tail))
		dual.Base = append(dual.Base, formats.DualArc{Tail: name[tail], Head: name[head]})
		if d.Choose(16) < fixed {
			continue
		}
		isSpecial := d.Choose(24) == 0
		if isSpecial && d.Choose(2) == 0 {
			special = append(special, formats.Group(dual.Groups.Len()))
		}
		dual.Groups.Append(formats.DualArc{Tail: name[head], Head: name[tail]})
		dual.Special = append(dual.Special, isSpecial)
	}
	return dual, special
}

func connects(dual *formats.GSCA, groups []formats.Group) bool {
	arcs := [][]formats.DualArc{dual.Base}
	for _, g := range groups {
		arcs = append(arcs, dual.Groups.At(int(g)))
	}
	out := digraph.Successors(dual.Vertices, arcs...)
	return digraph.Strong(&out).Count == digraph.Weak(&out).Count
}

func ordinary(dual *formats.GSCA) (groups []formats.Group) {
	for g, special := range dual.Special {
		if !special {
			groups = append(groups, formats.Group(g))
		}
	}
	return groups
}

// complete returns the size of a verified completion, or -1 if there truly is none.
func complete(t *testing.T, dual *formats.GSCA, special []formats.Group, enough int) int {
	t.Helper()
	groups, err := Complete(t.Context(), dual, special, enough)
	if !connects(dual, slices.Concat(special, ordinary(dual))) {
		require.ErrorIs(t, err, ErrImpossible)
		return -1
	}
	require.NoError(t, err)
	require.True(t, connects(dual, slices.Concat(special, groups)))
	require.False(t, slices.ContainsFunc(groups, func(g formats.Group) bool { return dual.Special[g] }))
	return len(groups)
}

func TestAgainstBruteForce(t *testing.T) {
	for seed := range uint64(1500) {
		dual, special := instance(gen.FromSeed(seed, 0), 7)
		all, want := ordinary(dual), -1
		if len(all) > 10 {
			continue
		}
		for subset := range uint(1) << len(all) {
			if want >= 0 && bits.OnesCount(subset) >= want {
				continue
			}
			groups := slices.Clone(special)
			for i, g := range all {
				if subset>>i&1 == 1 {
					groups = append(groups, g)
				}
			}
			if connects(dual, groups) {
				want = bits.OnesCount(subset)
			}
		}
		require.Equal(t, want, complete(t, dual, special, 0), "seed %d", seed)
	}
}

// requireMinimum proves a completion minimum by as many disjoint cuts, which it
// reads off the potential by plain searches. It returns the number of arcs saved on the start.
func requireMinimum(t *testing.T, dual *formats.GSCA, special []formats.Group) (saved int) {
	t.Helper()
	size := complete(t, dual, special, 0)
	if size < 0 {
		return 0
	}
	s, cuts := newSolver(condense(dual, special)), 0
	crossed := make([]bool, len(s.choices))
	for i := range s.parts {
		p := &s.parts[i]
		require.NoError(t, s.start(t.Context(), p))
		saved += len(p.dijoin)
		require.NoError(t, s.improve(t.Context(), p, 0))
		for _, c := range p.dijoin {
			far := s.farSide(p, c)
			require.True(t, far[s.choices[c].head] && !far[s.choices[c].tail])
			require.Equal(t, far, reach(far, func(x node) []node { return s.out.At(int(x)) }), "an arc leaves the far side")
			for other, arc := range s.choices {
				if far[arc.head] && !far[arc.tail] {
					require.False(t, crossed[other], "two cuts share an arc")
					crossed[other] = true
				}
			}
			cuts++
		}
	}
	require.Equal(t, cuts, size)
	for _, enough := range []int{size, size + 1} {
		require.LessOrEqual(t, complete(t, dual, special, enough), enough)
	}
	return saved - size
}

func reach(from []bool, next func(node) []node) []bool {
	reached := slices.Clone(from)
	var stack []node
	for x := range from {
		if from[x] {
			stack = append(stack, node(x))
		}
	}
	for len(stack) > 0 {
		x := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		for _, y := range next(x) {
			if !reached[y] {
				reached[y], stack = true, append(stack, y)
			}
		}
	}
	return reached
}

// farSide returns the side of c's cut that holds its head: the weak component of
// that head, outside the weak component of its tail within the tail's level set.
func (s *solver) farSide(p *part, c choice) []bool {
	component := func(x node, allowed func(node) bool) []bool {
		return reach(digraph.Marks(s.out.Len(), []node{x}), func(x node) []node {
			return slices.DeleteFunc(slices.Concat(s.out.At(int(x)), s.in.At(int(x))), func(y node) bool { return !allowed(y) })
		})
	}
	arc := s.choices[c]
	level := func(x node) bool { return s.potential[x] <= s.potential[arc.tail] }
	// The tight sets around the level set's components are united where they overlap.
	near := component(arc.tail, level)
	hulls := map[node][]bool{}
	seen := make([]bool, s.out.Len())
	for x := p.first; x < p.end; x++ {
		if level(x) && !seen[x] {
			members := component(x, level)
			hulls[x] = s.tightHull(p, members)
			unite(seen, members)
		}
	}
	for range len(hulls) {
		for x, hull := range hulls {
			for y := range hull {
				if hull[y] && near[y] {
					unite(near, hull)
					delete(hulls, x)
					break
				}
			}
		}
	}
	return component(arc.head, func(x node) bool { return !near[x] })
}

func unite(into, other []bool) {
	for x := range into {
		into[x] = into[x] || other[x]
	}
}

// tightHull returns the nodes that reach the given ones without any one chosen arc.
func (s *solver) tightHull(p *part, members []bool) []bool {
	hull := slices.Repeat([]bool{true}, len(members))
	for _, without := range p.dijoin {
		reached := reach(members, func(x node) []node {
			next := s.in.At(int(x))
			for _, c := range s.leaving.At(int(x)) {
				if s.chosen[c] && c != without {
					next = append(next, s.choices[c].head)
				}
			}
			return next
		})
		for x := range hull {
			hull[x] = hull[x] && reached[x]
		}
	}
	return hull
}

func TestAgainstDisjointCuts(t *testing.T) {
	saved := 0
	for seed := range uint64(600) {
		dual, special := instance(gen.FromSeed(seed, 1), 60)
		saved += requireMinimum(t, dual, special)
	}
	require.Greater(t, saved, 300, "the greedy start should leave work to do")
}

func FuzzDijoin(f *testing.F) {
	f.Add([]byte{})
	f.Add([]byte("a zigzag of sources and sinks"))
	f.Fuzz(func(t *testing.T, data []byte) {
		dual, special := instance(gen.FromBytes(data), 40)
		requireMinimum(t, dual, special)
	})
}

func TestEmptyInstance(t *testing.T) {
	require.Zero(t, complete(t, &formats.GSCA{}, nil, 0))
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	dual, special := instance(gen.FromSeed(1, 0), 10)
	_, err := Complete(ctx, dual, special, 0)
	require.ErrorIs(t, err, context.Canceled)
}
