// Package current holds the graph that a certificate's steps change. Looking at it
// changes nothing; [Graph.Apply] is the only way to.
package current

import (
	"iter"
	"slices"

	"github.com/pdfvs/pdfvs/checker/internal/graphs"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// A Graph has a node for each vertex, and at each node a doubly linked list of arc
// ends for each side. An arc may be there more than once.
//
// Vertices and nodes are kept apart so that two vertices can be merged by moving
// the shorter lists, whichever vertex survives.
type Graph struct{ View }

// A View has the methods of a [Graph] that do not change it.
type View struct {
	// nodeOf is [graphs.None] for a vertex that is gone.
	nodeOf []nodeID
	nodes  []node
	// ends holds the tail end of each arc, followed by its head end.
	ends []end
	// betweenHubs holds the tail and head of each arc between two hubs. Entries stay for a node that is gone.
	betweenHubs map[[2]nodeID]bool
}

type nodeID int32

type node struct {
	vertex formats.Vertex
	first  [2]formats.End // by side
	length [2]int32
	hub    bool
}

type end struct {
	at             nodeID
	previous, next formats.End
}

// A tail end is on its node's out-list, and a head end on the in-list.
func sideOf(e formats.End) cert.Side { return cert.Side(e & 1) }

// New returns a copy of g. It numbers the nodes breadth first, so that neighbours lie
// close together in memory. Nothing but speed depends on that order.
func New(g *formats.Graph) *Graph {
	n := g.Vertices()
	// There is room for more arcs, or the first one that a step adds would copy them all.
	d := &Graph{View{make([]nodeID, n), make([]node, 0, n), make([]end, 0, 3*g.Arcs()), map[[2]nodeID]bool{}}}
	order, out := breadthFirst(g)
	for _, v := range order {
		d.nodeOf[v] = d.addNode(v)
	}
	heads := make([]nodeID, len(out.Items))
	for i, head := range out.Items {
		heads[i] = d.nodeOf[head]
	}
	for tail := range nodeID(n) {
		for _, head := range heads[out.Start[tail]:out.Start[tail+1]] {
			d.join(tail, head)
		}
	}
	return d
}

// breadthFirst returns each vertex once, and the out-neighbours of each in the same order.
func breadthFirst(g *formats.Graph) (order []formats.Vertex, out formats.Lists[formats.Vertex]) {
	order, out.Items = make([]formats.Vertex, 0, g.Vertices()), make([]formats.Vertex, 0, g.Arcs())
	met := make([]bool, g.Vertices())
	meet := func(v formats.Vertex) {
		if !met[v] {
			met[v], order = true, append(order, v)
		}
	}
	for root := range formats.Vertex(g.Vertices()) {
		for meet(root); out.Len() < len(order); {
			first := len(out.Items)
			for _, tail := range order[out.Len():] {
				out.Append(g.Out(tail)...)
			}
			for _, head := range out.Items[first:] {
				meet(head)
			}
		}
	}
	return order, out
}

// Vertices returns how many vertices there have ever been.
func (d *View) Vertices() int { return len(d.nodeOf) }

// Arcs returns how many arcs there have ever been.
func (d *View) Arcs() int { return len(d.ends) / 2 }

// Gone reports whether v was deleted, removed or merged into another.
func (d *View) Gone(v formats.Vertex) bool { return d.nodeOf[v] == graphs.None }

// Degree returns the number of arcs on one side of v, with their repeats.
func (d *View) Degree(v formats.Vertex, s cert.Side) int { return int(d.nodes[d.nodeOf[v]].length[s]) }

// Far yields the other end of each arc on one side of v, so a neighbour may come more than once.
func (d *View) Far(v formats.Vertex, s cert.Side) iter.Seq[formats.Vertex] {
	return func(yield func(formats.Vertex) bool) {
		for e := d.nodes[d.nodeOf[v]].first[s]; e != graphs.None; e = d.ends[e].next {
			if !yield(d.nodes[d.ends[e.Twin()].at].vertex) {
				return
			}
		}
	}
}

// Neighbours returns the distinct neighbours on one side of v, in ascending order.
func (d *View) Neighbours(v formats.Vertex, s cert.Side) []formats.Vertex {
	near := slices.AppendSeq(make([]formats.Vertex, 0, d.Degree(v, s)), d.Far(v, s))
	slices.Sort(near)
	return slices.Compact(near)
}

// Has reports whether u is a neighbour on the given side of v.
func (d *View) Has(v formats.Vertex, s cert.Side, u formats.Vertex) bool {
	arc := s.Arc(v, u)
	if tail, head := d.nodeOf[arc[0]], d.nodeOf[arc[1]]; d.nodes[tail].hub && d.nodes[head].hub {
		return d.betweenHubs[[2]nodeID{tail, head}]
	}
	for range d.copies(arc) {
		return true
	}
	return false
}

// copies yields one end of each copy of an arc, which the loop may detach. It reads
// the shorter of the two lists, so a hub costs no more than its neighbour does.
func (d *View) copies(arc [2]formats.Vertex) iter.Seq[formats.End] {
	return func(yield func(formats.End) bool) {
		near, far, s := d.nodeOf[arc[0]], d.nodeOf[arc[1]], cert.Out
		if d.nodes[far].length[cert.In] < d.nodes[near].length[cert.Out] {
			near, far, s = far, near, cert.In
		}
		for e := d.nodes[near].first[s]; e != graphs.None; e = d.ends[e].next {
			if d.ends[e.Twin()].at == far && !yield(e) {
				return
			}
		}
	}
}

// Induced returns the graph on the listed vertices, numbered in their order. No arc may leave them.
func (d *View) Induced(vertices []formats.Vertex) *formats.Graph {
	position := make([]formats.Vertex, d.Vertices())
	for i, v := range vertices {
		position[v] = formats.Vertex(i)
	}
	var out formats.Lists[formats.Vertex]
	for _, v := range vertices {
		for head := range d.Far(v, cert.Out) {
			out.Items = append(out.Items, position[head])
		}
		out.Append()
	}
	return formats.NewGraph(out)
}
