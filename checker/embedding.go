package checker

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// faces holds the faces of an embedding, as the checker traced them.
type faces struct {
	// before holds, by arc end, the face of the angle before it in clockwise order.
	before []formats.Face
	count  int
	// components is the number of weak components. Each has its own outer face.
	components int
}

// embedding reads a rotation system of g, and requires that it is plane.
func (c *checker) embedding(g *formats.Graph) (*formats.Rotation, *faces) {
	c.exactly(0, "embedding")
	opening := c.place
	rotation := &formats.Rotation{Items: make([]formats.End, 0, 2*g.Arcs())}
	clockwise := slices.Repeat([]formats.End{nobody}, 2*g.Arcs()) // by end, the next one around its vertex
	isolated := 0
	for v := range formats.Vertex(g.Vertices()) {
		c.around(g, v, rotation)
		ends := rotation.At(int(v))
		if len(ends) == 0 {
			isolated++
			continue
		}
		previous := ends[len(ends)-1]
		for _, end := range ends {
			if clockwise[previous] != nobody {
				c.reject(CodeRotation, "an arc end is listed twice")
			}
			clockwise[previous], previous = end, end
		}
	}
	if missing := 2*g.Arcs() - len(rotation.Items); missing > 0 {
		opening.reject(CodeRotation, "%d arc ends are not listed", missing)
	}
	f := trace(clockwise)
	_, f.components = components(g.Adjacency())
	// No component exceeds 2, so the sum is right only if each is. An isolated vertex has one face.
	if euler := g.Vertices() - g.Arcs() + f.count + isolated; euler != 2*f.components {
		opening.reject(CodeNotPlane, "vertices − arcs + faces is %d, but a plane embedding has %d", euler, 2*f.components)
	}
	return rotation, f
}

// around reads the arc ends at v, and appends them to the rotation system.
func (c *checker) around(g *formats.Graph, v formats.Vertex, rotation *formats.Rotation) {
	numbers := c.take("around")
	if len(numbers) == 0 || numbers[0] != int64(v)+1 {
		c.reject(CodeRotation, "expected the rotation of vertex %d", v+1)
	}
	for _, number := range numbers[1:] {
		tail, head := v, index[formats.Vertex](&c.cursor, "vertex", max(number, -number), g.Vertices())
		end := formats.Arc.TailEnd
		if number < 0 {
			tail, head, end = head, tail, formats.Arc.HeadEnd
		}
		a, found := g.Find(tail, head)
		if !found {
			c.reject(CodeRotation, "there is no arc from %d to %d", tail+1, head+1)
		}
		rotation.Items = append(rotation.Items, end(a))
	}
	rotation.Append()
}

// trace walks along each face: across an arc, then on to the next end in clockwise order.
func trace(clockwise []formats.End) *faces {
	f := &faces{before: slices.Repeat([]formats.Face{nobody}, len(clockwise))}
	for first := range formats.End(len(clockwise)) {
		if f.before[first] != nobody {
			continue
		}
		for end := first; f.before[end] == nobody; end = clockwise[end.Twin()] {
			f.before[end] = formats.Face(f.count)
		}
		f.count++
	}
	return f
}
