package planar

import (
	"context"
	"math"
	"slices"
)

// A slot is a position in the Items of a palm's branches.
type slot int32

// An interval is a chain of back edges that must all lie on one side. The chain
// runs by sides.follows from the highest return to the lowest.
type interval struct{ low, high slot }

var noEdges = interval{none, none}

func (i interval) empty() bool { return i.high == none }

// A conflict is two intervals that must lie on opposite sides.
type conflict struct{ left, right interval }

// sides puts each branch on the left or right, relative to another branch.
type sides struct {
	branches []branch
	// Branch b lies on the side of follows[b], or on the right if that is none;
	// and on the other side if flipped[b] is set.
	follows []slot
	flipped []bool
	// open holds the back edges that return below the current node, the highest on top.
	open []conflict
}

// A fork is a node on the path of the walk that chooses sides.
type fork struct {
	next, stop slot
	lowest     slot  // the back edge that returns lowest from its first branch
	base       int32 // the number of open conflicts before its current branch
}

// chooseSides returns nil if two back edges must cross.
func chooseSides(ctx context.Context, tree *palm) (*sides, error) {
	branches := tree.branches.Items
	s := &sides{
		branches: branches,
		follows:  slices.Repeat([]slot{none}, len(branches)),
		flipped:  make([]bool, len(branches)),
	}
	path := make([]fork, 0, tree.levels)
	enter := func(v node) {
		path = append(path, fork{next: slot(tree.branches.Start[v]), stop: slot(tree.branches.Start[v+1]), lowest: none})
	}
	for _, root := range tree.roots {
		for enter(root); len(path) > 1 || path[0].next < path[0].stop; {
			top := &path[len(path)-1]
			lowest := top.next
			switch {
			case top.next == top.stop:
				lowest, path = top.lowest, path[:len(path)-1]
				top = &path[len(path)-1]
				s.retreat(top.next, int32(len(path)-1))
			case branches[top.next].child != none:
				top.base = int32(len(s.open))
				enter(branches[top.next].child)
				continue
			default:
				top.base = int32(len(s.open))
				s.open = append(s.open, conflict{noEdges, interval{top.next, top.next}})
			}
			if err := poll(ctx, int32(top.next)); err != nil {
				return nil, err
			}
			if !s.finishBranch(top, int32(len(path)-1), lowest) {
				return nil, nil
			}
		}
		path = path[:0]
	}
	return s, nil
}

// finishBranch fits the current branch of f, whose lowest back edge is given,
// beside the earlier ones. It reports whether that is possible.
func (s *sides) finishBranch(f *fork, height int32, lowest slot) bool {
	lowpoint := s.lowpoint(f.next)
	f.next++
	if lowpoint >= height {
		return true
	}
	if f.lowest == none {
		f.lowest = lowest
		return true
	}
	merged := conflict{noEdges, noEdges}
	if !s.gather(&merged, f) || !s.oppose(&merged, lowpoint) {
		return false
	}
	if !merged.right.empty() {
		s.open = append(s.open, merged)
	}
	return true
}

// gather puts all back edges of the current branch on one side, as they lie
// inside the cycle that f.lowest closes. Those that return just as low go with
// f.lowest, which stays alone in its conflict and shields the ones beneath.
func (s *sides) gather(merged *conflict, f *fork) bool {
	for len(s.open) > int(f.base) {
		c := s.pop()
		if c.right.empty() {
			c.left, c.right = c.right, c.left
		}
		switch {
		case !c.left.empty():
			return false
		case s.lowpoint(c.right.low) > s.lowpoint(f.lowest):
			s.extend(&merged.right, c.right)
		default:
			s.follows[c.right.low] = f.lowest
		}
	}
	return true
}

// oppose puts on the other side the back edges of earlier branches that return
// above the current branch's lowpoint.
func (s *sides) oppose(merged *conflict, lowpoint int32) bool {
	for {
		c := s.open[len(s.open)-1]
		if s.highest(c.right) > lowpoint {
			c.left, c.right = c.right, c.left
		}
		if s.highest(c.left) <= lowpoint {
			return true
		}
		if s.highest(c.right) > lowpoint {
			return false
		}
		s.pop()
		s.extend(&merged.left, c.left)
		s.extend(&merged.right, c.right)
	}
}

// retreat closes the back edges that return to the tail of a tree edge, at the
// given height, and puts that edge on the side of its highest remaining one.
func (s *sides) retreat(treeEdge slot, height int32) {
	for len(s.open) > 0 {
		top := &s.open[len(s.open)-1]
		if min(s.lowest(top.left), s.lowest(top.right)) < height {
			s.trim(&top.left, top.right, height)
			s.trim(&top.right, top.left, height)
			if s.lowpoint(treeEdge) >= height {
				return
			}
			s.follows[treeEdge] = top.right.high
			if s.highest(top.left) > s.highest(top.right) {
				s.follows[treeEdge] = top.left.high
			}
			return
		}
		if closed := s.pop(); !closed.left.empty() {
			s.flipped[closed.left.low] = true
		}
	}
}

// trim drops the edges of i that return to the given height. If none remain,
// they are tied to the side opposite the other interval of their conflict.
func (s *sides) trim(i *interval, other interval, height int32) {
	for s.highest(*i) == height {
		i.high = s.follows[i.high]
	}
	if i.empty() && i.low != none {
		s.follows[i.low], s.flipped[i.low] = other.low, true
		i.low = none
	}
}

// extend hangs a lower interval beneath i.
func (s *sides) extend(i *interval, lower interval) {
	switch {
	case i.empty():
		*i = lower
	case !lower.empty():
		s.follows[i.low], i.low = lower.high, lower.low
	}
}

func (s *sides) pop() conflict {
	top := s.open[len(s.open)-1]
	s.open = s.open[:len(s.open)-1]
	return top
}

func (s *sides) lowpoint(b slot) int32 { return s.branches[b].lowpoint() }

func (s *sides) highest(i interval) int32 {
	if i.empty() {
		return math.MinInt32
	}
	return s.lowpoint(i.high)
}

func (s *sides) lowest(i interval) int32 {
	if i.empty() {
		return math.MaxInt32
	}
	return s.lowpoint(i.low)
}

// resolve tells, by slot, whether a branch lies on the left. It uses up s.
func (s *sides) resolve() []bool {
	var chain []slot
	for first := range slot(len(s.follows)) {
		chain = chain[:0]
		for b := first; s.follows[b] != none; b = s.follows[b] {
			chain = append(chain, b)
		}
		for _, b := range slices.Backward(chain) {
			s.flipped[b] = s.flipped[b] != s.flipped[s.follows[b]]
			s.follows[b] = none
		}
	}
	return s.flipped
}
