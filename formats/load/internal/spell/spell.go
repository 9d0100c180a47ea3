// Package spell holds what the writers share.
package spell

import (
	"iter"

	"github.com/pdfvs/pdfvs/formats"
)

// Names returns every vertex's name as a format spells it.
func Names(g *formats.Graph, spell func(name string) string) []string {
	names := make([]string, g.Vertices())
	for v := range names {
		names[v] = spell(g.Name(formats.Vertex(v)))
	}
	return names
}

// Arcs yields the tail and head of every arc, once for each copy.
func Arcs(g *formats.Graph) iter.Seq2[formats.Vertex, formats.Vertex] {
	return func(yield func(tail, head formats.Vertex) bool) {
		for v := range formats.Vertex(g.Vertices()) {
			for i, head := range g.Out(v) {
				for range g.Copies(g.FirstArc(v) + formats.Arc(i)) {
					if !yield(v, head) {
						return
					}
				}
			}
		}
	}
}
