package steps

import (
	"math"
	"slices"

	"github.com/pdfvs/pdfvs/checker/internal/graphs"
	"github.com/pdfvs/pdfvs/checker/internal/plane"
	"github.com/pdfvs/pdfvs/checker/internal/syntax"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// thin cuts arcs of plane components whose two faces have one record. The certificate
// chooses the embedding and the direction, and may state a solution; the retained faces and the cap follow from those.
func thin(p *premises) (cert.Reason, cert.Effect) {
	direction, numbers := p.Choose("thin", "from", "to")
	p.Arity(numbers, 0)
	opening, round := p.Place, cert.Thin{Side: [...]cert.Side{cert.Out, cert.In}[direction]}
	if p.hasCosts {
		p.Reject("has-costs", "thinning counts vertices, so it cannot be used with costs, kept vertices or arcs")
	}
	radius := int64(math.MaxInt64)
	if p.hasBudget {
		radius = p.budget
	}
	if radius < 0 {
		p.Reject("needs-budget", "the budget is overdrawn")
	}

	round.Graph, round.Origin = p.wholeComponents(p.Take("vertices"))
	round.Dual = plane.Embed(p.Cursor, round.Graph).Dual(opening)
	round.Retained = plane.MustRetain(round.Dual, round.Side)
	if p.At("within") {
		round.Within = p.knownSolution(&round)
		radius = min(radius, int64(len(round.Within)))
	}
	cut, duals := p.erasures(&round)

	// Erasing an arc joins its two faces. All the faces that become one must have one record.
	class, _ := graphs.Components(graphs.Neighbours(round.Dual.Vertices, duals, cert.Out))
	distances := plane.NewDistances(p.Cursor, round.Dual, round.Retained, round.Side, radius)
	if _, _, differ := distances.Differ(class); differ {
		arc := cut[distances.Parted(duals)]
		p.Subject.Vertices = arc[:]
		opening.Reject("records-differ", "the faces beside the arc from %s to %s have different records", p.name(arc[0]), p.name(arc[1]))
	}
	return round, cert.Effect{Cut: cut}
}

// wholeComponents reads vertices that no arc joins to any other, and returns their graph in that numbering.
func (p *premises) wholeComponents(numbers []int64) (*formats.Graph, []formats.Vertex) {
	vertices, _ := syntax.Distinct[formats.Vertex](p.Cursor, "vertex", numbers, p.Vertices())
	position := slices.Repeat([]formats.Vertex{graphs.None}, p.Vertices())
	entering := 0
	for j, v := range vertices {
		if p.Gone(v) {
			p.Reject("removed-vertex", "vertex %s was removed by an earlier step", p.name(v))
		}
		position[v] = formats.Vertex(j)
		entering += p.Degree(v, cert.In)
	}
	out := formats.Lists[formats.Vertex]{Items: make([]formats.Vertex, 0, entering)}
	for _, v := range vertices {
		out.Items = slices.AppendSeq(out.Items, p.Far(v, cert.Out))
		out.Append()
	}
	for i, head := range out.Items {
		if out.Items[i] = position[head]; position[head] == graphs.None {
			p.Reject("not-closed", "an arc leads from the list to vertex %s, which is not on it", p.name(head))
		}
	}
	for _, v := range vertices {
		for tail := range p.Far(v, cert.In) {
			if position[tail] == graphs.None {
				p.Reject("not-closed", "an arc leads into the list from vertex %s, which is not on it", p.name(tail))
			}
		}
	}
	return formats.NewGraph(out), vertices
}

// knownSolution reads vertices that break every cycle of a round's components.
func (p *premises) knownSolution(round *cert.Thin) []formats.Group {
	g := round.Graph
	known, isKnown := syntax.Distinct[formats.Group](p.Cursor, "vertex", p.Take("within"), g.Vertices())
	var rest formats.Lists[formats.Vertex]
	for v := range formats.Vertex(g.Vertices()) {
		if isKnown[v] {
			rest.Append()
		} else {
			rest.Append(g.Out(v)...)
		}
	}
	if len(graphs.Topological(&rest)) < g.Vertices() {
		p.Reject("not-a-solution", "these vertices leave a cycle in the components that are thinned")
	}
	return known
}

// erasures reads the arcs that a round erases, and returns them with their duals.
func (p *premises) erasures(round *cert.Thin) (cut [][2]formats.Vertex, duals []formats.DualArc) {
	g := round.Graph
	cut, duals = make([][2]formats.Vertex, 0, g.Arcs()), make([]formats.DualArc, 0, g.Arcs())
	for p.At("erase") {
		first, rest := p.First(p.Take("erase"))
		tail := syntax.Index[formats.Vertex](p.Cursor, "vertex", first, g.Vertices())
		for _, number := range rest {
			head := syntax.Index[formats.Vertex](p.Cursor, "vertex", number, g.Vertices())
			a, found := g.Find(tail, head)
			if !found {
				p.Reject("range", "there is no arc from %s to %s", p.name(round.Origin[tail]), p.name(round.Origin[head]))
			}
			cut, duals = append(cut, [2]formats.Vertex{round.Origin[tail], round.Origin[head]}), append(duals, round.Dual.Base[a])
		}
	}
	return cut, duals
}
