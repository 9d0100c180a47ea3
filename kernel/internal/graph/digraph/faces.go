package digraph

import "github.com/pdfvs/pdfvs/formats"

// Faces holds the faces of a plane graph. Each weak component has its own outer face.
type Faces struct {
	// Before holds, by arc end, the face of the angle just before it in clockwise order.
	Before []formats.Face
	// Ends lists, by face, the ends that it lies before, in the order of its boundary.
	Ends formats.Lists[formats.End]
}

// TraceFaces numbers the faces of an embedding in the order in which its rotations meet them.
func TraceFaces(rotation *formats.Rotation) *Faces {
	const untraced = -1
	ends := len(rotation.Items)
	faces := &Faces{Before: make([]formats.Face, ends)}
	onward := make([]formats.End, ends)
	for v := range rotation.Len() {
		around := rotation.At(v)
		if len(around) == 0 {
			continue
		}
		previous := around[len(around)-1]
		for _, end := range around {
			onward[previous.Twin()], faces.Before[end] = end, untraced
			previous = end
		}
	}
	faces.Ends.Items = make([]formats.End, 0, ends)
	faces.Ends.Start = make([]int32, 1, max(ends/2-rotation.Len(), 0)+8)
	for _, first := range rotation.Items {
		if faces.Before[first] != untraced {
			continue
		}
		face := formats.Face(faces.Ends.Len())
		for end := first; faces.Before[end] == untraced; end = onward[end] {
			faces.Before[end] = face
			faces.Ends.Items = append(faces.Ends.Items, end)
		}
		faces.Ends.Append()
	}
	return faces
}

// Len returns the number of faces.
func (f *Faces) Len() int { return f.Ends.Len() }

// Size returns the length of a face's boundary.
func (f *Faces) Size(face formats.Face) int { return int(f.Ends.Start[face+1] - f.Ends.Start[face]) }

// Directed reports whether a face's boundary is a directed closed walk.
func (f *Faces) Directed(face formats.Face) bool {
	ends := f.Ends.At(int(face))
	for _, end := range ends[1:] {
		if end.Enters() != ends[0].Enters() {
			return false
		}
	}
	return true
}

// Tails returns the tail of every arc.
func Tails(g *formats.Graph) []formats.Vertex {
	tails := make([]formats.Vertex, 0, g.Arcs())
	for v := range formats.Vertex(g.Vertices()) {
		for range g.Out(v) {
			tails = append(tails, v)
		}
	}
	return tails
}
