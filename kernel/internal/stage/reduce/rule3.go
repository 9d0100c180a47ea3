package reduce

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
)

// separators lists the pairs with three or more common faces that Rule 3 would delete
// at some budget. It looks only at those whose vertex of higher degree is chosen.
//
// By Euler's formula a pair leaves μ − m + e(x) + e(y) components, where μ counts
// its common faces, m the arcs between the two, and e a vertex's repeated faces.
// That is at most twice the higher degree.
func (p *plane) separators(chosen func(degree int64) bool) (pairs []candidate) {
	repeats := func(v formats.Vertex) int { return p.degree(v) - len(p.facesAt.At(int(v))) }
	finder := newPairFinder(p)
	for x := range formats.Vertex(p.Vertices()) {
		if !chosen(int64(p.degree(x))) {
			continue
		}
		for y, common := range finder.sharingThree(x) {
			components := common + repeats(x) + repeats(y) - p.arcsBetween(x, y)
			if components > 2 {
				pairs = append(pairs, candidate{x, y, int64(components) - 1})
			}
		}
	}
	return pairs
}

func (p *plane) arcsBetween(x, y formats.Vertex) (arcs int) {
	if _, found := p.Find(x, y); found {
		arcs++
	}
	if _, found := p.Find(y, x); found {
		arcs++
	}
	return arcs
}

// separate deletes x and y if both have their witness. An earlier deletion of the
// same round may have spoilt one; the next round then looks again.
func (w *workspace) separate(x, y formats.Vertex) bool {
	atX, atY := w.flower(x, y), w.flower(y, x)
	if int64(min(atX.Len(), atY.Len())) <= w.K {
		return false
	}
	w.force("rule3", x, atX)
	w.force("rule3", y, atY)
	w.Counts.Paper[3]++
	return true
}

// countComponents returns a lower bound on the weak components that x and y leave of
// their component now, and the arcs that it scanned. All that have many more arcs than
// the average of k+1 count as one.
func (w *workspace) countComponents(x, y formats.Vertex, owner []int32) (components int64, scanned int) {
	limit := 8 * len(w.links) / int(w.K)
	var found []formats.Vertex
	someLarge := false
	for _, start := range w.arcs(x, out) {
		if start == y || owner[start] != 0 {
			continue
		}
		first, began, whole := len(found), scanned, true
		found, owner[start] = append(found, start), int32(first+1)
		for i := first; i < len(found) && whole; i++ {
			for u := range w.neighbours(found[i]) {
				scanned++
				if u != x && u != y && owner[u] == 0 {
					found, owner[u] = append(found, u), int32(first+1)
				}
				// A vertex of another search means that this is the rest of a large component.
				if whole = scanned-began <= limit && (u == x || u == y || owner[u] == int32(first+1)); !whole {
					break
				}
			}
		}
		if whole || !someLarge {
			components++
		}
		someLarge = someLarge || !whole
	}
	for _, v := range found {
		owner[v] = 0
	}
	return components, scanned
}

// flower returns up to k+1 cycles that avoid y and share no vertex but x. It finds
// at least one in each component that x and y leave.
//
// Every vertex has a neighbour besides y on both sides, so a walk that avoids y
// goes on until it closes. Walking forwards from x serves the components that x
// has an arc to. The others have an arc from y, and walking backwards in them never meets x.
func (w *workspace) flower(x, y formats.Vertex) *walks {
	used := w.search.inside
	var cycles walks
	var trodden []formats.Vertex
	for direction, origin := range [2]formats.Vertex{out: x, in: y} {
		for _, start := range w.arcs(origin, out) {
			if int64(cycles.Len()) > w.K {
				break
			}
			if start == x || start == y || used[start] {
				continue
			}
			path, stop := w.wander(start, side(direction), x, y)
			trodden = append(trodden, path...)
			if i := slices.Index(path, stop); i >= 0 {
				if side(direction) == in {
					slices.Reverse(path[i:])
				}
				cycles.Append(path[i:]...)
			} else if stop == x && origin == x {
				cycles.Append(append(path, x)...)
			}
		}
	}
	digraph.SetMarks(used, trodden, false)
	return &cycles
}

// wander walks from start, avoiding y and marking its way, until it stops at x, at
// a marked vertex, or at none.
func (w *workspace) wander(start formats.Vertex, s side, x, y formats.Vertex) (path []formats.Vertex, stop formats.Vertex) {
	used := w.search.inside
	for stop = start; stop != none && stop != x && !used[stop]; {
		v := stop
		path, used[v], stop = append(path, v), true, none
		if w.adjacent(v, s, x) {
			return path, x
		}
		for _, u := range w.arcs(v, s) {
			if u != y {
				stop = u
				break
			}
		}
	}
	return path, stop
}
