package formats

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/pdfvs/pdfvs/formats/internal/draft"
)

// A Vertex is a vertex's position in its graph, from 0.
type Vertex int32

// An Arc is a position among a graph's distinct arcs, sorted by tail and then by head.
type Arc int32

// A Graph is an immutable digraph. It may have loops. A repeated arc is stored
// once, with the number of its copies.
type Graph struct {
	out    Lists[Vertex]
	copies []int32  // by arc; nil if no arc is repeated
	names  []string // by vertex; nil if vertices are named 1, 2, 3, ...
	fault  error    // why it could not be made, if so
}

// NewGraph makes a graph from each vertex's out-neighbours, which must all be
// less than out.Len(). The graph takes over the storage of out.
// [Graph.Validate] reports bad arguments.
func NewGraph(out Lists[Vertex]) *Graph {
	if err := out.validate(); err != nil {
		return faulty(err)
	}
	g := &Graph{out: out}
	kept := int32(0)
	for v := range out.Len() {
		heads := out.At(v)
		slices.Sort(heads)
		out.Start[v] = kept
		for _, head := range heads {
			if kept == out.Start[v] || out.Items[kept-1] != head {
				out.Items[kept] = head
				kept++
				continue
			}
			if g.copies == nil {
				g.copies = slices.Repeat([]int32{1}, len(out.Items))
			}
			g.copies[kept-1]++
		}
	}
	if out.Len() > 0 {
		out.Start[out.Len()] = kept
	}
	g.out.Items = out.Items[:kept]
	return g
}

// GraphOf makes a graph on n vertices from (tail, head) pairs, all less than n.
// [Graph.Validate] reports bad arguments.
func GraphOf(n int, arcs [][2]Vertex) *Graph {
	if n < 0 || n >= math.MaxInt32 || len(arcs) > math.MaxInt32 {
		return faulty(fmt.Errorf("a graph cannot have %d vertices and %d arcs", n, len(arcs)))
	}
	if i := slices.IndexFunc(arcs, func(arc [2]Vertex) bool { return outside[Vertex](n)(arc[0]) }); i >= 0 {
		return faulty(fmt.Errorf("an arc leaves vertex %d, but the graph has %d, counted from 0", arcs[i][0], n))
	}
	return NewGraph(Collect(n, func(add func(int, Vertex)) {
		for _, arc := range arcs {
			add(int(arc[0]), arc[1])
		}
	}))
}

// GraphByName makes a graph from the names of tails and heads. It numbers the vertices
// in order of first appearance, as the readers do. A name is any UTF-8 text without a NUL.
func GraphByName(arcs [][2]string) (*Graph, error) {
	var g draft.Graph
	for _, arc := range arcs {
		if !utf8.ValidString(arc[0]) || !utf8.ValidString(arc[1]) {
			return nil, fmt.Errorf("a name in the arc from %q to %q is not UTF-8", arc[0], arc[1])
		}
		if err := g.LinkNames([]byte(arc[0]), []byte(arc[1]), true); err != nil {
			return nil, fmt.Errorf("the arc from %q to %q: %w", arc[0], arc[1], err)
		}
	}
	return fromDraft(&g), nil
}

func fromDraft(g *draft.Graph) *Graph {
	return NewGraph(Collect(g.Vertices(), draft.EachArc[Vertex](g))).WithNames(g.Names)
}

// WithNames returns the same graph with one distinct name for each vertex.
func (g *Graph) WithNames(names []string) *Graph {
	return &Graph{out: g.out, copies: g.copies, names: names, fault: g.fault}
}

// Vertices returns the number of vertices.
func (g *Graph) Vertices() int { return g.out.Len() }

// Arcs returns the number of distinct arcs, loops included.
func (g *Graph) Arcs() int { return len(g.out.Items) }

// Out returns the out-neighbours of v in ascending order. The caller must not change them.
func (g *Graph) Out(v Vertex) []Vertex { return g.out.At(int(v)) }

// Adjacency returns every vertex's [Graph.Out] at once; item a is the head of
// arc a. The caller must not change it.
func (g *Graph) Adjacency() *Lists[Vertex] { return &g.out }

// FirstArc returns the arc that leads to Out(v)[0]. The other arcs out of v follow it.
func (g *Graph) FirstArc(v Vertex) Arc { return Arc(g.out.Start[v]) }

// Head returns the vertex that a points to.
func (g *Graph) Head(a Arc) Vertex { return g.out.Items[a] }

// Find returns the arc from tail to head, if there is one.
func (g *Graph) Find(tail, head Vertex) (Arc, bool) {
	i, found := slices.BinarySearch(g.Out(tail), head)
	return g.FirstArc(tail) + Arc(i), found
}

// Copies returns how often a was given.
func (g *Graph) Copies(a Arc) int {
	if g.copies == nil {
		return 1
	}
	return int(g.copies[a])
}

// Name returns the name that v has in its file.
func (g *Graph) Name(v Vertex) string {
	if g.names == nil {
		return strconv.Itoa(int(v) + 1)
	}
	return g.names[v]
}

// Names returns the name of each of the vertices. It is never nil.
func (g *Graph) Names(vertices []Vertex) []string {
	names := make([]string, len(vertices))
	for i, v := range vertices {
		names[i] = g.Name(v)
	}
	return names
}

// ArcNames returns the names of the tail and the head of each of the arcs. It is never nil.
func (g *Graph) ArcNames(arcs []Arc) [][2]string {
	names := make([][2]string, len(arcs))
	for i, a := range arcs {
		names[i] = [2]string{g.Name(g.Tail(a)), g.Name(g.Head(a))}
	}
	return names
}

// Lookup returns the inverse of [Graph.Name]. Making it takes linear time, so keep it.
func (g *Graph) Lookup() func(name string) (Vertex, bool) {
	if g.names == nil {
		return func(name string) (Vertex, bool) {
			number, err := strconv.Atoi(name)
			return Vertex(number - 1), err == nil && number >= 1 && number <= g.Vertices()
		}
	}
	index := make(map[string]Vertex, len(g.names))
	for v, name := range g.names {
		index[name] = Vertex(v)
	}
	return func(name string) (Vertex, bool) {
		v, found := index[name]
		return v, found
	}
}

// SameArcs reports whether two graphs agree in everything but names and copies.
func (g *Graph) SameArcs(other *Graph) bool {
	return g.Vertices() == other.Vertices() && slices.Equal(g.out.Items, other.out.Items) &&
		(g.Vertices() == 0 || slices.Equal(g.out.Start, other.out.Start))
}
