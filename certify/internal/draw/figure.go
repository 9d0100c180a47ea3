package draw

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// A Class is a CSS class. Only those declared here show without a style sheet.
type Class string

// The classes that this package knows.
const (
	Marked      Class = "marked"      // for vertices
	Obstructing Class = "obstructing" // for paths
	// Faint arcs lie under the others, and faint vertices are the last to get room for a label.
	Faint Class = "faint"
)

type classes []Class

func (list classes) has(c Class) bool { return slices.Contains(list, c) }

func (list *classes) add(c Class) {
	if !list.has(c) {
		*list = append(*list, c)
	}
}

// String puts a space before each class.
func (list classes) String() (text string) {
	for _, c := range list {
		text += " " + string(c)
	}
	return text
}

// A Figure is a drawing of part of a graph, with names and marks. Its methods
// take the numbers of the whole graph, and pass over what is not in the part.
type Figure struct {
	// Title describes the figure to those who cannot see it.
	Title string
	// Bare leaves out the names, unless all fit inside their discs.
	Bare bool

	part          Part
	drawing       *Drawing
	names         []string
	vertexIndex   map[formats.Vertex]int
	arcIndex      map[formats.Arc]int
	vertexClasses []classes
	arcClasses    []classes
	regions       []region
}

type region struct {
	number   int
	class    Class
	boundary Curve
}

// NewFigure takes a drawing of a part of a graph, and the names of the whole graph's vertices.
func NewFigure(part Part, drawing *Drawing, name func(formats.Vertex) string) *Figure {
	f := &Figure{
		part: part, drawing: drawing,
		vertexIndex: map[formats.Vertex]int{}, vertexClasses: make([]classes, part.Vertices),
		arcIndex: map[formats.Arc]int{}, arcClasses: make([]classes, len(part.Arcs)),
	}
	for i, v := range part.VertexOrigin {
		f.vertexIndex[v] = i
		f.names = append(f.names, name(v))
	}
	for i, a := range part.ArcOrigin {
		f.arcIndex[a] = i
	}
	return f
}

func (f *Figure) labels() []label {
	names := f.names
	if f.Bare && !fitInside(names) {
		names = make([]string, len(names))
	}
	if fitInside(names) {
		return placeInside(f.drawing, names)
	}
	return placeOutside(f.drawing, names, faintLast(f.vertexClasses))
}

// faintLast returns the positions of the items, those of faint ones last.
func faintLast(items []classes) []int {
	var strong, faint []int
	for i, list := range items {
		if list.has(Faint) {
			faint = append(faint, i)
		} else {
			strong = append(strong, i)
		}
	}
	return append(strong, faint...)
}

// Size returns the width and height of the drawing, in lengths of an undisturbed arc.
func (f *Figure) Size() Point { return f.drawing.Size }

// Vertices returns the vertices that are shown.
func (f *Figure) Vertices() []formats.Vertex { return f.part.VertexOrigin }

// Shows reports whether v is among them.
func (f *Figure) Shows(v formats.Vertex) bool {
	_, shown := f.vertexIndex[v]
	return shown
}

// Mark gives the vertices a class.
func (f *Figure) Mark(class Class, vertices ...formats.Vertex) {
	for _, v := range vertices {
		if i, shown := f.vertexIndex[v]; shown {
			f.vertexClasses[i].add(class)
		}
	}
}

// MarkArc gives an arc a class.
func (f *Figure) MarkArc(class Class, a formats.Arc) {
	if i, shown := f.arcIndex[a]; shown {
		f.arcClasses[i].add(class)
	}
}

// MarkPaths gives a class to the arcs between neighbours on a path, in either direction.
func (f *Figure) MarkPaths(class Class, paths [][]formats.Vertex) {
	steps := map[Arc]bool{}
	for _, path := range paths {
		for i := 1; i < len(path); i++ {
			steps[Arc{path[i-1], path[i]}], steps[Arc{path[i], path[i-1]}] = true, true
		}
	}
	for i, arc := range f.part.Arcs {
		if steps[Arc{f.part.VertexOrigin[arc.Tail], f.part.VertexOrigin[arc.Head]}] {
			f.arcClasses[i].add(class)
		}
	}
}

// Fill lays a numbered region under the face that the ends walk around, if all
// of it is shown and it is not the outer face.
func (f *Figure) Fill(class Class, number int, face []formats.End) {
	var boundary Curve
	for _, e := range face {
		i, shown := f.arcIndex[e.Arc()]
		if !shown {
			return
		}
		side := slices.Clone(f.drawing.Curves[i])
		if e.Enters() {
			slices.Reverse(side)
		}
		boundary = append(boundary[:max(len(boundary)-1, 0)], side...)
	}
	turning := 0.0
	for i := 1; i < len(boundary); i++ {
		turning += boundary[i-1].cross(boundary[i])
	}
	if turning < 0 { // counterclockwise, as y points down
		f.regions = append(f.regions, region{number, class, boundary})
	}
}
