package report

import (
	"context"
	"slices"
	"strings"

	"github.com/pdfvs/pdfvs/certify/internal/draw"
	"github.com/pdfvs/pdfvs/certify/internal/explain"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// drawFormula draws the incidence graph of I4 or I5, if that is the last stage.
// Variable x is its vertex x-1, and the clauses follow the variables.
func (b *board) drawFormula(ctx context.Context) error {
	trace := b.Run.Trace
	if trace.Stage.Kind() != formats.KindFormula {
		return nil
	}
	formula, title := trace.CNF.Formula, "I4 · Formula"
	if trace.Stage == cert.PlanarCNF {
		formula, title = trace.PlanarCNF.Formula, "I5 · Planar formula"
	}
	variablesOf := func(images explain.Images) (vertices []formats.Vertex) {
		if images.Selector != 0 && trace.Stage == cert.CNF {
			images.Copies = []formats.Literal{images.Selector}
		}
		for _, x := range images.Copies {
			vertices = append(vertices, formats.Vertex(x-1))
		}
		return vertices
	}
	isClause := func(v formats.Vertex) bool { return int(v) >= formula.Variables }
	clauseAt := func(v formats.Vertex) []formats.Literal { return formula.Clauses.At(int(v) - formula.Variables) }

	g := incidenceGraph(formula)
	part := b.excerpt(draw.GraphOf(g, nil), b.firstImage(variablesOf))
	if _, err := part.Embed(ctx); err != nil {
		return err
	}
	p := b.add(trace.Stage, title, part, g.Vertices(), "vertex", func(v formats.Vertex) string {
		if isClause(v) {
			return "∨"
		}
		return explain.FromOne(v)
	})
	p.Caption += "Each clause is joined to its variables. " + crossingRemark(part)
	p.figure.Bare = true
	p.mark("clause", "clause", isClause)
	p.mark("special", "chooses a group", func(v formats.Vertex) bool { return !isClause(v) && b.chooser(formats.Literal(v+1)) != explain.Absent })
	for _, a := range part.ArcOrigin {
		if p.figure.MarkArc("undirected", a); slices.Contains(clauseAt(g.Tail(a)), -formats.Literal(g.Head(a)+1)) {
			p.figure.MarkArc("selectable", a)
			p.explainMark("selectable", "negated")
		}
	}
	p.owner = noOwner
	p.describe = func(v formats.Vertex) note {
		if !isClause(v) {
			return b.describeVariable("Variable "+explain.Variable(formats.Literal(v+1)), formats.Literal(v+1))
		}
		var n note
		n.Headline = "Clause " + explain.FromOne(v-formats.Vertex(formula.Variables))
		n.Add("", "%s", writeClause(clauseAt(v)))
		return n
	}
	p.lights = func(_ formats.Vertex, story *explain.Story) []light {
		return []light{p.light(image, variablesOf(b.imagesOf(story)), nil)}
	}
	return nil
}

func incidenceGraph(formula *formats.Formula) *formats.Graph {
	return formats.NewGraph(formats.Collect(formula.Variables+formula.Clauses.Len(), func(add func(int, formats.Vertex)) {
		for clause := range formula.Clauses.Len() {
			for _, literal := range formula.Clauses.At(clause) {
				add(formula.Variables+clause, formats.Vertex(literal.Variable()-1))
			}
		}
	}))
}

func writeClause(clause []formats.Literal) string {
	words := make([]string, len(clause))
	for i, literal := range clause {
		if words[i] = explain.Variable(literal.Variable()); literal < 0 {
			words[i] = "¬" + words[i]
		}
	}
	return strings.Join(words, " ∨ ")
}

// firstImage returns an image of the first vertex in the drawing of I1 that has any, as the seed of an excerpt.
func (b *board) firstImage(of func(explain.Images) []formats.Vertex) []formats.Vertex {
	for _, v := range b.find(cert.Reduced).figure.Vertices() {
		if images := of(b.Run.Images(b.Run.Trace.Reduced.Origin[v])); len(images) > 0 {
			return images[:1]
		}
	}
	return nil
}

// original returns the variable of I4 behind one of the last formula, or 0.
func (b *board) original(x formats.Literal) formats.Literal {
	if stage := b.Run.Trace.PlanarCNF; stage != nil {
		return stage.Origin[x]
	}
	return x
}

// chooser returns the group of I3 that a variable of the last formula chooses, or explain.Absent.
func (b *board) chooser(x formats.Literal) formats.Group {
	if original := b.original(x); int(original) <= len(b.Run.Trace.Merged.Origin) {
		return formats.Group(original - 1)
	}
	return explain.Absent
}

// describeVariable explains a variable of the last formula. If it chooses a
// group, it lights up the vertices behind that.
func (b *board) describeVariable(headline string, x formats.Literal) (n note) {
	n.Headline = headline
	switch group := b.chooser(x); {
	case b.original(x) == 0:
		n.Add("", "%s is an inner variable of a crossover.", explain.Variable(x))
	case group == explain.Absent:
		n.Add("", "%s carries %s of I4, which helps to count the chosen groups or to follow what they connect.", explain.Variable(x), explain.Variable(b.original(x)))
	default:
		sharers := b.Run.Sharers(group)
		n.Add("", "%s chooses group %s of the merged dual, which stands for %s.", explain.Variable(x), explain.FromOne(group),
			explain.List(sharers, func(v formats.Vertex) string { return explain.Name(b.Graph, v) }))
		reduced := make([]formats.Vertex, len(sharers))
		for i, v := range sharers {
			reduced[i] = b.Run.Reduced(v)
		}
		n.Lights = append(b.find(cert.Merged).lights(sharers[0], &explain.Story{Heir: sharers[0]}),
			b.find(cert.Input).light(image, sharers, nil), b.find(cert.Reduced).light(image, reduced, nil))
	}
	return n
}

func (b *board) drawGadget(ctx context.Context) error {
	stage := b.Run.Trace.Gadget
	if stage == nil {
		return nil
	}
	part := b.excerpt(draw.GraphOf(stage.Graph, nil), b.firstImage(func(images explain.Images) []formats.Vertex { return images.Rings }))
	if _, err := part.Embed(ctx); err != nil {
		return err
	}
	p := b.add(cert.Gadget, "I6 · Gadgets", part, stage.Graph.Vertices(), "vertex", explain.FromOne)
	p.Caption += "It has a ring of triangles for each variable, and a triangle for each clause."
	p.figure.Bare = true
	variable := map[formats.Vertex]formats.Literal{}
	for x := range stage.Rings.Len() {
		for _, v := range stage.Rings.At(x) {
			if p.figure.Shows(v) {
				variable[v] = formats.Literal(x)
			}
		}
	}
	for v, x := range variable {
		p.figure.Mark(hue(int(x)), v)
		p.explainMark("classes", "rings, by variable")
	}
	p.mark("retained", "chooses a group", func(v formats.Vertex) bool { return variable[v] != 0 && b.chooser(variable[v]) != explain.Absent })
	p.owner = noOwner
	p.describe = func(v formats.Vertex) (n note) {
		headline := "Vertex " + explain.FromOne(v) + " of the gadgets"
		if x := variable[v]; x != 0 {
			n = b.describeVariable(headline+", in the ring of "+explain.Variable(x), x)
			n.Lights = append(n.Lights, p.light(image, stage.Rings.At(int(x)), nil))
			return n
		}
		n.Headline = headline
		n.Add("", "It completes the triangle of a clause with fewer than three literals.")
		return n
	}
	p.lights = func(_ formats.Vertex, story *explain.Story) []light {
		return []light{p.light(image, b.imagesOf(story).Rings, nil)}
	}
	return nil
}
