package cdcl

// A watch leads from a literal to a clause that has it in one of its first two places.
type watch struct {
	// blocker is another literal of the clause. While it is true, the clause is not read.
	blocker literal
	// clause is negated if the blocker is all the rest of it.
	clause clause
}

func (s *Solver) attach(c clause) {
	literals := s.store.literals(c)
	if len(literals) == 2 {
		c = -c
	}
	s.watches[literals[0]] = append(s.watches[literals[0]], watch{literals[1], c})
	s.watches[literals[1]] = append(s.watches[literals[1]], watch{literals[0], c})
}

func (s *Solver) assign(l literal, reason clause) {
	s.value[l], s.value[l.not()] = 1, -1
	s.assigned[l.variable()] = assignment{int32(len(s.levels)), int32(len(s.trail)), reason}
	s.trail = append(s.trail, l)
	if len(s.levels) == 0 {
		s.proveUnit(l, reason)
	}
}

// propagate assigns what the clauses imply, and returns a falsified clause or none.
func (s *Solver) propagate() clause {
	for s.head < len(s.trail) {
		s.head++
		if conflict := s.falsify(s.trail[s.head-1].not()); conflict != none {
			return conflict
		}
	}
	return none
}

// falsify visits the clauses that watch a literal which has become false.
func (s *Solver) falsify(l literal) (conflict clause) {
	watches, value, kept := s.watches[l], s.value, 0
	s.work += 20 + 6*int64(len(watches))
next:
	for i, w := range watches {
		if value[w.blocker] <= 0 {
			c := -w.clause
			if w.clause > 0 {
				c = w.clause
				literals := s.store.literals(c)
				w.blocker = literals[0] ^ literals[1] ^ l
				for j := 2; j < len(literals) && value[w.blocker] <= 0; j++ {
					if other := literals[j]; value[other] >= 0 {
						literals[0], literals[1], literals[j] = w.blocker, other, l
						s.watches[other] = append(s.watches[other], w)
						s.work += 10 + int64(j)
						continue next
					}
				}
			}
			switch value[w.blocker] {
			case 0:
				s.assign(w.blocker, c)
			case -1:
				s.watches[l] = append(watches[:kept], watches[i:]...)
				return c
			}
		}
		watches[kept] = w
		kept++
	}
	s.watches[l] = watches[:kept]
	return none
}

// backjump undoes the levels above the given one.
func (s *Solver) backjump(level int) {
	if len(s.levels) <= level {
		return
	}
	start := s.levels[level]
	for _, l := range s.trail[start:] {
		s.value[l], s.value[l.not()] = 0, 0
		s.order.release(l)
	}
	s.trail, s.levels, s.head = s.trail[:start], s.levels[:level], start
}
