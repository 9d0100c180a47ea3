package branch

import (
	"cmp"
	"context"
	"slices"
)

// An average is a running mean.
type average struct{ sum, count float64 }

func (a *average) add(x float64) { a.sum, a.count = a.sum+x, a.count+1 }

// near returns the mean as if the prior had been seen once as well.
func (a average) near(prior float64) float64 { return (a.sum + prior) / (a.count + 1) }

// pseudocosts hold what sparing and choosing have added to the objective, for
// each unit that they moved an item.
type pseudocosts struct {
	byItem  [][2]average
	overall [2]average // for items without a past
}

// record notes what fixing an item, whose value it was, added to the objective.
func (p *pseudocosts) record(item int32, s state, value, gain float64) {
	side, moved := 0, value
	if s == chosen {
		side, moved = 1, 1-value
	}
	if isFractional(moved) {
		p.byItem[item][side].add(max(gain, 0) / moved)
		p.overall[side].add(max(gain, 0) / moved)
	}
}

// measure records what the last decision added to the objective.
func (s *Search) measure() {
	if s.pseudocost.byItem == nil {
		s.pseudocost.byItem = make([][2]average, len(s.fixed))
	}
	if len(s.path) == 0 || s.path[len(s.path)-1].measured {
		return
	}
	last := &s.path[len(s.path)-1]
	last.measured = true
	s.pseudocost.record(last.item, last.state, last.value, s.objective()-last.objective)
}

// A candidate is a free item, with the product of the gains that its two sides promise.
type candidate struct {
	item         int32
	value, score float64
}

// candidates returns the fractional items, the most promising first. If there
// are none, it returns a free item with the score 0, if there is one.
func (s *Search) candidates() (all []candidate) {
	spare, choose := s.pseudocost.overall[0].near(s.unit), s.pseudocost.overall[1].near(s.unit)
	x := s.program.Values()
	for item, value := range x {
		if past := &s.pseudocost.byItem[item]; s.fixed[item] == free && isFractional(value) {
			all = append(all, candidate{int32(item), value, value * past[0].near(spare) * (1 - value) * past[1].near(choose)})
		}
	}
	if item := slices.Index(s.fixed, free); all == nil && item >= 0 {
		return []candidate{{item: int32(item), value: x[item]}}
	}
	slices.SortFunc(all, func(a, b candidate) int { return cmp.Or(cmp.Compare(b.score, a.score), cmp.Compare(a.item, b.item)) })
	return all
}

// choose returns the candidate to branch on. It solves both sides of those with too short a
// past (reliability branching, after Achterberg, Koch and Martin), which matters most near the root.
func (s *Search) choose(ctx context.Context, candidates []candidate, ceiling int64) (best candidate) {
	if len(candidates) == 1 {
		return candidates[0]
	}
	objective, t, fruitless := s.objective(), s.tuning, 0
	best = candidate{score: -1}
	s.program.Save(&s.basis)
	for _, c := range candidates {
		if past := &s.pseudocost.byItem[c.item]; min(past[0].count, past[1].count) < t.Reliable || len(s.path) < t.StrongDepth {
			c.score = 1
			for _, side := range []state{spared, chosen} {
				s.fix(c.item, side)
				s.solve(ctx, ceiling, s.Work()+t.TrialWork)
				gain := min(s.objective(), float64(ceiling)) - objective
				s.pseudocost.record(c.item, side, c.value, gain)
				c.score *= max(gain, 1e-6*s.unit)
				s.program.Restore(&s.basis)
			}
			s.fix(c.item, free)
		}
		if fruitless++; c.score > best.score {
			best, fruitless = c, 0
		}
		if fruitless >= t.Lookahead || ctx.Err() != nil {
			break
		}
	}
	return best
}
