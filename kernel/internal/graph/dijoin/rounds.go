package dijoin

// A Solver holds a dijoin and a packing of cuts, and brings them closer round by round.
type Solver struct {
	*network
	// searches holds one that starts from the tail of an arc, and one from its head.
	searches [2]*search
	// size is the number of chosen arcs.
	size int
	// roots holds the chosen arcs that may not be full, and putOff those for which the limit was too low.
	roots, putOff []arc
	limit         int
	// seenBy flags, by face, the way in which a search for a detour came there.
	seenBy []uint8
	work   int64
}

// improve runs rounds while going holds, until every chosen arc is full. No round chooses
// an arc that is not full, or takes weight off a chosen one. Easy rounds come first,
// since each cut that they pack makes the pieces smaller.
func (s *Solver) improve(going func() bool) {
	for len(s.roots)+len(s.putOff) > 0 && going() {
		if len(s.roots) == 0 {
			if s.roots, s.putOff, s.limit = s.putOff, nil, limitGrowth*s.limit; s.limit > 2*s.arcs {
				s.limit = unlimited
			}
		}
		if root := s.roots[0]; !s.chosen[root] || s.slack[root] == 0 {
			s.roots = s.roots[1:]
		} else if !s.round(root, s.limit) {
			s.roots, s.putOff = s.roots[1:], append(s.putOff, root)
		}
	}
}

// round searches from both ends of root, since one side is often far smaller, and reports
// whether it got anywhere within the limit. Without a limit the first search always does.
func (s *Solver) round(root arc, limit int) bool {
	for _, side := range s.searches {
		outcome := side.run(root, limit)
		s.work += workPerPoint * int64(1+limit-side.credit)
		switch outcome {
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

// workPerPoint is about the nanoseconds that a round takes for each point that its search looks at.
const workPerPoint = 100

// A limit counts the points that a search may look at.
const (
	firstLimit  = 256
	limitGrowth = 4
	unlimited   = 1 << 60
)

// exchange takes the chosen ones of some arcs out of the dijoin, and the others in.
func (s *Solver) exchange(arcs []arc) {
	for _, a := range arcs {
		if s.choose(a, !s.chosen[a]); s.chosen[a] {
			s.size++
		} else {
			s.size--
		}
	}
}
