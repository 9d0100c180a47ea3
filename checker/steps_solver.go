package checker

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// The solver's rules rest on one fact: a solution meets every 2-cycle and every
// loop, so a cycle that it misses has only one-way arcs.

// oneWay reports whether the arc between v and its neighbour u on side s has no opposite.
func (r *replay) oneWay(v formats.Vertex, s side, u formats.Vertex) bool {
	return !r.has(v, s.opposite(), u)
}

// pie is split among the one-way arcs alone.
func (r *replay) pie() { r.cutOff("pie", r.oneWay) }

// core deletes the out-neighbours of v, and drops v, if with v they form a two-way
// clique. A solution spares at most one of the clique, and v is the best to spare.
func (r *replay) core() {
	v := r.vertex(r.exactly(1, "core")[0])
	var clique []formats.Vertex
	for _, u := range r.arcs(v, out) {
		clique = append(clique, u)
	}
	slices.Sort(clique)
	clique = slices.Compact(clique)
	for i, u := range clique {
		if u == v || !r.has(u, out, v) {
			r.reject(CodeNotAClique, "the arc from %s to %s is a loop or has no opposite", r.name(v), r.name(u))
		}
		for _, other := range clique[:i] {
			if !r.has(u, out, other) || !r.has(u, in, other) {
				r.reject(CodeNotAClique, "the neighbours %s and %s form no 2-cycle", r.name(other), r.name(u))
			}
		}
		r.noDearer(u, v)
	}
	for _, u := range clique {
		r.delete(u)
	}
	r.removed.add(v)
}

// dome cuts the one-way arc between v and u if each one-way neighbour on the other
// side of v has an arc that skips v. No shortest missed cycle uses such an arc.
func (r *replay) dome() {
	choice, numbers := r.choose("dome", sideNames...)
	s, v, u := side(choice), r.vertex(r.arity(numbers, 2)[0]), r.vertex(numbers[1])
	onward := s.opposite()
	if !r.has(v, onward, u) || !r.oneWay(v, onward, u) {
		r.reject(CodeNotDominated, "vertex %s is no one-way %s-neighbour of %s", r.name(u), sideNames[onward], r.name(v))
	}
	for _, p := range r.arcs(v, s) {
		if r.oneWay(v, s, p) && !r.has(p, onward, u) {
			r.reject(CodeNotDominated, "no arc between %s and %s skips %s", r.name(p), r.name(u), r.name(v))
		}
	}
	for a, far := range r.arcs(v, onward) {
		if far == u {
			r.cut(a)
		}
	}
}
