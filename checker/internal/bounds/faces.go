package bounds

import (
	"cmp"
	"slices"

	"github.com/pdfvs/pdfvs/checker/internal/graphs"
	"github.com/pdfvs/pdfvs/checker/internal/plane"
	"github.com/pdfvs/pdfvs/checker/internal/syntax"
	"github.com/pdfvs/pdfvs/formats"
)

// A planeGraph is I1 with the incidences of its vertices and faces.
type planeGraph struct {
	*formats.Graph
	embedding *plane.Embedding
	rotation  *formats.Rotation
	// facesAt and verticesOn ascend, without repeats.
	facesAt    formats.Lists[formats.Face]
	verticesOn formats.Lists[formats.Vertex]
	// sourceAngles counts, by face, its angles between two out-arcs. A directed face has none.
	sourceAngles []int64
	directed     []bool
}

func newPlaneGraph(f *plane.Embedding) *planeGraph {
	p := &planeGraph{Graph: f.Graph, embedding: f, rotation: f.Rotation, sourceAngles: make([]int64, f.Faces)}
	var around []formats.Face
	for v := range p.Vertices() {
		ends := p.rotation.At(v)
		around = around[:0]
		for i, end := range ends {
			around = append(around, f.Before[end])
			if !end.Enters() && !ends[(i+len(ends)-1)%len(ends)].Enters() {
				p.sourceAngles[f.Before[end]]++
			}
		}
		slices.Sort(around)
		p.facesAt.Append(slices.Compact(around)...)
	}
	p.verticesOn = formats.Collect(f.Faces, func(add func(int, formats.Vertex)) {
		for v := range p.Vertices() {
			for _, face := range p.facesAt.At(v) {
				add(int(face), formats.Vertex(v))
			}
		}
	})
	for _, angles := range p.sourceAngles {
		p.directed = append(p.directed, angles == 0)
	}
	return p
}

// reducible counts the vertices to which Rule 1 or Rule 2 still applies.
func (p *planeGraph) reducible() (vertices int64) {
	for v := range formats.Vertex(p.Vertices()) {
		leaving := len(p.Out(v))
		if p.arcs(v, v) > 0 || leaving < 2 || len(p.rotation.At(int(v)))-leaving < 2 {
			vertices++
		}
	}
	return vertices
}

// arcs returns 1 if there is an arc from tail to head, and else 0.
func (p *planeGraph) arcs(tail, head formats.Vertex) int {
	if graphs.HasArc(p.Graph, tail, head) {
		return 1
	}
	return 0
}

func (p *planeGraph) mostDirected() (most int64) {
	for v := range p.Vertices() {
		here := int64(0)
		for _, face := range p.facesAt.At(v) {
			if p.directed[face] {
				here++
			}
		}
		most = max(most, here)
	}
	return most
}

// angles returns the number of special vertices, the sum of their alternations, and
// the left side of the paper's angle identity.
func (p *planeGraph) angles() (special, alternation, excess int64) {
	var turns []formats.End
	for v := range p.Vertices() {
		if turns = plane.Alternations(turns[:0], p.rotation.At(v)); len(turns) > 2 {
			special++
			alternation += int64(len(turns))
		}
	}
	excess = alternation/2 - special
	for _, angles := range p.sourceAngles {
		excess += max(angles-1, 0)
	}
	return special, alternation, excess
}

// pairs returns the most weak components that deleting a pair with three or more common
// faces leaves of its component, and the most common faces of any pair.
func (p *planeGraph) pairs(c *syntax.Cursor) (components, common int64) {
	common = 2 // the ends of any arc on a cycle have that many
	repeats := func(v formats.Vertex) int { return len(p.rotation.At(int(v))) - len(p.facesAt.At(int(v))) }
	var faces []formats.Face
	var others []formats.Vertex
	shared := make([]int, p.Vertices())
	for x := range formats.Vertex(p.Vertices()) {
		c.Poll()
		// One of three common faces is not among the two largest at x. Walking only the
		// others takes linear time over all x, since the incidences form a planar graph.
		faces = append(faces[:0], p.facesAt.At(int(x))...)
		slices.SortFunc(faces, func(f, g formats.Face) int {
			return cmp.Compare(len(p.verticesOn.At(int(g))), len(p.verticesOn.At(int(f))))
		})
		largest := min(2, len(faces))
		others = others[:0]
		for _, face := range faces[largest:] {
			for _, y := range p.verticesOn.At(int(face)) {
				if shared[y]++; shared[y] == 1 {
					others = append(others, y)
				}
			}
		}
		for _, y := range others {
			for _, face := range faces[:largest] {
				if _, on := slices.BinarySearch(p.facesAt.At(int(y)), face); on {
					shared[y]++
				}
			}
			if y != x && shared[y] >= 3 {
				// The count is Euler's formula, as in the paper's lemma on common faces.
				components = max(components, int64(shared[y]-p.arcs(x, y)-p.arcs(y, x)+repeats(x)+repeats(y)))
				common = max(common, int64(shared[y]))
			}
			shared[y] = 0
		}
	}
	return components, common
}
