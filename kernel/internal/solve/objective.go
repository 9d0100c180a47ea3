package solve

import (
	"errors"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
)

// A deletion is the user's objective posed as deleting vertices. For arcs, vertex
// n+a sits on arc a and costs as much as all its copies, and the n old vertices are kept.
type deletion struct {
	input     *formats.Graph
	objective formats.Objective
	graph     *formats.Graph
	costs     []int64 // nil if each vertex costs 1
	// cancelled is what opposite arcs cost every solution, beyond costs.
	cancelled int64
}

func pose(g *formats.Graph, objective formats.Objective) *deletion {
	d := &deletion{input: g, objective: objective, graph: g, costs: objective.Costs}
	if objective.Arcs {
		d.costs = slices.Repeat([]int64{formats.Kept}, g.Vertices())
		for a := range formats.Arc(g.Arcs()) {
			d.costs = append(d.costs, d.arcCost(a))
		}
		d.subdivide(make([]bool, g.Arcs()))
	}
	return d
}

// cost returns the objective's cost of a vertex, or of one copy of an arc.
func (d *deletion) cost(item int) int64 {
	if d.objective.Costs == nil {
		return 1
	}
	return d.objective.Costs[item]
}

func (d *deletion) arcCost(a formats.Arc) int64 {
	if d.cost(int(a)) == formats.Kept {
		return formats.Kept
	}
	return d.cost(int(a)) * int64(d.input.Copies(a))
}

// eachArc visits the input's arcs in their order.
func (d *deletion) eachArc(visit func(a formats.Arc, tail, head formats.Vertex)) {
	for tail := range formats.Vertex(d.input.Vertices()) {
		for i, head := range d.input.Out(tail) {
			visit(d.input.FirstArc(tail)+formats.Arc(i), tail, head)
		}
	}
}

// subdivide sets the graph. The vertex of an arc that is gone stays isolated.
func (d *deletion) subdivide(gone []bool) {
	d.graph = formats.NewGraph(formats.Collect(len(d.costs), func(add func(int, formats.Vertex)) {
		d.eachArc(func(a formats.Arc, tail, head formats.Vertex) {
			if middle := d.input.Vertices() + int(a); !gone[a] {
				add(int(tail), formats.Vertex(middle))
				add(middle, head)
			}
		})
	}))
}

// cancelOpposites sets opposite arcs off against each other. A minimum solution is
// the backward arcs of some order, which hold exactly one of the two. The kept
// arcs must hold no cycle.
func (d *deletion) cancelOpposites(w *cert.Writer) {
	if !d.objective.Arcs {
		return
	}
	costs, gone := d.costs[d.input.Vertices():], make([]bool, d.input.Arcs())
	d.eachArc(func(a formats.Arc, tail, head formats.Vertex) {
		cheaper, found := d.input.Find(head, tail)
		if !found || tail >= head {
			return
		}
		if costs[a] < costs[cheaper] {
			a, cheaper = cheaper, a
		}
		d.cancelled, gone[cheaper], gone[a] = d.cancelled+costs[cheaper], true, costs[a] == costs[cheaper]
		if !gone[a] && costs[a] != formats.Kept {
			costs[a] -= costs[cheaper]
		}
	})
	if d.cancelled > 0 {
		w.Line("cancel")
		d.subdivide(gone)
	}
}

func (d *deletion) keptCycle() []formats.Vertex {
	if d.costs == nil {
		return nil
	}
	deletable := make([]bool, len(d.costs))
	for v, cost := range d.costs {
		deletable[v] = cost != formats.Kept
	}
	return digraph.Cycle(d.graph.Adjacency(), deletable)
}

// solution verifies a solution of the posed graph, and returns the input's with its cost.
func (d *deletion) solution(deleted []formats.Vertex) (s formats.Solution, cost int64, err error) {
	gone := digraph.Marks(d.graph.Vertices(), deleted)
	order, acyclic := digraph.Order(d.graph.Adjacency(), gone)
	if !acyclic {
		return s, 0, errors.New("internal fault: the solution leaves a cycle")
	}
	if !d.objective.Arcs {
		for v, isGone := range gone {
			if isGone {
				s.Vertices, cost = append(s.Vertices, formats.Vertex(v)), cost+d.cost(v)
			}
		}
		return s, cost, nil
	}
	position := make([]int32, len(gone))
	for i, v := range order {
		position[v] = int32(i)
	}
	d.eachArc(func(a formats.Arc, tail, head formats.Vertex) {
		if position[head] <= position[tail] {
			s.Arcs, cost = append(s.Arcs, a), cost+d.arcCost(a)
		}
	})
	return s, cost, nil
}

func (d *deletion) writeHeader(w *cert.Writer, budget *int64) {
	w.Header()
	w.Line("input", int64(d.input.Vertices()), int64(d.input.Arcs()))
	var total, kept int64
	for _, cost := range d.costs {
		if cost == formats.Kept {
			kept++
		} else {
			total += cost
		}
	}
	if d.objective.Arcs {
		w.Line("objective arcs", total, kept-int64(d.input.Vertices()))
	} else if d.costs != nil {
		w.Line("objective vertices", total, kept)
	}
	if budget != nil {
		w.Line("budget", *budget)
	}
}
