package reduce

import "github.com/pdfvs/pdfvs/formats"

// dominate takes a partner u of v that is a partner of every other neighbour on one
// side of v. A solution that spares u takes all those, and so can spare v in its place.
func dominate(w *workspace, v formats.Vertex, near neighbourhood) {
	for _, u := range near.partners() {
		for _, s := range near.distinctSides() {
			if w.noDearer(v, u) && w.pairedWithAll(u, near.on(s)) {
				w.takeUnconfined(u, []trade{{side: s, taken: v, spared: u, beyond: none}})
				return
			}
		}
	}
}
