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
	if len(near.all) >= mostPlaces {
		return
	}
	for _, x := range near.partners() {
		for _, s := range near.distinctSides() {
			y := w.completes(v, x, near.on(s))
			if y == none {
				continue
			}
			step := replacement{inside: []formats.Vertex{v}, beside: near.all, cut: w.appendArcs(nil, x, y)}
			if !slices.Contains(near.all, y) {
				step.beside = append(slices.Clone(near.all), y)
			}
			if w.replaceVaried(step) {
				w.putOffSwap([]formats.Vertex{x, y}, x, v)
				return
			}
		}
	}
}

// completes returns a neighbour of x, outside one side of v, that is a partner of all on that
// side which x is not. It returns none if there is no such vertex.
func (w *workspace) completes(v, x formats.Vertex, side []formats.Vertex) formats.Vertex {
	candidates, _ := w.around(x) // a hub offers none
	var buffer [mostPlaces]formats.Vertex
	rest := buffer[:0]
	for _, u := range side {
		if u != x && !holds(candidates.partners(), u) {
			rest = append(rest, u)
		}
	}
	for _, y := range candidates.all {
		if y != v && !slices.Contains(side, y) && w.pairedWithAll(y, rest) {
			return y
		}
	}
	return none
}
