package dijoin

import "slices"

// Most exchanges are short, but pass through one closure that fills most of a large piece.
// Working that closure out would take a pass over the piece for every round. So two
// searches that have each met a large closure guess that it is the same one, and the
// exchange is tested instead. The test needs only short detours.

// guess tries to join the two searches for root, and reports whether it made an exchange.
func (s *Solver) guess(root arc, limit int) bool {
	from, to := s.searches[down], s.searches[up]
	try := func(first, second []arc) bool { return s.attempt(slices.Concat(first, second, []arc{root}), limit) }
	for _, v := range from.closed {
		if int(v) < s.faces && to.marks[v].isClosed {
			return try(from.pathTo(v), to.pathTo(v))
		}
	}
	for _, x := range from.postponed {
		for _, y := range to.postponed {
			if try(from.pathAlong(x), to.pathAlong(y)) {
				return true
			}
		}
	}
	return false
}

// attempt makes an exchange if that leaves one chosen arc in each cut, and if each arc that it
// gives up has a detour that is found within the limit.
func (s *Solver) attempt(arcs []arc, limit int) bool {
	if len(slices.Compact(slices.Sorted(slices.Values(arcs)))) < len(arcs) {
		return false
	}
	var gained, lost []node
	for _, a := range arcs {
		for p := range s.crossings(a) {
			if s.chosen[a] {
				lost = append(lost, s.points[p].owner)
			} else {
				gained = append(gained, s.points[p].owner)
			}
		}
	}
	slices.Sort(gained)
	if slices.Sort(lost); !slices.Equal(gained, lost) {
		return false
	}
	s.exchange(arcs)
	if slices.ContainsFunc(arcs, func(a arc) bool { return !s.chosen[a] && !s.detour(a, limit) }) {
		s.exchange(arcs)
		return false
	}
	return true
}

// detour reports whether a path leads back from the head of an arc to its tail. It
// searches from both ends in turn, and gives up at the limit.
func (s *Solver) detour(a arc, limit int) (found bool) {
	queues := [2][]node{down: {s.end(a, down)}, up: {s.end(a, up)}}
	s.seenBy[queues[down][0]], s.seenBy[queues[up][0]] = 1<<down, 1<<up
	visit := func(v node, w way) {
		if s.seenBy[v] == 0 {
			s.seenBy[v], queues[w] = 1<<w, append(queues[w], v)
		}
		found = found || s.seenBy[v] != 1<<w
		limit--
	}
	for i := 0; i < min(len(queues[down]), len(queues[up])) && !found && limit > 0; i++ {
		for _, w := range []way{down, up} {
			for _, p := range s.ports(queues[w][i], w) {
				visit(s.end(s.arcAt(p), w), w)
			}
			for p := range s.bridges(queues[w][i], w.back()) {
				visit(s.end(s.arcAt(p), w.back()), w)
			}
		}
	}
	for _, v := range slices.Concat(queues[:]...) {
		s.seenBy[v] = 0
	}
	return found
}
