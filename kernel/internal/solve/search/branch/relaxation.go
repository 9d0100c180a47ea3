package branch

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cover"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/proof"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/search/lp"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/tuning"
)

// A row is a proved constraint with positive coefficients on items.
type row struct {
	items, coefficients []int32
	degree              int64
	id                  proof.ID
	hash                uint64
	cut                 bool // whether it is more than one of the problem's sets
	lasting             bool // whether it was binding at the root, and is never retired
	idle                int  // solves since it was last binding
}

// A relaxation is the linear program over the rows found so far.
type relaxation struct {
	problem *cover.Problem
	tuning  *tuning.Table
	oracle  cover.Oracle
	log     *proof.Log
	random  *rand.Rand

	program *lp.Program
	unit    float64 // the cost that the program calls 1
	total   int64   // the cost of all items
	toll    float64
	rows    []row // as in the program
	present map[uint64]bool
	fixed   []state // by item
	work    int64   // outside the program and the oracle
}

type state int8

const (
	free state = iota
	chosen
	spared
)

func newRelaxation(p *cover.Problem, log *proof.Log) *relaxation {
	r := &relaxation{
		problem: p, tuning: p.Tuning, oracle: p.NewOracle(), log: log, random: rand.New(rand.NewPCG(1, 1)),
		present: map[uint64]bool{}, fixed: make([]state, len(p.Costs)), toll: p.Tuning.Toll,
	}
	logSum := 0.0
	for _, cost := range p.Costs {
		r.total += cost
		logSum += math.Log(float64(cost))
	}
	r.unit = math.Exp(logSum / float64(len(p.Costs)))
	// Costs are lowered a little at random to break ties. The dual values then
	// hold for the true costs too, and all the discounts add up to far less than 1.
	discount := min(1e-5, 0.1/float64(r.total))
	costs := make([]float64, len(p.Costs))
	for item, cost := range p.Costs {
		costs[item] = float64(cost) / r.unit * (1 - discount*r.random.Float64())
	}
	r.program = lp.New(costs, p.Tuning)
	return r
}

// Work implements [cover.Search].
func (r *relaxation) Work() int64 { return r.work + r.oracle.Work() + 2*r.program.Work() }

// add adds a row unless it is there already, in which case prove is not called.
func (r *relaxation) add(w row, prove func() proof.ID) {
	if w.coefficients == nil {
		w.coefficients = slices.Repeat([]int32{1}, len(w.items))
	}
	w.hash = mix(uint64(w.degree))
	for i, item := range w.items {
		w.hash += mix(uint64(item+1)<<32 | uint64(w.coefficients[i]))
	}
	if r.present[w.hash] {
		return
	}
	r.present[w.hash], w.id = true, prove()
	r.rows = append(r.rows, w)
	r.program.AddRow(w.items, w.coefficients, float64(w.degree))
}

// mix scatters the bits of x, so that sums of its values rarely collide.
func mix(x uint64) uint64 {
	x = (x ^ x>>31) * 0x9e3779b97f4a7c15
	x = (x ^ x>>29) * 0xbf58476d1ce4e5b9
	return x ^ x>>32
}

func (r *relaxation) addSet(set []int32) {
	r.add(row{items: r.problem.Items(set), degree: 1}, func() proof.ID { return r.log.Cycle(set) })
}

func (r *relaxation) addClique(clique []int32) {
	r.add(row{items: slices.Clone(clique), degree: int64(len(clique) - 1)}, func() proof.ID { return cover.ProveClique(r.log, clique) })
}

// separate adds the cliques and sets that x violates, and reports whether there were any.
func (r *relaxation) separate(ctx context.Context) bool {
	before := len(r.rows)
	r.problem.Cliques(r.program.Values(), r.addClique)
	r.work += 60 * int64(len(r.problem.Pairs.Items))
	if r.problem.Steerable && r.toll > r.tuning.LeastToll && r.separateWithToll(ctx) {
		return true
	}
	r.oracle.Separate(ctx, r.program.Values(), r.addSet)
	if r.toll /= 3; len(r.rows) == before {
		r.toll = 0
	}
	return len(r.rows) > before
}

// separateWithToll adds only violated sets with few items that the dual values have
// used up. Such a set raises the bound at once, where most others just move x about.
func (r *relaxation) separateWithToll(ctx context.Context) bool {
	before, weights := len(r.rows), slices.Clone(r.program.Values())
	for item := range weights {
		weights[item] += r.toll * r.program.Load(item)
	}
	r.oracle.Separate(ctx, weights, r.addSet)
	return len(r.rows) > before
}

// solve solves the program until it proves the ceiling, or the work reaches limit.
func (r *relaxation) solve(ctx context.Context, ceiling, limit int64) lp.Status {
	return r.program.Solve(ctx, r.cutoff(ceiling), r.program.Work()+(limit-r.Work())/2)
}

// cutoff returns an objective that rounds up to the ceiling, with a margin for error.
func (r *relaxation) cutoff(ceiling int64) float64 {
	return (float64(ceiling-1) + min(1e-4+1e-9*float64(ceiling), 0.6)) / r.unit
}

func (r *relaxation) objective() float64 { return r.program.Objective() * r.unit }

// retire removes the rows that have been slack for more than patience calls,
// once they are many enough to pay for a new factorization.
func (r *relaxation) retire(patience int) {
	marked, count := make([]bool, len(r.rows)), 0
	for i := range r.rows {
		w := &r.rows[i]
		if w.idle++; w.lasting || r.program.Binding(i) {
			w.idle = 0
		}
		if marked[i] = w.idle > patience && r.program.Slack(i) > cover.Violation; marked[i] {
			count++
		}
	}
	if count <= len(r.rows)/10 {
		return
	}
	r.program.RemoveRows(marked)
	kept := r.rows[:0]
	for i, w := range r.rows {
		if marked[i] {
			delete(r.present, w.hash)
		} else {
			kept = append(kept, w)
		}
	}
	r.rows = kept
}

func (r *relaxation) fix(item int32, s state) {
	r.fixed[item] = s
	switch s {
	case free:
		r.program.SetBounds(item, 0, 1)
	case chosen:
		r.program.SetBounds(item, 1, 1)
	case spared:
		r.program.SetBounds(item, 0, 0)
	}
}

func (r *relaxation) round(ctx context.Context, b *cover.Bounds) {
	solution := r.oracle.Round(ctx, r.program.Values())
	b.Offer(solution, r.problem.Cost(solution))
}
