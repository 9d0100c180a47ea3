package report

import (
	"context"
	"html/template"
	"slices"
	"strings"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel"
)

const (
	// The cycles of all members share allStops vertices, but each may have from leastStops to mostStops.
	allStops   = 200_000
	leastStops = 16
	mostStops  = 1000
	// groupSize is the number of members that a browser lays out at a time.
	groupSize = 240
)

// A listing is the whole solution. Its slices have an entry for each member, in the list's order.
type listing struct {
	Heading string        `json:"-"`
	Items   template.HTML `json:"-"`

	// Heads is nil if the members are vertices, which Tails then holds.
	Tails []formats.Vertex `json:"tails"`
	Heads []formats.Vertex `json:"heads"`
	// Costs is nil if the objective has none.
	Costs []string `json:"costs"`
	// Cycles holds a shortest cycle that the member alone breaks, from its tail on, or nil.
	Cycles [][]formats.Vertex `json:"cycles"`
	// Omitted counts, by member, the vertices that were cut from the middle of a long cycle.
	Omitted map[int]int `json:"omitted"`
}

// solution returns the solution to show, which is empty if there is none.
func (r *Report) solution() *formats.Solution {
	if r.Solution != nil {
		return r.Solution
	}
	return &r.Run.Trace.Solution
}

// listing lists the solution. It is nil if there is none, or the check failed.
func (r *Report) listing(ctx context.Context) (*listing, error) {
	if r.Run == nil || r.Solution == nil && !r.Run.Trace.Solved {
		return nil, nil
	}
	g, solution := r.Graph, r.solution()
	rest, err := kernel.NewRemainder(g, *solution)
	if err != nil {
		return nil, err
	}
	size := len(solution.Vertices) + len(solution.Arcs)
	l := &listing{Heading: "Solution: " + r.Run.Size(*solution), Tails: []formats.Vertex{}, Omitted: map[int]int{}}
	var names []string
	add := func(name string, tail formats.Vertex, member formats.Solution, cycle []formats.Vertex) {
		if half := min(max(allStops/size, leastStops), mostStops) / 2; len(cycle) > 2*half {
			l.Omitted[len(names)] = len(cycle) - 2*half
			cycle = slices.Concat(cycle[:half], cycle[len(cycle)-half:])
		}
		if cost, hasCosts := r.Run.Cost(member); hasCosts {
			l.Costs = append(l.Costs, cost)
		}
		names, l.Tails, l.Cycles = append(names, name), append(l.Tails, tail), append(l.Cycles, cycle)
	}
	for _, v := range slices.Sorted(slices.Values(solution.Vertices)) {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		add(g.Name(v), v, formats.Solution{Vertices: []formats.Vertex{v}}, rest.VertexCycle(v))
	}
	for _, a := range slices.Sorted(slices.Values(solution.Arcs)) {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		add(g.Name(g.Tail(a))+" → "+g.Name(g.Head(a)), g.Tail(a), formats.Solution{Arcs: []formats.Arc{a}}, rest.ArcCycle(a))
		l.Heads = append(l.Heads, g.Head(a))
	}
	l.Items = itemsOf(names)
	return l, nil
}

func itemsOf(names []string) template.HTML {
	var text strings.Builder
	for group := range slices.Chunk(names, groupSize) {
		text.WriteString(`<ul role="presentation">`)
		for _, name := range group {
			text.WriteString("<li>" + string(rich(name)) + "</li>")
		}
		text.WriteString("</ul>\n")
	}
	return template.HTML(text.String())
}
