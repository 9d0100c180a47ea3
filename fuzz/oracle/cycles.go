package oracle

import (
	"iter"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// cyclesOf poses a graph as a hitting problem: a solution meets every cycle.
func cyclesOf(g *formats.Graph) *hitting {
	h := &hitting{items: g.Vertices(), sets: shortCycles(g)}
	h.missed = func(deleted []bool) [][]int32 { return slices.Collect(survivingCycles(g, deleted)) }
	return h
}

// shortCycles lists the loops, the 2-cycles, and the triangles of one-way arcs.
func shortCycles(g *formats.Graph) (cycles [][]int32) {
	has := func(tail, head formats.Vertex) bool {
		_, found := g.Find(tail, head)
		return found
	}
	for u := range formats.Vertex(g.Vertices()) {
		for _, v := range g.Out(u) {
			switch {
			case v < u:
			case v == u:
				cycles = append(cycles, []int32{int32(u)})
			case has(v, u):
				cycles = append(cycles, []int32{int32(u), int32(v)})
			default:
				for _, w := range g.Out(v) {
					if w > u && has(w, u) && !has(u, w) && !has(w, v) {
						cycles = append(cycles, []int32{int32(u), int32(v), int32(w)})
					}
				}
			}
		}
	}
	return cycles
}

// survivingCycles yields cycles that avoid the deleted vertices, until every
// vertex that lies on one has been on one.
func survivingCycles(g *formats.Graph, deleted []bool) iter.Seq[[]int32] {
	return func(yield func([]int32) bool) {
		component := strongComponents(g, deleted)
		done := slices.Clone(deleted)
		for v := range formats.Vertex(g.Vertices()) {
			if done[v] {
				continue
			}
			cycle := shortestCycle(g, v, component)
			for _, w := range cycle {
				done[w] = true
			}
			if cycle != nil && !yield(cycle) {
				return
			}
		}
	}
}

// shortestCycle searches the component of start for a cycle through it.
func shortestCycle(g *formats.Graph, start formats.Vertex, component []formats.Vertex) (cycle []int32) {
	parent := map[formats.Vertex]formats.Vertex{start: -1}
	for queue := []formats.Vertex{start}; len(queue) > 0; queue = queue[1:] {
		if _, closes := g.Find(queue[0], start); closes {
			for v := queue[0]; v >= 0; v = parent[v] {
				cycle = append(cycle, int32(v))
			}
			slices.Reverse(cycle)
			return cycle
		}
		for _, head := range g.Out(queue[0]) {
			if _, seen := parent[head]; !seen && component[head] == component[start] {
				parent[head] = queue[0]
				queue = append(queue, head)
			}
		}
	}
	return nil
}
