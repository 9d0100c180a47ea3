package stages

import (
	"github.com/pdfvs/pdfvs/checker/internal/plane"
	"github.com/pdfvs/pdfvs/checker/internal/syntax"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// gadgets collects the triangles of I6, and gives each vertex one role.
type gadgets struct {
	*syntax.Cursor
	arcs    [][2]formats.Vertex
	hasRole []bool
	roles   int64
	// literal holds, for the two vertices of an occurrence that no clause has taken yet,
	// what deleting each makes true. partner holds the other of the two.
	literal []formats.Literal
	partner []formats.Vertex
}

// Gadget checks I6: a ring for each variable, a triangle for each clause, one unit of
// budget for each occurrence, and an embedding.
func Gadget(c *syntax.Cursor, formula *formats.Formula) *cert.GadgetStage {
	said := [3]int64(c.Exactly(3, "stage", string(cert.Gadget)))
	opening := c.Place
	stage := &cert.GadgetStage{K: int64(formula.Occurrences())}
	opening.Stated("budget", said[2], stage.K)
	n := said[0]
	if n < 0 || n > 6*stage.K {
		c.Reject("wrong-size", "vertices: stated %d, but %d occurrences make at most %d", n, stage.K, 6*stage.K)
	}
	c.Holds("vertices", n)
	g := &gadgets{Cursor: c, hasRole: make([]bool, n), literal: make([]formats.Literal, n), partner: make([]formats.Vertex, n)}

	occurrences := make([]int, formula.Variables+1)
	for _, literal := range formula.Clauses.Items {
		occurrences[literal.Variable()]++
	}
	stage.Rings.Append()
	for x := 1; x <= formula.Variables; x++ {
		stage.Rings.Append(g.ring(formats.Literal(x), occurrences[x])...)
	}
	for clause := range formula.Clauses.Len() {
		g.clause(formula.Clauses.At(clause))
	}
	opening.Stated("vertices", n, g.roles)
	stage.Graph = formats.GraphOf(int(n), g.arcs)
	opening.Stated("arcs", said[1], int64(stage.Graph.Arcs()))
	plane.Embed(c, stage.Graph)
	return stage
}

// ring reads four vertices for each occurrence: true, false, the private vertex that
// joins them, and the one that joins false to the next true. A lone occurrence has no fourth.
func (g *gadgets) ring(x formats.Literal, occurrences int) (ring []formats.Vertex) {
	size := 4 * occurrences
	if occurrences == 1 {
		size = 3
	}
	for _, number := range g.Exactly(size, "ring") {
		ring = append(ring, g.newVertex(number))
	}
	for i := 0; i < size; i += 4 {
		t, f := ring[i], ring[i+1]
		g.literal[t], g.literal[f], g.partner[t], g.partner[f] = x, -x, f, t
		g.triangle(t, f, ring[i+2])
		if occurrences > 1 {
			g.triangle(f, ring[(i+4)%size], ring[i+3])
		}
	}
	return ring
}

// clause reads a triangle: an unused occurrence for each literal, then private vertices.
func (g *gadgets) clause(literals []formats.Literal) {
	var corners [3]formats.Vertex
	for i, number := range g.Exactly(3, "triangle") {
		if i >= len(literals) {
			corners[i] = g.newVertex(number)
			continue
		}
		v := syntax.Index[formats.Vertex](g.Cursor, "vertex", number, len(g.hasRole))
		if g.literal[v] != literals[i] {
			g.Reject("gadget", "vertex %d is no unused occurrence of the literal %d", number, literals[i])
		}
		corners[i], g.literal[v], g.literal[g.partner[v]] = v, 0, 0
	}
	g.triangle(corners[0], corners[1], corners[2])
}

func (g *gadgets) newVertex(number int64) formats.Vertex {
	v := syntax.Index[formats.Vertex](g.Cursor, "vertex", number, len(g.hasRole))
	if g.hasRole[v] {
		g.Reject("gadget", "vertex %d has two roles", number)
	}
	g.hasRole[v] = true
	g.roles++
	return v
}

func (g *gadgets) triangle(u, v, w formats.Vertex) {
	g.arcs = append(g.arcs, [2]formats.Vertex{u, v}, [2]formats.Vertex{v, w}, [2]formats.Vertex{w, u})
}
