package reduce

import (
	"cmp"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// A separator is a pair of vertices and the number of weak components that
// deleting both leaves of their strong component.
type separator struct {
	x, y       formats.Vertex
	components int64
}

// findSeparators returns the deletions of Rule 3, or nil. Each lowers the budget
// and so may qualify the next pair; one round takes them all, best first.
func (r *reducer) findSeparators(p *plane) edit {
	pairs := p.separators(r.K)
	if len(pairs) == 0 || pairs[0].components <= r.K {
		return nil
	}
	return func(w *workspace) {
		for _, pair := range pairs {
			if w.K < 2 || pair.components <= w.K || w.ctx.Err() != nil {
				return
			}
			w.separate(pair.x, pair.y)
		}
	}
}

// separators lists the pairs with three or more common faces, most components
// first. It returns nothing unless some pair could leave more than k.
//
// By Euler's formula a pair leaves μ − m + e(x) + e(y) components, where μ counts
// its common faces, m the arcs between the two, and e a vertex's repeated faces.
func (p *plane) separators(k int64) (pairs []separator) {
	repeats := func(v formats.Vertex) int { return p.degree(v) - len(p.facesAt.At(int(v))) }
	finder := newPairFinder(p)
	// A pair is found from its vertex of higher degree, and leaves no more
	// components than twice that degree.
	search := func(x formats.Vertex) {
		for y, common := range finder.sharingThree(x) {
			components := common + repeats(x) + repeats(y) - p.arcsBetween(x, y)
			if components > 2 && cmp.Or(cmp.Compare(p.degree(x), p.degree(y)), cmp.Compare(y, x)) > 0 {
				pairs = append(pairs, separator{x, y, int64(components)})
			}
		}
	}
	large := func(v formats.Vertex) bool { return 2*int64(p.degree(v)) > k }
	for x := range formats.Vertex(p.Vertices()) {
		if large(x) {
			search(x)
		}
	}
	if !slices.ContainsFunc(pairs, func(pair separator) bool { return pair.components > k }) {
		return nil
	}
	for x := range formats.Vertex(p.Vertices()) {
		if !large(x) {
			search(x)
		}
	}
	slices.SortStableFunc(pairs, func(a, b separator) int { return cmp.Compare(b.components, a.components) })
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

// separate deletes x and y if both still have their witness. An earlier deletion
// of the same round may have spoilt one; the next round then looks again.
func (w *workspace) separate(x, y formats.Vertex) {
	if w.nodes[x].gone || w.nodes[y].gone {
		return
	}
	atX, atY := w.flower(x, y), w.flower(y, x)
	if int64(min(atX.Len(), atY.Len())) > w.K {
		w.force("rule3", x, atX)
		w.force("rule3", y, atY)
		w.Counts.Paper[3]++
	}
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
	setAll(used, trodden, false)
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
