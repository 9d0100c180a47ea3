package checker

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/pdfvs/pdfvs/checker/internal/graphs"
	"github.com/pdfvs/pdfvs/checker/internal/piece"
	"github.com/pdfvs/pdfvs/formats"
)

// A Counterexample is a graph on which a [Rule] changes the optimum by something other than its offset.
type Counterexample struct {
	// Reason says in words how the rule fails.
	Reason string
	// Context holds the arcs that surround the piece, each as the names of its tail and head.
	Context [][2]string
	// Members gives the port of each new name in Context. A member has all the arcs of its port.
	Members map[string]string
	// Before and After are the rule's two graphs in that context. Their own vertices come first. An arc
	// of Context that the rule itself cuts or joins passes through a new vertex, which changes no optimum.
	Before, After *formats.Graph
}

// counterexample builds a graph that forces the context on the piece. A loop deletes a
// terminal. A place of a port is so many members that deleting them all never pays.
func (r Rule) counterexample(e *piece.Exchange, context *piece.Context, offset int64) *Counterexample {
	terminals := r.terminals()
	c := &Counterexample{Context: [][2]string{}, Members: map[string]string{}}
	c.Reason = e.Describe(context, offset, func(t int) string { return formats.QuoteName(terminals[t]) })
	for _, t := range e.Deleted(context) {
		c.Context = append(c.Context, [2]string{terminals[t], terminals[t]})
	}
	var earlier []string
	for _, place := range context.Order {
		name := terminals[place.Terminal]
		var here []string
		if !slices.Contains(earlier, name) {
			here = append(here, name)
		}
		for place.Terminal >= e.Beside && len(here) < max(context.Before, context.After, 1) {
			here = append(here, r.newName(name, c.Members))
		}
		for _, tail := range earlier {
			for _, head := range here {
				c.Context = append(c.Context, [2]string{tail, head})
			}
		}
		earlier = append(earlier, here...)
	}
	around := r.outOfReach(c)
	c.Before, c.After = c.surround(r.Before, around), c.surround(r.After, around)
	return c
}

// outOfReach returns the arcs of a context, with a path of two in place of each that the rule changes.
func (r Rule) outOfReach(c *Counterexample) (arcs [][2]string) {
	holds := func(g *formats.Graph, arc [2]string) bool {
		find := g.Lookup()
		tail, hasTail := find(cmp.Or(c.Members[arc[0]], arc[0]))
		head, hasHead := find(cmp.Or(c.Members[arc[1]], arc[1]))
		return hasTail && hasHead && graphs.HasArc(g, tail, head)
	}
	taken := maps.Clone(c.Members)
	for _, arc := range c.Context {
		if holds(r.Before, arc) == holds(r.After, arc) {
			arcs = append(arcs, arc)
		} else {
			via := r.newName("via", taken)
			arcs = append(arcs, [2]string{arc[0], via}, [2]string{via, arc[1]})
		}
	}
	return arcs
}

// newName returns a name that is not in use, and lists it with the stem that it was made from.
func (r Rule) newName(stem string, made map[string]string) string {
	inBefore, inAfter := r.Before.Lookup(), r.After.Lookup()
	for number := 2; ; number++ {
		name := fmt.Sprintf("%s_%d", stem, number)
		_, before := inBefore(name)
		_, after := inAfter(name)
		if _, taken := made[name]; !taken && !before && !after {
			made[name] = stem
			return name
		}
	}
}

// surround adds the members and some arcs to one of the rule's graphs.
func (c *Counterexample) surround(g *formats.Graph, around [][2]string) *formats.Graph {
	var names []string
	vertex := func(name string) formats.Vertex {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
		return formats.Vertex(slices.Index(names, name))
	}
	for v := range formats.Vertex(g.Vertices()) {
		vertex(g.Name(v))
	}
	copies := make([][]formats.Vertex, g.Vertices())
	for v := range formats.Vertex(g.Vertices()) {
		copies[v] = append(copies[v], v)
		for _, member := range slices.Sorted(maps.Keys(c.Members)) {
			if c.Members[member] == g.Name(v) {
				copies[v] = append(copies[v], vertex(member))
			}
		}
	}
	var arcs [][2]formats.Vertex
	add := func(tail, head formats.Vertex) {
		if arc := [2]formats.Vertex{tail, head}; !slices.Contains(arcs, arc) {
			arcs = append(arcs, arc)
		}
	}
	for v, tails := range copies {
		for _, u := range g.Out(formats.Vertex(v)) {
			for _, tail := range tails {
				for _, head := range copies[u] {
					add(tail, head)
				}
			}
		}
	}
	for _, arc := range around {
		add(vertex(arc[0]), vertex(arc[1]))
	}
	return formats.GraphOf(len(names), arcs).WithNames(names)
}
