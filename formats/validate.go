package formats

import (
	"errors"
	"fmt"
	"slices"
)

var errNoGraph = errors.New("there is no graph")

// Validate returns an error if g is nil, or was made from arguments that make no graph.
// The functions that solve, check or write a graph call it themselves.
func (g *Graph) Validate() error {
	switch {
	case g == nil:
		return errNoGraph
	case g.fault != nil:
		return g.fault
	case g.names != nil && len(g.names) != g.Vertices():
		return fmt.Errorf("there are %d names for %d vertices", len(g.names), g.Vertices())
	}
	if i := slices.IndexFunc(g.out.Items, outside[Vertex](g.Vertices())); i >= 0 {
		return fmt.Errorf("an arc leads to vertex %d, but the graph has %d, counted from 0", g.out.Items[i], g.Vertices())
	}
	return nil
}

// fits returns an error unless a graph of this size is within the limits. Where arcs are
// deleted, solver and checker put a vertex on each, and that graph must be within them too.
func fits(vertices, arcs int64, deleteArcs bool) error {
	what := "the graph has"
	if deleteArcs {
		what, vertices, arcs = "to delete arcs, each gets a vertex of its own, which makes", vertices+arcs, 2*arcs
	}
	if vertices > MaxVertices || arcs > MaxArcs {
		return fmt.Errorf("%s %d vertices and %d arcs, but the limits are %d and %d", what, vertices, arcs, MaxVertices, MaxArcs)
	}
	return nil
}

// faulty stands for a graph that could not be made. Its one arc leads nowhere, so
// that code which skips [Graph.Validate] cannot take it for an acyclic graph.
func faulty(fault error) *Graph {
	return &Graph{out: Lists[Vertex]{Start: []int32{0, 1}, Items: []Vertex{-1}}, fault: fault}
}

func outside[T ~int32](n int) func(T) bool {
	return func(item T) bool { return item < 0 || int(item) >= n }
}

// validate returns an error unless the lists lie one after another in Items.
func (l *Lists[T]) validate() error {
	if len(l.Start) > 0 && (l.Start[0] < 0 || !slices.IsSorted(l.Start) || int(l.Start[l.Len()]) > len(l.Items)) {
		return errors.New("the starts of the lists do not rise from 0 to the number of items")
	}
	return nil
}

// Validate returns an error unless in holds an instance in which every number is in range.
func (in Instance) Validate() error {
	switch {
	case in.GSCA != nil:
		return in.GSCA.validate()
	case in.Formula != nil:
		return in.Formula.validate()
	case in.Graph == nil:
		return errors.New("the instance is empty")
	}
	return in.Graph.Validate()
}

func (g *GSCA) validate() error {
	isBad := func(arc DualArc) bool {
		return outside[Face](g.Vertices)(arc.Tail) || outside[Face](g.Vertices)(arc.Head)
	}
	if g.Vertices < 0 || slices.ContainsFunc(g.Base, isBad) || slices.ContainsFunc(g.Groups.Items, isBad) {
		return fmt.Errorf("an arc has an end that is not among the %d vertices", g.Vertices)
	}
	if g.Special != nil && len(g.Special) != g.Groups.Len() {
		return fmt.Errorf("there are %d groups, but Special has %d entries", g.Groups.Len(), len(g.Special))
	}
	return g.Groups.validate()
}

func (f *Formula) validate() error {
	if f.Variables < 0 || slices.ContainsFunc(f.Clauses.Items, func(l Literal) bool { return l.Variable() < 1 || int(l.Variable()) > f.Variables }) {
		return fmt.Errorf("a literal is not one of the %d variables or their negatives", f.Variables)
	}
	return f.Clauses.validate()
}

// Validate returns an error unless the instance is valid, and has all that s deletes or adds.
// It does not test whether s solves it.
func (s Solution) Validate(of Instance) error {
	switch err := of.Validate(); {
	case err != nil || of.Formula != nil:
		return err
	case of.GSCA != nil:
		return within("group", s.Groups, of.GSCA.Groups.Len())
	}
	return errors.Join(within("vertex", s.Vertices, of.Graph.Vertices()), within("arc", s.Arcs, of.Graph.Arcs()))
}

func within[T ~int32](what string, items []T, n int) error {
	if i := slices.IndexFunc(items, outside[T](n)); i >= 0 {
		return fmt.Errorf("the solution has %s %d, but the instance has %d, counted from 0", what, items[i], n)
	}
	return nil
}
