package report

import (
	"context"
	"fmt"
	"html/template"
	"math"
	"slices"
	"strings"

	"github.com/pdfvs/pdfvs/certify/internal/draw"
	"github.com/pdfvs/pdfvs/certify/internal/explain"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// narrowRoom is the size of the largest drawing that is legible in half a row.
var narrowRoom = draw.Point{X: 16, Y: 14}

// A board holds the drawings of one page.
type board struct {
	*Report
	// obstruction is the input's, if it is not planar.
	obstruction *formats.Obstruction
	failure     *failure
	// limit is the number of vertices up to which a graph is drawn whole.
	limit  int
	panels []*panel
	faces  *faces
}

// A panel is the drawing of one stage, and how it relates to the input.
type panel struct {
	ID             cert.Stage
	Title, Caption string
	Legend         []key
	SVG            template.HTML
	// A wide panel takes a row of its own. Aspect is its drawing's height over its width.
	Wide   bool
	Aspect float64

	figure *draw.Figure
	// owner returns the input vertex that one of its vertices stands for, or explain.Absent.
	owner func(formats.Vertex) formats.Vertex
	// describe explains a vertex that has no owner.
	describe func(formats.Vertex) note
	// lights returns what lights up for an input vertex, or for a refutation if that is absent.
	lights func(formats.Vertex, *explain.Story) []light
}

// A key is an entry of a legend.
type key struct {
	Class   draw.Class
	Meaning string
}

// draw makes a panel for the input and for each stage worth seeing. Of I4 to I6 that is the last.
func (b *board) draw(ctx context.Context) error {
	painters := []func(context.Context) error{b.drawInput}
	if b.obstruction != nil {
		painters = append(painters, b.drawObstruction)
	}
	if b.Run != nil {
		trace := b.Run.Trace
		if trace.Dual != nil {
			b.faces = facesOf(trace)
		}
		if trace.Reduced != nil && trace.Reduced.Graph.Vertices() > 0 && !b.Run.DeletesArcs() {
			painters = append(painters, b.drawReduced, b.drawDual, b.drawMerged, b.drawFormula, b.drawGadget)
		}
	}
	for _, paint := range painters {
		if err := paint(ctx); err != nil {
			return err
		}
	}
	for _, p := range b.panels {
		var svg strings.Builder
		p.figure.Title = p.Title + ". " + p.Caption
		if err := p.figure.Write(&svg); err != nil {
			return err
		}
		p.SVG = template.HTML(svg.String()) // it comes from a template itself
		size := p.figure.Size()
		p.Wide, p.Aspect = size.X > narrowRoom.X || size.Y > narrowRoom.Y, math.Round(100*size.Y/max(size.X, 1))/100
	}
	return nil
}

// excerpt returns all of a small graph, and of a large one what can still be read.
func (b *board) excerpt(g draw.Graph, seeds []formats.Vertex) draw.Part {
	if g.Vertices <= b.limit {
		return g.Excerpt(seeds, b.limit)
	}
	return g.Excerpt(seeds, max(b.limit/4, 1))
}

// add lays out a new panel and puts it on the board. Its part was taken from the given number of things.
func (b *board) add(id cert.Stage, title string, part draw.Part, of int, noun string, name func(formats.Vertex) string) *panel {
	p := &panel{ID: id, Title: title, figure: draw.NewFigure(part, draw.Layout(part.Graph), name)}
	if b.Run != nil && b.Run.Verdict.Stage == id {
		p.Title += ": the kernel"
	}
	if part.Vertices < of {
		p.Caption = fmt.Sprintf("An excerpt: %d of %s. ", part.Vertices, explain.Count(of, noun))
	}
	b.panels = append(b.panels, p)
	return p
}

// find returns the panel of a stage, or nil.
func (b *board) find(id cert.Stage) *panel {
	if at := slices.IndexFunc(b.panels, func(p *panel) bool { return p.ID == id }); at >= 0 {
		return b.panels[at]
	}
	return nil
}

// mark gives a class to the shown vertices that pass a test, and adds it to the legend if any does.
func (p *panel) mark(class draw.Class, meaning string, test func(formats.Vertex) bool) {
	for _, v := range p.figure.Vertices() {
		if test(v) {
			p.figure.Mark(class, v)
			p.explainMark(class, meaning)
		}
	}
}

func (p *panel) explainMark(class draw.Class, meaning string) {
	if !slices.Contains(p.Legend, key{class, meaning}) {
		p.Legend = append(p.Legend, key{class, meaning})
	}
}

// among returns a test for membership.
func among[T comparable](items []T) func(T) bool {
	set := make(map[T]bool, len(items))
	for _, item := range items {
		set[item] = true
	}
	return func(item T) bool { return set[item] }
}

func noOwner(formats.Vertex) formats.Vertex { return explain.Absent }
