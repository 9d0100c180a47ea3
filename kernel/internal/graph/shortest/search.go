// Package shortest finds short cycles that show a user why something must go: one for
// each member of a solution, and the shortest one in each strong component.
package shortest

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
)

// A search finds shortest paths from both ends at once, and touches only what it visits.
type search struct {
	forward, backward side
	round             int32
}

// A side is one of the two breadth-first searches.
type side struct {
	next           *formats.Lists[formats.Vertex]
	reached        []int32 // by vertex, the last round that reached it
	parent         []formats.Vertex
	level, pending []formats.Vertex
	work           int // the arcs out of level
}

const noParent = -1

func newSearch(out *formats.Lists[formats.Vertex]) *search {
	in := digraph.Transpose(out)
	newSide := func(next *formats.Lists[formats.Vertex]) side {
		return side{next: next, reached: make([]int32, out.Len()), parent: make([]formats.Vertex, out.Len())}
	}
	return &search{forward: newSide(out), backward: newSide(&in)}
}

// path returns a shortest path from any of the starts to any of the ends, or nil if it
// would have more than so many vertices. It uses only those that are open.
func (s *search) path(starts, ends []formats.Vertex, most int, open func(formats.Vertex) bool) []formats.Vertex {
	s.round++
	near, far := &s.forward, &s.backward
	near.level, near.work, far.level, far.work = near.level[:0], 0, far.level[:0], 0
	// visit reports whether the two sides have met.
	visit := func(parent formats.Vertex, vertices []formats.Vertex) (formats.Vertex, bool) {
		for _, v := range vertices {
			if near.reached[v] == s.round || !open(v) {
				continue
			}
			near.reached[v], near.parent[v] = s.round, parent
			if far.reached[v] == s.round {
				return v, true
			}
			near.level, near.work = append(near.level, v), near.work+len(near.next.At(int(v)))
		}
		return 0, false
	}
	visit(noParent, starts)
	near, far = far, near
	if meeting, met := visit(noParent, ends); met {
		return s.through(meeting)
	}
	// Growing the cheaper side keeps the search away from hubs for as long as it can.
	for size := 2; size <= most && len(near.level) > 0 && len(far.level) > 0; size++ {
		if far.work < near.work {
			near, far = far, near
		}
		near.pending, near.level, near.work = near.level, near.pending[:0], 0
		for _, v := range near.pending {
			if meeting, met := visit(v, near.next.At(int(v))); met {
				return s.through(meeting)
			}
		}
	}
	return nil
}

func (s *search) through(meeting formats.Vertex) (path []formats.Vertex) {
	for v := meeting; v != noParent; v = s.forward.parent[v] {
		path = append(path, v)
	}
	slices.Reverse(path)
	for v := s.backward.parent[meeting]; v != noParent; v = s.backward.parent[v] {
		path = append(path, v)
	}
	return path
}
