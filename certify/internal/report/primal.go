package report

import (
	"context"
	"slices"

	"github.com/pdfvs/pdfvs/certify/internal/draw"
	"github.com/pdfvs/pdfvs/certify/internal/explain"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// crossingRemark ends the caption of a drawing that was embedded afresh.
func crossingRemark(part draw.Part) string {
	if part.Rotation == nil {
		return "It is not planar, so arcs cross."
	}
	return "No arcs cross."
}

func (b *board) drawInput(ctx context.Context) error {
	part := b.excerpt(draw.GraphOf(b.Graph, nil), ofInput(b.Graph, b.focus()))
	if _, err := part.Embed(ctx); err != nil {
		return err
	}
	p := b.add(cert.Input, "I0 · Input", part, b.Graph.Vertices(), "vertex", b.label)
	p.Caption += crossingRemark(part)
	if b.obstruction != nil {
		p.figure.MarkPaths(draw.Obstructing, b.obstruction.Paths)
		p.explainMark(draw.Obstructing, "a subdivision of "+b.obstruction.Name())
	}
	if b.Run == nil {
		b.markFailure(p)
		return nil
	}
	p.mark("forced", "forced", func(v formats.Vertex) bool { return b.Run.Fate(v) == explain.Forced })
	removed := func(v formats.Vertex) bool {
		return b.Run.Fate(v) != explain.Left && b.Run.Fate(v) != explain.Forced
	}
	p.mark(draw.Faint, "removed by the rules", removed)
	for a, arc := range part.Arcs {
		if part.Rotation == nil && (removed(part.VertexOrigin[arc.Tail]) || removed(part.VertexOrigin[arc.Head])) {
			p.figure.MarkArc(draw.Faint, part.ArcOrigin[a]) // or they would bury the rest
		}
	}
	b.markErased(p)
	p.mark("kept", "left by the rules", func(v formats.Vertex) bool { return b.Run.Fate(v) == explain.Left && !b.Run.DeletesArcs() })
	p.mark("solution", "in the solution", among(b.solution().Vertices))
	for _, a := range b.solution().Arcs {
		p.figure.MarkArc("solution", a)
		p.explainMark("solution", "an arc of the solution")
	}
	p.owner = func(v formats.Vertex) formats.Vertex { return v }
	p.lights = func(v formats.Vertex, story *explain.Story) []light {
		vertices, arcs := grounds(v, story, p.owner, true)
		return []light{p.light(witness, vertices, arcs), p.lightOne(image, story.Heir), p.lightOne(chosen, v)}
	}
	return nil
}

// focus returns the vertices around which an excerpt of the input shows most.
func (b *board) focus() []formats.Vertex {
	switch {
	case b.Around != nil:
		return []formats.Vertex{*b.Around}
	case b.Run == nil:
		return b.failure.accused[:min(len(b.failure.accused), 2)]
	}
	trace := b.Run.Trace
	if refutation := b.Run.Refutation(); refutation != nil {
		return []formats.Vertex{refutation.Witness[0][0].Vertex}
	}
	switch {
	case b.Run.DeletesArcs() && len(b.solution().Arcs) > 0:
		return []formats.Vertex{b.Graph.Tail(b.solution().Arcs[0])}
	case b.Run.DeletesArcs():
		return nil
	case trace.Reduced == nil || len(trace.Reduced.Origin) == 0:
		return trace.Forced[:min(len(trace.Forced), 1)]
	case len(trace.Reduced.Origin) <= b.limit/16:
		return trace.Reduced.Origin
	}
	for v, origin := range trace.Reduced.Origin {
		if b.Run.Alternations(formats.Vertex(v)) > 2 {
			return []formats.Vertex{origin}
		}
	}
	return trace.Reduced.Origin[:1]
}

func (b *board) markFailure(p *panel) {
	p.mark("accused", "named by the failing step", among(b.failure.accused))
	for _, walk := range b.failure.walks {
		for i, tail := range walk {
			if a, exists := b.Graph.Find(tail, walk[(i+1)%len(walk)]); exists {
				p.figure.MarkArc("accused", a)
			}
		}
	}
}

// grounds returns the vertices and arcs on which a story rests, under the
// numbers of one drawing. Bypassed vertices are on its cycles only if asked for.
func grounds(v formats.Vertex, story *explain.Story, number func(formats.Vertex) formats.Vertex, bypassed bool) (vertices []formats.Vertex, arcs []draw.Arc) {
	for _, u := range story.Reasons {
		vertices = append(vertices, number(u))
		arcs = append(arcs, draw.Arc{Tail: number(v), Head: number(u)}, draw.Arc{Tail: number(u), Head: number(v)})
	}
	for _, cycle := range story.Witness {
		if !bypassed {
			cycle = slices.DeleteFunc(slices.Clone(cycle), func(s explain.Stop) bool { return s.Bypassed })
		}
		for i, stop := range cycle {
			vertices = append(vertices, number(stop.Vertex))
			arcs = append(arcs, draw.Arc{Tail: number(stop.Vertex), Head: number(cycle[(i+1)%len(cycle)].Vertex)})
		}
	}
	return vertices, arcs
}

func (b *board) drawReduced(ctx context.Context) error {
	stage := b.Run.Trace.Reduced
	number := b.Run.Reduced
	var seeds []formats.Vertex
	for _, v := range b.find(cert.Input).figure.Vertices() {
		if number(v) != explain.Absent {
			seeds = append(seeds, number(v))
		}
	}
	part := b.excerpt(draw.GraphOf(stage.Graph, stage.Rotation), seeds)
	caption := "It is drawn with the certified embedding."
	if stage.Rotation == nil {
		if _, err := part.Embed(ctx); err != nil {
			return err
		}
		caption = "The certificate has no embedding of it. " + crossingRemark(part)
	}
	owner := func(v formats.Vertex) formats.Vertex { return stage.Origin[v] }
	p := b.add(b.Run.ReducedName(), b.reducedTitle(), part, stage.Graph.Vertices(), "vertex", func(v formats.Vertex) string { return b.label(owner(v)) })
	p.Caption += caption
	b.find(cert.Input).figure.Resemble(p.figure, number)
	p.mark("special", "special", func(v formats.Vertex) bool { return b.Run.Alternations(v) > 2 })
	p.mark("kept", "ordinary", func(v formats.Vertex) bool { return b.Run.Alternations(v) == 2 })
	inSolution := among(b.solution().Vertices)
	p.mark("solution", "in the solution", func(v formats.Vertex) bool { return inSolution(owner(v)) })
	if stage.Obstruction != nil {
		p.figure.MarkPaths(draw.Obstructing, stage.Obstruction.Paths)
		p.explainMark(draw.Obstructing, "the certified "+stage.Obstruction.Name())
	}
	if b.faces != nil {
		b.faces.fill(p)
	}
	p.owner = owner
	p.lights = func(v formats.Vertex, story *explain.Story) []light {
		vertices, arcs := grounds(v, story, number, false)
		role := image
		if story.Heir == v {
			role = chosen
		}
		return []light{p.light(witness, vertices, arcs), p.lightOne(role, b.imagesOf(story).Reduced)}
	}
	return nil
}
