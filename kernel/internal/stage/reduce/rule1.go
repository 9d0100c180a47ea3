package reduce

import (
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
)

// takeLoops applies Rule 1(i) to the loops of the input.
func takeLoops(w *workspace) {
	for v := range formats.Vertex(w.Graph.Vertices()) {
		if _, looped := w.Graph.Find(v, v); looped {
			w.takeLooped(v)
		}
	}
}

func (w *workspace) takeLooped(v formats.Vertex) {
	w.write("loop", v)
	w.Counts.Paper[1]++
	w.take(v)
}

// drop applies Rule 1(ii) to a vertex that lacks in-arcs or out-arcs.
func (w *workspace) drop(v formats.Vertex) {
	w.write("drop", v)
	w.Counts.Paper[1]++
	w.remove(v)
}

// decideTrivial applies Rules 1(iii) and 1(iv). Every vertex that is left lies on a cycle.
func (r *reducer) decideTrivial() {
	switch n := int64(r.Graph.Vertices()); {
	case r.K < 0:
		r.Answer = No
	case n == 0:
		r.Answer = Yes
	case r.Costs != nil:
		return
	case r.K >= n:
		r.Answer, r.Forced = Yes, append(r.Forced, r.Origin...)
	case r.K == 0:
		r.refute("rule1", walksOf(digraph.Cycle(r.Graph.Adjacency(), nil)))
	case r.K == 1:
		if v, witness := commonVertex(r.Graph); v == none {
			r.refute("rule1", witness)
		} else {
			r.Answer, r.Forced = Yes, append(r.Forced, r.Origin[v])
		}
	default:
		return
	}
	r.Counts.Paper[1]++
}
