// Package plane verifies embeddings and obstructions, and builds the dual of an
// embedding with its distance records. Chapters 4 to 6 of SPEC.md define them.
package plane

import (
	"slices"

	"github.com/pdfvs/pdfvs/checker/internal/graphs"
	"github.com/pdfvs/pdfvs/checker/internal/syntax"
	"github.com/pdfvs/pdfvs/formats"
)

// An Embedding is a rotation system that is known to be plane, with its faces.
type Embedding struct {
	Graph    *formats.Graph
	Rotation *formats.Rotation
	// Before holds, by arc end, the face of the angle before it in clockwise order.
	Before []formats.Face
	Faces  int
	// Components is the number of weak components. Each has its own outer face.
	Components int
}

// Embed reads a rotation system of g, and requires that it is plane.
func Embed(c *syntax.Cursor, g *formats.Graph) *Embedding {
	c.Exactly(0, "embedding")
	opening := c.Place
	rotation := &formats.Rotation{Items: make([]formats.End, 0, 2*g.Arcs())}
	clockwise := slices.Repeat([]formats.End{graphs.None}, 2*g.Arcs()) // by end, the next one around its vertex
	isolated := 0
	for v := range formats.Vertex(g.Vertices()) {
		around(c, g, v, rotation)
		ends := rotation.At(int(v))
		if len(ends) == 0 {
			isolated++
			continue
		}
		previous := ends[len(ends)-1]
		for _, end := range ends {
			if clockwise[previous] != graphs.None {
				c.Reject("rotation", "%s is listed twice around vertex %d", arcName(g, previous.Arc()), v+1)
			}
			clockwise[previous], previous = end, end
		}
	}
	if missing := 2*g.Arcs() - len(rotation.Items); missing > 0 {
		end := formats.End(slices.Index(clockwise, graphs.None))
		at := [2]formats.Vertex{g.Tail(end.Arc()), g.Head(end.Arc())}[end&1]
		opening.Reject("rotation", "%d arc ends are not listed; the first is that of %s around vertex %d", missing, arcName(g, end.Arc()), at+1)
	}
	f := &Embedding{Graph: g, Rotation: rotation}
	f.trace(clockwise)
	_, f.Components = graphs.Components(g.Adjacency())
	// No component exceeds 2, so the sum is right only if each is. An isolated vertex has one face.
	if euler := g.Vertices() - g.Arcs() + f.Faces + isolated; euler != 2*f.Components {
		opening.Reject("not-plane", "vertices − arcs + faces is %d, but a plane embedding has %d", euler, 2*f.Components)
	}
	return f
}

func arcName(g *formats.Graph, a formats.Arc) string {
	return "the arc from " + syntax.FromOne(g.Tail(a)) + " to " + syntax.FromOne(g.Head(a))
}

// around reads the arc ends at v, and appends them to the rotation system.
func around(c *syntax.Cursor, g *formats.Graph, v formats.Vertex, rotation *formats.Rotation) {
	numbers := c.Take("around")
	if len(numbers) == 0 || numbers[0] != int64(v)+1 {
		c.Reject("rotation", "expected the rotation of vertex %d", v+1)
	}
	for _, number := range numbers[1:] {
		tail, head := v, syntax.Index[formats.Vertex](c, "vertex", max(number, -number), g.Vertices())
		end := formats.Arc.TailEnd
		if number < 0 {
			tail, head, end = head, tail, formats.Arc.HeadEnd
		}
		a, found := g.Find(tail, head)
		if !found {
			c.Reject("rotation", "there is no arc from %d to %d", tail+1, head+1)
		}
		rotation.Items = append(rotation.Items, end(a))
	}
	rotation.Append()
}

// trace walks along each face: across an arc, then on to the next end in clockwise order.
func (f *Embedding) trace(clockwise []formats.End) {
	f.Before = slices.Repeat([]formats.Face{graphs.None}, len(clockwise))
	for first := range formats.End(len(clockwise)) {
		if f.Before[first] != graphs.None {
			continue
		}
		for end := first; f.Before[end] == graphs.None; end = clockwise[end.Twin()] {
			f.Before[end] = formats.Face(f.Faces)
		}
		f.Faces++
	}
}
