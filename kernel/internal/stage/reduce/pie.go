package reduce

import (
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
)

var pieStep = [2]string{out: "pie sink", in: "pie source"}

// findPIE returns the removal of the one-way arcs that lie on no one-way cycle (Lin and Jou).
func findPIE(r *reducer) edit {
	g := r.Graph
	_, oneWay := digraph.SplitPairs(g, g.Vertices())
	return peel(&oneWay, func(w *workspace, set []formats.Vertex, closed side) {
		// The edit cuts only one-way arcs, so the 2-cycles are still those of g.
		isOneWay := func(inner, outer formats.Vertex) bool {
			if closed == in {
				inner, outer = outer, inner
			}
			_, twoWay := g.Find(inner, outer)
			return !twoWay
		}
		if w.cutAround(set, closed.opposite(), isOneWay) {
			w.write(pieStep[closed], set...)
			w.applied()
		}
	})
}
