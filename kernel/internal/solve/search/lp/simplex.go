package lp

import (
	"context"
	"math"
	"slices"
)

// A Status tells why a solve ended. The dual values are feasible in every case.
type Status int

// The reasons.
const (
	Optimal Status = iota
	CutOff         // the objective passed the cutoff, as it does when no x is feasible
	Stopped        // the context ended, or the work reached its limit
)

// A pivot holds the vectors of one iteration.
type pivot struct {
	inverseRow []entry // by row: the leaving variable's row of the basis inverse
	row        []entry // by nonbasic variable: its row of the tableau
	column     []entry // by slot: the entering variable's column of the tableau
	products   []entry // by slot: each row of the inverse times inverseRow
	candidates []entry
	sum        vector
}

// Solve pivots until x is optimal, the objective exceeds cutoff, which must be
// finite, or [Program.Work] reaches limit.
func (p *Program) Solve(ctx context.Context, cutoff float64, limit int64) Status {
	if p.factored {
		p.computeValues()
	}
	for iteration := 0; ; iteration++ {
		if !p.factored || p.factor.worn() {
			p.refresh()
		}
		if p.objective > cutoff {
			return CutOff
		}
		slot, found := p.chooseLeaving()
		switch {
		case !found:
			return Optimal
		case p.Work() >= limit || iteration%64 == 63 && ctx.Err() != nil:
			return Stopped
		case !p.iterate(slot, cutoff):
			return CutOff
		}
	}
}

// refresh factors the basis and recomputes all that iterations only update.
func (p *Program) refresh() {
	for !p.factorize() {
		for variable := range p.slot {
			p.slot[variable], p.weight[variable] = 0, 1
		}
		for column := range p.columns {
			p.slot[column] = -1
		}
	}
	p.factored = true
	p.pivot.sum.reset(len(p.value))
	p.computeDuals()
	p.computeValues()
}

func (p *Program) computeDuals() {
	basicCosts := p.pivot.row[:0]
	for slot, variable := range p.basic {
		if int(variable) < len(p.costs) {
			basicCosts = append(basicCosts, entry{int32(slot), p.costs[variable]})
		}
	}
	clear(p.reduced)
	copy(p.reduced, p.costs)
	p.pivot.inverseRow = p.factor.solveTransposed(p.pivot.inverseRow[:0], basicCosts)
	for _, y := range p.pivot.inverseRow {
		p.reduced[p.variableOf(y.index)] = max(y.value, 0)
		for _, a := range p.rows[y.index] {
			p.reduced[a.index] -= y.value * a.value
		}
	}
	for _, variable := range p.basic {
		p.reduced[variable] = 0
	}
}

// computeValues puts each nonbasic variable at the bound that its reduced cost
// asks for, and solves for the basic ones.
func (p *Program) computeValues() {
	sum := &p.pivot.sum
	for variable := range int32(len(p.value)) {
		if p.isBasic(variable) {
			p.value[variable], p.direction[variable] = 0, 0
			continue
		}
		reduced := p.reduced[variable]
		wasUp := p.direction[variable] < 0
		p.rest(variable, int(variable) < len(p.columns) && (reduced < -10*dualTolerance || wasUp && reduced < 10*dualTolerance))
		if value := p.value[variable]; value != 0 {
			sum.addScaled(-value, p.columnOf(variable))
		}
	}
	p.pivot.row = sum.drain(p.pivot.row[:0])
	p.pivot.column = p.factor.solve(p.pivot.column[:0], p.pivot.row)
	for _, x := range p.pivot.column {
		p.value[p.basic[x.index]] = x.value
	}
	p.infeasible.reset(len(p.factor.scratch.value))
	for slot, variable := range p.basic {
		if p.slot[variable] == int32(slot) && p.excess(variable) != 0 {
			p.infeasible.add(int32(slot))
		}
	}
	p.objective = 0
	for column, cost := range p.costs {
		p.objective += cost * p.value[column]
	}
	p.factor.work += 3 * int64(len(p.value))
}

// rest puts a nonbasic variable at one of its bounds.
func (p *Program) rest(variable int32, atUpper bool) {
	switch {
	case p.lower[variable] == p.upper[variable]:
		p.value[variable], p.direction[variable] = p.lower[variable], 0
	case atUpper:
		p.value[variable], p.direction[variable] = p.upper[variable], -1
	default:
		p.value[variable], p.direction[variable] = p.lower[variable], 1
	}
}

// columnOf returns a variable's column, valid until the next call.
func (p *Program) columnOf(variable int32) []entry {
	if int(variable) < len(p.columns) {
		return p.columns[variable]
	}
	p.pivot.candidates = append(p.pivot.candidates[:0], entry{variable - int32(len(p.columns)), -1})
	return p.pivot.candidates
}

// excess returns how far a variable is above its upper bound or, negated, below its lower one.
func (p *Program) excess(variable int32) float64 {
	switch value := p.value[variable]; {
	case value < p.lower[variable]-primalTolerance:
		return value - p.lower[variable]
	case value > p.upper[variable]+primalTolerance:
		return value - p.upper[variable]
	default:
		return 0
	}
}

