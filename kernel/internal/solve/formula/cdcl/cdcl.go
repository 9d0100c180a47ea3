// Package cdcl is a clause-learning search under assumptions that logs each
// learned clause with the clauses that imply it.
//
// It is the solver's one SAT engine. Core-guided optimization needs the
// assumptions to blame for a failure, and a checker needs those hints to follow a
// proof without searching. The tests' oracle uses gophersat, and so shares nothing with it.
package cdcl

import (
	"context"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/proof"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/tuning"
)

// A literal is twice its variable, plus 1 if it is negative.
type literal int32

func encode(l formats.Literal) literal {
	if l < 0 {
		return literal(1 - 2*l)
	}
	return literal(2 * l)
}

func (l literal) decode() formats.Literal { return formats.Literal(l>>1) * formats.Literal(1-2*(l&1)) }
func (l literal) variable() int32         { return int32(l >> 1) }
func (l literal) not() literal            { return l ^ 1 }

// An assignment tells when and why a variable got its value.
type assignment struct {
	level, position int32
	reason          clause
}

// An Answer is the outcome of a search.
type Answer int

// The answers.
const (
	Unknown Answer = iota
	Satisfiable
	Unsatisfiable
)

// A Solver holds a growing set of clauses. Level 0 holds what they imply, level
// 1 all the assumptions, and each later level one decision.
type Solver struct {
	tuning  *tuning.Table
	log     *proof.Log
	store   store
	watches [][]watch // by literal: the clauses to visit when it becomes false

	value    []int8       // by literal: 1 true, -1 false, 0 open
	assigned []assignment // by variable
	unit     []proof.ID   // by variable: the proof of its value at level 0
	trail    []literal
	levels   []int // where each level after 0 starts on the trail
	head     int   // the trail is propagated up to here

	order    order
	analysis analysis
	restarts restarts

	refuted   bool
	core      []formats.Literal
	coreID    proof.ID
	conflicts int64
	work      int64
}

// New returns a Solver on the variables 1 to variables.
func New(variables int, log *proof.Log, t *tuning.Table) *Solver {
	s := &Solver{log: log, tuning: t, store: newStore(t.TidyAfter), order: order{step: 1}}
	for range variables + 1 {
		s.NewVariable()
	}
	s.value[0], s.value[1] = 1, -1 // there is no variable 0 to decide
	return s
}

// NewVariable declares one more variable.
func (s *Solver) NewVariable() formats.Literal {
	s.watches, s.value = append(s.watches, nil, nil), append(s.value, 0, 0)
	s.assigned, s.unit = append(s.assigned, assignment{}), append(s.unit, 0)
	s.analysis.mark = append(s.analysis.mark, unmarked)
	s.order.grow()
	return formats.Literal(len(s.assigned) - 1)
}

// Add adds a proved clause without repeated variables.
func (s *Solver) Add(literals []formats.Literal, id proof.ID) {
	s.backjump(0)
	if s.refuted {
		return
	}
	encoded := make([]literal, len(literals))
	for i, l := range literals {
		encoded[i] = encode(l)
	}
	slices.SortStableFunc(encoded, func(a, b literal) int { return int(s.value[b] - s.value[a]) })
	if len(encoded) > 0 && s.value[encoded[0]] > 0 {
		return
	}
	c := s.store.add(encoded, id, 0)
	switch {
	case len(encoded) == 0 || s.value[encoded[0]] < 0:
		s.blame(c, 0)
	case len(encoded) == 1 || s.value[encoded[1]] < 0:
		s.assign(encoded[0], c)
		if conflict := s.propagate(); conflict != none {
			s.blame(conflict, 0)
		}
	default:
		s.attach(c)
	}
}

// Solve looks for a model in which the assumptions hold, until ctx ends or
// [Solver.Work] reaches limit.
func (s *Solver) Solve(ctx context.Context, assumptions []formats.Literal, limit int64) Answer {
	s.backjump(0)
	for !s.refuted {
		conflict := s.propagate()
		switch {
		case conflict != none && len(s.levels) <= 1:
			s.blame(conflict, 0)
			return Unsatisfiable
		case conflict != none:
			s.learn(conflict)
			if s.work >= limit || s.conflicts%256 == 0 && ctx.Err() != nil {
				return Unknown
			}
		case len(s.levels) == 0:
			if s.store.crowded() {
				s.tidy()
			}
			if !s.assume(assumptions) {
				return Unsatisfiable
			}
		case s.store.crowded():
			s.backjump(0)
		case s.restarts.due(s.tuning.RestartMargin):
			s.backjump(1)
		case !s.decide():
			return Satisfiable
		}
	}
	return Unsatisfiable
}

// assume opens level 1, and reports false if the assumptions conflict at once.
func (s *Solver) assume(assumptions []formats.Literal) bool {
	s.levels = append(s.levels, len(s.trail))
	for _, assumption := range assumptions {
		switch l := encode(assumption); s.value[l] {
		case -1:
			s.blame(none, l)
			return false
		case 0:
			s.assign(l, none)
			if conflict := s.propagate(); conflict != none {
				s.blame(conflict, 0)
				return false
			}
		}
	}
	return true
}

// decide opens a level with the most active open variable, if there is one.
func (s *Solver) decide() bool {
	for len(s.order.heap) > 0 {
		s.work += 30
		if l := s.order.pop(); s.value[l] == 0 {
			s.levels = append(s.levels, len(s.trail))
			s.assign(l, none)
			return true
		}
	}
	return false
}

// Holds reports whether a literal is true in the model that Solve just found.
func (s *Solver) Holds(l formats.Literal) bool { return s.value[encode(l)] > 0 }

// Core returns, after the answer Unsatisfiable, a proved clause of negated assumptions.
func (s *Solver) Core() ([]formats.Literal, proof.ID) { return s.core, s.coreID }

// Work counts the steps taken so far, at about a nanosecond each.
func (s *Solver) Work() int64 { return s.work }
