package lp

import (
	"math"
	"slices"
)

const (
	pivotThreshold = 0.1 // a pivot is at least this share of its column's largest entry
	pivotColumns   = 4   // how many of the shortest columns compete for a pivot
)

// An elimination is the working state of Gaussian elimination with Markowitz's
// rule. Its matrix has the basic columns, and the rows whose own variable is
// not basic.
type elimination struct {
	columns [][]entry // by variable: what is left of the column
	rows    [][]int32 // the variables that are left in each row
	// byLength and singleRows suggest pivots. Both may hold outdated items.
	byLength   [][]int32
	singleRows []int32
	multiplier []float64 // by row, during one pivot
	seen       []bool    // by row, during the update of one column

	lower, upper []triple // by (row, slot) and by (slot, variable), until all slots are known
}

type triple struct {
	row, column int32
	value       float64
}

// factorize renews the factor and the slots. It reports false if the basis is singular.
func (p *Program) factorize() bool {
	f, e := &p.factor, &p.elimination
	f.reset(len(p.rows))
	p.basic = p.basic[:0]
	open := func(row, variable int32, pivot float64) {
		f.slotOfRow[row], p.slot[variable] = int32(len(p.basic)), int32(len(p.basic))
		f.rowOfSlot, f.inverse = append(f.rowOfSlot, row), append(f.inverse, 1/pivot)
		p.basic = append(p.basic, variable)
	}
	for row := range int32(len(p.rows)) {
		if p.isBasic(p.variableOf(row)) {
			open(row, p.variableOf(row), -1)
		}
	}
	e.load(p)
	for len(p.basic) < len(p.rows) {
		row, variable, found := e.choose()
		if !found {
			return false
		}
		open(row, variable, e.eliminate(row, variable, int32(len(p.basic))))
	}
	for _, t := range e.lower {
		f.setLower(f.slotOfRow[t.row], t.column, t.value)
	}
	for _, t := range e.upper {
		f.setUpper(t.row, p.slot[t.column], t.value)
	}
	f.fresh, f.added = f.added+len(p.rows), 0
	f.work += 20 * int64(f.fresh)
	return true
}

func (e *elimination) load(p *Program) {
	rows := len(p.rows)
	e.columns, e.rows, e.byLength = emptied(e.columns, len(p.columns)), emptied(e.rows, rows), emptied(e.byLength, rows+1)
	e.multiplier, e.seen = zeroed(e.multiplier, rows), zeroed(e.seen, rows)
	e.singleRows, e.lower, e.upper = e.singleRows[:0], e.lower[:0], e.upper[:0]
	for variable := range int32(len(p.columns)) {
		if !p.isBasic(variable) {
			continue
		}
		for _, a := range p.columns[variable] {
			if p.isBasic(p.variableOf(a.index)) {
				e.upper = append(e.upper, triple{p.factor.slotOfRow[a.index], variable, a.value})
			} else {
				e.columns[variable] = append(e.columns[variable], a)
				e.rows[a.index] = append(e.rows[a.index], variable)
			}
		}
		e.file(variable)
	}
	for row, variables := range e.rows {
		if len(variables) == 1 {
			e.singleRows = append(e.singleRows, int32(row))
		}
	}
}

func (e *elimination) file(variable int32) {
	length := len(e.columns[variable])
	e.byLength[length] = append(e.byLength[length], variable)
}

// shortest returns up to pivotColumns columns of the given length.
func (e *elimination) shortest(length int) []int32 {
	list := e.byLength[length]
	for i := len(list) - 1; i >= 0 && i >= len(list)-pivotColumns; i-- {
		if len(e.columns[list[i]]) != length {
			list = slices.Delete(list, i, i+1)
		}
	}
	e.byLength[length] = list
	return list[max(0, len(list)-pivotColumns):]
}

// choose returns a stable pivot that causes little fill.
func (e *elimination) choose() (row, variable int32, found bool) {
	for len(e.singleRows) > 0 && len(e.shortest(1)) == 0 {
		row, e.singleRows = e.singleRows[len(e.singleRows)-1], e.singleRows[:len(e.singleRows)-1]
		if len(e.rows[row]) == 1 {
			column := e.columns[e.rows[row][0]]
			if math.Abs(column[find(column, row)].value) >= max(pivotThreshold*largest(column), pivotTolerance) {
				return row, e.rows[row][0], true
			}
		}
	}
	least, tried := math.MaxInt, 0
	for length := 1; length < len(e.byLength) && least > 0 && (tried < pivotColumns || !found); length++ {
		for _, candidate := range e.shortest(length) {
			tried++
			floor := max(pivotThreshold*largest(e.columns[candidate]), pivotTolerance)
			for _, a := range e.columns[candidate] {
				if fill := (length - 1) * (len(e.rows[a.index]) - 1); fill < least && math.Abs(a.value) >= floor {
					row, variable, found, least = a.index, candidate, true, fill
				}
			}
		}
	}
	return row, variable, found
}

// eliminate takes the pivot's row and column out of the matrix, and returns the pivot.
func (e *elimination) eliminate(row, variable, slot int32) float64 {
	pivot := e.extract(row, variable)
	below := e.columns[variable]
	e.columns[variable] = below[:0]
	for _, a := range below {
		e.multiplier[a.index] = a.value / pivot
		e.lower = append(e.lower, triple{a.index, slot, a.value / pivot})
		e.rows[a.index] = removeAt(e.rows[a.index], slices.Index(e.rows[a.index], variable))
	}
	for _, other := range e.rows[row] {
		if other == variable {
			continue
		}
		if value := e.extract(row, other); math.Abs(value) > noise {
			e.upper = append(e.upper, triple{slot, other, value})
			e.subtract(other, value, below)
		}
		e.file(other)
	}
	e.rows[row] = e.rows[row][:0]
	for _, a := range below {
		e.multiplier[a.index] = 0
		if len(e.rows[a.index]) == 1 {
			e.singleRows = append(e.singleRows, a.index)
		}
	}
	return pivot
}

// subtract takes factor times the multipliers, which sit in the given rows, from a column.
func (e *elimination) subtract(variable int32, factor float64, rows []entry) {
	if len(rows) == 0 {
		return
	}
	column := e.columns[variable]
	for _, a := range rows {
		e.seen[a.index] = false
	}
	for i, a := range column {
		column[i].value -= factor * e.multiplier[a.index]
		e.seen[a.index] = true
	}
	for _, a := range rows {
		if !e.seen[a.index] {
			column = append(column, entry{a.index, -factor * e.multiplier[a.index]})
			e.rows[a.index] = append(e.rows[a.index], variable)
		}
	}
	e.columns[variable] = column
}

// extract removes an entry from its column and returns its value.
func (e *elimination) extract(row, variable int32) float64 {
	column := e.columns[variable]
	i := find(column, row)
	value := column[i].value
	e.columns[variable] = removeAt(column, i)
	return value
}

func find(entries []entry, index int32) int {
	return slices.IndexFunc(entries, func(e entry) bool { return e.index == index })
}

func removeAt[T comparable](list []T, i int) []T {
	list[i] = list[len(list)-1]
	return list[:len(list)-1]
}
