package reduce

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// A search for a one-cut reads at most cutWork arcs divided by the graph's vertices, within these limits.
const (
	cutWork                     = 2_000_000
	leastCutLimit, mostCutLimit = 12, 1000
)

// oneCut shortcuts v if one other vertex meets every cycle through it (Lemaic's rule
// for a flow of one). It finds that vertex if it shuts v into a small region on one side.
func oneCut(w *workspace, v formats.Vertex, near neighbourhood) {
	if len(near.partners()) > 1 {
		return
	}
	limit := min(max(cutWork/len(w.nodes), leastCutLimit), mostCutLimit)
	for _, s := range bothSides {
		u := w.gateOn(w.escape(v, s, limit), s, limit)
		if u != none && w.noDearer(v, u) && w.shortcut(v, near, s, u) {
			return
		}
	}
}

// escape returns a path from v that a cut must meet. It leads round to a neighbour of v
// or, failing that, to a hub or as far as limit arcs allow.
func (w *workspace) escape(v formats.Vertex, s side, limit int) []formats.Vertex {
	// Each vertex that was reached is labelled with the one before it, plus 1.
	labels := &w.labels
	defer labels.clear()
	labels.set(v, int32(v)+1)
	last := v
	for i := 0; i < len(labels.marked); i++ { //nolint:intrange // The list grows in the loop.
		last = labels.marked[i]
		near, ok := w.around(last)
		if limit -= len(near.on(s)); !ok || limit < 0 || slices.Contains(near.on(s), v) {
			break
		}
		w.spend(len(near.on(s)))
		for _, u := range near.on(s) {
			if labels.of[u] == 0 {
				labels.set(u, int32(last)+1)
			}
		}
	}
	w.path = append(w.path[:0], last)
	for last != v {
		last = formats.Vertex(labels.of[last] - 1)
		w.path = append(w.path, last)
	}
	slices.Reverse(w.path)
	return w.path
}

// gateOn returns the first vertex of the path that its start cannot get past, or none
// if the start reaches itself without one, or a hub, or more than limit arcs.
func (w *workspace) gateOn(path []formats.Vertex, s side, limit int) formats.Vertex {
	if len(path) < 2 {
		return none
	}
	// Labels are positions on the path, from 1. Other vertices that were reached have -1.
	labels := &w.labels
	defer labels.clear()
	for i, u := range path {
		labels.set(u, int32(i+1))
	}
	// The gate is the farthest vertex of the path that was reached. The search goes on from those before it.
	gate, opened, next := int32(2), int32(0), len(path)
	for {
		var from formats.Vertex
		switch {
		case opened+1 < gate:
			from = path[opened]
			opened++
		case next < len(labels.marked):
			from = labels.marked[next]
			next++
		default:
			return path[gate-1]
		}
		near, ok := w.around(from)
		if limit -= len(near.on(s)); !ok || limit < 0 || slices.Contains(near.on(s), path[0]) {
			return none
		}
		w.spend(len(near.on(s)))
		for _, u := range near.on(s) {
			if labels.of[u] == 0 {
				labels.set(u, -1)
			}
			gate = max(gate, labels.of[u])
		}
	}
}
