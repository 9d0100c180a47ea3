package checker

import (
	"fmt"
	"maps"
	"slices"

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
	// Before and After are the rule's two graphs in that context. Their own vertices come first.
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
			here = append(here, r.newMember(name, c.Members))
		}
		for _, tail := range earlier {
			for _, head := range here {
				c.Context = append(c.Context, [2]string{tail, head})
			}
		}
		earlier = append(earlier, here...)
	}
	c.Before, c.After = c.surround(r.Before), c.surround(r.After)
	return c
}

// newMember adds a member to a port, under a name that is not in use.
func (r Rule) newMember(port string, members map[string]string) string {
	inBefore, inAfter := r.Before.Lookup(), r.After.Lookup()
	for number := 2; ; number++ {
		name := fmt.Sprintf("%s_%d", port, number)
		_, before := inBefore(name)
		_, after := inAfter(name)
		if _, taken := members[name]; !taken && !before && !after {
			members[name] = port
			return name
		}
	}
}

// surround adds the members and the context to one of the rule's graphs.
func (c *Counterexample) surround(g *formats.Graph) *formats.Graph {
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
	for _, arc := range c.Context {
		add(vertex(arc[0]), vertex(arc[1]))
	}
	return formats.GraphOf(len(names), arcs).WithNames(names)
}
