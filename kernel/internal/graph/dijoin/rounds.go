package dijoin

import (
	"context"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
)

type solver struct {
	*network
	// searches holds one that starts from the tail of an arc, and one from its head.
	searches [2]*search
	// size is the number of chosen arcs.
	size int
	// seenBy flags, by face, the way in which a search for a detour came there.
	seenBy []uint8
}

func newSolver(ctx context.Context, faces int, arcs []formats.DualArc, costs []int64) (*solver, error) {
	n := newNetwork(faces, arcs, costs)
	return &solver{network: n, searches: [2]*search{{network: n, way: down}, {network: n, way: up}}, seenBy: make([]uint8, faces)}, n.start(ctx)
}

// improve runs rounds until every chosen arc is full, or at most enough arcs are chosen.
// No round chooses an arc that is not full, or takes weight off a chosen one.
func (s *solver) improve(ctx context.Context, enough int) {
	roots := digraph.Marked[arc](s.chosen)
	s.size = len(roots)
	// Easy rounds come first, since each cut that they pack makes the pieces smaller.
	for limit := firstLimit; len(roots) > 0; limit *= limitGrowth {
		if limit > 2*s.arcs {
			limit = unlimited
		}
		roots = slices.DeleteFunc(roots, func(root arc) bool {
			for s.chosen[root] && s.slack[root] > 0 && s.size > enough && ctx.Err() == nil {
				if !s.round(root, limit) {
					return false
				}
			}
			return true
		})
	}
}

// round searches from both ends of root, since one side is often far smaller, and reports
// whether it got anywhere within the limit. Without a limit the first search always does.
func (s *solver) round(root arc, limit int) bool {
	for _, side := range s.searches {
		switch side.run(root, limit) {
		case arrived:
			s.exchange(append(side.pathTo(s.end(root, side.way)), root))
			return true
		case stalled:
			side.pack()
			return true
		case gaveUp:
		}
	}
	return s.guess(root, limit)
}

// A limit counts the points that a search may look at.
const (
	firstLimit  = 256
	limitGrowth = 4
	unlimited   = 1 << 60
)

// exchange takes the chosen ones of some arcs out of the dijoin, and the others in.
func (s *solver) exchange(arcs []arc) {
	for _, a := range arcs {
		if s.choose(a, !s.chosen[a]); s.chosen[a] {
			s.size++
		} else {
			s.size--
		}
	}
}
