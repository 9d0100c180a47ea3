package stages

import (
	"maps"
	"slices"

	"github.com/pdfvs/pdfvs/checker/internal/graphs"
	"github.com/pdfvs/pdfvs/checker/internal/plane"
	"github.com/pdfvs/pdfvs/checker/internal/syntax"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// Merged checks I3, which is Rule 7: retained faces stay alone, the faces of each
// class have one record, and the instance is the normalised quotient.
func Merged(c *syntax.Cursor, dual *formats.GSCA) *cert.MergedStage {
	said := [4]int64(c.Exactly(4, "stage", string(cert.Merged)))
	opening := c.Place
	stage := &cert.MergedStage{}

	var retained []bool
	stage.Retained, retained = syntax.Distinct[formats.Face](c, "face", c.Take("retained"), dual.Vertices)
	for _, face := range plane.MustRetain(dual, cert.Out, cert.In) {
		if !retained[face] {
			c.Reject("not-retained", "face %d is a source, a sink or an end of a special group's arc", face+1)
		}
	}

	for _, number := range c.Exactly(dual.Vertices, "classes") {
		stage.Class = append(stage.Class, syntax.Index[formats.Face](c, "class", number, dual.Vertices))
	}
	sizes := classSizes(c, stage.Class)
	for _, face := range stage.Retained {
		if others := sizes[stage.Class[face]] - 1; others > 0 {
			c.Reject("not-retained", "the retained face %d shares its class with %d more", face+1, others)
		}
	}
	if face, other, differ := plane.NewDistances(c, dual, stage.Retained, cert.Out, dual.K).Differ(stage.Class); differ {
		c.Reject("records-differ", "faces %d and %d share a class, but not their distances from the retained faces", face+1, other+1)
	}

	q := newQuotient(dual, stage.Class)
	stage.Instance = &formats.GSCA{Vertices: len(sizes), Base: graphs.AsSet(slices.Collect(maps.Keys(q.base))), K: dual.K}
	groups(c, q, stage)
	statedGSCA(opening, said, stage.Instance)
	return stage
}

// classSizes counts the faces of each class. The classes' numbers must leave no gap.
func classSizes(c *syntax.Cursor, class []formats.Face) (sizes []int) {
	for _, number := range class {
		for len(sizes) <= int(number) {
			sizes = append(sizes, 0)
		}
		sizes[number]++
	}
	if empty := slices.Index(sizes, 0); empty >= 0 {
		c.Reject("range", "class %d has no face", empty+1)
	}
	return sizes
}

// A quotient maps the arcs of I2 to their classes.
type quotient struct {
	dual  *formats.GSCA
	class []formats.Face
	base  map[formats.DualArc]bool
}

func newQuotient(dual *formats.GSCA, class []formats.Face) *quotient {
	q := &quotient{dual, class, map[formats.DualArc]bool{}}
	for _, arc := range dual.Base {
		if class[arc.Tail] != class[arc.Head] {
			q.base[formats.DualArc{Tail: class[arc.Tail], Head: class[arc.Head]}] = true
		}
	}
	return q
}

// image appends a group's arcs between classes, without loops, base arcs and repeats.
func (q *quotient) image(arcs []formats.DualArc, group formats.Group) []formats.DualArc {
	for _, arc := range q.dual.Groups.At(int(group)) {
		arc = formats.DualArc{Tail: q.class[arc.Tail], Head: q.class[arc.Head]}
		if arc.Tail != arc.Head && !q.base[arc] {
			arcs = append(arcs, arc)
		}
	}
	return graphs.AsSet(arcs)
}

// groups reads which groups of I2 become those of I3: every special one that keeps
// an arc, and one ordinary group for each arc that ordinary groups keep.
func groups(c *syntax.Cursor, q *quotient, stage *cert.MergedStage) {
	var listed []bool
	stage.Origin, listed = syntax.Distinct[formats.Group](c, "group", c.Take("groups"), q.dual.Groups.Len())
	offered := map[formats.DualArc]bool{}
	var arcs []formats.DualArc
	for _, group := range stage.Origin {
		special := q.dual.Special[group]
		if arcs = q.image(arcs[:0], group); len(arcs) == 0 || !special && offered[arcs[0]] {
			c.Reject("wrong-groups", "group %d adds nothing to those before it", group+1)
		}
		if !special {
			offered[arcs[0]] = true
		}
		stage.Instance.Groups.Append(arcs...)
		stage.Instance.Special = append(stage.Instance.Special, special)
	}
	for group := range formats.Group(len(listed)) {
		if arcs = q.image(arcs[:0], group); len(arcs) > 0 && !listed[group] && (q.dual.Special[group] || !offered[arcs[0]]) {
			c.Reject("wrong-groups", "group %d is left out, and none stands for it", group+1)
		}
	}
}
