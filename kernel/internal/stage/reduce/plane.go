package reduce

import (
	"cmp"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
)

// A plane is the current graph with its faces, as Rules 3 to 5 see it.
type plane struct {
	*formats.Graph
	rotation *formats.Rotation
	faces    *digraph.Faces
	directed []bool // by face
	tails    []formats.Vertex
	// facesAt lists the distinct faces at each vertex, in ascending order.
	facesAt formats.Lists[formats.Face]
}

// faceRulesCanApply is false if the budget is so large that tracing faces would be wasted.
func (r *reducer) faceRulesCanApply() bool {
	for v := range r.Graph.Vertices() {
		if 2*int64(len(r.Rotation.At(v))) > r.K {
			return true
		}
	}
	// No component has more faces than arcs.
	return int64(r.Graph.Arcs())/r.K >= r.faceLimit()
}

func newPlane(g *formats.Graph, rotation *formats.Rotation) *plane {
	p := &plane{Graph: g, rotation: rotation, faces: digraph.TraceFaces(rotation), tails: digraph.Tails(g)}
	p.facesAt.Items = make([]formats.Face, 0, len(rotation.Items))
	for v := range g.Vertices() {
		first := len(p.facesAt.Items)
		for _, end := range rotation.At(v) {
			p.facesAt.Items = append(p.facesAt.Items, p.faces.Before[end])
		}
		around := p.facesAt.Items[first:]
		slices.Sort(around)
		p.facesAt.Items = p.facesAt.Items[:first+len(slices.Compact(around))]
		p.facesAt.Append()
	}
	p.directed = make([]bool, p.faces.Len())
	for face := range p.directed {
		p.directed[face] = p.faces.Directed(formats.Face(face))
	}
	return p
}

// at returns the vertex at an arc end.
func (p *plane) at(end formats.End) formats.Vertex {
	if end.Enters() {
		return p.Head(end.Arc())
	}
	return p.tails[end.Arc()]
}

func (p *plane) degree(v formats.Vertex) int { return len(p.rotation.At(int(v))) }

func (p *plane) touches(v formats.Vertex, face formats.Face) bool {
	_, found := slices.BinarySearch(p.facesAt.At(int(v)), face)
	return found
}

func (p *plane) countDirected(v formats.Vertex) (faces int64) {
	for _, face := range p.facesAt.At(int(v)) {
		if p.directed[face] {
			faces++
		}
	}
	return faces
}

// shortestFirst sorts faces by the length of their boundaries.
func (p *plane) shortestFirst(faces []formats.Face) {
	slices.SortFunc(faces, func(f, g formats.Face) int {
		return cmp.Or(cmp.Compare(p.faces.Size(f), p.faces.Size(g)), cmp.Compare(f, g))
	})
}

// boundary returns the closed walk around a directed face.
func (p *plane) boundary(face formats.Face) []formats.Vertex {
	ends := p.faces.Ends.At(int(face))
	walk := make([]formats.Vertex, len(ends))
	for i, end := range ends {
		walk[i] = p.at(end)
	}
	if ends[0].Enters() {
		slices.Reverse(walk)
	}
	return walk
}
