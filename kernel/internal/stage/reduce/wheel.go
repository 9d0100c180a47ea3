package reduce

import (
	"math/bits"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// wheel folds a two-way vertex whose partners are nearly a clique (a case of the folding
// of Fomin, Grandoni and Kratsch, for vertex cover). The smallest is the centre of a wheel
// with four spokes, where each two opposite vertices become one.
//
// Call two partners of v a gap if they form no 2-cycle. If the gaps form a forest, they
// can be closed one by one from the leaves. The roots are then a clique with v, and are taken.
func wheel(w *workspace, v formats.Vertex, near neighbourhood) {
	if !near.twoWay() || len(near.all) < 4 || len(near.all) >= mostPlaces {
		return
	}
	gaps := w.forestOfGaps(near.all)
	if len(gaps) == 0 {
		return
	}
	rim := slices.Clone(near.all)
	for _, g := range gaps {
		w.closeGap(v, g, slices.DeleteFunc(slices.Clone(rim), func(u formats.Vertex) bool { return u == g.leaf || u == g.stem }))
		rim = slices.DeleteFunc(rim, func(u formats.Vertex) bool { return u == g.leaf })
	}
	w.takeCore(v, rim)
}

// A gap has a leaf, which is in no other gap by the time that this one is closed, and a two-way stem.
type gap struct{ leaf, stem formats.Vertex }

// closeGap makes the leaf a partner of the stem in place of v. rest holds the other partners of v.
//
// A solution that spares the leaf but not the stem can spare v instead. So the leaf may as
// well have all the stem's partners. After that, sparing it with v is as good as with the stem.
func (w *workspace) closeGap(v formats.Vertex, g gap, rest []formats.Vertex) {
	beyond, _ := w.aroundTwoWay(g.stem)
	// If the rest are all alike to the stem, they are one port, and the leaf's new partners
	// can be another. Otherwise there are places only for one of those at a time.
	alike := !slices.ContainsFunc(rest, func(u formats.Vertex) bool { return holds(beyond, u) != holds(beyond, rest[0]) })
	together := replacement{inside: []formats.Vertex{v}, beside: []formats.Vertex{g.leaf, g.stem}}
	for _, x := range beyond {
		if join := w.appendPairing(nil, g.leaf, x); alike && len(join) == 2 {
			together.join = append(together.join, join...)
		} else if len(join) > 0 {
			beside := append([]formats.Vertex{g.leaf, g.stem, x}, rest...)
			w.replace(w.standardised(replacement{inside: together.inside, beside: beside, join: join}))
		}
	}
	if len(together.join) > 0 {
		w.replace(together)
	}
	w.putOffSwap([]formats.Vertex{g.leaf, v}, v, g.stem)
	w.replace(replacement{
		inside: []formats.Vertex{v, g.stem}, beside: []formats.Vertex{g.leaf},
		cut: w.appendArcs(nil, v, g.leaf), join: w.appendPairing(nil, g.stem, g.leaf),
	})
}

// forestOfGaps lists the gaps among some vertices in an order in which they can be closed.
// It returns nothing unless there is one, and each stem has few enough arcs to hand on.
func (w *workspace) forestOfGaps(vertices []formats.Vertex) (order []gap) {
	var gaps smallGraph
	count := 0
	for i, v := range vertices {
		for j, u := range vertices[:i] {
			if w.paired(v, u) {
				continue
			}
			gaps[i], gaps[j] = gaps[i]|1<<j, gaps[j]|1<<i
			if count++; count == len(vertices) {
				return nil
			}
		}
	}
	var stems uint8
	for i, v := range vertices {
		// A stem gains up to one partner from each gap that is closed before its own.
		beyond, ok := w.aroundTwoWay(v)
		if ok && len(beyond)+count <= mostArcs && growsLittle(bits.OnesCount8(gaps[i]), len(beyond)) {
			stems |= 1 << i
		}
	}
	for len(order) < count {
		leaf := slices.IndexFunc(gaps[:], func(own uint8) bool { return bits.OnesCount8(own) == 1 && own&stems != 0 })
		if leaf < 0 {
			return nil
		}
		stem := bits.TrailingZeros8(gaps[leaf])
		gaps[leaf], gaps[stem] = 0, gaps[stem]&^(1<<leaf)
		order = append(order, gap{vertices[leaf], vertices[stem]})
	}
	return order
}
