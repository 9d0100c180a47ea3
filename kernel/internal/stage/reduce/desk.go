package reduce

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// desk removes a chordless ring of four two-way vertices, if each two opposite corners
// have at most two other partners between them (Xiao and Nagamochi, for vertex cover).
// Some minimum solution spares two opposite corners, and so takes all their other
// partners. 2-cycles between those of the one diagonal and of the other say just that.
func desk(w *workspace, v formats.Vertex, near neighbourhood) {
	if !near.twoWay() || !isCorner(near.all) {
		return
	}
	for i, left := range near.all {
		across, ok := w.aroundTwoWay(left)
		if !ok || !isCorner(across) {
			continue
		}
		for _, right := range near.all[:i] {
			others, ok := w.aroundTwoWay(right)
			if !ok || !isCorner(others) {
				continue
			}
			w.spend(len(across))
			for _, opposite := range across {
				if opposite != v && holds(others, opposite) && w.clearDesk([]formats.Vertex{v, opposite, left, right}) {
					return
				}
			}
		}
	}
}

func isCorner(partners []formats.Vertex) bool { return len(partners) == 3 || len(partners) == 4 }

// clearDesk removes a ring, given as its two diagonals, if it is a desk. It reports whether it did.
func (w *workspace) clearDesk(ring []formats.Vertex) bool {
	var legs [2][]formats.Vertex // by diagonal
	for i, corner := range ring {
		partners, ok := w.aroundTwoWay(corner)
		if !ok || !isCorner(partners) || holds(partners, ring[i^1]) {
			return false
		}
		for _, u := range partners {
			if !slices.Contains(ring, u) && !slices.Contains(legs[i/2], u) {
				legs[i/2] = append(legs[i/2], u)
			}
		}
		if len(legs[i/2]) > 2 {
			return false
		}
	}
	var join []arc
	for _, v := range legs[0] {
		if slices.Contains(legs[1], v) {
			return false
		}
		for _, u := range legs[1] {
			join = w.appendPairing(join, v, u)
		}
	}
	w.putOff(legs[0], ring[2:], ring[:2])
	w.replace(replacement{offset: 2, inside: ring, beside: slices.Concat(legs[0], legs[1]), remove: ring, join: join})
	w.applied()
	return true
}
