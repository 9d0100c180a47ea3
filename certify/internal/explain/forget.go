package explain

import "github.com/pdfvs/pdfvs/formats"

// forgetting collects the arcs that were cut for no reason.
type forgetting struct {
	forgotten [][2]formats.Vertex
	// firstForget is the line of the first such step.
	firstForget int
}

func (f *forgetting) addForgotten(line int, cut [][2]formats.Vertex) {
	if len(f.forgotten) == 0 {
		f.firstForget = line
	}
	f.forgotten = append(f.forgotten, cut...)
}

// tellForgotten says which arcs at v were forgotten, and what later steps then mean.
func (r *Run) tellForgotten(n *Note, v formats.Vertex) {
	if by := r.endings[v].by; len(r.forgotten) == 0 || by != nil && by.line < r.firstForget {
		return
	}
	var lost [][2]formats.Vertex
	for _, arc := range r.forgotten {
		if arc[0] == v || arc[1] == v {
			lost = append(lost, arc)
		}
	}
	which := "none"
	if len(lost) > 0 {
		which = List(lost, func(arc [2]formats.Vertex) string { return r.name(arc[0]) + " → " + r.name(arc[1]) })
	}
	n.Add("Forgetting", "From line %d on, the proof leaves some arcs out, which cannot raise the optimum. At this vertex: %s. "+
		"Later steps only count towards the lower bound, so the solution may hold other vertices than they delete.", r.firstForget, which)
}
