// Package tight decides budgets that disjoint pairs use up entirely, as they do
// in the paper's gadget kernel once Rule 2 has turned its triangles into 2-cycles.
//
// A solution within such a budget has exactly one item of each pair and no other
// item. No counting is left, so the question is a formula.
package tight

import (
	"context"
	"math"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/formula/decide"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cover"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/proof"
)

// Decide decides whether a problem with unit costs has a solution within the
// budget. It returns nil if the budget is not tight or the rounds run out.
func Decide(ctx context.Context, p *cover.Problem, budget int64, log *proof.Log) (*cover.Bounds, error) {
	partner, _ := digraph.Match(&p.Pairs, math.MaxInt)
	shares, halves := shareOut(partner, log)
	if halves < 2*budget {
		return nil, nil
	}
	b := cover.Unknown()
	d := division{log: log}
	if halves > 2*budget {
		b.Prove(budget+1, log, log.Derive(proof.Contradiction, 1, append(premises(shares), proof.Premise{Multiplier: 2, ID: proof.Goal})...))
		return &b, nil
	}
	d.divide(shares, d.claim(shares, proof.Premise{Multiplier: 2, ID: proof.Goal}))
	return d.solve(ctx, p, budget)
}

// A share is a matched pair, which takes at least one item of any solution, or
// an item that the matching does not use twice, which takes at least none.
type share struct {
	items []int32
	// pair is the pair's constraint, with the number of times that it is matched.
	pair proof.Premise
}

// shareOut returns the shares, and the size of the matching.
func shareOut(partner []int32, log *proof.Log) (shares []share, halves int64) {
	uses := make([]int8, len(partner))
	for item, other := range partner {
		if other == digraph.Unmatched {
			continue
		}
		halves, uses[item], uses[other] = halves+1, uses[item]+1, uses[other]+1
		s := share{items: []int32{int32(item), other}, pair: proof.Premise{Multiplier: 1}}
		if int(partner[other]) == item {
			if s.pair.Multiplier = 2; int(other) < item {
				continue
			}
		}
		s.pair.ID = log.Cycle(s.items)
		shares = append(shares, s)
	}
	for item, count := range uses {
		if count < 2 {
			shares = append(shares, share{items: []int32{int32(item)}})
		}
	}
	return shares, halves
}

func premises(shares []share) (all []proof.Premise) {
	for _, s := range shares {
		if len(s.items) == 2 {
			all = append(all, s.pair)
		}
	}
	return all
}

// A division collects the clauses which say that no share takes more than it must.
type division struct {
	log     *proof.Log
	clauses []decide.Clause
}

// spared returns the negated items of some shares.
func spared(shares []share) (literals []formats.Literal) {
	for _, s := range shares {
		for _, item := range s.items {
			literals = append(literals, -proof.Chosen(item))
		}
	}
	return literals
}

// claim derives that the shares together take no more than they must.
func (d *division) claim(shares []share, from ...proof.Premise) proof.ID {
	if d.log == nil {
		return 0
	}
	var c proof.Constraint
	for _, s := range shares {
		weight := max(s.pair.Multiplier, 1)
		c.Degree += weight
		for _, item := range s.items {
			c.Terms = append(c.Terms, proof.Term{Coefficient: weight, Literal: -proof.Chosen(item)})
		}
	}
	return d.log.Derive(c, 1, from...)
}

// divide halves the claim about some shares until it reaches each alone. Going
// there directly would cite all other shares each time, a quadratic proof.
func (d *division) divide(shares []share, id proof.ID) {
	if len(shares) < 2 {
		for range shares {
			d.clauses = append(d.clauses, decide.Clause{Literals: spared(shares), ID: d.log.Learn(spared(shares), id)})
		}
		return
	}
	whole := proof.Once(id)
	left, right := shares[:len(shares)/2], shares[len(shares)/2:]
	d.divide(left, d.claim(left, append(premises(right), whole)...))
	d.divide(right, d.claim(right, append(premises(left), whole)...))
}

// solve adds the problem's sets as clauses, as they turn out to be needed.
func (d *division) solve(ctx context.Context, p *cover.Problem, budget int64) (*cover.Bounds, error) {
	add := func(set []int32) {
		d.clauses = append(d.clauses, decide.Clause{Literals: proof.AllChosen(set), ID: d.log.Cycle(set)})
	}
	p.EachPair(add)
	oracle, b := p.NewOracle(), cover.Unknown()
	oracle.Seed(ctx, add)
	for range p.Tuning.TightRounds {
		model, refutation, err := decide.Solve(ctx, len(p.Costs), d.clauses, d.log, p.Tuning)
		if err != nil {
			return nil, err
		}
		if model == nil {
			b.Prove(budget+1, d.log, refutation)
			return &b, nil
		}
		x := make([]float64, len(p.Costs))
		for item := range x {
			if model[proof.Chosen(int32(item))] {
				x[item] = 1
			}
		}
		if solution := oracle.Round(ctx, x); p.Cost(solution) <= budget {
			b.Offer(solution, p.Cost(solution))
			return &b, nil
		}
		oracle.Separate(ctx, x, add)
	}
	return nil, nil
}
