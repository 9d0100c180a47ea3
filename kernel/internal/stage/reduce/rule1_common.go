package reduce

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
)

// commonVertex decides Rule 1(iv) in linear time. It returns a vertex on every
// cycle of g, or none and at most five closed walks that have no vertex in common.
//
// Take one cycle, the ring. If the rest is acyclic, every cycle is a sequence of
// jumps: paths between two positions of the ring that avoid it otherwise. A
// position is on every cycle unless a forward jump passes over it, or a backward
// jump closes a cycle wholly before or after it.
func commonVertex(g *formats.Graph) (formats.Vertex, *walks) {
	forward := g.Adjacency()
	cycle := digraph.Cycle(forward, nil)
	onRing := digraph.Marks(g.Vertices(), cycle)
	rest, acyclic := digraph.Order(forward, onRing)
	if !acyclic {
		return none, walksOf(cycle, digraph.Cycle(forward, onRing))
	}
	backward := digraph.Transpose(forward)
	from := farthestJumps(&backward, cycle, rest)
	slices.Reverse(rest)
	to := farthestJumps(forward, cycle, rest)

	// low is the last position at which a backward jump lands. The ring's own
	// closing arc is such a jump.
	low := len(cycle) - 1
	for from.target(low) < low {
		low--
	}
	// Seen along the reversed ring, the first position that a backward jump leaves is the last.
	reversed := slices.Clone(cycle)
	slices.Reverse(reversed)
	back := farthestJumps(forward, reversed, rest)
	mirrored := len(cycle) - 1
	for back.target(mirrored) < mirrored {
		mirrored--
	}
	starts, uncovered := to.cover(low, len(cycle)-1-mirrored)
	if uncovered != none {
		return cycle[uncovered], nil
	}
	late := from.closed(low)
	slices.Reverse(late)
	return none, walksOf(cycle, late, back.closed(mirrored), to.tour(starts, 0), to.tour(starts, 1))
}

// jumps holds, for each vertex, the path to the highest ring position that it reaches in one jump.
type jumps struct {
	ring     []formats.Vertex
	position []int32          // on the ring, or none
	best     []int32          // the highest position reached, or none
	step     []formats.Vertex // the next vertex on the way there
}

// farthestJumps needs the vertices off the ring in an order in which all arcs lead backwards.
func farthestJumps(graph *formats.Lists[formats.Vertex], ring, rest []formats.Vertex) *jumps {
	n := graph.Len()
	j := &jumps{ring, slices.Repeat([]int32{none}, n), slices.Repeat([]int32{none}, n), make([]formats.Vertex, n)}
	for i, v := range ring {
		j.position[v] = int32(i)
	}
	for _, v := range slices.Concat(rest, ring) {
		for _, u := range graph.At(int(v)) {
			reached := j.position[u]
			if reached == none {
				reached = j.best[u]
			}
			if reached > j.best[v] {
				j.best[v], j.step[v] = reached, u
			}
		}
	}
	return j
}

func (j *jumps) target(start int) int { return int(j.best[j.ring[start]]) }

// appendJump appends the jump from a position, without the vertex at which it lands.
func (j *jumps) appendJump(walk []formats.Vertex, start int) []formats.Vertex {
	walk = append(walk, j.ring[start])
	for v := j.step[j.ring[start]]; j.position[v] == none; v = j.step[v] {
		walk = append(walk, v)
	}
	return walk
}

// closed returns the jump from a position and the way back to it, down the ring.
// It suits jumps whose graph runs against the order of their ring.
func (j *jumps) closed(start int) []formats.Vertex {
	walk := j.appendJump(nil, start)
	for i := j.target(start); i > start; i-- {
		walk = append(walk, j.ring[i])
	}
	return walk
}

// cover greedily picks jumps that pass over all positions from low to high, and
// returns their starts, or a position that no jump passes over. Every second one
// of the picked jumps are disjoint.
func (j *jumps) cover(low, high int) (starts []int, uncovered int) {
	best, scanned := 0, 0
	for position := low; position <= high; position = j.target(best) {
		for ; scanned < position; scanned++ {
			if j.target(scanned) > j.target(best) {
				best = scanned
			}
		}
		if position == 0 || j.target(best) <= position {
			return nil, position
		}
		starts = append(starts, best)
	}
	return starts, none
}

// tour goes round the ring by way of every second jump, beginning with starts[first].
func (j *jumps) tour(starts []int, first int) (walk []formats.Vertex) {
	at := 0
	for i := first; i < len(starts); i += 2 {
		walk = j.appendJump(append(walk, j.ring[at:starts[i]]...), starts[i])
		at = j.target(starts[i])
	}
	return append(walk, j.ring[at:]...)
}
