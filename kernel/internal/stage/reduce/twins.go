package reduce

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// twins removes two two-way vertices that have the same three partners (Xiao and
// Nagamochi, for vertex cover). Some minimum solution takes all three partners and
// spares the twins, or the other way round.
//
// If the partners hold a cycle, they are taken. Otherwise all five become one vertex,
// for which two of the partners must be two-way, as in a fold.
func twins(w *workspace, v formats.Vertex, near neighbourhood) {
	if !near.twoWay() || len(near.all) != 3 {
		return
	}
	twin := w.twinOf(v, near.all)
	if twin == none {
		return
	}
	pair := []formats.Vertex{v, twin}
	if !w.arcsAmong(near.all).acyclic(0b111) {
		step := replacement{inside: pair, beside: near.all, remove: pair}
		for _, u := range near.all {
			step.join = append(step.join, arc{u, u})
		}
		w.replace(step)
		w.applied()
		return
	}
	// The heaviest partner stays, if it can.
	partners := slices.Clone(near.all)
	slices.SortStableFunc(partners, func(a, b formats.Vertex) int { return int(w.nodes[b].weight - w.nodes[a].weight) })
	for i, stays := range partners {
		if w.foldTwins(pair, stays, slices.Delete(slices.Clone(partners), i, i+1)) {
			return
		}
	}
}

// twinOf returns another two-way vertex with the same partners as v, or none.
func (w *workspace) twinOf(v formats.Vertex, partners []formats.Vertex) formats.Vertex {
	lightest := slices.MinFunc(partners, func(a, b formats.Vertex) int { return int(w.nodes[a].weight - w.nodes[b].weight) })
	near, _ := w.around(lightest) // a hub offers none
	w.spend(len(near.all))
	for _, u := range near.partners() {
		if others, ok := w.aroundTwoWay(u); ok && u != v && slices.Equal(others, partners) {
			return u
		}
	}
	return none
}

// foldTwins merges the twins and two of their partners into the third, and reports whether it did.
func (w *workspace) foldTwins(pair []formats.Vertex, stays formats.Vertex, merged []formats.Vertex) bool {
	var beyond []formats.Vertex
	for _, u := range merged {
		partners, ok := w.aroundTwoWay(u)
		if !ok {
			return false
		}
		beyond = append(beyond, partners...)
	}
	// The vertex that stays gets its arcs first, so that the last step has at most three ports.
	slices.Sort(beyond)
	for _, x := range slices.Compact(beyond) {
		if slices.Contains(pair, x) {
			continue
		}
		if join := w.appendPairing(nil, stays, x); len(join) > 0 {
			w.replace(replacement{inside: pair, beside: append([]formats.Vertex{stays, x}, merged...), join: join})
		}
	}
	inside, beside := slices.Concat(pair, merged), []formats.Vertex{stays}
	w.putOff(beside, merged, pair)
	w.replace(replacement{offset: 2, inside: inside, beside: beside, remove: inside})
	w.applied()
	return true
}
