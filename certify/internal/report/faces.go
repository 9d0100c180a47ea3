package report

import (
	"fmt"
	"slices"

	"github.com/pdfvs/pdfvs/certify/internal/draw"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// hue goes round the ten colours of the style sheet.
func hue(i int) draw.Class { return draw.Class(fmt.Sprint("hue-", i%10)) }

// faces relates the faces of I1 to the vertices of I2 and I3.
type faces struct {
	*cert.Trace
	// boundary holds the ends along each face, which keep the face on their left.
	boundary formats.Lists[formats.End]
	// members holds the faces of each class. The rest is by class too, and all of it is empty without I3.
	members  formats.Lists[formats.Face]
	hue      []draw.Class
	retained []bool
}

func facesOf(trace *cert.Trace) *faces {
	f := &faces{Trace: trace}
	next := draw.Successors(trace.Reduced.Rotation)
	first := make([]formats.End, trace.Dual.Vertices)
	for e := range formats.End(len(next)) {
		first[f.before(e)] = e
	}
	for _, start := range first {
		for e := next[start.Twin()]; e != start; e = next[e.Twin()] {
			f.boundary.Items = append(f.boundary.Items, e)
		}
		f.boundary.Append(start)
	}
	if trace.Merged != nil {
		f.classify(trace.Merged)
	}
	return f
}

// classify gives the colours in turn to the classes that have several faces.
func (f *faces) classify(merged *cert.MergedStage) {
	classes := merged.Instance.Vertices
	f.members = formats.Collect(classes, func(add func(int, formats.Face)) {
		for face, class := range merged.Class {
			add(int(class), formats.Face(face))
		}
	})
	f.hue, f.retained = make([]draw.Class, classes), make([]bool, classes)
	for class, used := 0, 0; class < classes; class++ {
		if len(f.members.At(class)) > 1 {
			f.hue[class], used = hue(used), used+1
		}
	}
	for _, face := range merged.Retained {
		f.retained[merged.Class[face]] = true
	}
}

// before returns the face that comes before an end, clockwise.
func (f *faces) before(e formats.End) formats.Face {
	if e.Enters() {
		return f.Dual.Base[e.Arc()].Head
	}
	return f.Dual.Base[e.Arc()].Tail
}

// corner returns the input vertex at an end of I1.
func (f *faces) corner(e formats.End) formats.Vertex {
	if e.Enters() {
		return f.Reduced.Origin[f.Reduced.Graph.Head(e.Arc())]
	}
	return f.Reduced.Origin[f.Reduced.Graph.Tail(e.Arc())]
}

// around returns the faces at the given vertices of I1, each once, as vertices of the dual.
func (f *faces) around(vertices ...formats.Vertex) (found []formats.Vertex) {
	seen := map[formats.Face]bool{}
	for _, v := range vertices {
		for _, e := range f.Reduced.Rotation.At(int(v)) {
			if face := f.before(e); !seen[face] {
				seen[face], found = true, append(found, formats.Vertex(face))
			}
		}
	}
	return found
}

// dual returns I2's base graph, with the embedding that it has from I1.
func (f *faces) dual() draw.Graph {
	g := draw.Graph{Vertices: f.Dual.Vertices, Rotation: &formats.Rotation{Start: f.boundary.Start, Items: slices.Clone(f.boundary.Items)}}
	for _, arc := range f.Dual.Base {
		g.Arcs = append(g.Arcs, arcOf(arc))
	}
	for face := range g.Vertices {
		slices.Reverse(g.Rotation.At(face))
	}
	return g
}

func arcOf(arc formats.DualArc) draw.Arc {
	return draw.Arc{Tail: formats.Vertex(arc.Tail), Head: formats.Vertex(arc.Head)}
}

// hueOf returns the colour of a face's class, if it has one.
func (f *faces) hueOf(face formats.Vertex) draw.Class {
	if f.Merged == nil {
		return ""
	}
	return f.hue[f.Merged.Class[face]]
}

// fill colours the faces in the drawing of I1.
func (f *faces) fill(reduced *panel) {
	for _, face := range f.around(reduced.figure.Vertices()...) {
		reduced.figure.Fill(f.hueOf(face), int(face), f.boundary.At(int(face)))
		if f.hueOf(face) != "" {
			reduced.explainMark("classes", "faces, by record class")
		}
	}
}
