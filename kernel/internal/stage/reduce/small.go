package reduce

import "github.com/pdfvs/pdfvs/formats"

// A smallGraph holds the arcs among a few vertices: for each position in their list,
// the positions of its out-neighbours as bits.
type smallGraph [mostPlaces]uint8

func (w *workspace) arcsAmong(vertices []formats.Vertex) (g smallGraph) {
	for i, v := range vertices {
		for j, u := range vertices[:i] {
			on := w.between(v, u)
			if on[out] {
				g[i] |= 1 << j
			}
			if on[in] {
				g[j] |= 1 << i
			}
		}
	}
	return g
}

// acyclic reports whether a set of positions holds no cycle.
func (g smallGraph) acyclic(set uint8) bool {
	for before := uint8(0); set != before; {
		before = set
		for i, heads := range g {
			if heads&set == 0 {
				set &^= 1 << i
			}
		}
	}
	return set == 0
}
