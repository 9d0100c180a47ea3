package reduce

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
)

// Rule 1(ii) removes the arcs between strong components. One search of the whole
// graph finds them all, but where each split causes the next, that would take one
// search for each. So a round first searches near the vertices that lost an arc,
// with growing limits, for as long as that pays.

// The step that cuts off a set with no way out on the given side.
var splitStep = [2]string{out: "split sink", in: "split source"}

const (
	firstLimit = 24 // arcs that the first search from a vertex may scan
	levels     = 12 // each further one may scan four times as many
	// reward is how many failed searches of the same limit a split pays for.
	reward = 32
)

// A localSearch holds the vertices that lost an arc, by how many searches from them have failed.
type localSearch struct {
	waiting [levels][]formats.Vertex
	credit  int // arcs that may still be scanned in vain
	found   []formats.Vertex
	inside  []bool
}

func (s *localSearch) reset(vertices, credit int) {
	for level := range s.waiting {
		s.waiting[level] = s.waiting[level][:0]
	}
	s.credit = credit + reward*firstLimit
	if len(s.inside) < vertices {
		s.inside = make([]bool, vertices)
	}
}

// touch notes that v lost an arc.
func (w *workspace) touch(v formats.Vertex) {
	if !w.nodes[v].touched {
		w.nodes[v].touched = true
		w.search.waiting[0] = append(w.search.waiting[0], v)
	}
}

// splitNearby searches from one waiting vertex. It returns false if none is worth it.
func (w *workspace) splitNearby() bool {
	s := &w.search
	level := slices.IndexFunc(s.waiting[:], func(some []formats.Vertex) bool { return len(some) > 0 })
	if level < 0 || s.credit <= 0 {
		return false
	}
	v, limit := pop(&s.waiting[level]), firstLimit<<(2*level)
	if w.nodes[v].touched = false; w.nodes[v].gone {
		return true
	}
	s.credit -= 2 * limit
	closedSides := 0
	for _, direction := range bothSides {
		if !w.reach(v, direction, limit) {
			continue
		}
		if closedSides++; w.split(s.found, direction) {
			s.credit += 2 * limit * reward
			return true
		}
	}
	if closedSides == 0 && level+1 < levels {
		s.waiting[level+1] = append(s.waiting[level+1], v)
	}
	return true
}

// reach collects what v reaches on one side, unless that takes more than limit arcs.
func (w *workspace) reach(v formats.Vertex, direction side, limit int) (complete bool) {
	s := &w.search
	s.found, s.inside[v] = append(s.found[:0], v), true
	for i := 0; i < len(s.found) && limit >= 0; i++ {
		for _, u := range w.arcs(s.found[i], direction) {
			if limit--; limit < 0 {
				break
			}
			if !s.inside[u] {
				s.found, s.inside[u] = append(s.found, u), true
			}
		}
	}
	digraph.SetMarks(s.inside, s.found, false)
	return limit >= 0
}

// split cuts off a set that has no way out on the closed side. It reports whether any arc went.
func (w *workspace) split(set []formats.Vertex, closed side) bool {
	if !w.cutAround(set, closed.opposite(), func(_, _ formats.Vertex) bool { return true }) {
		return false
	}
	w.write(splitStep[closed], set...)
	w.Counts.Paper[1]++
	return true
}

// cutAround cuts the chosen arcs that cross the border of a set on one side, and reports whether there were any.
func (w *workspace) cutAround(set []formats.Vertex, s side, chosen func(inner, outer formats.Vertex) bool) (some bool) {
	inside := w.search.inside
	digraph.SetMarks(inside, set, true)
	for _, v := range set {
		for a, u := range w.arcs(v, s) {
			if !inside[u] && chosen(v, u) {
				w.cut(a)
				some = true
			}
		}
	}
	digraph.SetMarks(inside, set, false)
	return some
}

// findSplits returns the removal of all arcs between strong components, or nil if there are none.
func (r *reducer) findSplits() edit {
	return peel(r.Graph.Adjacency(), func(w *workspace, set []formats.Vertex, closed side) { w.split(set, closed) })
}

// peel returns an edit that calls separate on the strong components of a graph,
// sinks upwards and sources downwards, so that each is closed on one side when its
// turn comes. The largest needs no turn. It returns nil if no arc joins two components.
func peel[N digraph.Node](graph *formats.Lists[N], separate func(w *workspace, set []formats.Vertex, closed side)) edit {
	strong := digraph.Strong(graph)
	if !joinsComponents(graph, strong) {
		return nil
	}
	members := digraph.Members[formats.Vertex](strong)
	largest := 0
	for c := range strong.Count {
		if len(members.At(c)) > len(members.At(largest)) {
			largest = c
		}
	}
	return func(w *workspace) {
		for c := range largest {
			separate(w, members.At(c), out)
		}
		for c := strong.Count - 1; c > largest; c-- {
			separate(w, members.At(c), in)
		}
	}
}

func joinsComponents[N digraph.Node](graph *formats.Lists[N], c digraph.Components) bool {
	for tail := 0; c.Count > 1 && tail < graph.Len(); tail++ {
		for _, head := range graph.At(tail) {
			if c.Of[tail] != c.Of[head] {
				return true
			}
		}
	}
	return false
}
