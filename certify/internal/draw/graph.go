package draw

import (
	"context"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel"
)

const (
	// mostArcsPerVertex counts a loop, and both directions of three edges.
	mostArcsPerVertex = 7
	arcsOfAHub        = 2
)

// An Arc joins two vertices of a [Graph].
type Arc struct{ Tail, Head formats.Vertex }

// A Graph is a digraph to draw. Unlike a [formats.Graph] it may repeat arcs, as duals do.
type Graph struct {
	Vertices int
	Arcs     []Arc
	// Rotation is a planar embedding, or nil.
	Rotation *formats.Rotation
}

// GraphOf returns g with an embedding, which may be nil. Arcs keep their numbers.
func GraphOf(g *formats.Graph, rotation *formats.Rotation) Graph {
	arcs := make([]Arc, 0, g.Arcs())
	for v := range formats.Vertex(g.Vertices()) {
		for _, head := range g.Out(v) {
			arcs = append(arcs, Arc{v, head})
		}
	}
	return Graph{Vertices: g.Vertices(), Arcs: arcs, Rotation: rotation}
}

// vertexAt returns the vertex at one end of an arc.
func (g Graph) vertexAt(e formats.End) formats.Vertex {
	if e.Enters() {
		return g.Arcs[e.Arc()].Head
	}
	return g.Arcs[e.Arc()].Tail
}

// ends returns the arc ends at each vertex, in the order of the embedding if there is one.
func (g Graph) ends() *formats.Rotation {
	if g.Rotation != nil {
		return g.Rotation
	}
	ends := formats.Collect(g.Vertices, func(add func(int, formats.End)) {
		for e := range formats.End(2 * len(g.Arcs)) {
			add(int(g.vertexAt(e)), e)
		}
	})
	return &ends
}

// A Part is an induced subgraph, with the embedding that it inherits.
type Part struct {
	Graph
	// VertexOrigin and ArcOrigin hold the numbers that its vertices and arcs have in the whole.
	VertexOrigin []formats.Vertex
	ArcOrigin    []formats.Arc
}

// Whole returns g as a part of itself.
func (g Graph) Whole() Part {
	part := Part{Graph: g}
	for v := range formats.Vertex(g.Vertices) {
		part.VertexOrigin = append(part.VertexOrigin, v)
	}
	for a := range formats.Arc(len(g.Arcs)) {
		part.ArcOrigin = append(part.ArcOrigin, a)
	}
	return part
}

// Embed gives a part without repeated arcs an embedding that draws well. If it
// has none, Embed returns an obstruction, in the numbers of the part.
func (p *Part) Embed(ctx context.Context) (*formats.Obstruction, error) {
	pairs := make([][2]formats.Vertex, len(p.Arcs))
	for a, arc := range p.Arcs {
		pairs[a] = [2]formats.Vertex{arc.Tail, arc.Head}
	}
	sorted := formats.GraphOf(p.Vertices, pairs)
	rotation, obstruction, err := kernel.Embed(ctx, sorted)
	if p.Rotation = rotation; rotation == nil {
		return obstruction, err
	}
	own := make([]formats.Arc, len(p.Arcs))
	for a, arc := range p.Arcs {
		position, _ := sorted.Find(arc.Tail, arc.Head)
		own[position] = formats.Arc(a)
	}
	for i, e := range rotation.Items {
		rotation.Items[i] = own[e.Arc()].TailEnd() + e&1
	}
	p.untangle()
	return nil, nil
}

// induced returns the part of g on the given distinct vertices, which keep their order.
func (g Graph) induced(ends *formats.Rotation, vertices []formats.Vertex) Part {
	part := Part{Graph: Graph{Vertices: len(vertices)}, VertexOrigin: vertices}
	vertexIndex := make(map[formats.Vertex]formats.Vertex, len(vertices))
	for i, v := range vertices {
		vertexIndex[v] = formats.Vertex(i)
	}
	arcIndex := map[formats.Arc]formats.Arc{}
	var rotation formats.Rotation
	for _, v := range vertices {
		for _, e := range ends.At(int(v)) {
			if _, inside := vertexIndex[g.vertexAt(e.Twin())]; !inside {
				continue
			}
			a, known := arcIndex[e.Arc()]
			if !known {
				a = formats.Arc(len(part.Arcs))
				arcIndex[e.Arc()] = a
				part.Arcs = append(part.Arcs, Arc{vertexIndex[g.Arcs[e.Arc()].Tail], vertexIndex[g.Arcs[e.Arc()].Head]})
				part.ArcOrigin = append(part.ArcOrigin, e.Arc())
			}
			rotation.Items = append(rotation.Items, a.TailEnd()+e&1)
		}
		rotation.Append()
	}
	if g.Rotation != nil {
		part.Rotation = &rotation
	}
	return part
}

// Excerpt returns the part of g on the limit vertices nearest to the seeds,
// nearest first, with directions ignored. Where those run out it goes on with
// other components. It takes fewer if they have more arcs than a planar graph could.
func (g Graph) Excerpt(seeds []formats.Vertex, limit int) Part {
	ends, seen := g.ends(), make([]bool, g.Vertices)
	chosen := g.search(ends, seen, seeds, limit)
	for v := formats.Vertex(0); int(v) < g.Vertices && len(chosen) < limit; v++ {
		chosen = append(chosen, g.search(ends, seen, []formats.Vertex{v}, limit-len(chosen))...)
	}
	part := g.induced(ends, chosen)
	for len(part.Arcs) > mostArcsPerVertex*limit {
		part = g.induced(ends, chosen[:part.Vertices*9/10])
	}
	return part
}

// components splits g into its connected components.
func (g Graph) components() (parts []Part) {
	ends, seen := g.ends(), make([]bool, g.Vertices)
	for v := range formats.Vertex(g.Vertices) {
		if !seen[v] {
			parts = append(parts, g.induced(ends, g.search(ends, seen, []formats.Vertex{v}, g.Vertices)))
		}
	}
	return parts
}

// search returns at most limit vertices that were not seen yet, breadth first
// from the seeds. It follows only a few arcs of a hub, lest it find nothing else.
func (g Graph) search(ends *formats.Rotation, seen []bool, seeds []formats.Vertex, limit int) (found []formats.Vertex) {
	visit := func(v formats.Vertex) {
		if !seen[v] && len(found) < limit {
			seen[v] = true
			found = append(found, v)
		}
	}
	for _, v := range seeds {
		visit(v)
	}
	for i := 0; i < len(found) && len(found) < limit; i++ {
		around := ends.At(int(found[i]))
		if limit < g.Vertices && len(around) > limit {
			around = around[:min(len(around), arcsOfAHub)]
		}
		for _, e := range around {
			visit(g.vertexAt(e.Twin()))
		}
	}
	return found
}

// distances returns the number of arcs between any two vertices of a connected
// graph, with directions ignored.
func (g Graph) distances() [][]float64 {
	ends, table := g.ends(), make([][]float64, g.Vertices)
	for from := range formats.Vertex(g.Vertices) {
		row := make([]float64, g.Vertices)
		for queue := []formats.Vertex{from}; len(queue) > 0; queue = queue[1:] {
			for _, e := range ends.At(int(queue[0])) {
				if w := g.vertexAt(e.Twin()); w != from && row[w] == 0 {
					row[w] = row[queue[0]] + 1
					queue = append(queue, w)
				}
			}
		}
		table[from] = row
	}
	return table
}
