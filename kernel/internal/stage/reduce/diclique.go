package reduce

import "github.com/pdfvs/pdfvs/formats"

// diclique shortcuts v if its in-neighbours or its out-neighbours form a two-way
// clique (Lemaic). Rule 2 is the case of a single neighbour.
func diclique(w *workspace, v formats.Vertex, near neighbourhood) {
	for _, s := range [2]side{in, out} {
		if clique := near.on(s); w.isClique(clique) && w.noDearer(v, clique...) && w.shortcut(v, near, s, clique...) {
			return
		}
	}
}
