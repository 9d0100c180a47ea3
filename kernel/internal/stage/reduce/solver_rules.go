package reduce

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
)

// The solver's rules are Lin and Jou's PIE, CORE and DOME. They keep the optimum,
// and only delete, so they keep planarity too. All three rest on one fact: a
// solution meets every 2-cycle, so a cycle that it misses has only one-way arcs.
// No bound depends on them, so their work is capped.
const (
	// mostArcs is the most arcs on one side of a vertex at which CORE and DOME are tried.
	mostArcs = 200
	// pieRounds caps the searches for PIE, in passes over the input.
	pieRounds = 40
)

var (
	pieStep  = [2]string{out: "pie sink", in: "pie source"}
	domeStep = [2]string{out: "dome out", in: "dome in"}
)

// findPIE returns the removal of the one-way arcs that lie on no one-way cycle, or nil.
func (r *reducer) findPIE() edit {
	g := r.Graph
	if r.pieCredit -= g.Arcs(); r.pieCredit < 0 {
		return nil
	}
	var oneWay formats.Lists[formats.Vertex]
	for tail := range formats.Vertex(g.Vertices()) {
		for _, head := range g.Out(tail) {
			if _, twoWay := g.Find(head, tail); !twoWay {
				oneWay.Items = append(oneWay.Items, head)
			}
		}
		oneWay.Append()
	}
	return peel(&oneWay, func(w *workspace, set []formats.Vertex, closed side) {
		isOneWay := func(inner, outer formats.Vertex) bool { return !w.adjacent(inner, closed, outer) }
		if w.cutAround(set, closed.opposite(), isOneWay) {
			w.write(pieStep[closed], set...)
			w.Counts.PIE++
		}
	})
}

// A neighbourhood sorts the neighbours of a vertex by the arcs that join them to it.
type neighbourhood struct {
	twoWay []formats.Vertex
	oneWay [2][]formats.Vertex
}

// survey fills w.near for v, and discards its repeated arcs. It fails if v has too many.
func (w *workspace) survey(v formats.Vertex) bool {
	near, seen := &w.near, w.search.inside
	for _, s := range bothSides {
		found := near.oneWay[s][:0]
		for a, u := range w.arcs(v, s) {
			if seen[u] {
				w.discard(a)
			} else if found, seen[u] = append(found, u), true; len(found) > mostArcs {
				break
			}
		}
		digraph.SetMarks(seen, found, false)
		if near.oneWay[s] = found; len(found) > mostArcs {
			return false
		}
	}
	// Mark the out-neighbours, and then unmark those that are in-neighbours too.
	near.twoWay = near.twoWay[:0]
	digraph.SetMarks(seen, near.oneWay[out], true)
	near.oneWay[in] = slices.DeleteFunc(near.oneWay[in], func(u formats.Vertex) bool {
		if !seen[u] {
			return false
		}
		near.twoWay, seen[u] = append(near.twoWay, u), false
		return true
	})
	near.oneWay[out] = slices.DeleteFunc(near.oneWay[out], func(u formats.Vertex) bool { return !seen[u] })
	digraph.SetMarks(seen, near.oneWay[out], false)
	return true
}

// reduceAround tries DOME on the arcs at v, and CORE on v.
func (w *workspace) reduceAround(v formats.Vertex) {
	if !w.survey(v) || w.dome(v, in) || w.dome(v, out) {
		return
	}
	if len(w.near.oneWay[out])+len(w.near.oneWay[in]) == 0 {
		w.core(v, w.near.twoWay)
	}
}

// dome removes the one-way arcs between v and u that every one-way neighbour on
// the other side of v can skip, because it is a neighbour of u as well.
func (w *workspace) dome(v formats.Vertex, s side) (some bool) {
	onward := s.opposite()
	for _, u := range w.near.oneWay[onward] {
		if slices.ContainsFunc(w.near.oneWay[s], func(p formats.Vertex) bool { return !w.adjacent(p, onward, u) }) {
			continue
		}
		w.write(domeStep[s], v, u)
		w.Counts.Dome++
		for a, far := range w.arcs(v, onward) {
			if far == u {
				w.cut(a)
			}
		}
		some = true
	}
	return some
}

// core takes the neighbours of v if they form a two-way clique with it. A solution
// spares at most one vertex of a clique, and v is then the best one to spare.
func (w *workspace) core(v formats.Vertex, neighbours []formats.Vertex) {
	for i, u := range neighbours {
		if w.cost(w.Origin[u]) > w.cost(w.Origin[v]) {
			return
		}
		for _, other := range neighbours[:i] {
			if !w.adjacent(u, out, other) || !w.adjacent(u, in, other) {
				return
			}
		}
	}
	w.write("core", v)
	w.Counts.Core++
	for _, u := range neighbours {
		w.take(u)
	}
	w.remove(v)
}
