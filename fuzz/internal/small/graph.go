// Package small holds a digraph of up to 64 vertices in machine words, so that
// the audit can edit and solve thousands of them while a program starts once.
package small

import (
	"iter"
	"math/bits"

	"github.com/pdfvs/pdfvs/formats"
)

// Most is the number of vertices that a [Graph] has room for.
const Most = 64

// A Set holds vertices, one bit for each.
type Set uint64

// One returns the set of v alone.
func One(v int) Set { return 1 << v }

// Has reports whether v is a member.
func (s Set) Has(v int) bool { return s>>v&1 == 1 }

// Len returns the number of members.
func (s Set) Len() int { return bits.OnesCount64(uint64(s)) }

// First returns the lowest member, or [Most] if there is none.
func (s Set) First() int { return bits.TrailingZeros64(uint64(s)) }

// Rank returns the number of members below v.
func (s Set) Rank(v int) int { return (s & (One(v) - 1)).Len() }

// At returns the member of the given rank.
func (s Set) At(rank int) int {
	for range rank {
		s &= s - 1
	}
	return s.First()
}

// All yields the members in rising order.
func (s Set) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for rest := s; rest != 0; rest &= rest - 1 {
			if !yield(rest.First()) {
				return
			}
		}
	}
}

// A Graph is a digraph that may have loops, but no repeated arcs. A vertex keeps
// its number when others are dropped. Assignment makes a copy.
type Graph struct {
	Vertices Set
	Out, In  [Most]Set
}

// Of converts a graph of at most [Most] vertices.
func Of(g *formats.Graph) (s Graph) {
	s.Vertices = One(g.Vertices()) - 1
	for tail := range g.Vertices() {
		for _, head := range g.Out(formats.Vertex(tail)) {
			s.Link(One(tail), One(int(head)))
		}
	}
	return s
}

// Induced returns the subgraph on at most [Most] members. Vertex i is members[i].
func Induced(g *formats.Graph, members []formats.Vertex) (s Graph) {
	s.Vertices = One(len(members)) - 1
	number := make(map[formats.Vertex]int, len(members))
	for i, v := range members {
		number[v] = i
	}
	for i, tail := range members {
		for _, head := range g.Out(tail) {
			if j, inside := number[head]; inside {
				s.Link(One(i), One(j))
			}
		}
	}
	return s
}

// Graph converts g back. Each vertex is numbered by its rank.
func (g *Graph) Graph() *formats.Graph {
	var out formats.Lists[formats.Vertex]
	for tail := range g.Vertices.All() {
		for head := range g.Out[tail].All() {
			out.Items = append(out.Items, formats.Vertex(g.Vertices.Rank(head)))
		}
		out.Append()
	}
	return formats.NewGraph(out)
}

// Partners returns the vertices that form a 2-cycle with v.
func (g *Graph) Partners(v int) Set { return g.Out[v] & g.In[v] }

// Near returns the vertices of s and all their neighbours.
func (g *Graph) Near(s Set) Set {
	for v := range s.All() {
		s |= g.Out[v] | g.In[v]
	}
	return s
}

// Add adds a vertex, and returns the set of it. That is empty if there is no room.
func (g *Graph) Add() Set {
	fresh := One((^g.Vertices).First())
	g.Vertices |= fresh
	return fresh
}

// Link adds an arc from each tail to each head.
func (g *Graph) Link(tails, heads Set) {
	for v := range tails.All() {
		g.Out[v] |= heads
	}
	for v := range heads.All() {
		g.In[v] |= tails
	}
}

// Cut removes every arc from a tail to a head.
func (g *Graph) Cut(tails, heads Set) {
	for v := range tails.All() {
		g.Out[v] &^= heads
	}
	for v := range heads.All() {
		g.In[v] &^= tails
	}
}

// Drop removes vertices with their arcs.
func (g *Graph) Drop(gone Set) {
	for v := range gone.All() {
		g.Cut(One(v), g.Out[v])
		g.Cut(g.In[v], One(v))
	}
	g.Vertices &^= gone
}

// Bypass drops v, and joins its in-neighbours to its out-neighbours. The
// solutions that remain are those without v, unless v has a loop.
func (g *Graph) Bypass(v int) {
	g.Link(g.In[v], g.Out[v])
	g.Drop(One(v))
}

// Low reports whether v has at most one in-neighbour, or at most one out-neighbour.
func (g *Graph) Low(v int) bool { return g.In[v].Len() <= 1 || g.Out[v].Len() <= 1 }

// Reduce applies the classical rules until none applies: a vertex with a loop is
// taken into the solution, and a low one is bypassed. A planar graph stays planar.
func (g *Graph) Reduce() (taken Set) {
	for before := Set(0); before != g.Vertices; {
		before = g.Vertices
		for v := range before.All() {
			if g.Out[v].Has(v) {
				taken |= One(v)
				g.Drop(One(v))
			} else if g.Low(v) {
				g.Bypass(v)
			}
		}
	}
	return taken
}
