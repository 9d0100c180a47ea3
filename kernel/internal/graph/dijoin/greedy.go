package dijoin

import (
	"context"
	"slices"

	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
)

const (
	// A path of longPath new arcs is chosen alone, as it may bring the other sources closer.
	longPath = 3
	// mostLongPaths limits how often, since each takes a pass over the graph.
	mostLongPaths = 24
)

// A starter finds a first dijoin, by letting every sink reach a root of its component
// and that root reach every source. The network has no cut yet.
type starter struct {
	*network
	part  []int32 // by face, its weak component
	roots []node
	// via holds, by face, the point from which the latest search came to it, or none.
	via []point
}

func (n *network) start(ctx context.Context) error {
	parts := digraph.NewSets(n.faces)
	for a := range arc(n.arcs) {
		parts.Join(int32(n.end(a, up)), int32(n.end(a, down)))
	}
	s := &starter{network: n, part: make([]int32, n.faces), via: make([]point, n.faces)}
	rooted := make([]bool, n.faces)
	for v := range node(n.faces) {
		if s.part[v] = parts.Find(int32(v)); !rooted[s.part[v]] && len(n.ports(v, up)) == 0 {
			rooted[s.part[v]], s.roots = true, append(s.roots, v)
		}
	}
	for _, w := range []way{up, down} {
		for round, done := 0, false; !done; round++ {
			sources, reached := s.shortestPaths(w)
			if reached < n.faces {
				return ErrImpossible
			}
			done = s.choosePaths(sources, w, round == mostLongPaths || ctx.Err() != nil)
		}
	}
	return nil
}

// A source is a face that a search cannot come to for free, with the number of new arcs on its path.
type source struct {
	face     node
	distance int
}

// shortestPaths searches from the roots, and pays 1 for each new arc that it follows backwards.
// It returns the sources from near to far.
func (s *starter) shortestPaths(w way) (sources []source, reached int) {
	const root = none - 1
	for v := range s.via {
		s.via[v] = none
	}
	stack := slices.Clone(s.roots)
	for _, v := range s.roots {
		s.via[v] = root
	}
	arrive := func(p point, w way) {
		if v := s.across(p, w); s.via[v] == none {
			s.via[v], stack = p, append(stack, v)
		}
	}
	var offers []point
	for distance := 0; len(stack) > 0; distance++ {
		for offers = offers[:0]; len(stack) > 0; reached++ {
			v := pop(&stack)
			if len(s.ports(v, w.back())) == 0 && distance > 0 {
				sources = append(sources, source{v, distance})
			}
			for _, p := range s.ports(v, w) {
				arrive(p, w)
			}
			for _, p := range s.ports(v, w.back()) {
				if a := s.arcAt(p); s.isChosen(a) {
					arrive(p, w.back())
				} else if s.choosable(a) {
					offers = append(offers, p)
				}
			}
		}
		for _, p := range offers {
			arrive(p, w.back())
		}
	}
	return sources, reached
}

// choosePaths chooses the path to the farthest source of each component if that is long,
// and else the paths to all its sources. It reports whether it left none out.
func (s *starter) choosePaths(sources []source, w way, all bool) (done bool) {
	done = true
	waits := map[int32]bool{}
	for _, last := range slices.Backward(sources) {
		if waits[s.part[last.face]] {
			done = false
			continue
		}
		if last.distance >= longPath && !all {
			waits[s.part[last.face]] = true
		}
		for v := last.face; s.via[v] >= 0; {
			p := s.via[v]
			if way(p%2) != w {
				s.choose(s.arcAt(p), true)
			}
			s.via[v], v = none, s.points[p].owner
		}
	}
	return done
}
