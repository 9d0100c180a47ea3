package reduce

import (
	"math/bits"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// wheel folds a two-way vertex whose partners are several funnels in one (a case of the
// folding of Fomin, Grandoni and Kratsch, for vertex cover). The smallest is the centre
// of a wheel with four spokes, where each two opposite vertices become one.
//
// Call two partners of v a gap if they form no 2-cycle. The gaps must form stars, each
// with a two-way centre. A solution that spares just one partner can spare v instead, so
// it needs a leaf only together with its centre. The leaves therefore take over the
// centres' arcs, and v and the centres go.
func wheel(w *workspace, v formats.Vertex, near neighbourhood) {
	if !near.twoWay() || len(near.all) < 4 || len(near.all) >= mostPlaces {
		return
	}
	centres, leaves := w.stars(near.all)
	if len(centres) < 2 {
		return
	}
	only, inside := []formats.Vertex{v}, append([]formats.Vertex{v}, centres...)
	for i, centre := range centres {
		// The arcs move one vertex at a time, which keeps each step small.
		beyond, _ := w.aroundTwoWay(centre)
		for _, x := range beyond {
			if x == v || holds(near.all, x) {
				continue
			}
			step := replacement{inside: only, beside: append(slices.Clone(near.all), x), cut: w.appendArcs(nil, centre, x)}
			for _, leaf := range leaves[i] {
				step.join = w.appendPairing(step.join, leaf, x)
			}
			w.replace(step)
		}
		w.putOff(leaves[i], centres[i:i+1], nil)
	}
	beside := slices.Concat(leaves...)
	w.putOff(beside, nil, only)
	w.replace(replacement{offset: int64(len(centres)), inside: inside, beside: beside, remove: inside})
	w.applied()
}

// stars splits some vertices into the stars that their gaps form. It returns nothing
// unless they do, and each centre is two-way and has few enough arcs to hand on.
func (w *workspace) stars(vertices []formats.Vertex) (centres []formats.Vertex, leaves [][]formats.Vertex) {
	var gaps smallGraph
	missing := 0
	for i, v := range vertices {
		for j, u := range vertices[:i] {
			if w.paired(v, u) {
				continue
			}
			gaps[i], gaps[j] = gaps[i]|1<<j, gaps[j]|1<<i
			if missing++; missing > len(vertices)-2 {
				return nil, nil
			}
		}
	}
	placed := uint8(0)
	for i, centre := range vertices {
		var own []formats.Vertex
		for j, leaf := range vertices {
			if gaps[j] == 1<<i {
				own = append(own, leaf)
			}
		}
		if placed>>i&1 == 1 || len(own) == 0 || len(own) < bits.OnesCount8(gaps[i]) {
			continue
		}
		if beyond, ok := w.aroundTwoWay(centre); ok && growsLittle(len(own), len(beyond)) {
			centres, leaves, placed = append(centres, centre), append(leaves, own), placed|1<<i|gaps[i]
		}
	}
	if bits.OnesCount8(placed) < len(vertices) {
		return nil, nil
	}
	return centres, leaves
}
