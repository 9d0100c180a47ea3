// Package gadget takes I5 to I6 by the paper's triangles.
//
// Each occurrence of a variable gets a true and a false vertex. Triangles join a
// variable's vertices into a ring, of which a solution deletes all true or all
// false ones, and a triangle for each clause makes it delete one of its literals.
package gadget

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/circuit"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/sweep"
)

// A Size is that of I6.
type Size struct{ Vertices, Arcs, K int64 }

// Count returns the size of I6 from I4 and the size of I5.
func Count(i4 *circuit.Stage, i5 circuit.Size) Size {
	// A variable that occurs once needs one triangle, not two. No wire crosses it, so
	// I4 has the same such variables as I5.
	occurrences := make([]int32, i4.Size.Variables+1)
	add := func(clause ...formats.Literal) {
		for _, literal := range clause {
			occurrences[literal.Variable()]++
		}
	}
	for _, gate := range i4.Gates {
		gate.Clauses(i4.Encoding, add)
	}
	triangles := 2*i5.Occurrences + i5.Clauses
	for _, count := range occurrences {
		if count == 1 {
			triangles--
		}
	}
	return Size{Vertices: triangles + i5.Occurrences + 2*i5.Clauses, Arcs: 3 * triangles, K: i5.Occurrences}
}

// A Stage is I6.
type Stage struct {
	// A ring lists, for each occurrence, its true and false vertex and the private
	// vertices of the triangles that follow them.
	cert.GadgetStage
	// Triangles lists, by clause, the vertices of its literals and then its private ones.
	Triangles formats.Lists[formats.Vertex]
	Rotation  *formats.Rotation
}

// A builder collects the triangles, and the arcs around each vertex in clockwise order.
type builder struct {
	*Stage
	i5      *sweep.Stage
	corners []corner
	arcs    [][2]formats.Vertex
	// trueVertex holds the true vertex of each occurrence, by arc of the incidence graph.
	trueVertex []formats.Vertex
}

// A corner holds the neighbours of a vertex. No two vertices share two arcs.
type corner struct {
	around [6]formats.Vertex
	degree uint8
}

// Build makes I6, and embeds it along the embedding of I5.
func Build(i5 *sweep.Stage) *Stage {
	f := i5.Formula
	b := &builder{Stage: &Stage{}, i5: i5, trueVertex: make([]formats.Vertex, f.Occurrences())}
	b.K = int64(f.Occurrences())
	b.Rings.Append()
	for variable := range f.Variables {
		b.ring(i5.Rotation.At(variable))
	}
	for clause := range f.Clauses.Len() {
		b.clause(formats.Vertex(f.Variables+clause), f.Clauses.At(clause))
	}
	b.Graph = formats.GraphOf(len(b.corners), b.arcs)
	b.Rotation = &formats.Rotation{Items: make([]formats.End, 0, 2*len(b.arcs))}
	for v, c := range b.corners {
		for _, u := range c.around[:c.degree] {
			b.Rotation.Items = append(b.Rotation.Items, endAt(b.Graph, formats.Vertex(v), u))
		}
		b.Rotation.Append()
	}
	return b.Stage
}

// endAt returns the end at v of the arc between v and u.
func endAt(g *formats.Graph, v, u formats.Vertex) formats.End {
	if a, leaves := g.Find(v, u); leaves {
		return a.TailEnd()
	}
	a, _ := g.Find(u, v)
	return a.HeadEnd()
}

func (b *builder) vertex() formats.Vertex {
	b.corners = append(b.corners, corner{})
	return formats.Vertex(len(b.corners) - 1)
}

func (b *builder) turn(v formats.Vertex, neighbours ...formats.Vertex) {
	c := &b.corners[v]
	c.degree += uint8(copy(c.around[c.degree:], neighbours))
}

func (b *builder) triangle(u, v, w formats.Vertex) {
	b.arcs = append(b.arcs, [2]formats.Vertex{u, v}, [2]formats.Vertex{v, w}, [2]formats.Vertex{w, u})
}

// ring builds a variable's gadget. The ring runs clockwise, with the private
// vertices inside, so that the outside stays free for the clauses.
func (b *builder) ring(occurrences []formats.End) {
	var rim, private []formats.Vertex
	for _, end := range occurrences {
		t, f := b.vertex(), b.vertex()
		b.trueVertex[end.Arc()] = t
		rim, private = append(rim, t, f), append(private, b.vertex())
		b.Rings.Items = append(b.Rings.Items, t, f, private[len(private)-1])
		if len(occurrences) > 1 {
			private = append(private, b.vertex())
			b.Rings.Items = append(b.Rings.Items, private[len(private)-1])
		}
	}
	b.Rings.Append()
	for i, p := range private {
		u, v := rim[i], rim[(i+1)%len(rim)]
		b.triangle(u, v, p)
		b.turn(p, u, v)
		b.turn(u, v, p)
	}
	for i, p := range private {
		b.turn(rim[(i+1)%len(rim)], p, rim[i])
	}
}

// clause builds a clause's triangle, whose corners lie clockwise as its variables do.
func (b *builder) clause(node formats.Vertex, literals []formats.Literal) {
	var corners, clockwise []formats.Vertex
	var arcs []formats.Arc
	for _, literal := range literals {
		a, _ := b.i5.Incidence.Find(formats.Vertex(literal.Variable()-1), node)
		v := b.trueVertex[a]
		if literal < 0 {
			v++ // the false vertex follows the true one
		}
		corners, arcs = append(corners, v), append(arcs, a)
	}
	for _, end := range b.i5.Rotation.At(int(node)) {
		clockwise = append(clockwise, corners[slices.Index(arcs, end.Arc())])
	}
	for len(corners) < 3 {
		private := b.vertex()
		corners, clockwise = append(corners, private), append(clockwise, private)
	}
	b.Triangles.Append(corners...)
	b.triangle(corners[0], corners[1], corners[2])
	for i, v := range clockwise {
		b.turn(v, clockwise[(i+1)%3], clockwise[(i+2)%3])
	}
}

// Write states the stage in a certificate.
func (s *Stage) Write(w *cert.Writer) {
	w.Line("stage gadget", int64(s.Graph.Vertices()), int64(s.Graph.Arcs()), s.K)
	for variable := 1; variable < s.Rings.Len(); variable++ {
		cert.Indices(w, "ring", s.Rings.At(variable)...)
	}
	for clause := range s.Triangles.Len() {
		cert.Indices(w, "triangle", s.Triangles.At(clause)...)
	}
	digraph.WriteEmbedding(w, s.Graph, s.Rotation)
}

// Lift turns any solution of I6 within its budget into a model of I5. Such a
// solution deletes a private vertex only for a variable that occurs once, and
// then either value will do.
func Lift(stage *cert.GadgetStage, solution []formats.Vertex) []bool {
	deleted := digraph.Marks(stage.Graph.Vertices(), solution)
	model := make([]bool, stage.Rings.Len())
	for variable := range model {
		ring := stage.Rings.At(variable)
		model[variable] = len(ring) > 0 && deleted[ring[0]]
	}
	return model
}
