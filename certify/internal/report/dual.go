package report

import (
	"context"
	"fmt"
	"slices"

	"github.com/pdfvs/pdfvs/certify/internal/draw"
	"github.com/pdfvs/pdfvs/certify/internal/explain"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

func (b *board) drawDual(context.Context) error {
	f := b.faces
	if f == nil {
		return nil
	}
	corners := b.find(cert.Reduced).figure.Vertices()
	part := b.excerpt(f.dual(), f.around(corners...))
	p := b.add(cert.Dual, "I2 · Dual", part, f.Dual.Vertices, "face", explain.FromOne)
	p.Caption += "Its vertices are the faces of I1."
	p.figure.Bare = true
	if f.Merged != nil {
		b.markClasses(p, func(face formats.Vertex) formats.Face { return f.Merged.Class[face] })
	}
	for _, v := range corners { // each is a face of the dual
		var boundary []formats.End
		for _, e := range slices.Backward(f.Reduced.Rotation.At(int(v))) {
			boundary = append(boundary, e.Twin())
		}
		p.figure.Fill("", int(v), boundary)
	}
	p.owner, p.describe = noOwner, b.describeFace
	p.lights = func(_ formats.Vertex, story *explain.Story) []light {
		v := b.imagesOf(story).Reduced
		if v == explain.Absent {
			return nil
		}
		var arcs []draw.Arc
		for _, e := range f.Reduced.Rotation.At(int(v)) {
			arcs = append(arcs, arcOf(f.Dual.Base[e.Arc()]))
		}
		l := p.light(image, endsOf(f.Dual.Groups.At(int(v))), arcs)
		l.Regions = []int{int(v)}
		return []light{l}
	}
	return nil
}

func endsOf(arcs []formats.DualArc) (ends []formats.Vertex) {
	for _, arc := range arcs {
		ends = append(ends, formats.Vertex(arc.Tail), formats.Vertex(arc.Head))
	}
	return ends
}

func (b *board) markClasses(p *panel, classOf func(formats.Vertex) formats.Face) {
	for _, v := range p.figure.Vertices() {
		if hue := b.faces.hue[classOf(v)]; hue != "" {
			p.figure.Mark(hue, v)
			p.explainMark("classes", "merged, by class")
		}
	}
	p.mark("retained", "retained", func(v formats.Vertex) bool { return b.faces.retained[classOf(v)] })
}

func (b *board) describeFace(face formats.Vertex) (n note) {
	f := b.faces
	boundary := f.boundary.At(int(face))
	n.Headline = "Face " + explain.FromOne(face) + " of the reduced graph"
	n.Add("", "Its corners are %s.", explain.List(boundary, func(e formats.End) string { return explain.Name(b.Graph, f.corner(e)) }))
	if !slices.ContainsFunc(boundary, func(e formats.End) bool { return e.Enters() != boundary[0].Enters() }) {
		n.Add("", "Its boundary is a directed cycle, so it is a source or a sink of the dual.")
	}
	n.Lights = []light{{Drawing: cert.Reduced, Role: image, Regions: []int{int(face)}}}
	for _, id := range []cert.Stage{cert.Input, cert.Reduced} {
		var corners []formats.Vertex
		for _, e := range boundary {
			if corners = append(corners, f.corner(e)); id == cert.Reduced {
				corners[len(corners)-1] = b.Run.Reduced(f.corner(e))
			}
		}
		n.Lights = append(n.Lights, b.find(id).light(image, corners, nil))
	}
	if f.Merged != nil {
		class := formats.Vertex(f.Merged.Class[face])
		n.Add("I3, the merged dual", "It is in class %s. %s", explain.FromOne(class), b.aboutClass(class))
		n.Lights = append(n.Lights, b.find(cert.Merged).lightOne(image, class))
	}
	return n
}

func (b *board) aboutClass(class formats.Vertex) string {
	members := b.faces.members.At(int(class))
	switch {
	case b.faces.retained[class]:
		return "That is face " + explain.FromOne(members[0]) + " alone, which is retained. Rule 7 measures distances from such faces, and never merges them."
	case len(members) == 1:
		return "That is face " + explain.FromOne(members[0]) + " alone: Rule 7 merged no other with it."
	}
	return fmt.Sprintf("Rule 7 merged %s into it, which all have the same distances from the retained faces: %s.",
		explain.Count(len(members), "face"), explain.List(members, explain.FromOne))
}

func (b *board) drawMerged(ctx context.Context) error {
	stage := b.Run.Trace.Merged
	if stage == nil {
		return nil
	}
	var pairs [][2]formats.Vertex
	for _, arc := range slices.Concat(stage.Instance.Base, stage.Instance.Groups.Items) {
		pairs = append(pairs, [2]formats.Vertex{formats.Vertex(arc.Tail), formats.Vertex(arc.Head)})
	}
	g := formats.GraphOf(stage.Instance.Vertices, pairs)
	var seeds []formats.Vertex
	for _, face := range b.find(cert.Dual).figure.Vertices() {
		seeds = append(seeds, formats.Vertex(stage.Class[face]))
	}
	part := b.excerpt(draw.GraphOf(g, nil), seeds)
	if _, err := part.Embed(ctx); err != nil {
		return err
	}
	p := b.add(cert.Merged, "I3 · Merged dual", part, g.Vertices(), "class", explain.FromOne)
	p.Caption += "Its vertices are the record classes. " + crossingRemark(part)
	p.figure.Bare = true
	b.markClasses(p, func(class formats.Vertex) formats.Face { return formats.Face(class) })
	for _, arc := range stage.Instance.Groups.Items {
		a, _ := g.Find(formats.Vertex(arc.Tail), formats.Vertex(arc.Head))
		p.figure.MarkArc("selectable", a)
		p.explainMark("selectable", "an arc of a group")
	}
	p.owner, p.describe = noOwner, b.describeClass
	p.lights = func(_ formats.Vertex, story *explain.Story) []light {
		group := b.imagesOf(story).Merged
		if group == explain.Absent {
			return nil
		}
		var arcs []draw.Arc
		for _, arc := range stage.Instance.Groups.At(int(group)) {
			arcs = append(arcs, arcOf(arc))
		}
		return []light{p.light(image, endsOf(stage.Instance.Groups.At(int(group))), arcs)}
	}
	return nil
}

func (b *board) describeClass(class formats.Vertex) (n note) {
	n.Headline = "Class " + explain.FromOne(class) + " of the merged dual"
	n.Add("", "%s", b.aboutClass(class))
	dual, regions := b.find(cert.Dual), light{Drawing: cert.Reduced, Role: image}
	var members []formats.Vertex
	for _, face := range dual.figure.Vertices() {
		if formats.Vertex(b.faces.Merged.Class[face]) == class {
			members, regions.Regions = append(members, face), append(regions.Regions, int(face))
		}
	}
	n.Lights = []light{dual.light(image, members, nil), regions}
	return n
}
