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
	tails := Tails(g)
	w.Line("embedding")
	var line []formats.Vertex
	for v := range formats.Vertex(g.Vertices()) {
		line = append(line[:0], v+1)
		for _, end := range rotation.At(int(v)) {
			far := g.Head(end.Arc()) + 1
			if tail := tails[end.Arc()]; end.Enters() {
				far = -tail - 1
			}
			line = append(line, far)
		}
		cert.Numbers(w, "around", line...)
	}
}

// WriteObstruction states a Kuratowski subdivision in a certificate.
func WriteObstruction(w *cert.Writer, obstruction *formats.Obstruction) {
	cert.Indices(w, "obstruction", obstruction.Branch...)
	for _, path := range obstruction.Paths {
		cert.Indices(w, "path", path...)
	}
}
