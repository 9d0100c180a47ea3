package reduce

import "github.com/pdfvs/pdfvs/formats"

// A search for a one-cut reads at most cutWork arcs divided by the graph's vertices, within these limits.
const (
	cutWork                     = 4_000_000
	leastCutLimit, mostCutLimit = 16, 1000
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

// escape returns a path that a cut must meet: from v round to v again or, failing
// that, to the farthest vertex within limit arcs. The path begins with v.
func (w *workspace) escape(v formats.Vertex, s side, limit int) []formats.Vertex {
	// A vertex's label is its position in found, from 1.
	labels := &w.labels
	defer labels.clear()
	labels.set(v, 1)
	parents, last := append(w.scratch[:0], none), -1
	for i := 0; i < len(labels.marked) && limit >= 0 && last < 0; i++ {
		for _, u := range w.arcs(labels.marked[i], s) {
			w.spend(1)
			if limit--; u == v || limit < 0 {
				if u == v {
					last = i
				}
				break
			}
			if labels.of[u] == 0 {
				labels.set(u, 1)
				parents = append(parents, formats.Vertex(i))
			}
		}
	}
	if last < 0 {
		last = len(parents) - 1
	}
	length := 0
	for i := formats.Vertex(last); i != none; i = parents[i] {
		length++
	}
	w.scratch = append(parents, make([]formats.Vertex, length)...)
	path := w.scratch[len(parents):]
	for i := formats.Vertex(last); i != none; i = parents[i] {
		length--
		path[length] = labels.marked[i]
	}
	return path
}

// gateOn returns the first vertex of the path that its start cannot get past, or none
// if the start reaches itself without one, or more than limit arcs.
func (w *workspace) gateOn(path []formats.Vertex, s side, limit int) formats.Vertex {
	// Labels are positions on the path, from 1. Other vertices that were reached have -1.
	labels := &w.labels
	defer labels.clear()
	for i, u := range path {
		labels.set(u, int32(i+1))
	}
	// The path is open before the gate, which is the farthest of its vertices that was reached.
	gate, opened, next := int32(2), int32(0), len(path)
	for len(path) > 1 {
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
		for _, u := range w.arcs(from, s) {
			w.spend(1)
			if limit--; u == path[0] || limit < 0 {
				return none
			}
			if labels.of[u] == 0 {
				labels.set(u, -1)
			}
			gate = max(gate, labels.of[u])
		}
	}
	return none
}
