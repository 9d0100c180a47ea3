package thin

import (
	"context"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/planar"
)

// A part is some whole components of an instance, with a plane embedding. Its
// vertices and arcs keep their order.
type part struct {
	graph    *formats.Graph
	rotation *formats.Rotation
	// vertices holds the instance's vertex for each of the part's.
	vertices []formats.Vertex
}

// planarPart returns the components of an instance that are planar, or nil if there is none.
func planarPart(ctx context.Context, in Instance) (*part, error) {
	g := in.Graph
	if in.Rotation != nil {
		return &part{g, in.Rotation, digraph.Identity[formats.Vertex](g.Vertices())}, nil
	}
	members := digraph.Members[formats.Vertex](digraph.Weak(g.Adjacency()))
	largest := 0
	for c := range members.Len() {
		if len(members.At(c)) > len(members.At(largest)) {
			largest = c
		}
	}
	position := make([]formats.Vertex, g.Vertices())
	isPlanar := make([]bool, g.Vertices())
	obstructed := false
	// Some component is not planar. The largest comes last, so it needs no test if all others are.
	for turn := range members.Len() {
		c := (largest + 1 + turn) % members.Len()
		if c == largest && !obstructed {
			break
		}
		rotation, err := planar.Embed(ctx, component(g, members.At(c), position))
		if err != nil {
			return nil, err
		}
		obstructed = obstructed || rotation == nil
		digraph.SetMarks(isPlanar, members.At(c), rotation != nil)
	}
	p := &part{vertices: digraph.Marked[formats.Vertex](isPlanar)}
	if len(p.vertices) == 0 {
		return nil, nil
	}
	var err error
	p.graph = component(g, p.vertices, position)
	p.rotation, err = planar.Embed(ctx, p.graph)
	return p, err
}

// component returns the subgraph on vertices that no arc leaves, in time linear in
// its own size. position is scratch, with a place for each vertex of g.
func component(g *formats.Graph, vertices, position []formats.Vertex) *formats.Graph {
	for i, v := range vertices {
		position[v] = formats.Vertex(i)
	}
	var out formats.Lists[formats.Vertex]
	for _, v := range vertices {
		for _, head := range g.Out(v) {
			out.Items = append(out.Items, position[head])
		}
		out.Append()
	}
	return formats.NewGraph(out)
}

// restrict returns the part on some whole components, given by their vertices in ascending order.
func (p *part) restrict(vertices []formats.Vertex) *part {
	if len(vertices) == len(p.vertices) {
		return p
	}
	smaller := &part{graph: digraph.Induced(p.graph, vertices), rotation: &formats.Rotation{}}
	image := make([]formats.End, p.graph.Arcs()) // by arc, its tail end in the smaller part
	for i, a := range arcsAt(p.graph, vertices) {
		image[a] = formats.Arc(i).TailEnd()
	}
	for _, v := range vertices {
		smaller.vertices = append(smaller.vertices, p.vertices[v])
		for _, end := range p.rotation.At(int(v)) {
			same := image[end.Arc()]
			if end.Enters() {
				same = same.Twin()
			}
			smaller.rotation.Items = append(smaller.rotation.Items, same)
		}
		smaller.rotation.Append()
	}
	return smaller
}

// arcsAt lists the arcs that leave the given vertices. For whole components in
// ascending order, the j-th is arc j of the subgraph on them.
func arcsAt(g *formats.Graph, vertices []formats.Vertex) []formats.Arc {
	arcs := make([]formats.Arc, 0, g.Arcs())
	for _, v := range vertices {
		for a := g.FirstArc(v); a < g.FirstArc(v+1); a++ {
			arcs = append(arcs, a)
		}
	}
	return arcs
}

// names returns the name of each of the part's vertices, given those of the instance's.
func (p *part) names(origin []formats.Vertex) []formats.Vertex {
	names := make([]formats.Vertex, len(p.vertices))
	for i, v := range p.vertices {
		names[i] = origin[v]
	}
	return names
}
