package piece

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// literalCost follows the definition word for word: it tries every set of inside and beside vertices.
func literalCost(p *Piece, context []Place) int {
	var arcs [][2]int
	deletable := Set(1)<<p.Inside - 1
	ends := func(node int, wanted func(Place) bool) []int {
		if node < p.Inside {
			return []int{node}
		}
		if i := slices.IndexFunc(context, func(at Place) bool { return at.Terminal == node-p.Inside && wanted(at) }); i >= 0 {
			return []int{p.Inside + i}
		}
		return nil
	}
	for tail, heads := range p.Out {
		for head := range heads.All {
			for _, u := range ends(tail, func(at Place) bool { return at.Out }) {
				for _, v := range ends(head, func(at Place) bool { return at.In }) {
					arcs = append(arcs, [2]int{u, v})
				}
			}
		}
	}
	for i, at := range context {
		for j := range i {
			arcs = append(arcs, [2]int{p.Inside + j, p.Inside + i})
		}
		if at.In && at.Out {
			deletable |= 1 << (p.Inside + i)
		}
	}
	best := impossible
	for gone := range deletable + 1 {
		left := slices.DeleteFunc(slices.Clone(arcs), func(a [2]int) bool { return gone.Has(a[0]) || gone.Has(a[1]) })
		for size := -1; size != len(left); {
			var tails Set
			for _, a := range left {
				tails |= 1 << a[0]
			}
			size, left = len(left), slices.DeleteFunc(left, func(a [2]int) bool { return !tails.Has(a[1]) })
		}
		if gone&^deletable == 0 && len(left) == 0 {
			best = min(best, bits.OnesCount32(uint32(gone)))
		}
	}
	return best
}

// eachContext visits the contexts that begin with the given places.
func eachContext(context, rest []Place, visit func([]Place)) {
	halved := func(at Place) bool {
		return slices.ContainsFunc(rest, func(other Place) bool { return other.Terminal == at.Terminal })
	}
	if !slices.ContainsFunc(context, halved) {
		visit(context)
	}
	for i, at := range rest {
		if !slices.Contains(rest[:i], Place{Terminal: at.Terminal, In: true}) {
			eachContext(append(slices.Clip(context), at), slices.Delete(slices.Clone(rest), i, i+1), visit)
		}
	}
}

func randomPiece(random *rand.Rand, inside, beside, ports int, density float64) Piece {
	p, named := Piece{Inside: inside}, inside+beside
	for tail := range named + ports {
		for head := range named + ports {
			if (tail < named || head < named) && random.Float64() < density && (tail != head || random.IntN(4) == 0) {
				p.Out[tail] |= 1 << head
			}
		}
	}
	return p
}

func TestRefuteAgreesWithTheDefinition(t *testing.T) {
	random, valid := rand.New(rand.NewPCG(1, 2)), 0
	const runs = 300
	for range runs {
		e := Exchange{Beside: random.IntN(3), Ports: random.IntN(2)}
		e.Ports += random.IntN(2) * (1 - min(e.Beside, 1))
		e.Before = randomPiece(random, 1+random.IntN(3), e.Beside, e.Ports, 0.4)
		if e.After = e.Before; random.IntN(3) == 0 {
			e.After = randomPiece(random, random.IntN(3), e.Beside, e.Ports, 0.4)
		} else {
			e.After.Out[0] ^= 1 << random.IntN(e.After.Inside+e.Beside+e.Ports)
		}
		offset, fewest := e.Saving(), impossible
		require.Equal(t, literalCost(&e.Before, nil)-literalCost(&e.After, nil), offset)
		eachContext(nil, e.Places(), func(context []Place) {
			if literalCost(&e.Before, context) != literalCost(&e.After, context)+offset {
				fewest = min(fewest, len(context))
			}
		})
		found := e.Refute(int64(offset))
		if fewest == impossible {
			require.Nil(t, found, "%+v", e)
			require.NotNil(t, e.Refute(int64(offset+1)), "%+v", e)
			valid++
			continue
		}
		require.NotNil(t, found, "%+v", e)
		require.Len(t, found.Order, fewest)
		require.Equal(t, &Context{found.Order, literalCost(&e.Before, found.Order), literalCost(&e.After, found.Order)}, found)
	}
	require.InDelta(t, runs/2, valid, runs/3, "both verdicts should be common")
}

// BenchmarkLargestPiece judges twelve separate paths between seven beside vertices. No two choices join the same places.
func BenchmarkLargestPiece(b *testing.B) {
	p := Piece{Inside: MaxInside}
	for v := range MaxInside {
		p.Out[MaxInside+v%MaxPlaces] |= 1 << v
		p.Out[v] = 1 << (MaxInside + (v+1+v/MaxPlaces)%MaxPlaces)
	}
	e := Exchange{Beside: MaxPlaces, Before: p, After: p}
	for b.Loop() {
		require.Nil(b, e.Refute(0))
	}
}

func TestTheLargestPieceCostsWhatTheDefinitionSays(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	e := Exchange{Beside: 1, Ports: 3, Before: randomPiece(random, MaxInside, 1, 3, 0.15)}
	places := e.Places()
	require.Len(t, places, MaxPlaces)
	all := orders(len(places))
	require.Len(t, all, 13700)
	cost := e.Before.costs(places, all)
	contexts := slices.DeleteFunc(all, func(o order) bool { return !o.isContext(places) })
	for range 2 {
		o := contexts[random.IntN(len(contexts))]
		var context []Place
		for _, p := range o.places() {
			context = append(context, places[p])
		}
		require.Equal(t, literalCost(&e.Before, context), int(cost[o]), "%v", context)
	}
}

func TestAPortHasAPlaceForEachDirectionInEitherPiece(t *testing.T) {
	// Node 0 is inside, and nodes 1 and 2 are ports.
	with := Piece{Inside: 1, Out: [MaxInside + MaxPlaces]Set{0: 1 << 1, 2: 1 << 0}}
	for _, e := range []Exchange{{Ports: 2, Before: with}, {Ports: 2, After: with}} {
		require.Equal(t, []Place{{Terminal: 0, In: true}, {Terminal: 1, Out: true}}, e.Places())
	}
}

func TestContextsAreTheOrdersThatKeepEachPortWhole(t *testing.T) {
	places := []Place{{0, true, true}, {1, true, false}, {1, false, true}, {2, true, false}, {2, false, true}}
	want := 0
	eachContext(nil, places, func([]Place) { want++ })
	require.Len(t, slices.DeleteFunc(orders(len(places)), func(o order) bool { return !o.isContext(places) }), want)
}

// Choices are ruled out 64 to a word. Here the first that is left is the last of 128.
func TestTheCheapestChoiceMayLieInAnyWord(t *testing.T) {
	const inside = 7
	p := Piece{Inside: inside}
	for v := range inside {
		p.Out[v], p.Out[inside] = 1<<inside, p.Out[inside]|1<<v
	}
	require.EqualValues(t, inside, p.insideCosts([]Place{{0, true, true}})[order(0).then(0)])
}
