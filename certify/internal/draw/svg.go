package draw

import (
	"bytes"
	"context"
	_ "embed"
	"fmt"
	"html/template"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/pdfvs/pdfvs/formats"
)

//go:embed figure.svg.tmpl
var figureText string

var figureTemplate = template.Must(template.New("figure").Parse(figureText))

const (
	pixelsPerUnit = 60
	tipLength     = 0.16
	// standaloneLimit is the most vertices that [SVG] draws.
	standaloneLimit = 400
)

// SVG returns a standalone picture of g with the given vertices marked. It has
// no crossings if g is planar; otherwise a K5 or K3,3 is picked out in colour.
// Of a large graph it shows the part around the marked vertices.
func SVG(ctx context.Context, g *formats.Graph, marked []formats.Vertex) ([]byte, error) {
	part := GraphOf(g, nil).Excerpt(marked, standaloneLimit)
	obstruction, err := part.Embed(ctx)
	if err != nil {
		return nil, err
	}
	figure := NewFigure(part, Layout(part.Graph), g.Name)
	figure.Title = fmt.Sprintf("A digraph with %d vertices and %d arcs", g.Vertices(), g.Arcs())
	if part.Vertices < g.Vertices() {
		figure.Title += fmt.Sprintf(", of which %d vertices are shown", part.Vertices)
	}
	figure.Mark(Marked, marked...)
	if obstruction != nil {
		for _, path := range obstruction.Paths {
			for i, v := range path {
				path[i] = part.VertexOrigin[v]
			}
		}
		figure.MarkPaths(Obstructing, obstruction.Paths)
	}
	var picture bytes.Buffer
	err = figure.Write(&picture)
	return picture.Bytes(), err
}

// The shapes that the template takes. All lengths are in pixels.
type (
	figureShape struct {
		Title, Box    string
		Width, Height float64
		Regions       []regionShape
		Arcs          []arcShape
		Vertices      []vertexShape
	}
	regionShape struct {
		Number      int
		Class, Path string
	}
	arcShape struct {
		Tail, Head       formats.Vertex
		Class, Path, Tip string
		Obstructing      bool
	}
	vertexShape struct {
		Number           formats.Vertex
		Name, Class      string
		Centre           Point
		Radius           float64
		Marked           bool
		Label            string
		LabelAt          Point
		FontSize         float64
		Outside, Crowded bool
	}
)

// Write writes the figure as an svg element, which is also a whole SVG file.
// Its colours are attributes, so any style sheet overrides them. Vertices and
// arcs carry the numbers that they have in the whole graph.
func (f *Figure) Write(w io.Writer) error {
	labels := f.labels()
	frame := box{high: f.drawing.Size}
	shape := figureShape{Title: f.Title}
	for v, l := range labels {
		frame = frame.including(l.box)
		shape.Vertices = append(shape.Vertices, vertexShape{
			Number: f.part.VertexOrigin[v], Name: printable(f.names[v]),
			Class: f.vertexClasses[v].String(), Marked: f.vertexClasses[v].has(Marked),
			Centre: inPixels(f.drawing.Centres[v]), Radius: pixels(l.radius),
			Label: l.text, LabelAt: inPixels(l.baseline()), FontSize: pixels(l.fontSize), Outside: l.outside, Crowded: l.crowded,
		})
	}
	for _, a := range slices.Backward(faintLast(f.arcClasses)) {
		arc := f.part.Arcs[a]
		shape.Arcs = append(shape.Arcs, arcShape{
			Tail: f.part.VertexOrigin[arc.Tail], Head: f.part.VertexOrigin[arc.Head],
			Class: f.arcClasses[a].String(), Obstructing: f.arcClasses[a].has(Obstructing),
			Path: pathOf(f.drawing.Curves[a]), Tip: tipOf(f.drawing.Curves[a], labels[arc.Head].radius),
		})
	}
	for _, r := range f.regions {
		shape.Regions = append(shape.Regions, regionShape{r.number, string(r.class), pathOf(r.boundary) + "Z"})
	}
	size := frame.high.minus(frame.low)
	shape.Box, shape.Width, shape.Height = coordinates(frame.low, size), pixels(size.X), pixels(size.Y)
	return figureTemplate.Execute(w, shape)
}

func pixels(length float64) float64 { return math.Round(length*pixelsPerUnit*10) / 10 }

func inPixels(p Point) Point { return Point{pixels(p.X), pixels(p.Y)} }

func coordinates(points ...Point) string {
	var numbers []string
	for _, p := range points {
		numbers = append(numbers, strconv.FormatFloat(pixels(p.X), 'f', -1, 64), strconv.FormatFloat(pixels(p.Y), 'f', -1, 64))
	}
	return strings.Join(numbers, " ")
}

func pathOf(c Curve) string { return "M" + coordinates(c[0]) + "Q" + coordinates(c[1:]...) }

// tipOf returns the arrowhead that ends on a disc around the end of the curve.
func tipOf(c Curve, radius float64) string {
	length := min(tipLength, radius*1.2)
	point, base := c.before(radius), c.before(radius+length)
	wing := point.minus(base).left().times(0.38)
	return "M" + coordinates(point, base.plus(wing), base.minus(wing)) + "Z"
}
