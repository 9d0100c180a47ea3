package reduce

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// moot removes the arcs between a partner x of v and another vertex y, if every other
// neighbour on one side of v is a partner of x or of y. A solution that spares both x and
// y can spare v in place of x, so the arcs between them decide nothing. The search for
// small pieces found it. With 2-cycles alone it is known for vertex cover.
func moot(w *workspace, v formats.Vertex, near neighbourhood) {
	if len(near.all) >= mostPlaces || len(near.partners()) == 0 {
		return
	}
	// Each vertex is labelled with its partners among the neighbours of v, as a set of positions.
	labels := &w.labels
	defer labels.clear()
	for i, u := range near.all {
		theirs, _ := w.around(u) // a hub offers none
		w.spend(len(theirs.partners()))
		for _, y := range theirs.partners() {
			labels.set(y, labels.of[y]|1<<i)
		}
	}
	positions := [2]int32{out: 1<<near.firstInArc - 1, in: 1<<len(near.all) - 1<<near.firstPartner}
	for i, x := range near.partners() {
		candidates, _ := w.around(x)
		for _, s := range near.distinctSides() {
			rest := positions[s] &^ labels.of[x] &^ (1 << (int(near.firstPartner) + i))
			w.spend(len(candidates.all))
			for _, y := range candidates.all {
				if rest&^labels.of[y] == 0 && y != v && !slices.Contains(near.on(s), y) && w.cutMoot(v, near, x, y) {
					return
				}
			}
		}
	}
}

// cutMoot removes the arcs between x and y, and reports whether it could afford to.
func (w *workspace) cutMoot(v formats.Vertex, near neighbourhood, x, y formats.Vertex) bool {
	step := replacement{inside: []formats.Vertex{v}, beside: near.all, cut: w.appendArcs(nil, x, y)}
	if !slices.Contains(near.all, y) {
		step.beside = append(slices.Clone(near.all), y)
	}
	if !w.replaceVaried(step) {
		return false
	}
	w.putOffSwap([]formats.Vertex{x, y}, x, v)
	return true
}
