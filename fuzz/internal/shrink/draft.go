package shrink

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// A Draft is a graph as a plain list of arcs, a repeated one once for each copy.
type Draft struct {
	Vertices int
	Arcs     [][2]formats.Vertex
}

// DraftOf returns g without its names.
func DraftOf(g *formats.Graph) Draft {
	d := Draft{Vertices: g.Vertices()}
	for tail := range formats.Vertex(g.Vertices()) {
		for i, head := range g.Out(tail) {
			for range g.Copies(g.FirstArc(tail) + formats.Arc(i)) {
				d.Arcs = append(d.Arcs, [2]formats.Vertex{tail, head})
			}
		}
	}
	return d
}

// Graph is the inverse of [DraftOf].
func (d Draft) Graph() *formats.Graph { return formats.GraphOf(d.Vertices, d.Arcs) }

// Simple returns d without loops and repeated arcs.
func (d Draft) Simple() Draft {
	arcs := slices.Compact(DraftOf(d.Graph()).Arcs)
	return Draft{d.Vertices, slices.DeleteFunc(arcs, func(arc [2]formats.Vertex) bool { return arc[0] == arc[1] })}
}

// Union lays graphs side by side, and numbers their vertices in that order.
func Union(parts ...Draft) (all Draft) {
	for _, part := range parts {
		first := formats.Vertex(all.Vertices)
		for _, arc := range part.Arcs {
			all.Arcs = append(all.Arcs, [2]formats.Vertex{first + arc[0], first + arc[1]})
		}
		all.Vertices += part.Vertices
	}
	return all
}

// withoutVertices deletes those from first up to end. The others keep their
// order, on which many faults depend.
func (d Draft) withoutVertices(first, end formats.Vertex) Draft {
	rest := Draft{Vertices: d.Vertices - int(end-first)}
arcs:
	for _, arc := range d.Arcs {
		for i, v := range arc {
			if v >= end {
				arc[i] -= end - first
			} else if v >= first {
				continue arcs
			}
		}
		rest.Arcs = append(rest.Arcs, arc)
	}
	return rest
}

func (d Draft) withoutArcs(first, end int) Draft {
	return Draft{d.Vertices, slices.Concat(d.Arcs[:first], d.Arcs[end:])}
}

// withoutEdge deletes every arc between u and v.
func (d Draft) withoutEdge(u, v formats.Vertex) Draft {
	return Draft{d.Vertices, slices.DeleteFunc(slices.Clone(d.Arcs), func(arc [2]formats.Vertex) bool {
		return arc == [2]formats.Vertex{u, v} || arc == [2]formats.Vertex{v, u}
	})}
}

// contracted merges the vertex gone into its neighbour kept.
func (d Draft) contracted(kept, gone formats.Vertex) Draft {
	merged := d.withoutEdge(kept, gone)
	for i := range merged.Arcs {
		for end, v := range merged.Arcs[i] {
			if v == gone {
				merged.Arcs[i][end] = kept
			}
		}
	}
	return merged.withoutVertices(gone, gone+1)
}
