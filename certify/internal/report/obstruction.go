package report

import (
	"context"
	"fmt"
	"slices"

	"github.com/pdfvs/pdfvs/certify/internal/draw"
	"github.com/pdfvs/pdfvs/certify/internal/explain"
	"github.com/pdfvs/pdfvs/formats"
)

// Where the branch vertices go: K5 on a pentagon, K3,3 in two rows.
var (
	pentagon = []draw.Point{{X: 0, Y: -2.4}, {X: 2.9, Y: -0.75}, {X: 1.8, Y: 1.95}, {X: -1.8, Y: 1.95}, {X: -2.9, Y: -0.75}}
	twoRows  = []draw.Point{{X: 0, Y: 0}, {X: 3, Y: 0}, {X: 6, Y: 0}, {X: 0, Y: 4}, {X: 3, Y: 4}, {X: 6, Y: 4}}
)

// outline returns an obstruction in its textbook shape. The inside of each path is one
// vertex of the drawing, however long it is; members holds what each stands for.
func outline(o *formats.Obstruction) (g draw.Graph, centres []draw.Point, members [][]formats.Vertex) {
	if centres = slices.Clone(twoRows); len(o.Branch) == len(pentagon) {
		centres = slices.Clone(pentagon)
	}
	for i := range o.Branch {
		members = append(members, o.Branch[i:i+1])
	}
	for _, path := range o.Paths {
		ends := []int{slices.Index(o.Branch, path[0]), slices.Index(o.Branch, path[len(path)-1])}
		from, to := formats.Vertex(slices.Min(ends)), formats.Vertex(slices.Max(ends))
		if len(path) > 2 {
			const share = 0.22 // of the way, where no other path crosses
			inside := formats.Vertex(len(members))
			centres, members = append(centres, centres[from].Towards(centres[to], share)), append(members, path[1:len(path)-1])
			g.Arcs, from = append(g.Arcs, draw.Arc{Tail: from, Head: inside}), inside
		}
		g.Arcs = append(g.Arcs, draw.Arc{Tail: from, Head: to})
	}
	g.Vertices = len(members)
	return g, centres, members
}

// drawObstruction draws the input's K5 or K3,3 alone.
func (b *board) drawObstruction(context.Context) error {
	g, centres, members := outline(b.obstruction)
	name := func(v formats.Vertex) string { return explain.Name(b.Graph, v) }
	p := &panel{ID: "obstruction", Title: "Why the input is not planar"}
	p.figure = draw.NewFigure(g.Whole(), draw.Through(centres, g), func(v formats.Vertex) string {
		if len(members[v]) > 1 {
			return fmt.Sprintf("(%d)", len(members[v]))
		}
		return b.label(members[v][0])
	})
	b.panels = append(b.panels, p)
	p.Caption = fmt.Sprintf("With directions ignored, it holds a subdivision of %s. A number in brackets stands for that many vertices in a row.", b.obstruction.Name())
	p.mark("branch", "branch vertex", func(v formats.Vertex) bool { return int(v) < len(b.obstruction.Branch) })
	for a := range formats.Arc(len(g.Arcs)) {
		p.figure.MarkArc(draw.Obstructing, a)
		p.figure.MarkArc("undirected", a)
	}
	p.owner = func(v formats.Vertex) formats.Vertex {
		if len(members[v]) > 1 {
			return explain.Absent
		}
		return members[v][0]
	}
	p.describe = func(v formats.Vertex) (n note) {
		n.Headline = "A path of the obstruction"
		n.Add("", "It runs through %s.", explain.List(members[v], name))
		n.Lights = []light{b.panels[0].light(image, members[v], nil)}
		return n
	}
	p.lights = func(v formats.Vertex, _ *explain.Story) []light {
		at := slices.IndexFunc(members, func(vertices []formats.Vertex) bool { return slices.Equal(vertices, []formats.Vertex{v}) })
		return []light{p.lightOne(chosen, formats.Vertex(at))}
	}
	return nil
}
