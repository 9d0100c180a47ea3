package decide

import (
	"cmp"
	"context"
	"slices"
)

// Limits that keep simplification near linear.
// subsume compares each new clause with the others. It removes those that the
// clause implies, and shortens those that it implies but for one opposite
// literal. Unit propagation is the simplest case.
func (f *formula) subsume(ctx context.Context) {
	for ; f.compared < len(f.clauses) && !f.refuted && (f.compared%1024 != 0 || ctx.Err() == nil); f.compared++ {
		c := f.clauses[f.compared]
		if c.Literals == nil {
			continue
		}
		uses := func(l literal) int { return len(f.holding[index(l)]) + len(f.holding[index(-l)]) }
		rarest := slices.MinFunc(c.Literals, func(a, b literal) int { return cmp.Compare(uses(a), uses(b)) })
		if len(c.Literals) > 1 && uses(rarest) > f.tuning.MostComparisons {
			continue
		}
		f.mark(c.Literals, true)
		for _, other := range slices.Concat(f.with(rarest), f.with(-rarest)) {
			if int(other) != f.compared {
				f.compare(c, other)
			}
		}
		f.mark(c.Literals, false)
	}
}

func (f *formula) mark(literals []literal, value bool) {
	for _, l := range literals {
		f.marks[index(l)] = value
	}
}

// compare simplifies another clause by c, whose literals are marked.
func (f *formula) compare(c Clause, other int32) {
	d := f.clauses[other]
	shared, opposite := 0, -1
	for i, l := range d.Literals {
		if f.marks[index(l)] {
			shared++
		} else if f.marks[index(-l)] {
			opposite = i
		}
	}
	switch {
	case shared == len(c.Literals):
		f.remove(other)
	case shared == len(c.Literals)-1 && opposite >= 0:
		shorter := slices.Concat(d.Literals[:opposite], d.Literals[opposite+1:])
		f.remove(other)
		f.add(shorter, f.log.Learn(shorter, c.ID, d.ID))
	}
}

// eliminate tries each variable once, those with the fewest resolvents first.
func (f *formula) eliminate(ctx context.Context, growth int) {
	pairs := make([]int, f.variables+1)
	var candidates []literal
	for x := literal(1); int(x) <= f.variables; x++ {
		if pairs[x] = len(f.with(x)) * len(f.with(-x)); len(f.with(x))+len(f.with(-x)) > 0 {
			candidates = append(candidates, x)
		}
	}
	slices.SortStableFunc(candidates, func(a, b literal) int { return cmp.Compare(pairs[a], pairs[b]) })
	for _, x := range candidates {
		if f.refuted || ctx.Err() != nil {
			return
		}
		f.resolveAway(x, growth)
		f.subsume(ctx)
	}
}

// resolveAway replaces the clauses on x by their resolvents, if those are few and short.
func (f *formula) resolveAway(x literal, growth int) {
	positive, negative := f.with(x), f.with(-x)
	if len(positive)*len(negative) > f.tuning.MostResolutions {
		return
	}
	type resolvent struct {
		literals []literal
		from     [2]int32
	}
	var resolvents []resolvent
	for _, p := range positive {
		for _, n := range negative {
			both := slices.Concat(f.clauses[p].Literals, f.clauses[n].Literals)
			literals, tautology := normalize(slices.DeleteFunc(both, func(l literal) bool { return l.Variable() == x }))
			if tautology {
				continue
			}
			if len(literals) > f.tuning.LongestResolvent || len(resolvents) == len(positive)+len(negative)+growth {
				return
			}
			resolvents = append(resolvents, resolvent{literals, [2]int32{p, n}})
		}
	}
	for _, r := range resolvents {
		f.add(r.literals, f.log.Learn(r.literals, f.clauses[r.from[0]].ID, f.clauses[r.from[1]].ID))
	}
	for _, l := range [2]literal{x, -x} {
		for _, c := range f.with(l) {
			f.removed.Items = append(f.removed.Items, l)
			f.removed.Append(f.clauses[c].Literals...)
			f.remove(c)
		}
	}
}