// chooseLeaving picks an infeasible slot by the dual steepest edge.
func (p *Program) chooseLeaving() (best int32, found bool) {
	steepest, priced, first := 0.0, 0, -1
	for priced <= p.tuning.PricedRows+len(p.pivot.column) {
		slot := p.infeasible.next(p.cursor)
		if slot < 0 {
			slot = p.infeasible.next(0)
		}
		if slot < 0 || slot == first {
			break
		}
		p.cursor = slot + 1
		excess := p.excess(p.basic[slot])
		if excess == 0 {
			p.infeasible.remove(slot)
			continue
		}
		if priced++; !found {
			first = slot
		}
		if slope := excess * excess / p.weight[p.basic[slot]]; slope > steepest || !found {
			best, steepest, found = int32(slot), slope, true
		}
	}
	p.factor.work += int64(priced)
	return best, found
}

// iterate exchanges the variable at a slot for a nonbasic one. If none can
// repair it, iterate follows the dual ray past the cutoff and reports false.
func (p *Program) iterate(slot int32, cutoff float64) bool {
	v, leaving := &p.pivot, p.basic[slot]
	excess := p.excess(leaving)
	p.computeRow(slot)
	entering, found := p.chooseEntering(excess)
	if !found {
		step := (cutoff - p.objective + 1) / excess
		p.moveDuals(leaving, step, excess)
		p.factored = false // the dual values no longer belong to the basis
		return false
	}
	v.products = p.factor.solve(v.products[:0], v.inverseRow)
	v.column = p.factor.solve(v.column[:0], p.columnOf(entering.index))
	if i := find(v.column, slot); len(p.basic) > len(p.rows) && (i < 0 || math.Abs(v.column[i].value/entering.value-1) > 1e-7) {
		p.factored = false // the updates have lost accuracy
		return true
	}
	step := p.reduced[entering.index] / entering.value
	if step*excess < 0 {
		step = 0
	}
	p.moveDuals(leaving, step, excess)
	p.moveValues(entering, excess)

	p.rest(leaving, excess > 0)
	p.infeasible.remove(int(slot))
	fresh := p.factor.update(slot, entering.value)
	p.basic = append(p.basic, entering.index)
	p.slot[leaving], p.slot[entering.index] = -1, fresh
	p.reduced[entering.index], p.direction[entering.index] = 0, 0
	p.infeasible.add(fresh)
	return true
}

func (p *Program) computeRow(slot int32) {
	v := &p.pivot
	v.inverseRow = p.factor.solveTransposed(v.inverseRow[:0], []entry{{slot, 1}})
	for _, y := range v.inverseRow {
		v.sum.addScaled(y.value, p.rows[y.index])
		p.factor.work += int64(2 * len(p.rows[y.index]))
	}
	v.row = v.sum.drain(v.row[:0])
	for _, y := range v.inverseRow {
		v.row = append(v.row, entry{p.variableOf(y.index), -y.value})
	}
	v.row = slices.DeleteFunc(v.row, func(a entry) bool { return p.isBasic(a.index) })
}

// chooseEntering is Harris's ratio test: of the variables whose reduced cost
// would reach zero first, within the tolerance, it takes the largest pivot.
func (p *Program) chooseEntering(excess float64) (best entry, found bool) {
	v, sign, longest := &p.pivot, math.Copysign(1, excess), math.Inf(1)
	v.candidates = v.candidates[:0]
	for _, a := range v.row {
		direction := float64(p.direction[a.index])
		if rate := sign * direction * a.value; rate > pivotTolerance {
			if room := direction * p.reduced[a.index]; room <= longest*rate {
				v.candidates = append(v.candidates, a)
				longest = min(longest, (max(room, 0)+dualTolerance)/rate)
			}
		}
	}
	for _, a := range v.candidates {
		rate := math.Abs(a.value)
		if float64(p.direction[a.index])*p.reduced[a.index] <= longest*rate && rate > math.Abs(best.value) {
			best, found = a, true
		}
	}
	return best, found
}

func (p *Program) moveDuals(leaving int32, step, excess float64) {
	for _, a := range p.pivot.row {
		p.reduced[a.index] -= step * a.value
	}
	p.reduced[leaving] = -step
	p.objective += step * excess
}

// moveValues moves the entering variable until the leaving one reaches its
// bound, and updates the steepest-edge weights (Forrest and Goldfarb).
func (p *Program) moveValues(entering entry, excess float64) {
	v, step, norm := &p.pivot, excess/entering.value, 0.0
	for _, y := range v.inverseRow {
		norm += y.value * y.value
	}
	products := p.factor.scratch.value // zero between solves, and left so
	for _, t := range v.products {
		products[t.index] = t.value
	}
	for _, a := range v.column {
		variable, ratio := p.basic[a.index], a.value/entering.value
		p.value[variable] -= step * a.value
		p.weight[variable] += ratio * (ratio*norm - 2*products[a.index])
		if p.weight[variable] < 1e-4 {
			p.weight[variable] = 1e-4
		}
		p.infeasible.add(a.index)
	}
	for _, t := range v.products {
		products[t.index] = 0
	}
	p.value[entering.index] += step
	p.weight[entering.index] = norm / (entering.value * entering.value)
}
