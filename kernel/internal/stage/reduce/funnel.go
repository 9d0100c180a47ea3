package reduce

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// funnel removes a two-way vertex whose partners, but for one, form a clique (Xiao and
// Nagamochi, for vertex cover).
func funnel(w *workspace, v formats.Vertex, near neighbourhood) {
	if !near.twoWay() || len(near.all) < 3 || len(near.all) > mostPlaces-1 {
		return
	}
	var buffer [mostPlaces]formats.Vertex
	for i, spout := range near.all {
		clique := append(append(buffer[:0], near.all[:i]...), near.all[i+1:]...)
		if w.isClique(clique) && w.pour(v, spout, slices.Clone(clique)) {
			return
		}
	}
}

// pour removes a two-way vertex v and its two-way partner, the spout, given that the
// other partners of v form a clique. It reports whether it did.
//
// Some minimum solution spares exactly one of the two: v if it takes the whole
// clique, and otherwise the spout. So it takes the clique or else the spout's other
// partners, and 2-cycles between those two sets say just that.
func (w *workspace) pour(v, spout formats.Vertex, clique []formats.Vertex) bool {
	beyond, ok := w.aroundTwoWay(spout)
	if !ok || slices.ContainsFunc(clique, func(c formats.Vertex) bool { return holds(beyond, c) }) {
		return false // a common partner is for the rule of domination
	}
	if !growsLittle(len(clique), len(beyond)) {
		return false
	}
	// The last step has room for two ports: those with all arcs to the clique and, if
	// the clique is small, those with none. Every other vertex gets its arcs beforehand.
	var join []arc
	for _, x := range beyond {
		if x == v {
			continue
		}
		first := len(join)
		for _, c := range clique {
			join = w.appendPairing(join, c, x)
		}
		if own := join[first:]; len(own) > 0 && (len(own) < 2*len(clique) || len(clique)+4 > mostPlaces) {
			w.replace(replacement{inside: []formats.Vertex{v}, beside: append([]formats.Vertex{spout, x}, clique...), join: own})
			join = join[:first]
		}
	}
	both := []formats.Vertex{v, spout}
	w.putOff(clique, both[1:], both[:1])
	w.replace(replacement{offset: 1, inside: both, beside: clique, remove: both, join: join})
	w.applied()
	return true
}
