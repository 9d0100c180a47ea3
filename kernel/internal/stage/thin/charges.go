package thin

import (
	"context"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/distance"
)

// An ordinary vertex that keeps two in-arcs is charged to two balls that part the
// faces of those arcs. The vertices with one charge lie on disjoint cycles, so k+1 of
// them refute the instance. That is what bounds the kernel's size.
type charge struct {
	component   int32
	first, last ball
}

// refute returns k+1 disjoint cycles of the instance, or nil if no charge is made that often.
func (s *survey) refute(ctx context.Context) *formats.Lists[formats.Vertex] {
	if s.known != nil || s.dual.K >= int64(s.graph.Vertices()) {
		return nil
	}
	charged := map[charge][]formats.Vertex{}
	for v := range formats.Vertex(s.graph.Vertices()) {
		c, some := s.chargeOf(v)
		if !some {
			continue
		}
		if charged[c] = append(charged[c], v); int64(len(charged[c])) > s.dual.K {
			return s.disjointCycles(ctx, c, charged[c])
		}
	}
	return nil
}

// chargeOf returns the balls of the first and the last in-arc that v keeps, in the
// order in which the dual's path crosses them.
func (s *survey) chargeOf(v formats.Vertex) (c charge, some bool) {
	if s.dual.Special[v] {
		return c, false
	}
	along := func(a formats.Arc) distance.Node { return s.net.Node[s.dual.Base[a].Tail] }
	first, last := formats.Arc(-1), formats.Arc(-1)
	for _, end := range s.rotation.At(int(v)) {
		a := end.Arc()
		if !end.Enters() || s.parted[a] == none {
			continue
		}
		if first < 0 || along(a) < along(first) {
			first = a
		}
		if last < 0 || along(a) > along(last) {
			last = a
		}
	}
	if first == last {
		return c, false
	}
	return charge{s.componentOf(v), s.parted[first], s.parted[last]}, true
}

// disjointCycles finds a cycle for each of the vertices with one charge. Without the
// two balls the base graph falls into regions, and the group of each vertex leads into
// a region of its own. No base arc enters a region, so its border holds a cycle.
func (s *survey) disjointCycles(ctx context.Context, c charge, vertices []formats.Vertex) *formats.Lists[formats.Vertex] {
	inBall := make([]bool, s.dual.Vertices)
	s.mark(ctx, c.first, inBall)
	s.mark(ctx, c.last, inBall)
	if ctx.Err() != nil {
		return nil
	}
	regions := digraph.NewSets(s.dual.Vertices)
	for _, arc := range s.dual.Base {
		if !inBall[arc.Head] {
			regions.Join(int32(arc.Tail), int32(arc.Head))
		}
	}
	wanted := make([]bool, s.dual.Vertices)
	for _, v := range vertices {
		wanted[regions.Find(int32(s.dual.Groups.At(int(v))[0].Head))] = true
	}
	// The borders share no vertex, so one successor for each vertex serves them all.
	next := make([]formats.Vertex, s.graph.Vertices())
	for v := range formats.Vertex(s.graph.Vertices()) {
		for a := s.graph.FirstArc(v); a < s.graph.FirstArc(v+1); a++ {
			if arc := s.dual.Base[a]; !inBall[arc.Tail] && inBall[arc.Head] && wanted[regions.Find(int32(arc.Tail))] {
				next[v] = s.graph.Head(a)
			}
		}
	}
	var cycles formats.Lists[formats.Vertex]
	seen := make([]bool, s.graph.Vertices())
	for _, v := range vertices {
		for ; !seen[v]; v = next[v] {
			seen[v] = true
		}
		for u := next[v]; u != v; u = next[u] {
			cycles.Items = append(cycles.Items, s.vertices[u])
		}
		cycles.Append(s.vertices[v])
	}
	return &cycles
}

// mark flags the faces of a ball.
func (s *survey) mark(ctx context.Context, b ball, flags []bool) {
	p := s.passes[b/distance.Lanes]
	sweep := s.net.Sweep(s.batches[p.batch])
	for range p.radius + 1 {
		sweep.Advance(ctx, func(distance.Node) {})
	}
	for node, set := range sweep.Reached {
		if set&(1<<(b%distance.Lanes)) != 0 {
			flags[s.net.Face[node]] = true
		}
	}
}
