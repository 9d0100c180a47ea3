package gen

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// irreducible builds one shape, or glues several together in ways that keep planarity.
func (d *Decoder) irreducible(most int) *sketch {
	size := max(d.between(3, most), d.between(3, most))
	if size < 6 || d.Choose(4) > 0 {
		return d.shape(size)
	}
	s := d.shape(d.between(3, size-3))
	for size-s.vertices >= 3 {
		piece := d.shape(d.between(3, size-s.vertices))
		ours, theirs := s.arcs[d.Choose(len(s.arcs))], piece.arcs[d.Choose(len(piece.arcs))]
		shared := map[formats.Vertex]formats.Vertex{}
		for end := range d.Choose(3) { // nothing, a vertex or an edge
			shared[theirs[end]] = ours[end]
		}
		s.glue(piece, shared)
	}
	return s
}

// shape builds a strongly connected, irreducible piece on 3 to size vertices.
func (d *Decoder) shape(size int) *sketch {
	var s *sketch
	switch choice := d.Choose(10); {
	case choice == 0 && size >= 5:
		s = d.bundle(size)
	case choice == 1 && size >= 4:
		s = d.hub(size)
	case choice <= 3 && size >= 6:
		s = d.rings(size)
	case choice <= 5 && size >= 5:
		s = d.eared(size)
	default:
		s = d.mesh(size)
	}
	d.harden(s)
	return s
}

// eared puts vertices of degree two on the edges of a mesh, two-way to both
// ends. Rules taken from Vertex Cover look for those, and go wrong where they
// meet one-way arcs.
func (d *Decoder) eared(size int) *sketch {
	s := d.mesh(size - d.between(1, min(size-3, 3)))
	for s.vertices < size {
		arc, ear := s.arcs[d.Choose(len(s.arcs))], s.newVertex()
		for _, end := range arc {
			s.addArc(ear, end)
			s.addArc(end, ear)
		}
		if d.Choose(2) == 0 {
			s.arcs = slices.DeleteFunc(s.arcs, func(other [2]formats.Vertex) bool {
				return other == arc || other == [2]formats.Vertex{arc[1], arc[0]}
			})
		}
	}
	return s
}

// mesh orients a triangulation that has lost some edges. With many two-way
// edges it has the directed faces that Rule 5 counts.
func (d *Decoder) mesh(size int) *sketch {
	t := d.stacked(size)
	// A vertex needs four neighbours to survive on one-way arcs, so some meshes flip towards equal degrees.
	even := d.Choose(2) == 0
	d.flip(t, d.Choose(4*size), func(old, other [2]formats.Vertex) bool { return !even || t.load(old) > t.load(other)+1 })
	edges, degree := t.edges, t.degree
	s := &sketch{vertices: size}
	twoWay, losses := max(d.Choose(7)-2, 0), d.Choose(4)
	for _, edge := range edges {
		// The edge 0-1 stays, for bundle.
		if u, v := edge[0], edge[1]; v > 1 && degree[u] > 2 && degree[v] > 2 && d.Choose(8) < losses {
			degree[u]--
			degree[v]--
		} else {
			d.join(s, u, v, twoWay)
		}
	}
	return s
}

// bundle hangs several small meshes between two poles, which Rule 3 looks for.
func (d *Decoder) bundle(size int) *sketch {
	s := &sketch{vertices: 2}
	largest := d.between(1, (size-2)/2)
	for s.vertices < size {
		inner := d.between(1, min(largest, size-s.vertices))
		s.glue(d.mesh(inner+2), map[formats.Vertex]formats.Vertex{0: 0, 1: 1})
	}
	s.arcs = slices.DeleteFunc(s.arcs, func(arc [2]formats.Vertex) bool { return max(arc[0], arc[1]) <= 1 })
	if d.Choose(4) == 0 {
		d.join(s, 0, 1, 1)
	}
	return s
}

// hub builds a wheel whose centre lies on many directed faces, for Rule 4.
// Sometimes a second centre lies outside the rim.
func (d *Decoder) hub(size int) *sketch {
	centres := 1
	if size >= 6 && d.Choose(3) == 0 {
		centres = 2
	}
	s := &sketch{vertices: size}
	rim := formats.Vertex(size - centres)
	for v := range rim {
		s.addArc(v, (v+1)%rim)
	}
	for centre := rim; int(centre) < size; centre++ {
		twoWay := d.between(2, 5)
		for v := range rim {
			d.join(s, centre, v, twoWay)
		}
	}
	d.reverseSome(s)
	return s
}

// rings stacks cycles that turn the same way, with bands of forward arcs
// between them. Few of its faces are directed, so Rule 7 merges the others.
func (d *Decoder) rings(size int) *sketch {
	width := d.between(2, min(size/3, 4))
	length := size / width
	s := &sketch{vertices: width * length}
	at := func(ring, i int) formats.Vertex { return formats.Vertex(ring*length + i%length) }
	for ring := range width {
		for i := range length {
			s.addArc(at(ring, i), at(ring, i+1))
			if ring > 0 {
				s.addArc(at(ring-1, i), at(ring, i))
				s.addArc(at(ring, i), at(ring-1, i+1))
			}
		}
	}
	d.reverseSome(s)
	return s
}

// reverseSome turns up to two one-way arcs round.
func (d *Decoder) reverseSome(s *sketch) {
	for range d.Choose(4) - 1 {
		if arc := &s.arcs[d.Choose(len(s.arcs))]; !s.has(arc[1], arc[0]) {
			arc[0], arc[1] = arc[1], arc[0]
		}
	}
}
