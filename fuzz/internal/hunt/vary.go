package hunt

import (
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/fuzz/internal/small"
)

const (
	// mostVaried is the most vertices of a variant. Large ones are slow to solve and to shrink, so most stay well below it.
	mostVaried = 44
	// drafts is how many variants are made in search of one that meets a goal.
	drafts = 12
)

// Vary returns a simple graph of the space that is like the parent.
//
// It holds a part of the parent's site still, so that the program is likely to do
// the same there again, and edits the rest. A reduction mostly takes a vertex,
// spares one or cuts an arc. So Vary often sets itself a
// goal under which one of those is wrong, and prefers a variant that meets it.
func (s Space) Vary(d *gen.Decoder, p Parent) *formats.Graph {
	s.Most = min(s.Most, mostVaried, max(p.Graph.Vertices()+2, [...]int{20, 28, 28, mostVaried}[d.Choose(4)]))
	start := editor{Decoder: d, space: s, Graph: small.Of(p.Graph), ring: [...]int{triangle, triangle, triangle, pentagon, pentagon, oneWayRing}[d.Choose(6)]}
	for v := range start.Vertices.All() {
		start.Cut(small.One(v), small.One(v))
	}
	var site small.Set
	for _, v := range p.Site {
		site |= small.One(int(v))
	}
	centre := start.centreOf(site)
	start.held = [...]small.Set{0, centre, centre, site, start.Near(centre), start.Near(centre)}[d.Choose(6)]
	met := func(small.Graph) bool { return true }
	if d.Choose(2) == 0 || site != 0 && d.Choose(2) == 0 {
		met = goal(d, &start.Graph, centre)
	}

	var variant *formats.Graph
	for range drafts {
		e := start
		e.vary(centre)
		if g := e.Graph.Graph(); s.Admits(g) {
			if variant = g; e.Vertices&centre != 0 && met(e.Graph) {
				break
			}
		}
	}
	if variant == nil {
		return d.Irreducible(min(s.Most, 12))
	}
	return d.Shuffle(variant)
}

// centreOf returns a vertex of the site, or of the graph if no site is known. It favours
// one with many arcs, or one with much of the site around, as a deleted vertex has.
func (e *editor) centreOf(site small.Set) small.Set {
	score := func(v small.Set) int { return (e.Near(v) & site).Len() - 2*(e.Near(v)&^site).Len() }
	if site == 0 {
		site = e.Vertices
	}
	if e.Choose(2) == 0 {
		score = func(v small.Set) int { return e.In[v.First()].Len() + e.Out[v.First()].Len() }
	}
	centre := pick(e.Decoder, site)
	for range e.Choose(4 * site.Len()) {
		if other := pick(e.Decoder, site); score(other) > score(centre) {
			centre = other
		}
	}
	return centre
}

// goal returns a test for one of these: the centre is in no minimum solution, it
// is in all of them, or the optimum falls without a certain arc at it.
func goal(d *gen.Decoder, parent *small.Graph, centre small.Set) func(small.Graph) bool {
	choice, v := d.Choose(5), centre.First()
	tail, head := centre, pick(d, parent.Out[v])
	if d.Choose(2) == 0 {
		tail, head = pick(d, parent.In[v]), centre
	}
	return func(g small.Graph) bool {
		optimum := optimumOf(g)
		switch choice {
		case 0, 1:
			g.Drop(centre)
			return optimumOf(g) == optimum
		case 2, 3:
			g.Bypass(v)
			return optimumOf(g) > optimum
		default:
			g.Cut(tail, head)
			return optimumOf(g) < optimum
		}
	}
}

// Excerpt returns the part of a large graph of the space that surrounds a vertex.
// A small component comes out whole.
func (s Space) Excerpt(d *gen.Decoder, g *formats.Graph, centre formats.Vertex) *formats.Graph {
	const mostVertices = 30
	members := small.Ball(small.Neighbours(g), centre, mostVertices)
	s.Most = min(s.Most, small.Most)
	e := editor{Decoder: d, space: s, Graph: small.Induced(g, members), ring: triangle}
	if len(members) == mostVertices {
		e.mend()
	}
	return e.Graph.Graph()
}
