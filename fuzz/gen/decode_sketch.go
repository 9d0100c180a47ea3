package gen

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// A sketch is a small digraph under construction, without repeated arcs.
type sketch struct {
	vertices int
	arcs     [][2]formats.Vertex
}

func (s *sketch) graph() *formats.Graph { return formats.GraphOf(s.vertices, s.arcs) }

func (s *sketch) newVertex() formats.Vertex {
	s.vertices++
	return formats.Vertex(s.vertices - 1)
}

func (s *sketch) has(tail, head formats.Vertex) bool {
	return slices.Contains(s.arcs, [2]formats.Vertex{tail, head})
}

func (s *sketch) addArc(tail, head formats.Vertex) {
	if !s.has(tail, head) {
		s.arcs = append(s.arcs, [2]formats.Vertex{tail, head})
	}
}

func (s *sketch) removeArc(i int) { s.arcs = slices.Delete(s.arcs, i, i+1) }

// glue adds a copy of piece in which each key of shared stands for a vertex that s has already.
func (s *sketch) glue(piece *sketch, shared map[formats.Vertex]formats.Vertex) {
	image := make([]formats.Vertex, piece.vertices)
	for v := range image {
		known, isShared := shared[formats.Vertex(v)]
		if !isShared {
			known = s.newVertex()
		}
		image[v] = known
	}
	for _, arc := range piece.arcs {
		s.addArc(image[arc[0]], image[arc[1]])
	}
}

// reach tells which vertices a path leads to, for every vertex that it starts at.
func (s *sketch) reach() [][]bool {
	g := s.graph()
	reach := make([][]bool, s.vertices)
	for start := range reach {
		reach[start] = make([]bool, s.vertices)
		queue := []formats.Vertex{formats.Vertex(start)}
		for i := 0; i < len(queue); i++ {
			for _, head := range g.Out(queue[i]) {
				if !reach[start][head] {
					reach[start][head] = true
					queue = append(queue, head)
				}
			}
		}
	}
	return reach
}

// harden turns arcs round, and then makes arcs two-way, until Rules 1 and 2 find
// nothing. Both keep planarity. Every vertex must have two neighbours.
func (d *Decoder) harden(s *sketch) {
	in, out := make([]int, s.vertices), make([]int, s.vertices)
	for _, arc := range s.arcs {
		out[arc[0]]++
		in[arc[1]]++
	}
	for range d.Choose(3) {
		for i, arc := range s.arcs {
			if tail, head := arc[0], arc[1]; (in[tail] < 2 && out[tail] > 2 || out[head] < 2 && in[head] > 2) && !s.has(head, tail) {
				s.arcs[i] = [2]formats.Vertex{head, tail}
				out[tail], in[tail], out[head], in[head] = out[tail]-1, in[tail]+1, out[head]+1, in[head]-1
			}
		}
	}
	start := d.Choose(len(s.arcs))
	for _, arc := range slices.Concat(s.arcs[start:], s.arcs[:start]) {
		if tail, head := arc[0], arc[1]; (in[tail] < 2 || out[head] < 2) && !s.has(head, tail) {
			s.addArc(head, tail)
			in[tail]++
			out[head]++
		}
	}
	reach := s.reach()
	for _, arc := range s.arcs {
		if !reach[arc[1]][arc[0]] {
			s.addArc(arc[1], arc[0])
		}
	}
}

// clutter adds one vertex that Rule 1 or Rule 2 removes, and keeps planarity.
func (d *Decoder) clutter(s *sketch) {
	i := d.Choose(len(s.arcs))
	tail, head, v := s.arcs[i][0], s.arcs[i][1], s.newVertex()
	switch d.Choose(6) {
	case 0: // v stays isolated
	case 1:
		d.join(s, tail, v, 2)
	case 2: // a path beside the arc
		d.join(s, tail, v, 1)
		d.join(s, v, head, 1)
	case 3: // v takes over the arc, and can return to its tail
		s.addArc(v, tail)
		fallthrough
	default:
		s.arcs[i][1] = v
		s.addArc(v, head)
	}
}

func (d *Decoder) vertex(s *sketch) formats.Vertex { return formats.Vertex(d.Choose(s.vertices)) }

// join links u and v: both ways in twoWay cases out of 4, else in either direction.
func (d *Decoder) join(s *sketch, u, v formats.Vertex, twoWay int) {
	choice := d.Choose(8)
	if choice%2 == 1 {
		u, v = v, u
	}
	s.addArc(u, v)
	if choice/2 < twoWay {
		s.addArc(v, u)
	}
}
