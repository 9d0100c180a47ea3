package steps

import "github.com/pdfvs/pdfvs/formats"

// A roll lists vertices in the order in which they were added, each once. It finds a
// vertex, and empties, in constant time, so a short step stays cheap after a long one.
type roll struct {
	vertices []formats.Vertex
	// positions holds, by vertex, where it was added last. That counts only if it still stands there.
	positions []int32
}

func (r *roll) empty() { r.vertices = r.vertices[:0] }

// position returns where v stands, or -1.
func (r *roll) position(v formats.Vertex) int {
	if int(v) < len(r.positions) {
		if i := int(r.positions[v]); i < len(r.vertices) && r.vertices[i] == v {
			return i
		}
	}
	return -1
}

func (r *roll) has(v formats.Vertex) bool { return r.position(v) >= 0 }

// add puts v at the end, unless it is there already.
func (r *roll) add(v formats.Vertex) {
	if r.has(v) {
		return
	}
	if missing := int(v) + 1 - len(r.positions); missing > 0 {
		r.positions = append(r.positions, make([]int32, missing)...)
	}
	r.positions[v], r.vertices = int32(len(r.vertices)), append(r.vertices, v)
}
