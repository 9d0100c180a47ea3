package gen

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// leastShaped is the size below which the families of this file have no room for their shapes.
const leastShaped = 8

// size favours the larger sizes up to most.
func (d *Decoder) size(most int) int {
	return max(d.between(leastShaped, most), d.between(leastShaped, most))
}

// Hubs returns a planar digraph in which one to three vertices have most of the
// arcs. Like [Decoder.Regular], [Decoder.Sparse] and [Decoder.Symmetric], it has
// at most max(most, 8) vertices, and no loops or repeated arcs.
func (d *Decoder) Hubs(most int) *formats.Graph {
	size, hubs := d.size(most), formats.Vertex(d.between(1, 3))
	t := d.stacked(size)
	d.flip(t, d.between(2, 12)*size, func(old, other [2]formats.Vertex) bool { return other[0] < hubs || old[0] >= hubs })
	losses := d.Choose(7)
	return d.finish(d.orient(t.without(func(e [2]formats.Vertex, _ int) bool { return e[0] >= hubs && d.Choose(8) < losses })))
}

// Regular returns a planar digraph in which all or most vertices have the same
// number of neighbours, from three to six.
func (d *Decoder) Regular(most int) *formats.Graph {
	switch size := d.size(most); d.Choose(6) {
	case 0:
		return d.finish(d.orient(d.even((size + 4) / 2).dual()))
	case 1:
		return d.finish(d.orient(d.even((size + 6) / 3).medial()))
	case 2:
		return d.finish(d.orient(d.even((size + 4) / 3).radial()))
	default:
		degree := d.between(3, 7)
		return d.finish(d.orient(d.even(size).without(func(_ [2]formats.Vertex, lower int) bool { return lower > degree })))
	}
}

// Sparse returns a planar digraph with few arcs and long cycles: one long cycle,
// with chords on both of its sides, some of which are paths.
func (d *Decoder) Sparse(most int) *formats.Graph {
	size := d.size(most)
	length := formats.Vertex(size - d.Choose(size/2))
	s := &sketch{vertices: int(length)}
	for v := range length {
		s.addArc(v, (v+1)%length)
	}
	twoWay, forwards := max(d.Choose(8)-3, 0), d.Choose(3) == 0
	for range 2 {
		// Chords that open and close like brackets do not cross.
		var open []formats.Vertex
		start := formats.Vertex(d.Choose(int(length)))
		for i := range length {
			v := (start + i) % length
			if len(open) > 0 && (open[len(open)-1]+1)%length != v && d.Choose(2) == 0 {
				u := open[len(open)-1]
				if open = open[:len(open)-1]; forwards && d.Choose(4) >= twoWay {
					s.addArc(u, v)
				} else {
					d.join(s, u, v, twoWay)
				}
			}
			if d.Choose(3) > 0 {
				open = append(open, v)
			}
		}
	}
	for s.vertices < size {
		d.subdivide(s)
	}
	if d.Choose(3) == 0 {
		d.harden(s)
	}
	return d.Shuffle(s.graph())
}

// subdivide puts a new vertex on an arc, and on the opposite arc if there is one.
func (d *Decoder) subdivide(s *sketch) {
	i, v := d.Choose(len(s.arcs)), s.newVertex()
	tail, head := s.arcs[i][0], s.arcs[i][1]
	s.arcs[i][1] = v
	s.addArc(v, head)
	if back := slices.Index(s.arcs, [2]formats.Vertex{head, tail}); back >= 0 {
		s.arcs[back][1] = v
		s.addArc(v, tail)
	}
}

// Symmetric returns a planar digraph that repeats one random pattern around a
// cylinder, with or without a pole at each end. Prisms, wheels, the icosahedron
// and rings without any short cycle are among them.
func (d *Decoder) Symmetric(most int) *formats.Graph {
	size, poles := d.size(most), max(d.Choose(4)-1, 0)
	width := d.between(1, min((size-poles)/3, 5))
	length := (size - poles) / width
	s := &sketch{vertices: width*length + poles}
	twoWay, losses := [...]int{0, 0, 1, 2, 4, 4}[d.Choose(6)], d.Choose(3)
	// orbit joins two vertices in one way, in every sector of the cylinder.
	orbit := func(from, to func(sector int) int) {
		if len(s.arcs) > 0 && d.Choose(6) < losses {
			return
		}
		if d.Choose(4) == 0 {
			from, to = to, from
		}
		both := d.Choose(4) < twoWay
		for i := range length {
			if s.addArc(formats.Vertex(from(i)), formats.Vertex(to(i))); both {
				s.addArc(formats.Vertex(to(i)), formats.Vertex(from(i)))
			}
		}
	}
	ring := func(r, ahead int) func(int) int { return func(i int) int { return r*length + (i+ahead)%length } }
	for r := range width {
		if orbit(ring(r, 0), ring(r, 1)); r > 0 {
			orbit(ring(r-1, 0), ring(r, 0))
			orbit(ring(r, 0), ring(r-1, 1))
		}
	}
	for pole := range poles {
		orbit(func(int) int { return width*length + pole }, ring(pole*(width-1), 0))
	}
	return d.finish(s)
}

