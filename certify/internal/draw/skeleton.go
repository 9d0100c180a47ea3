package draw

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// bendsPerDetour is enough for a loop to be a triangle.
const bendsPerDetour = 2

// A skeleton is a connected plane digraph made simple. Its nodes are the
// graph's vertices, followed by bends. Arcs that run side by side share one
// edge. A loop, and an arc whose ends are joined elsewhere already, make a
// detour through bends of their own.
type skeleton struct {
	// around holds each node's half-edges, clockwise.
	around [][]half
	// origin holds the node that each half-edge leaves.
	origin []node
	routes []route
}

// A route is a path of the skeleton and the arcs that follow it.
type route struct {
	path []half
	// ends holds the arcs' ends at the start of the path, from left to right.
	ends []formats.End
}

func skeletonOf(g Graph) *skeleton {
	s := &skeleton{around: make([][]half, g.Vertices)}
	next := Successors(g.Rotation)
	leaving := slices.Repeat([]half{none}, 2*len(g.Arcs)) // by end, for one end of each route at each vertex
	routed, joined := make([]bool, len(g.Arcs)), map[Arc]bool{}
	for e := range formats.End(2 * len(g.Arcs)) {
		if routed[e.Arc()] {
			continue
		}
		from, to := g.vertexAt(e), g.vertexAt(e.Twin())
		ends, bends := []formats.End{e}, bendsPerDetour
		if pair := (Arc{min(from, to), max(from, to)}); from != to && !joined[pair] {
			joined[pair] = true
			ends, bends = sideBySide(next, e), 0
		}
		for _, end := range ends {
			routed[end.Arc()] = true
		}
		path := s.addPath(node(from), node(to), bends)
		leaving[e], leaving[e.Twin()] = path[0], path[bends].twin()
		s.routes = append(s.routes, route{path, ends})
	}
	for v := range g.Vertices {
		for _, e := range g.Rotation.At(v) {
			if leaving[e] != none {
				s.around[v] = append(s.around[v], leaving[e])
			}
		}
	}
	return s
}

// Successors returns, for each end, the next one clockwise around its vertex.
func Successors(rotation *formats.Rotation) []formats.End {
	next := make([]formats.End, len(rotation.Items))
	for v := range rotation.Len() {
		ends := rotation.At(v)
		for i, e := range ends {
			next[e] = ends[(i+1)%len(ends)]
		}
	}
	return next
}

// sideBySide returns, clockwise, the longest run of ends around e whose arcs
// have nothing but faces of two sides between them.
func sideBySide(next []formats.End, e formats.End) []formats.End {
	run := []formats.End{e}
	for last := e; next[last] != e && next[next[last].Twin()] == last.Twin(); last = next[last] {
		run = append(run, next[last])
	}
	for {
		before := next[run[0].Twin()].Twin()
		if next[before] != run[0] || before == run[len(run)-1] {
			return run
		}
		run = slices.Insert(run, 0, before)
	}
}

// addPath joins two nodes through new bends, and returns the path's half-edges.
func (s *skeleton) addPath(from, to node, bends int) (path []half) {
	for range bends {
		h, bend := half(len(s.origin)), node(len(s.around))
		s.origin = append(s.origin, from, bend)
		s.around = append(s.around, []half{h.twin(), h + 2})
		path, from = append(path, h), bend
	}
	s.origin = append(s.origin, from, to)
	return append(path, half(len(s.origin)-2))
}
