package steps

import (
	"github.com/pdfvs/pdfvs/checker/internal/current"
	"github.com/pdfvs/pdfvs/checker/internal/syntax"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// premises is all that a rule is given: the statements, and a view of the instance.
type premises struct {
	*syntax.Cursor
	*current.View
	problem interface {
		Cost(formats.Vertex) int64
		Name(formats.Vertex) string
	}
	// budget is what is left of k.
	budget    int64
	hasBudget bool
	hasCosts  bool
	// roll is room to work in, and is empty when a step begins.
	roll      roll
	allowance allowance
	safe      shapes
}

// vertex reads the number of a vertex that is still there.
func (p *premises) vertex(number int64) formats.Vertex {
	v := syntax.Index[formats.Vertex](p.Cursor, "vertex", number, p.Vertices())
	p.Subject.Vertices = append(p.Subject.Vertices, v)
	if p.Gone(v) {
		p.Reject("removed-vertex", "vertex %s was removed by an earlier step", p.name(v))
	}
	return v
}

// set reads vertices that are still there, none of them twice.
func (p *premises) set(numbers []int64) (vertices []formats.Vertex, member map[formats.Vertex]bool) {
	vertices, member = make([]formats.Vertex, len(numbers)), make(map[formats.Vertex]bool, len(numbers))
	for i, number := range numbers {
		v := p.vertex(number)
		if member[v] {
			p.Reject("repeated", "vertex %s is listed twice", p.name(v))
		}
		vertices[i], member[v] = v, true
	}
	return vertices, member
}

func (p *premises) name(v formats.Vertex) string { return p.problem.Name(v) }

// twoWay reports whether there are arcs both ways between u and v.
func (p *premises) twoWay(u, v formats.Vertex) bool {
	return p.Has(u, cert.Out, v) && p.Has(u, cert.In, v)
}

// noDearer requires that a solution loses nothing by taking u in place of v.
func (p *premises) noDearer(u, v formats.Vertex) {
	if p.problem.Cost(u) > p.problem.Cost(v) {
		p.Reject("cheaper", "vertex %s is cheaper than %s, which takes its place", p.name(v), p.name(u))
	}
}
