package dijoin_test

import (
	"context"
	"math/bits"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/dijoin"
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
	groups, err := dijoin.Complete(t.Context(), dual, special, enough)
	if !connects(dual, slices.Concat(special, ordinary(dual))) {
		require.ErrorIs(t, err, dijoin.ErrImpossible)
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

// requireProved requires a dijoin, and directed cuts that fit the costs. It returns the cost and the weight.
func requireProved(t testing.TB, faces int, arcs []formats.DualArc, costs []int64, r *dijoin.Result) (cost, weight int64) {
	t.Helper()
	both := slices.Clone(arcs)
	for _, a := range r.Chosen {
		both, cost = append(both, formats.DualArc{Tail: arcs[a].Head, Head: arcs[a].Tail}), cost+costs[a]
	}
	out := digraph.Successors(faces, both)
	require.Equal(t, digraph.Weak(&out).Count, digraph.Strong(&out).Count, "not a dijoin")
	left := slices.Clone(costs)
	for i, w := range r.Weights {
		require.Positive(t, w)
		weight += w
		// Without its arcs, no component may hold both a tail and a head of the cut.
		inCut, sets := digraph.Marks(len(arcs), r.Cuts.At(i)), digraph.NewSets(faces)
		for a, arc := range arcs {
			if !inCut[a] {
				sets.Join(int32(arc.Tail), int32(arc.Head))
			}
		}
		tails := map[int32]bool{}
		require.NotEmpty(t, r.Cuts.At(i))
		for _, a := range r.Cuts.At(i) {
			if tails[sets.Find(int32(arcs[a].Tail))] = true; int(a) < len(costs) {
				left[a] -= w
			}
		}
		require.False(t, slices.ContainsFunc(r.Cuts.At(i), func(a int32) bool { return tails[sets.Find(int32(arcs[a].Head))] }), "not a directed cut")
	}
	require.False(t, slices.ContainsFunc(left, func(slack int64) bool { return slack < 0 }), "the cuts weigh more than an arc costs")
	return cost, weight
}

// requireMinimum gives most base arcs a cost, and requires a dijoin with a packing of the same weight.
func requireMinimum(t *testing.T, d *gen.Decoder, most int) (cuts int) {
	t.Helper()
	dual, _ := instance(d, most)
	costs, dearest := make([]int64, len(dual.Base)-d.Choose(1+len(dual.Base)/4)), []int{1, 3, 250}[d.Choose(3)]
	var reversed []formats.DualArc
	for a := range costs {
		costs[a], reversed = int64(1+d.Choose(dearest)), append(reversed, formats.DualArc{Tail: dual.Base[a].Head, Head: dual.Base[a].Tail})
	}
	r, err := minimum(t.Context(), dual.Vertices, dual.Base, costs)
	if all := digraph.Successors(dual.Vertices, dual.Base, reversed); digraph.Strong(&all).Count != digraph.Weak(&all).Count {
		require.ErrorIs(t, err, dijoin.ErrImpossible)
		return 0
	}
	require.NoError(t, err)
	cost, weight := requireProved(t, dual.Vertices, dual.Base, costs, r)
	require.Equal(t, cost, weight)
	return len(r.Weights)
}

func TestMinimumComesWithAPackingOfItsWeight(t *testing.T) {
	cuts := 0
	for seed := range uint64(3000) {
		cuts += requireMinimum(t, gen.FromSeed(seed, 1), []int{8, 30, 250}[seed%3])
	}
	require.Greater(t, cuts, 10_000)
}

func FuzzDijoin(f *testing.F) {
	f.Add([]byte{})
	f.Add([]byte("a zigzag of sources and sinks"))
	f.Fuzz(func(t *testing.T, data []byte) { requireMinimum(t, gen.FromBytes(data), 40) })
}

func TestAStoppedSearchStillReturnsADijoin(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	faces, arcs, costs := planarDual(t, "ice", 400, nil)
	r, err := minimum(ctx, faces, arcs, costs)
	require.NoError(t, err)
	cost, weight := requireProved(t, faces, arcs, costs, r)
	require.Greater(t, cost, weight)
}

func TestEmptyInstance(t *testing.T) {
	require.Zero(t, complete(t, &formats.GSCA{}, nil, 0))
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	dual, special := instance(gen.FromSeed(1, 0), 10)
	_, err := dijoin.Complete(ctx, dual, special, 0)
	require.ErrorIs(t, err, context.Canceled)
}

// minimum runs a solver until it is done or ctx ends, and interrupts it often.
func minimum(ctx context.Context, faces int, arcs []formats.DualArc, costs []int64) (*dijoin.Result, error) {
	s, err := dijoin.New(ctx, faces, arcs, costs, nil)
	if err != nil {
		return nil, err
	}
	for before := int64(-1); s.Work() > before; s.Improve(ctx, 1e4) {
		before = s.Work()
	}
	return s.Result(), nil
}
