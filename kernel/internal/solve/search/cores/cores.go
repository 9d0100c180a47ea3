// Package cores solves covering problems by core-guided clause learning, the
// method known as OLL (Andres, Kaufmann, Matheis and Schaub). It is strong where
// the linear relaxation is weak.
//
// The cost is kept in the form "lower bound + weights of the true soft
// variables". The search assumes all soft variables false. When that fails, the
// core of the failure has a true member: its least weight moves into the bound,
// and a new soft variable charges for a second true member.
package cores

import (
	"cmp"
	"context"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/formula/cdcl"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cover"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/proof"
)

// A Search is a [cover.Search].
type Search struct {
	problem *cover.Problem
	oracle  cover.Oracle
	log     *proof.Log
	solver  *cdcl.Solver

	softs []soft // by variable
	sums  []*sum
	// waiting holds the sums that are owed an excess literal. They get it only
	// when no core is left, which keeps the cores apart and small.
	waiting []*sum
	lower   int64
	// stratum is the least weight that is assumed away; heavy cores come first.
	stratum int64
}

// A soft is a variable's part in the cost.
type soft struct {
	weight int64
	// place is an item nearby. Counters over neighbours give shorter proofs.
	place int32
	// sum is set while the variable is the last excess literal of that sum.
	sum *sum
}

// New starts a search that logs its steps.
func New(ctx context.Context, p *cover.Problem, log *proof.Log) *Search {
	s := &Search{problem: p, oracle: p.NewOracle(), log: log, solver: cdcl.New(len(p.Costs), log, p.Tuning), softs: make([]soft, 1)}
	for item, cost := range p.Costs {
		s.softs = append(s.softs, soft{weight: cost, place: int32(item)})
		s.stratum = max(s.stratum, cost)
	}
	p.EachPair(s.addSet)
	s.oracle.Seed(ctx, s.addSet)
	s.payCliques(ctx)
	return s
}

func (s *Search) addSet(set []int32) {
	s.solver.Add(proof.AllChosen(s.problem.Items(set)), s.log.Cycle(set))
}

// payCliques pays for disjoint cliques at once, which cores would find one item at a time.
func (s *Search) payCliques(ctx context.Context) {
	p := s.problem
	paid := func(item int32) bool { return s.softs[proof.Chosen(item)].weight == 0 }
	for item := range int32(p.Pairs.Len()) {
		if paid(item) || ctx.Err() != nil {
			continue
		}
		partners := slices.DeleteFunc(slices.Clone(p.Pairs.At(int(item))), paid)
		var best []int32
		for _, first := range partners[:min(len(partners), p.Tuning.PaidCliqueStarts)] {
			if clique := p.Grow([]int32{item, first}, partners); len(clique) > len(best) {
				best = clique
			}
		}
		if len(best) > 2 {
			s.pay(proof.AllChosen(best), len(best)-1, cover.ProveClique(s.log, best))
		}
	}
}

// Run implements [cover.Search].
func (s *Search) Run(ctx context.Context, b *cover.Bounds, work int64) {
	limit := s.Work() + work
	for s.lower < b.Ceiling() && !b.Settled() && s.Work() < limit && ctx.Err() == nil {
		switch s.solver.Solve(ctx, s.assumptions(), limit-s.oracle.Work()) {
		case cdcl.Unsatisfiable:
			core, id := s.shrink(ctx)
			s.pay(core, 1, id)
		case cdcl.Satisfiable:
			s.useModel(ctx, b)
		}
	}
	if s.lower > b.Lower {
		premises := []proof.Premise{proof.Once(proof.Goal)}
		for _, m := range s.sums {
			premises = append(premises, proof.Premise{Multiplier: m.weight, ID: m.id})
		}
		b.Prove(s.lower, s.log, s.log.Derive(proof.Contradiction, 1, premises...))
	}
}

// Bound returns the lower bound that this search has proved.
func (s *Search) Bound() int64 { return s.lower }

// Work implements [cover.Search].
func (s *Search) Work() int64 { return s.solver.Work() + s.oracle.Work() }

func (s *Search) assumptions() (assumptions []formats.Literal) {
	for variable, soft := range s.softs {
		if soft.weight >= s.stratum {
			assumptions = append(assumptions, formats.Literal(-variable))
		}
	}
	return assumptions
}

// shrink returns the solver's core, less the members that a short search can do without.
func (s *Search) shrink(ctx context.Context) ([]formats.Literal, proof.ID) {
	core, id := s.solver.Core()
	t := s.problem.Tuning
	limit := s.solver.Work() + t.ShrinkTries*t.ShrinkWork
	for _, member := range slices.Clone(core) {
		if len(core) == 1 || s.solver.Work() >= limit || ctx.Err() != nil {
			break
		}
		i := slices.Index(core, member)
		if i >= 0 && s.solver.Solve(ctx, slices.Delete(negated(core), i, i+1), s.solver.Work()+t.ShrinkWork) == cdcl.Unsatisfiable {
			core, id = s.solver.Core()
		}
	}
	return slices.Clone(core), id
}

// pay moves weight into the lower bound, given that least of the inputs hold.
func (s *Search) pay(inputs []formats.Literal, least int, id proof.ID) {
	slices.SortFunc(inputs, func(a, b formats.Literal) int {
		return cmp.Or(cmp.Compare(s.softs[a].place, s.softs[b].place), cmp.Compare(a, b))
	})
	m := &sum{inputs: inputs, least: least, weight: s.softs[inputs[0]].weight, id: id}
	for _, input := range inputs {
		m.weight = min(m.weight, s.softs[input].weight)
	}
	for _, input := range inputs {
		soft := &s.softs[input]
		if soft.weight -= m.weight; soft.sum != nil {
			s.waiting, soft.sum = append(s.waiting, soft.sum), nil
		}
	}
	s.lower += int64(least) * m.weight
	s.sums, s.waiting = append(s.sums, m), append(s.waiting, m)
}

// useModel adds the sets that a model misses, and failing that, assumes more.
// A model that survives all of it costs the lower bound.
func (s *Search) useModel(ctx context.Context, b *cover.Bounds) {
	x := make([]float64, len(s.problem.Costs))
	for item := range x {
		if s.solver.Holds(proof.Chosen(int32(item))) {
			x[item] = 1
		}
	}
	solution := s.oracle.Round(ctx, x)
	b.Offer(solution, s.problem.Cost(solution))
	missed := false
	s.oracle.Separate(ctx, x, func(set []int32) {
		missed = true
		s.addSet(set)
	})
	if missed {
		return
	}
	if len(s.waiting) == 0 {
		s.lowerStratum()
	}
	for _, m := range s.waiting {
		s.extend(m)
	}
	s.waiting = s.waiting[:0]
}

// lowerStratum takes in the heaviest weight not yet assumed, and those down to half of it.
func (s *Search) lowerStratum() {
	heaviest := int64(1)
	for _, soft := range s.softs {
		if soft.weight < s.stratum {
			heaviest = max(heaviest, soft.weight)
		}
	}
	s.stratum = (heaviest + 1) / 2
}
