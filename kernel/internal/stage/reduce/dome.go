package reduce

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

var domeStep = [2]string{out: "dome out", in: "dome in"}

// dome removes the one-way arcs between v and u that every one-way neighbour on the
// other side of v can skip, because it is a neighbour of u as well (Lin and Jou).
func dome(w *workspace, v formats.Vertex, near neighbourhood) {
	for _, s := range [2]side{in, out} {
		onward, some := s.opposite(), false
		for _, u := range near.oneWay(onward) {
			if !slices.ContainsFunc(near.oneWay(s), func(p formats.Vertex) bool { return !w.between(p, u)[onward] }) {
				w.write(domeStep[s], v, u)
				w.applied()
				w.cutBetween(v, onward, u)
				some = true
			}
		}
		if some {
			return
		}
	}
}