// Tangled returns a digraph on at most max(most, 8) vertices that is seldom
// planar, and has no loops or repeated arcs. It lays a few layers over each
// other, each one-way or two-way: cycles through all or some vertices, steps
// around a ring, cliques, complete bipartite graphs and stars.
func (d *Decoder) Tangled(most int) *formats.Graph {
	s := &sketch{vertices: d.size(most)}
	twoWay, ringed := d.Choose(5), d.Choose(5) == 0
	for layer := range d.between(2, 5) {
		order, both := d.permutation(s.vertices), d.Choose(4) < twoWay
		link := func(u, v formats.Vertex) {
			if s.addArc(u, v); both {
				s.addArc(v, u)
			}
		}
		switch choice := d.Choose(8); {
		case ringed:
			step := d.between(1, s.vertices-1)
			for v := range s.vertices {
				link(formats.Vertex(v), formats.Vertex((v+step)%s.vertices))
			}
		case layer == 0 || choice < 4:
			if layer > 0 && choice < 2 {
				order = order[:d.between(3, len(order))]
			}
			for i, v := range order {
				link(v, order[(i+1)%len(order)])
			}
		case choice < 6:
			for clique := range slices.Chunk(order[:d.between(3, len(order))], d.between(2, 5)) {
				for i, u := range clique {
					for _, v := range clique[:i] {
						link(u, v)
					}
				}
			}
		default:
			side := d.between(1, 4)
			for _, v := range order[side:d.between(side+1, min(len(order), side+12/side))] {
				for _, u := range order[:side] {
					link(u, v)
				}
			}
		}
	}
	return d.finish(s)
}

// finish mostly puts a sketch out of the classical rules' reach, and then shuffles it.
func (d *Decoder) finish(s *sketch) *formats.Graph {
	if d.Choose(8) > 0 {
		d.harden(s)
	}
	return d.Shuffle(s.graph())
}

// orient turns edges into arcs, in one style for the whole graph.
func (d *Decoder) orient(k skeleton) *sketch {
	s := &sketch{vertices: k.vertices}
	if d.Choose(4) > 0 {
		s.arcs = d.trails(k)
	} else { // from lower to higher, but for some
		back := d.between(1, 4)
		for _, e := range k.edges {
			if d.Choose(8) < back {
				e[0], e[1] = e[1], e[0]
			}
			s.arcs = append(s.arcs, e)
		}
	}
	style, share, few := d.Choose(7), d.between(1, 7), formats.Vertex(d.between(1, k.vertices/2))
	for _, arc := range s.arcs {
		all, some := style <= 1, style == 2 && d.Choose(8) < share
		atFew, awayFromFew := style == 3 && min(arc[0], arc[1]) < few, style == 4 && min(arc[0], arc[1]) >= few
		if all || some || atFew || awayFromFew {
			s.arcs = append(s.arcs, [2]formats.Vertex{arc[1], arc[0]})
		}
	}
	return s
}

// trails directs the edges along random walks, so that in-degree and out-degree differ by at most one.
func (d *Decoder) trails(k skeleton) (arcs [][2]formats.Vertex) {
	left := make([][]formats.Vertex, k.vertices)
	for _, e := range k.edges {
		left[e[0]], left[e[1]] = append(left[e[0]], e[1]), append(left[e[1]], e[0])
	}
	walk := func(v formats.Vertex) {
		for len(left[v]) > 0 {
			next := left[v][d.Choose(len(left[v]))]
			left[v] = slices.DeleteFunc(left[v], func(w formats.Vertex) bool { return w == next })
			left[next] = slices.DeleteFunc(left[next], func(w formats.Vertex) bool { return w == v })
			arcs, v = append(arcs, [2]formats.Vertex{v, next}), next
		}
	}
	// A walk from a vertex of odd degree ends at another. After those, every walk is closed.
	for v := range formats.Vertex(k.vertices) {
		if len(left[v])%2 == 1 {
			walk(v)
		}
	}
	for v := range formats.Vertex(k.vertices) {
		walk(v)
	}
	return arcs
}
