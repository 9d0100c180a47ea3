package planar

import (
	"context"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// A node is a vertex's position in the postorder of a depth-first forest.
type node int32

// A palm is a depth-first forest with its back edges. Building it is the only
// step that jumps around in memory; later walks find a subtree in one stretch.
type palm struct {
	// branches holds, by node, the edges to its children and the back edges to
	// its ancestors, in ascending order of nesting.
	branches formats.Lists[branch]
	vertex   []formats.Vertex // by node
	roots    []node
	// endsBefore[v] is the sum of the degrees of the vertices before v.
	endsBefore []int32
	// levels is the most nodes on a path from a root.
	levels int
}

// A branch is an edge, directed as the search walked it.
type branch struct {
	// nesting is twice the lowpoint, plus one if the branch also returns to a
	// second height below its tail. Branches with less nesting lie further out.
	nesting int32
	end     formats.End // at the tail
	child   node        // none for a back edge
}

// lowpoint is the least height that the branch or the subtree behind it returns
// to, or the height of its tail if that is less. Roots have height 0.
func (b branch) lowpoint() int32 { return b.nesting >> 1 }

// A link is an edge as seen from one of its ends.
type link struct {
	end formats.End
	to  formats.Vertex
}

func (g *multigraph) links() formats.Lists[link] {
	return formats.Collect(g.vertices, func(add func(int, link)) {
		for end, v := range slices.Backward(g.at) {
			add(int(v), link{formats.End(end), g.at[end^1]})
		}
	})
}

// A visit is a vertex on the path of the search.
type visit struct {
	vertex formats.Vertex
	entry  formats.End // the end here of the edge to the parent
	next   int32       // the next link to look at
	first  int32       // where its branches begin among the pending ones
	// low and second are the two least heights that its subtree returns to.
	// Neither is above the parent's.
	low, second int32
}

func (v *visit) returnsTo(height int32) {
	switch {
	case height < v.low:
		v.low, v.second = height, v.low
	case height > v.low:
		v.second = min(v.second, height)
	}
}

// A palmSearch is the depth-first search that builds a palm. It takes the last
// vertices and edges first, so it passes through a postordered graph in sequence.
type palmSearch struct {
	palm
	links   formats.Lists[link]
	height  []int32 // by vertex; none until it is reached
	path    []visit
	pending []branch // those of the vertices on the path
}

func newPalm(ctx context.Context, g *multigraph) (*palm, error) {
	n := g.vertices
	s := palmSearch{links: g.links(), height: slices.Repeat([]int32{none}, n)}
	s.branches = formats.Lists[branch]{Start: make([]int32, 1, n+1), Items: make([]branch, 0, g.edges())}
	s.vertex, s.endsBefore = make([]formats.Vertex, 0, n), s.links.Start
	s.path, s.pending = make([]visit, 0, n), make([]branch, 0, g.edges())
	for root := formats.Vertex(n) - 1; root >= 0; root-- {
		if s.height[root] != none {
			continue
		}
		for s.enter(root, none); len(s.path) > 0; {
			if err := poll(ctx, int32(2*len(s.vertex)+len(s.path)-1)); err != nil {
				return nil, err
			}
			if !s.descend() {
				s.leave()
			}
		}
	}
	tree := s.palm // a copy, so that the rest of s can be collected
	return &tree, nil
}

func (s *palmSearch) enter(v formats.Vertex, entry formats.End) {
	height := int32(len(s.path))
	s.height[v] = height
	s.path = append(s.path, visit{v, entry, s.links.Start[v], int32(len(s.pending)), height - 1, height - 1})
	s.levels = max(s.levels, len(s.path))
}

// descend records back edges of the current vertex up to its next child, and
// enters that child. It reports whether there was one.
func (s *palmSearch) descend() bool {
	height := int32(len(s.path) - 1)
	top := &s.path[height]
	for _, l := range s.links.Items[top.next:s.links.Start[top.vertex+1]] {
		top.next++
		switch there := s.height[l.to]; {
		case there == none:
			s.enter(l.to, l.end.Twin())
			return true
		case there < height && l.end != top.entry:
			s.pending = append(s.pending, branch{2 * there, l.end, none})
			top.returnsTo(there)
		}
	}
	return false
}

// leave makes the current vertex a node, and a branch of its parent.
func (s *palmSearch) leave() {
	parentHeight := int32(len(s.path) - 2)
	done, id := s.path[parentHeight+1], node(len(s.vertex))
	s.branches.Append(byNesting(s.pending[done.first:])...)
	s.vertex = append(s.vertex, done.vertex)
	s.path, s.pending = s.path[:parentHeight+1], s.pending[:done.first]
	if done.entry == none {
		s.roots = append(s.roots, id)
		return
	}
	nesting := 2 * done.low
	if done.second < parentHeight {
		nesting++
	}
	s.pending = append(s.pending, branch{nesting, done.entry.Twin(), id})
	s.path[parentHeight].returnsTo(done.low)
	s.path[parentHeight].returnsTo(done.second)
}

// byNesting sorts in linear time: a short list by insertion, a hub's by radix.
func byNesting(branches []branch) []branch {
	if len(branches) <= 64 {
		for i, b := range branches {
			for ; i > 0 && branches[i-1].nesting > b.nesting; i-- {
				branches[i] = branches[i-1]
			}
			branches[i] = b
		}
		return branches
	}
	for shift := 0; shift < 32; shift += 8 {
		branches = formats.Collect(256, func(add func(int, branch)) {
			for _, b := range branches {
				add(int(uint8(b.nesting>>shift)), b)
			}
		}).Items
	}
	return branches
}
