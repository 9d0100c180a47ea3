package checker

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// reduced checks I1: what the steps left, under new numbers, with an embedding or an
// obstruction if the certificate has one.
func (c *checker) reduced() formats.Instance {
	said := [3]int64(c.exactly(3, "stage", string(cert.Reduced)))
	opening := c.place
	stage := &cert.ReducedStage{}
	var listed []bool
	stage.Origin, listed = distinct[formats.Vertex](&c.cursor, "vertex", c.take("vertices"), c.graph.Vertices())
	for v := range formats.Vertex(len(listed)) {
		if removed := c.left.removed.has(v); removed && listed[v] {
			c.reject(CodeRemovedVertex, "vertex %s was removed by an earlier step", c.name(v))
		} else if !removed && !listed[v] {
			c.reject(CodeMissingVertex, "vertex %s is neither listed nor removed", c.name(v))
		}
	}
	stage.Graph, c.left = c.left.renumbered(stage.Origin), nil

	instance := formats.Instance{Graph: stage.Graph}
	opening.stated("vertices", said[0], int64(stage.Graph.Vertices()))
	opening.stated("arcs", said[1], int64(stage.Graph.Arcs()))
	if c.trace.Budget != nil {
		instance.Budget = new(c.budget())
		opening.stated("budget", said[2], c.budget())
	} else {
		instance.Offset = new(c.spent)
		opening.stated("offset", said[2], c.spent)
	}
	if c.at("embedding") {
		stage.Rotation, c.faces = c.embedding(stage.Graph)
	} else if c.at("obstruction") {
		stage.Obstruction = c.obstruction(stage.Graph)
	}
	c.trace.Reduced = stage
	return instance
}

// renumbered returns the graph with its vertices in the given order.
func (d *current) renumbered(order []formats.Vertex) *formats.Graph {
	position := slices.Repeat([]formats.Vertex{nobody}, len(d.heir))
	for i, v := range order {
		position[v] = formats.Vertex(i)
	}
	for v := range position {
		position[v] = position[d.heir.root(formats.Vertex(v))]
	}
	return formats.NewGraph(formats.Collect(len(order), func(add func(int, formats.Vertex)) {
		for a := range formats.Arc(d.anchors / 2) {
			tail, head := d.entries[a.HeadEnd()].far, d.entries[a.TailEnd()].far
			if tail != nobody && position[tail] != nobody && position[head] != nobody {
				add(int(position[tail]), position[head])
			}
		}
	}))
}
