package reduce

import "github.com/pdfvs/pdfvs/formats"

// lone shortcuts v if no solution can leave two cycles that meet only at v. All cycles
// that v breaks alone then share a neighbour, which can be taken in its place.
//
// Two such cycles would spare two pairs of an out-neighbour and an in-neighbour, with a
// path from the one to the other. The rule applies if the arcs among the neighbours
// always close a cycle with those paths. That covers Lemaic's three rules for cliques,
// up to seven neighbours, but needs no 2-cycle. The search for small pieces found it.
func lone(w *workspace, v formats.Vertex, near neighbourhood) {
	if len(near.all) > mostPlaces || near.twoWay() {
		return
	}
	among := w.arcsAmong(near.all)
	var buffer [mostPlaces * mostPlaces][2]int
	paths := buffer[:0] // those that can be spared, as positions in near.all
	for from := range near.on(out) {
		for to := len(near.oneWay(out)); to < len(near.all); to++ {
			if among[to]>>from&1 == 1 {
				continue
			}
			for _, other := range paths {
				if w.spend(1); among.allowsBoth([2]int{from, to}, other) {
					return
				}
			}
			paths = append(paths, [2]int{from, to})
		}
	}
	if arcs, ok := w.bridges(near); ok {
		only := []formats.Vertex{v}
		w.replaceVaried(replacement{inside: only, beside: near.all, remove: only, join: arcs})
	}
}

// allowsBoth reports whether two paths have no end in common, and make no cycle with the arcs among their ends.
func (g smallGraph) allowsBoth(first, second [2]int) bool {
	ends := [2]uint8{1<<first[0] | 1<<first[1], 1<<second[0] | 1<<second[1]}
	for _, path := range [2][2]int{first, second} {
		if path[0] != path[1] {
			g[path[0]] |= 1 << path[1]
		}
	}
	return ends[0]&ends[1] == 0 && g.acyclic(ends[0]|ends[1])
}
