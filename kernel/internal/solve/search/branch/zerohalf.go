package branch

import (
	"cmp"
	"context"
	"slices"

	"github.com/pdfvs/pdfvs/kernel/internal/solve/proof"
)

// A combination is a sum of rows, seen modulo 2. If its degree is odd, halving
// it and rounding up gives a {0,½}-cut (Caprara and Fischetti). Each odd item
// must first be made even with x ≥ 0 or x ≤ 1, whichever is closer to binding.
type combination struct {
	rows, oddItems []int32 // ascending
	oddDegree      bool
	slack          float64 // of the rows together
	retired        bool
}

// A cut is a combination whose half x violates by depth.
type cut struct {
	rows  []int32
	depth float64
}

// addCuts adds violated {0,½}-cuts, and reports whether it found any.
func (r *relaxation) addCuts(ctx context.Context) bool {
	cuts := r.findCuts(ctx)
	slices.SortStableFunc(cuts, func(a, b cut) int {
		return cmp.Compare(b.depth*b.depth/float64(len(b.rows)), a.depth*a.depth/float64(len(a.rows)))
	})
	before := len(r.rows)
	uses := make([]int8, before) // cuts that share their rows are nearly the same cut
	for _, c := range cuts {
		fresh := 0
		for _, i := range c.rows {
			if uses[i] == 0 {
				fresh++
			}
		}
		if 8*fresh >= len(c.rows) {
			for _, i := range c.rows {
				uses[i] = 1
			}
			r.addHalf(c.rows)
		}
	}
	return len(r.rows) > before
}

// findCuts eliminates the fractional items modulo 2, the most fractional first
// (Koster, Zymolka and Kutschka), and tests every combination on the way.
func (r *relaxation) findCuts(ctx context.Context) (cuts []cut) {
	x := r.program.Values()
	distance := func(item int32) float64 { return min(x[item], 1-x[item]) }
	combinations, holding, items := r.parities()
	test := func(c *combination) {
		loss := c.slack
		for _, item := range c.oddItems {
			loss += distance(item)
		}
		if depth := (1 - loss) / 2; c.oddDegree && depth > r.tuning.CutDepth {
			cuts = append(cuts, cut{c.rows, depth})
		}
	}
	r.random.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
	slices.SortStableFunc(items, func(a, b int32) int { return cmp.Compare(int(distance(b)*20), int(distance(a)*20)) })
	for _, item := range items {
		if ctx.Err() != nil {
			return nil
		}
		slices.Sort(holding[item])
		holders := slices.DeleteFunc(slices.Compact(holding[item]), func(i int32) bool {
			_, holds := slices.BinarySearch(combinations[i].oddItems, item)
			return combinations[i].retired || !holds
		})
		if len(holders) == 0 {
			continue
		}
		pivot := &combinations[slices.MinFunc(holders, func(i, j int32) int {
			return cmp.Compare(combinations[i].price(), combinations[j].price())
		})]
		pivot.retired = true
		for _, i := range holders {
			c := &combinations[i]
			if c.retired {
				continue
			}
			r.combine(c, pivot)
			if c.retired = len(c.rows) > r.tuning.CutRows || c.slack > 1; !c.retired {
				test(c)
				for _, other := range pivot.oddItems {
					holding[other] = append(holding[other], i)
				}
			}
		}
		holding[item] = nil
	}
	return cuts
}

// price says how much a combination would spoil those that it is added to.
func (c *combination) price() float64 { return 100*c.slack + float64(len(c.rows)+len(c.oddItems)) }

// parities returns the nearly binding rows modulo 2, the combinations that hold
// each item, and the items that any holds.
func (r *relaxation) parities() (combinations []combination, holding [][]int32, items []int32) {
	x := r.program.Values()
	holding = make([][]int32, len(x))
	for i, w := range r.rows {
		c := combination{oddDegree: w.degree%2 == 1, slack: max(r.program.Slack(i), 0)}
		if c.slack > r.tuning.CutSlack || w.degree > r.tuning.CutDegree {
			continue
		}
		for j, item := range w.items {
			if w.coefficients[j]%2 == 0 {
				continue
			}
			c.oddDegree = c.oddDegree != (x[item] > 0.5)
			if isFractional(x[item]) {
				if len(holding[item]) == 0 {
					items = append(items, item)
				}
				c.oddItems, holding[item] = append(c.oddItems, item), append(holding[item], int32(len(combinations)))
			}
		}
		if len(c.oddItems) > 0 {
			slices.Sort(c.oddItems)
			c.rows = []int32{int32(i)}
			combinations = append(combinations, c)
		}
		r.work += 10 * int64(len(w.items))
	}
	return combinations, holding, items
}

func (r *relaxation) combine(c, other *combination) {
	c.rows, c.oddItems = inOneOnly(c.rows, other.rows), inOneOnly(c.oddItems, other.oddItems)
	c.oddDegree, c.slack = c.oddDegree != other.oddDegree, 0
	for _, i := range c.rows {
		c.slack += max(r.program.Slack(int(i)), 0)
	}
	r.work += 100 + 15*int64(len(c.rows)+len(c.oddItems))
}

// inOneOnly returns the symmetric difference of two ascending lists.
func inOneOnly(a, b []int32) []int32 {
	result := make([]int32, 0, len(a)+len(b))
	for len(a) > 0 && len(b) > 0 {
		switch {
		case a[0] < b[0]:
			result, a = append(result, a[0]), a[1:]
		case a[0] > b[0]:
			result, b = append(result, b[0]), b[1:]
		default:
			a, b = a[1:], b[1:]
		}
	}
	return append(append(result, a...), b...)
}

// addHalf adds half the sum of some rows, rounded.
func (r *relaxation) addHalf(rows []int32) {
	x, sum := r.program.Values(), map[int32]int32{}
	half := row{cut: true}
	var premises []proof.Premise
	for _, i := range rows {
		w := &r.rows[i]
		for j, item := range w.items {
			if sum[item] == 0 {
				half.items = append(half.items, item)
			}
			sum[item] += w.coefficients[j]
		}
		half.degree += w.degree
		premises = append(premises, proof.Once(w.id))
	}
	var claim proof.Constraint
	half.items = slices.DeleteFunc(half.items, func(item int32) bool {
		if sum[item]%2 == 1 && x[item] > 0.5 {
			sum[item]--
			half.degree--
		}
		return sum[item] == 0
	})
	for _, item := range half.items {
		coefficient := (sum[item] + 1) / 2
		half.coefficients = append(half.coefficients, coefficient)
		claim.Terms = append(claim.Terms, proof.Term{Coefficient: int64(coefficient), Literal: proof.Chosen(item)})
	}
	half.degree = (half.degree + 1) / 2
	claim.Degree = half.degree
	r.work += 100 * int64(len(sum))
	r.add(half, func() proof.ID { return r.log.Derive(claim, 2, premises...) })
}

func isFractional(value float64) bool { return value > 1e-6 && value < 1-1e-6 }
