// Package lp solves sparse linear programs of the form
//
//	minimize c·x  subject to  Ax ≥ b,  0 ≤ x ≤ 1
//
// by the dual simplex method. Rows may be added and removed, and variables
// fixed and released, between solves; each solve starts from the last basis.
//
// The arithmetic is floating point, and nothing rests on it: the caller rounds
// the dual values to integers and recomputes the bound that they prove.
package lp

import (
	"math"

	"github.com/pdfvs/pdfvs/kernel/internal/solve/tuning"
)

const (
	noise           = 1e-12 // smaller magnitudes count as zero
	primalTolerance = 1e-7
	dualTolerance   = 1e-11
	pivotTolerance  = 1e-7
)

// A Program is a linear program with its current basis. Row i has a variable of
// its own, numbered after the columns, which equals the row's left-hand side.
type Program struct {
	tuning        *tuning.Table
	columns, rows [][]entry
	costs         []float64 // by column

	// By variable:
	lower, upper []float64
	value        []float64
	reduced      []float64 // reduced cost; for a row's variable, the row's dual value
	weight       []float64 // squared norm of a basic variable's row of the inverse
	slot         []int32   // -1 unless basic
	direction    []int8    // the way that a nonbasic variable may move; 0 if basic or fixed

	basic       []int32 // by slot
	infeasible  bitset  // the slots whose variable is out of bounds
	cursor      int     // the slot at which pricing goes on
	objective   float64
	factored    bool
	factor      factor
	elimination elimination
	pivot       pivot
}

// New returns a program without rows. The costs must be positive and should be
// near 1. Equal costs make the method stall, so callers perturb them.
func New(costs []float64, t *tuning.Table) *Program {
	p := &Program{tuning: t, costs: costs, columns: make([][]entry, len(costs))}
	for _, cost := range costs {
		p.addVariable(0, 1, cost, -1)
	}
	return p
}

func (p *Program) addVariable(lower, upper, reduced float64, slot int32) {
	p.lower, p.upper, p.value = append(p.lower, lower), append(p.upper, upper), append(p.value, 0)
	p.reduced, p.weight = append(p.reduced, reduced), append(p.weight, 1)
	p.slot, p.direction = append(p.slot, slot), append(p.direction, 0)
}

// AddRow adds the row Σ coefficients[i]·x[columns[i]] ≥ bound.
func (p *Program) AddRow(columns, coefficients []int32, bound float64) {
	row := make([]entry, len(columns))
	for i, column := range columns {
		row[i] = entry{column, float64(coefficients[i])}
		p.columns[column] = append(p.columns[column], entry{int32(len(p.rows)), row[i].value})
	}
	p.rows = append(p.rows, row)
	p.addVariable(bound, math.Inf(1), 0, 0)
	p.weight[len(p.weight)-1] += float64(len(row)) // an estimate, which keeps long rows from seeming the steepest
	p.factored = false
}

// RemoveRows removes the marked rows, none of which may be [Program.Binding].
// The others keep their order.
func (p *Program) RemoveRows(marked []bool) {
	p.columns = emptied(p.columns, len(p.columns))
	kept := int32(0)
	for i, row := range p.rows {
		if marked[i] {
			continue
		}
		for _, a := range row {
			p.columns[a.index] = append(p.columns[a.index], entry{kept, a.value})
		}
		from, to := p.variableOf(int32(i)), p.variableOf(kept)
		p.rows[kept], p.lower[to], p.value[to] = row, p.lower[from], p.value[from]
		p.reduced[to], p.weight[to] = p.reduced[from], p.weight[from]
		p.slot[to], p.direction[to] = p.slot[from], p.direction[from]
		kept++
	}
	end := p.variableOf(kept)
	p.rows, p.lower, p.upper, p.value = p.rows[:kept], p.lower[:end], p.upper[:end], p.value[:end]
	p.reduced, p.weight, p.slot, p.direction = p.reduced[:end], p.weight[:end], p.slot[:end], p.direction[:end]
	p.factored = false
}

// SetBounds confines a column to the range from lower to upper, within 0 to 1.
func (p *Program) SetBounds(column int32, lower, upper float64) {
	p.lower[column], p.upper[column] = lower, upper
}

// Values returns x as the last solve left it. The caller must not change it.
func (p *Program) Values() []float64 { return p.value[:len(p.columns)] }

// Dual returns a row's dual value, which is never negative.
func (p *Program) Dual(row int) float64 { return max(p.reduced[p.variableOf(int32(row))], 0) }

// Load returns the share of a column's cost that the dual values use up, at most 1.
func (p *Program) Load(column int) float64 {
	return min(max(1-p.reduced[column]/p.costs[column], 0), 1)
}

// Slack returns by how much x exceeds a row's bound.
func (p *Program) Slack(row int) float64 {
	variable := p.variableOf(int32(row))
	return p.value[variable] - p.lower[variable]
}

// Binding reports whether the basis holds the row at its bound.
func (p *Program) Binding(row int) bool { return !p.isBasic(p.variableOf(int32(row))) }

// Objective returns the lower bound that the dual values give.
func (p *Program) Objective() float64 { return p.objective }

// Work counts the arithmetic done so far. Unlike time, it is the same in every run.
func (p *Program) Work() int64 { return p.factor.work }

func (p *Program) variableOf(row int32) int32  { return int32(len(p.columns)) + row }
func (p *Program) isBasic(variable int32) bool { return p.slot[variable] >= 0 }

// A Basis is a state to which a program can return while its rows stay the same.
type Basis struct {
	slot      []int32
	direction []int8
	weight    []float64
}

// Save stores the current basis in b, whose storage it reuses.
func (p *Program) Save(b *Basis) {
	b.slot, b.direction, b.weight = append(b.slot[:0], p.slot...), append(b.direction[:0], p.direction...), append(b.weight[:0], p.weight...)
}

// Restore makes the next solve start from a saved basis.
func (p *Program) Restore(b *Basis) {
	copy(p.slot, b.slot)
	copy(p.direction, b.direction)
	copy(p.weight, b.weight)
	p.factored = false
}
