package digraph

import (
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// WriteEmbedding states the rotation system of g in a certificate.
func WriteEmbedding(w *cert.Writer, g *formats.Graph, rotation *formats.Rotation) {
	if w == nil {
		return
	}
	// By end, the far vertex: positive along an out-arc, negative along an in-arc.
	far := make([]int32, 0, 2*g.Arcs())
	for tail := range formats.Vertex(g.Vertices()) {
		for _, head := range g.Out(tail) {
			far = append(far, int32(head)+1, -int32(tail)-1)
		}
	}
	w.Line("embedding")
	for v := range g.Vertices() {
		w.Begin("around")
		w.Number(int64(v) + 1)
		for _, end := range rotation.At(v) {
			w.Number(int64(far[end]))
		}
		w.End()
	}
}

// WriteObstruction states a Kuratowski subdivision in a certificate.
func WriteObstruction(w *cert.Writer, obstruction *formats.Obstruction) {
	cert.Indices(w, "obstruction", obstruction.Branch...)
	for _, path := range obstruction.Paths {
		cert.Indices(w, "path", path...)
	}
}
