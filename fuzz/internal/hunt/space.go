// Package hunt decides which small graphs to show to a program that may be faulty.
//
// A rule that seldom fires is caught in three moves. [Space.Fresh] draws from many
// families, until some graph makes the rule fire. [Compare] notices that and finds
// the place, and a [Memory] keeps the graph. [Space.Vary] then holds that place
// still and changes what surrounds it, until the rule's choice is the wrong one.
package hunt

import (
	"context"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/fuzz/internal/small"
	"github.com/pdfvs/pdfvs/kernel"
)

// A Space is a set of graphs to search.
type Space struct {
	// Planar rules out other graphs, and Simple rules out loops and repeated arcs.
	Planar, Simple bool
	// Most is the most vertices, at least [Least].
	Most int
}

// Least is the smallest limit on vertices that leaves room for a random graph.
const Least = 3

// Admits reports whether g lies in the space.
func (s Space) Admits(g *formats.Graph) bool {
	if g.Vertices() > s.Most || s.Simple && !simple(g) {
		return false
	}
	if !s.Planar {
		return true
	}
	rotation, _, _ := kernel.Embed(context.Background(), g) // only the context can fail
	return rotation != nil
}

func simple(g *formats.Graph) bool {
	for v := range formats.Vertex(g.Vertices()) {
		for i, head := range g.Out(v) {
			if head == v || g.Copies(g.FirstArc(v)+formats.Arc(i)) > 1 {
				return false
			}
		}
	}
	return true
}

// A Family makes random graphs with at most a given number of vertices.
type Family struct {
	// Name completes "found in ...".
	Name   string
	Planar bool
	// Least is the smallest limit that Make keeps to.
	Least int
	Make  func(d *gen.Decoder, most int) *formats.Graph
}

// families lists each as often as it should be drawn.
var families = func() []Family {
	irreducible := Family{"a random graph", true, Least, (*gen.Decoder).Irreducible}
	regular := Family{"a regular graph", true, 8, (*gen.Decoder).Regular}
	symmetric := Family{"a symmetric graph", true, 8, (*gen.Decoder).Symmetric}
	sparse := Family{"a long cycle with chords", true, 8, (*gen.Decoder).Sparse}
	tangled := Family{"a tangled graph", false, 8, (*gen.Decoder).Tangled}
	return []Family{
		irreducible, irreducible, irreducible, regular, regular, symmetric, symmetric, sparse, tangled, tangled, tangled,
		{"a graph with hubs", true, 8, (*gen.Decoder).Hubs},
		{"a random graph", true, Least, (*gen.Decoder).Planar},
		{"a dense graph", false, Least, func(d *gen.Decoder, most int) *formats.Graph { return d.Dense(min(most, 16)) }},
	}
}()

// Family draws one of the families that lie in the space.
func (s Space) Family(d *gen.Decoder) Family {
	for {
		if f := families[d.Choose(len(families))]; (f.Planar || !s.Planar) && f.Least <= s.Most {
			return f
		}
	}
}

// Fresh returns a simple graph of the space that owes nothing to earlier runs,
// and tells its family. It has at most size vertices. That must be from
// [Least] to [small.Most].
func (s Space) Fresh(d *gen.Decoder, size int) (*formats.Graph, string) {
	s.Most = min(s.Most, size)
	if s.Most >= leastGrown && d.Choose(12) == 0 {
		return s.Grown(d, s.Most), GrownName
	}
	family := s.Family(d)
	g := family.Make(d, s.Most)
	switch d.Choose(8) {
	case 0:
		return tighten(d, g), family.Name
	case 1, 2:
		return s.Vary(d, Parent{Graph: g}), family.Name
	}
	return g, family.Name
}

// tighten removes arcs that the optimum can do without, but leaves two in and
// two out at each vertex. A rule that then loses an arc tends to change the answer.
func tighten(d *gen.Decoder, g *formats.Graph) *formats.Graph {
	const mostVertices = 16 // it solves the graph once for each arc
	if g.Vertices() > mostVertices {
		return g
	}
	tight := small.Of(g)
	optimum := optimumOf(tight)
	for range g.Arcs() {
		tail := pick(d, tight.Vertices)
		head := pick(d, tight.Out[tail.First()])
		if head == 0 || tight.Out[tail.First()].Len() <= 2 || tight.In[head.First()].Len() <= 2 {
			continue
		}
		if tight.Cut(tail, head); optimumOf(tight) < optimum {
			tight.Link(tail, head)
		}
	}
	return tight.Graph()
}

// optimumOf may be too high for a hard graph. It only steers the search.
func optimumOf(g small.Graph) int {
	solution, _ := g.Minimum()
	return solution.Len()
}

// pick returns a set of one random member, or the empty set if there is none.
func pick(d *gen.Decoder, from small.Set) small.Set {
	if from == 0 {
		return 0
	}
	return small.One(from.At(d.Choose(from.Len())))
}

// some returns all members, or about a half, three quarters or a quarter of them.
func some(d *gen.Decoder, from small.Set) small.Set {
	quarters := [...]int{4, 4, 2, 3, 1}[d.Choose(5)]
	for v := range from.All() {
		if d.Choose(4) >= quarters {
			from &^= small.One(v)
		}
	}
	return from
}
