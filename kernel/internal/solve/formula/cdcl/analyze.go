package cdcl

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/proof"
)

type mark int8

const (
	unmarked  mark = iota
	involved       // in the clause, or resolved on
	implied        // follows from the involved variables
	unimplied      // does not
	hinted
)

// analysis is the scratch space of one conflict.
type analysis struct {
	mark      []mark // by variable
	marked    []int32
	learned   []literal
	levelSeen []int64 // by level: the last conflict whose clause had it
	hints     []proof.ID
}

func (a *analysis) set(v int32, m mark) {
	if a.mark[v] == unmarked {
		a.marked = append(a.marked, v)
	}
	a.mark[v] = m
}

func (a *analysis) reset() {
	for _, v := range a.marked {
		a.mark[v] = unmarked
	}
	a.marked = a.marked[:0]
}

// learn adds the clause of the conflict's first unique implication point, and
// jumps back to where it propagates.
func (s *Solver) learn(conflict clause) {
	s.conflicts++
	a := &s.analysis
	s.resolve(conflict)
	s.countLevels()
	a.learned = append(a.learned[:1], slices.DeleteFunc(a.learned[1:], func(l literal) bool { return s.follows(l.variable(), 0) })...)
	s.work += 300 + 60*int64(len(a.marked))
	a.reset()
	glue, level := s.countLevels(), int32(0)
	for i := 1; i < len(a.learned); i++ {
		if at := s.assigned[a.learned[i].variable()].level; at > level {
			level, a.learned[1], a.learned[i] = at, a.learned[i], a.learned[1]
		}
	}
	c := s.store.add(a.learned, s.prove(a.learned, conflict), glue)
	s.backjump(int(level))
	if len(a.learned) > 1 {
		s.attach(c)
	}
	s.assign(a.learned[0], c)
	s.order.decay(s.tuning.ActivityDecay)
	s.restarts.record(glue)
}

// resolve fills analysis.learned, with the one literal of the last level first.
func (s *Solver) resolve(c clause) {
	a := &s.analysis
	a.learned = append(a.learned[:0], 0)
	open, position := 0, len(s.trail)
	for {
		s.store.words[c+usedWord] = 1
		for _, l := range s.store.literals(c) {
			v := l.variable()
			if a.mark[v] != unmarked || s.assigned[v].level == 0 {
				continue
			}
			a.set(v, involved)
			s.order.bump(v)
			if int(s.assigned[v].level) == len(s.levels) {
				open++
			} else {
				a.learned = append(a.learned, l)
			}
		}
		for position--; a.mark[s.trail[position].variable()] == unmarked; {
			position--
		}
		if open--; open == 0 {
			a.learned[0] = s.trail[position].not()
			return
		}
		c = s.assigned[s.trail[position].variable()].reason
	}
}

// countLevels stamps the levels of the learned clause, and returns how many there are.
func (s *Solver) countLevels() (count int) {
	a := &s.analysis
	for len(a.levelSeen) <= len(s.levels) {
		a.levelSeen = append(a.levelSeen, 0)
	}
	a.levelSeen[0]++ // no clause holds level 0, so its entry serves as the stamp
	for _, l := range a.learned {
		if level := s.assigned[l.variable()].level; a.levelSeen[level] != a.levelSeen[0] {
			a.levelSeen[level] = a.levelSeen[0]
			count++
		}
	}
	return count
}

// follows reports whether the other literals of the learned clause imply a variable's value.
func (s *Solver) follows(v int32, depth int) bool {
	a, at := &s.analysis, s.assigned[v]
	switch {
	case at.level == 0 || depth > 0 && (a.mark[v] == involved || a.mark[v] == implied):
		return true
	case at.reason == none || a.mark[v] == unimplied || depth > 200 || a.levelSeen[at.level] != a.levelSeen[0]:
		return false
	}
	result := implied
	for _, l := range s.store.literals(at.reason) {
		if l.variable() != v && !s.follows(l.variable(), depth+1) {
			result = unimplied
			break
		}
	}
	if depth > 0 {
		a.set(v, result)
	}
	return result == implied
}

// blame sets the core: the assumptions that falsify the conflict or, if there
// is none, the failed assumption.
func (s *Solver) blame(conflict clause, failed literal) {
	a := &s.analysis
	a.learned = a.learned[:0]
	if conflict == none {
		at := s.assigned[failed.variable()]
		if at.level == 0 {
			s.core, s.coreID = []formats.Literal{failed.not().decode()}, s.unit[failed.variable()]
			return
		}
		conflict, a.learned = at.reason, append(a.learned, failed.not())
		a.set(failed.variable(), involved)
	}
	visit := func(c clause) {
		for _, l := range s.store.literals(c) {
			if v := l.variable(); a.mark[v] == unmarked && s.assigned[v].level > 0 {
				a.set(v, involved)
				if s.assigned[v].reason == none {
					a.learned = append(a.learned, l)
				}
			}
		}
	}
	visit(conflict)
	for i := 0; i < len(a.marked); i++ { //nolint:intrange // visit appends to marked
		if reason := s.assigned[a.marked[i]].reason; reason != none {
			visit(reason)
		}
	}
	s.work += 60 * int64(len(a.marked))
	a.reset()
	s.core, s.coreID, s.refuted = decodeAll(a.learned), s.prove(a.learned, conflict), len(a.learned) == 0
}

// prove logs a clause whose negation leads to the conflict through the current reasons.
func (s *Solver) prove(literals []literal, conflict clause) proof.ID {
	if s.log == nil {
		return 0
	}
	a := &s.analysis
	for _, l := range literals {
		a.set(l.variable(), involved)
	}
	// A depth-first walk that lists each reason after those that it needs.
	type frame struct {
		reason clause
		next   int
	}
	a.hints = a.hints[:0]
	for path := append(make([]frame, 0, 64), frame{reason: conflict}); len(path) > 0; {
		top := &path[len(path)-1]
		rest := s.store.literals(top.reason)[top.next:]
		i := slices.IndexFunc(rest, func(l literal) bool { return a.mark[l.variable()] == unmarked })
		if i < 0 {
			a.hints, path = append(a.hints, s.store.id(top.reason)), path[:len(path)-1]
			continue
		}
		top.next += i + 1
		v := rest[i].variable()
		if a.set(v, hinted); s.assigned[v].level == 0 {
			a.hints = append(a.hints, s.unit[v])
		} else {
			path = append(path, frame{reason: s.assigned[v].reason})
		}
	}
	a.reset()
	return s.log.Learn(decodeAll(literals), a.hints...)
}

// proveUnit logs a literal that has just been implied at level 0.
func (s *Solver) proveUnit(l literal, reason clause) {
	var hints []proof.ID
	for _, other := range s.store.literals(reason) {
		if other != l {
			hints = append(hints, s.unit[other.variable()])
		}
	}
	if s.unit[l.variable()] = s.store.id(reason); len(hints) > 0 {
		s.unit[l.variable()] = s.log.Learn([]formats.Literal{l.decode()}, append(hints, s.store.id(reason))...)
	}
}

func decodeAll(literals []literal) []formats.Literal {
	decoded := make([]formats.Literal, len(literals))
	for i, l := range literals {
		decoded[i] = l.decode()
	}
	return decoded
}
