package checker

import (
	"maps"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// merged checks I3, which is Rule 7: retained faces stay alone, the faces of each
// class have one record, and the instance is the normalised quotient.
func (c *checker) merged() formats.Instance {
	said := [4]int64(c.exactly(4, "stage", string(cert.Merged)))
	opening, dual := c.place, c.trace.Dual
	stage := &cert.MergedStage{}

	var retained []bool
	stage.Retained, retained = distinct[formats.Face](&c.cursor, "face", c.take("retained"), dual.Vertices)
	for face, required := range mustRetain(dual) {
		if required && !retained[face] {
			c.reject(CodeNotRetained, "face %d is a source, a sink or an end of a special group's arc", face+1)
		}
	}

	for _, number := range c.exactly(dual.Vertices, "classes") {
		stage.Class = append(stage.Class, index[formats.Face](&c.cursor, "class", number, dual.Vertices))
	}
	classmate, classes := c.classmates(stage.Class)
	for _, face := range stage.Retained {
		if classmate[face] != face {
			c.reject(CodeNotRetained, "the retained face %d shares its class with face %d", face+1, classmate[face]+1)
		}
	}
	c.sameRecords(newDistances(&c.cursor, dual, stage.Retained), classmate)

	q := newQuotient(dual, stage.Class)
	stage.Instance = &formats.GSCA{Vertices: classes, Base: slices.SortedFunc(maps.Keys(q.base), compareArcs), K: dual.K}
	c.groups(q, stage)
	opening.statedGSCA(said, stage.Instance)
	c.trace.Merged = stage
	return formats.Instance{GSCA: stage.Instance}
}

// mustRetain flags the paper's W: sources, sinks, and the ends of special groups' arcs.
func mustRetain(dual *formats.GSCA) []bool {
	leaves, enters := make([]bool, dual.Vertices), make([]bool, dual.Vertices)
	for _, arc := range dual.Base {
		leaves[arc.Tail], enters[arc.Head] = true, true
	}
	required := make([]bool, dual.Vertices)
	for face := range required {
		required[face] = !leaves[face] || !enters[face]
	}
	for group, special := range dual.Special {
		if special {
			for _, arc := range dual.Groups.At(group) {
				required[arc.Tail], required[arc.Head] = true, true
			}
		}
	}
	return required
}

// classmates links the faces of each class into a circle, and counts the classes,
// whose numbers must leave no gap.
func (c *checker) classmates(class []formats.Face) (next []formats.Face, classes int) {
	next = make([]formats.Face, len(class))
	last := slices.Repeat([]formats.Face{nobody}, len(class))
	for face := range formats.Face(len(class)) {
		if previous := last[class[face]]; previous == nobody {
			next[face] = face
		} else {
			next[face], next[previous] = next[previous], face
		}
		last[class[face]], classes = face, max(classes, int(class[face])+1)
	}
	if empty := slices.Index(last[:classes], nobody); empty >= 0 {
		c.reject(CodeRange, "class %d has no face", empty+1)
	}
	return next, classes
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
	return asSet(arcs)
}

// groups reads which groups of I2 become those of I3: every special one that keeps
// an arc, and one ordinary group for each arc that ordinary groups keep.
func (c *checker) groups(q *quotient, stage *cert.MergedStage) {
	var listed []bool
	stage.Origin, listed = distinct[formats.Group](&c.cursor, "group", c.take("groups"), q.dual.Groups.Len())
	offered := map[formats.DualArc]bool{}
	var arcs []formats.DualArc
	for _, group := range stage.Origin {
		special := q.dual.Special[group]
		if arcs = q.image(arcs[:0], group); len(arcs) == 0 || !special && offered[arcs[0]] {
			c.reject(CodeWrongGroups, "group %d adds nothing to those before it", group+1)
		}
		if !special {
			offered[arcs[0]] = true
		}
		stage.Instance.Groups.Append(arcs...)
		stage.Instance.Special = append(stage.Instance.Special, special)
	}
	for group := range formats.Group(len(listed)) {
		if arcs = q.image(arcs[:0], group); len(arcs) > 0 && !listed[group] && (q.dual.Special[group] || !offered[arcs[0]]) {
			c.reject(CodeWrongGroups, "group %d is left out, and none stands for it", group+1)
		}
	}
}
