package main

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// A host is a kernel from which pieces are cut.
type host struct {
	*formats.Graph
	// near lists each vertex's neighbours on either side.
	near [][]formats.Vertex
	// claimed marks the vertices inside a piece that can shrink.
	claimed []bool
}

func newHost(g *formats.Graph) *host {
	h := &host{g, make([][]formats.Vertex, g.Vertices()), make([]bool, g.Vertices())}
	for tail := range formats.Vertex(g.Vertices()) {
		for _, head := range g.Out(tail) {
			h.near[tail], h.near[head] = append(h.near[tail], head), append(h.near[head], tail)
		}
	}
	for v, near := range h.near {
		slices.Sort(near)
		h.near[v] = slices.Compact(near)
	}
	return h
}

func (h *host) claim(vertices []formats.Vertex) {
	for _, v := range vertices {
		h.claimed[v] = true
	}
}

// eachPiece visits every connected set of unclaimed vertices of the given size that has few enough neighbours.
func (h *host) eachPiece(size, mostBeside int, visit func(inside []formats.Vertex, p piece)) {
	// A set grows from its lowest vertex. Passed-over neighbours stay out, so that no set comes twice.
	var grow func(inside, beside []formats.Vertex, next int)
	grow = func(inside, beside []formats.Vertex, next int) {
		if len(inside)+len(beside) > size+mostBeside {
			return
		}
		if len(inside) == size {
			visit(inside, h.cutOut(inside, beside))
			return
		}
		for i := next; i < len(beside); i++ {
			v := beside[i]
			if v < inside[0] || h.claimed[v] {
				continue
			}
			wider := slices.Delete(slices.Clone(beside), i, i+1)
			for _, u := range h.near[v] {
				if !slices.Contains(inside, u) && !slices.Contains(beside, u) {
					wider = append(wider, u)
				}
			}
			grow(append(slices.Clone(inside), v), wider, i)
		}
	}
	for v := range formats.Vertex(h.Vertices()) {
		if !h.claimed[v] {
			grow([]formats.Vertex{v}, h.near[v], 0)
		}
	}
}

func (h *host) cutOut(inside, beside []formats.Vertex) piece {
	all := slices.Concat(inside, beside)
	p := piece{inside: len(inside), out: make([]uint32, len(all))}
	for i, tail := range all {
		for j, head := range all {
			if _, found := h.Find(tail, head); found {
				p.out[i] |= 1 << j
			}
		}
	}
	return p
}
