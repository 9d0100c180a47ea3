// Package cover states the problem that every search solves: choose items of
// least total cost that meet each set of a family. The family is too large to
// list, so an [Oracle] reveals it. Items are vertices and sets are cycles, or
// items are groups and sets are the directed cuts of the dual.
package cover

import (
	"context"
	"math"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/proof"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/tuning"
)

// A Problem has the items 0 to len(Costs)-1.
type Problem struct {
	Costs []int64
	// Tuning holds the constants of all that works on the problem.
	Tuning *tuning.Table
	// Pairs lists, for each item in ascending order, those with which it forms a
	// set of two. The oracle need not report these sets.
	Pairs formats.Lists[int32]
	// NewOracle makes an oracle for the use of one goroutine.
	NewOracle func() Oracle
	// Steerable is set if the oracle finds better sets when items that the dual
	// values have used up weigh more. Shortest paths do, and minimum cuts do not.
	Steerable bool
}

// An Oracle knows a problem's sets. A set that it reports is valid during the
// call only. It may hold numbers past the last item, which cannot be chosen:
// they serve the proof alone.
type Oracle interface {
	// Seed reports small sets that are likely to matter, until ctx ends.
	Seed(ctx context.Context, found func(set []int32))
	// Separate reports sets whose items weigh less than 1 under x: at least one,
	// if x is whole, misses a set besides the pairs, and ctx has not ended.
	Separate(ctx context.Context, x []float64, found func(set []int32))
	// Round returns a solution that prefers the heavy items of x. If those of
	// weight 1 are a solution, it returns a subset of them. Once ctx has ended
	// it hurries, and the solution may be a poor one of other items.
	Round(ctx context.Context, x []float64) []int32
	// Work counts the steps taken so far, at about a nanosecond each.
	Work() int64
}

// Violation is how far below 1 a set must weigh for an oracle to report it.
const Violation = 1e-4

// Cost returns the total cost of some items.
func (p *Problem) Cost(items []int32) (total int64) {
	for _, item := range items {
		total += p.Costs[item]
	}
	return total
}

// Items returns the members of a set that can be chosen, in new storage.
func (p *Problem) Items(set []int32) []int32 {
	items := make([]int32, 0, len(set))
	for _, member := range set {
		if int(member) < len(p.Costs) {
			items = append(items, member)
		}
	}
	return items
}

// Bounds is what is known about a problem's optimum.
type Bounds struct {
	// Solution is the best one found, and Upper its cost.
	Solution []int32
	Upper    int64
	// Lower is proved by the step Last of Log, if it is positive and there is a log.
	Lower int64
	Log   *proof.Log
	Last  proof.ID
	// A solution that costs at most Enough ends the search, and one that costs
	// TooMuch or more is of no use. A budget sets both.
	Enough, TooMuch int64
}

// Unknown returns the bounds before any search.
func Unknown() Bounds { return Bounds{Upper: math.MaxInt64, TooMuch: math.MaxInt64} }

// Ceiling returns the cost that a new solution has to beat. It never rises.
func (b *Bounds) Ceiling() int64 { return min(b.Upper, b.TooMuch) }

// Settled reports whether the search is over.
func (b *Bounds) Settled() bool { return b.Lower >= b.Ceiling() || b.Upper <= b.Enough }

// Offer keeps a solution if it is the best so far.
func (b *Bounds) Offer(solution []int32, cost int64) {
	if cost < b.Upper {
		b.Solution, b.Upper = solution, cost
	}
}

// Prove keeps a lower bound if it is the best so far. The step must be a
// contradiction once the goal is to cost less than lower.
func (b *Bounds) Prove(lower int64, log *proof.Log, last proof.ID) {
	if lower > b.Lower {
		b.Lower, b.Log, b.Last = lower, log, last
	}
}

// Merge keeps the better of each bound.
func (b *Bounds) Merge(other *Bounds) {
	b.Offer(other.Solution, other.Upper)
	b.Prove(other.Lower, other.Log, other.Last)
}

// A Search improves bounds, a portion of work at a time.
type Search interface {
	// Run goes on from where it stopped, until b is settled, ctx ends, or about
	// the given work is done. Work is counted and not timed, so runs repeat exactly.
	Run(ctx context.Context, b *Bounds, work int64)
	// Work counts all the work done so far.
	Work() int64
}
