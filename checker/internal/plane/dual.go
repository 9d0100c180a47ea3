package plane

import (
	"slices"

	"github.com/pdfvs/pdfvs/checker/internal/graphs"
	"github.com/pdfvs/pdfvs/checker/internal/syntax"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// Dual returns the dual with its groups, and without a budget. It requires that every
// vertex has an arc, and that each weak component is strongly connected.
func (f *Embedding) Dual(at syntax.Place) *formats.GSCA {
	dual := &formats.GSCA{Vertices: f.Faces, Base: f.DualArcs()}
	// The components of a plane graph are strong exactly if its dual is acyclic.
	out := graphs.Neighbours(dual.Vertices, dual.Base, cert.Out)
	if order := graphs.Topological(out); len(order) < dual.Vertices {
		head, predecessor := graphs.OnCycle(out, order)
		a := slices.Index(dual.Base, formats.DualArc{Tail: predecessor[head], Head: head})
		at.Reject("not-strong", "%s of the embedded graph is on no cycle, as its dual arc is on one", arcName(f.Graph, formats.Arc(a)))
	}
	var turns []formats.End
	for v := range f.Rotation.Len() {
		if turns = Alternations(turns[:0], f.Rotation.At(v)); len(turns) == 0 {
			at.Reject("not-strong", "vertex %d of the embedded graph has no arcs", v+1)
		}
		f.appendGroup(&dual.Groups, turns)
		dual.Special = append(dual.Special, len(turns) > 2)
	}
	return dual
}

// NumberFaces reads one angle of each face, and renumbers the faces in that order.
func (f *Embedding) NumberFaces(c *syntax.Cursor) {
	number := slices.Repeat([]formats.Face{graphs.None}, f.Faces)
	for next := range formats.Face(f.Faces) {
		angle := c.Exactly(2, "face")
		ends := f.Rotation.At(int(syntax.Index[formats.Vertex](c, "vertex", angle[0], f.Rotation.Len())))
		face := f.Before[ends[syntax.Index[int32](c, "angle", angle[1], len(ends))]]
		if number[face] != graphs.None {
			c.Reject("repeated", "this angle belongs to face %d", number[face]+1)
		}
		number[face] = next
	}
	for end, face := range f.Before {
		f.Before[end] = number[face]
	}
}

// DualArcs returns the dual of each arc. Seen from the arc's tail, it runs clockwise.
func (f *Embedding) DualArcs() []formats.DualArc {
	arcs := make([]formats.DualArc, len(f.Before)/2)
	for a := range formats.Arc(len(arcs)) {
		arcs[a] = formats.DualArc{Tail: f.Before[a.TailEnd()], Head: f.Before[a.HeadEnd()]}
	}
	return arcs
}

// Alternations appends the ends that differ in direction from the one before. There are σ(v) of them.
func Alternations(turns, ends []formats.End) []formats.End {
	for i, end := range ends {
		if end.Enters() != ends[(i+len(ends)-1)%len(ends)].Enters() {
			turns = append(turns, end)
		}
	}
	return turns
}

// appendGroup is Rule 6. The duals of a run of out-arcs form a path from the face
// before the run to the face after it, and those of in-arcs one the other way. The
// group has one arc that closes each path.
func (f *Embedding) appendGroup(groups *formats.Lists[formats.DualArc], turns []formats.End) {
	first := len(groups.Items)
	for i, turn := range turns {
		before, after := f.Before[turn], f.Before[turns[(i+1)%len(turns)]]
		if turn.Enters() {
			groups.Items = append(groups.Items, formats.DualArc{Tail: before, Head: after})
		} else {
			groups.Items = append(groups.Items, formats.DualArc{Tail: after, Head: before})
		}
	}
	groups.Items = groups.Items[:first+len(graphs.AsSet(groups.Items[first:]))]
	groups.Append()
}
