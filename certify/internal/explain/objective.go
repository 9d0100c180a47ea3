package explain

import (
	"fmt"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// DeletesArcs reports whether the certificate is about a feedback arc set. Its
// steps then speak of a subdivided graph, in which vertex n+a sits on arc a.
func (r *Run) DeletesArcs() bool { return r.objective.Arcs }

// arcAt returns the arc that a vertex of the posed graph sits on, if any.
func (r *Run) arcAt(v formats.Vertex) (formats.Arc, bool) {
	return formats.Arc(int(v) - r.Graph.Vertices()), r.DeletesArcs() && int(v) >= r.Graph.Vertices()
}

// name names a vertex of the posed graph.
func (r *Run) name(v formats.Vertex) string {
	if a, isArc := r.arcAt(v); isArc {
		return r.arcName(a)
	}
	return Name(r.Graph, v)
}

func (r *Run) arcName(a formats.Arc) string {
	return Name(r.Graph, r.Graph.Tail(a)) + "→" + Name(r.Graph, r.Graph.Head(a))
}

// noun is what a solution consists of.
func (r *Run) noun() string {
	if r.DeletesArcs() {
		return "arc"
	}
	return "vertex"
}

// cost returns the cost of a vertex of the posed graph.
func (r *Run) cost(v formats.Vertex) int64 {
	if r.Trace.Costs == nil {
		return 1
	}
	return r.Trace.Costs[v]
}

// Amount writes a cost, a bound or a budget in the user's unit.
func (r *Run) Amount(units int64) string {
	if r.objective.Decimals == 0 {
		return Number(units)
	}
	return r.objective.Amount(units)
}

// Cost writes what a solution of the input costs, and reports whether the objective has costs.
func (r *Run) Cost(s formats.Solution) (amount string, hasCosts bool) {
	if r.objective.Costs == nil {
		return "", false
	}
	var total int64
	for _, v := range s.Vertices {
		total += r.objective.Costs[v]
	}
	for _, a := range s.Arcs {
		total += r.objective.Costs[a] * int64(r.Graph.Copies(a))
	}
	return r.Amount(total), true
}

// Size counts the members of a solution of the input, and gives their cost if they have one.
func (r *Run) Size(s formats.Solution) string {
	text := Count(len(s.Vertices)+len(s.Arcs), r.noun())
	if cost, hasCosts := r.Cost(s); hasCosts {
		text += ", cost " + cost
	}
	return text
}

// inInput turns a cycle of the subdivided graph into one of the input. No input
// vertex can be deleted then, so none counts as bypassed.
func (r *Run) inInput(cycle Cycle) (stops Cycle) {
	if !r.DeletesArcs() {
		return cycle
	}
	for _, stop := range cycle {
		a, isArc := r.arcAt(stop.Vertex)
		if isArc {
			stops = append(stops, Stop{Vertex: r.Graph.Tail(a)})
		}
		if stop.Shortcut && isArc {
			stops = append(stops, Stop{Vertex: r.Graph.Head(a), Shortcut: true})
		} else if stop.Shortcut {
			stops = append(stops, Stop{Vertex: stop.Vertex, Shortcut: true})
		}
	}
	return stops
}

// tellArcs is the story of an input vertex where arcs are deleted: that of its forced arcs.
func (r *Run) tellArcs(v formats.Vertex) *Story {
	s := &Story{Fate: Left, Heir: v}
	var deleted []formats.Arc
	arcs := slices.Clone(r.entering.At(int(v)))
	for a := r.Graph.FirstArc(v); a < r.Graph.FirstArc(v+1); a++ {
		arcs = append(arcs, a)
	}
	slices.Sort(arcs)
	for _, a := range slices.Compact(arcs) {
		middle := formats.Vertex(r.Graph.Vertices() + int(a))
		if r.chosen[a] {
			deleted = append(deleted, a)
		}
		if r.fate(middle) == Forced && len(s.Witness) < mostListed {
			arc := &Story{}
			r.tellRemoved(arc, middle)
			arc.Paragraphs[0].Heading = fmt.Sprintf("Why %s forced %s: certificate line %d", arc.Rule, r.arcName(a), arc.Line)
			s.Paragraphs, s.Witness = append(s.Paragraphs, arc.Paragraphs...), append(s.Witness, arc.Witness...)
		}
	}
	s.Headline = fmt.Sprintf("Vertex %s loses %s", r.name(v), Count(len(deleted), "arc"))
	switch {
	case !r.Trace.Solved:
		s.Headline = "Vertex " + r.name(v) + " stays, as only arcs are deleted"
		s.Add("", "The certificate concludes that %s.", r.Verdict.Claim)
	case len(deleted) == 0:
		s.Add("Solution", "The certificate's solution deletes no arc at it.")
	default:
		s.Add("Solution", "The certificate's solution deletes %s.", List(deleted, r.arcName))
	}
	return s
}

func (r *Run) tellCost(n *Note, v formats.Vertex) {
	if cost := r.cost(v); cost == formats.Kept {
		n.Add("Cost", "It may not be deleted.")
	} else if r.objective.Costs != nil {
		n.Add("Cost", "Deleting it costs %s.", r.Amount(cost))
	}
}
