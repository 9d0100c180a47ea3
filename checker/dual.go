package checker

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// dual checks I2. The certificate only numbers the faces; arcs and groups follow from the embedding.
func (c *checker) dual() formats.Instance {
	said := [4]int64(c.exactly(4, "stage", string(cert.Dual)))
	opening := c.place
	if c.trace.Budget == nil || c.budget() < 0 || c.costs != nil {
		c.reject(CodeNeedsBudget, "the dual needs a budget that is not overdrawn, and no costs")
	}
	if c.faces == nil {
		c.reject(CodeNoEmbedding, "the dual needs an embedding of the reduced graph")
	}
	rotation := c.trace.Reduced.Rotation
	c.numberFaces(rotation)
	instance := &formats.GSCA{Vertices: c.faces.count, Base: c.faces.dualArcs(), K: c.budget()}
	// The components of a plane graph are strong exactly if its dual is acyclic.
	if len(topological(neighbours(instance.Vertices, instance.Base, out))) < instance.Vertices {
		opening.reject(CodeNotStrong, "the dual has a cycle, so some arc of the reduced graph is on none")
	}
	var turns []formats.End
	for v := range rotation.Len() {
		if turns = alternations(turns[:0], rotation.At(v)); len(turns) == 0 {
			opening.reject(CodeNotStrong, "vertex %d of the reduced graph has no arcs", v+1)
		}
		c.faces.appendGroup(&instance.Groups, turns)
		instance.Special = append(instance.Special, len(turns) > 2)
	}
	opening.statedGSCA(said, instance)
	c.trace.Dual = instance
	return formats.Instance{GSCA: instance}
}

// numberFaces reads one angle of each face, and renumbers the faces in that order.
func (c *checker) numberFaces(rotation *formats.Rotation) {
	number := slices.Repeat([]formats.Face{nobody}, c.faces.count)
	for next := range formats.Face(c.faces.count) {
		angle := c.exactly(2, "face")
		ends := rotation.At(int(index[formats.Vertex](&c.cursor, "vertex", angle[0], rotation.Len())))
		face := c.faces.before[ends[index[int32](&c.cursor, "angle", angle[1], len(ends))]]
		if number[face] != nobody {
			c.reject(CodeRepeated, "this angle belongs to face %d", number[face]+1)
		}
		number[face] = next
	}
	for end, face := range c.faces.before {
		c.faces.before[end] = number[face]
	}
}

// dualArcs returns the dual of each arc. Seen from the arc's tail, it runs clockwise.
func (f *faces) dualArcs() []formats.DualArc {
	arcs := make([]formats.DualArc, len(f.before)/2)
	for a := range formats.Arc(len(arcs)) {
		arcs[a] = formats.DualArc{Tail: f.before[a.TailEnd()], Head: f.before[a.HeadEnd()]}
	}
	return arcs
}

// alternations appends the ends that differ in direction from the one before. There are σ(v) of them.
func alternations(turns, ends []formats.End) []formats.End {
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
func (f *faces) appendGroup(groups *formats.Lists[formats.DualArc], turns []formats.End) {
	first := len(groups.Items)
	for i, turn := range turns {
		before, after := f.before[turn], f.before[turns[(i+1)%len(turns)]]
		if turn.Enters() {
			groups.Items = append(groups.Items, formats.DualArc{Tail: before, Head: after})
		} else {
			groups.Items = append(groups.Items, formats.DualArc{Tail: after, Head: before})
		}
	}
	groups.Items = groups.Items[:first+len(asSet(groups.Items[first:]))]
	groups.Append()
}

func (p place) statedGSCA(said [4]int64, instance *formats.GSCA) {
	p.stated("vertices", said[0], int64(instance.Vertices))
	p.stated("base arcs", said[1], int64(len(instance.Base)))
	p.stated("groups", said[2], int64(instance.Groups.Len()))
	p.stated("budget", said[3], instance.K)
}
