package lp

import (
	"math"
	"slices"
)

// A factor holds the basis as a product LU of triangular matrices, indexed by
// slots. A fresh factor has one slot for each pivot, in order. Each update
// (Forrest and Tomlin) retires one slot and opens a new last one, so the
// matrices only ever grow, and stay triangular without being permuted.
type factor struct {
	// Each matrix is kept by columns and by rows, without its diagonal.
	lowerColumns, lowerRows [][]entry
	upperColumns, upperRows [][]entry
	// inverse holds the reciprocals of U's diagonal, and 0 for a retired slot.
	inverse []float64

	slotOfRow []int32
	rowOfSlot []int32 // for the slots of the fresh factor

	fresh, added int // nonzeros at the start, and from updates
	work         int64

	spike   []entry // the last column that was solved with L, for update
	partial []entry // the last row that was solved with U, for update
	scratch vector
}

// reset empties the factor and leaves room for updates.
func (f *factor) reset(rows int) {
	slots := rows + min(rows, 100) + rows/8 + 1
	f.lowerColumns, f.lowerRows = emptied(f.lowerColumns, slots), emptied(f.lowerRows, slots)
	f.upperColumns, f.upperRows = emptied(f.upperColumns, slots), emptied(f.upperRows, slots)
	f.inverse, f.rowOfSlot = f.inverse[:0], f.rowOfSlot[:0]
	f.slotOfRow = zeroed(f.slotOfRow, rows)
	f.scratch.reset(slots)
	f.added = 0
}

// worn reports whether factoring afresh is now cheaper than going on.
func (f *factor) worn() bool {
	return len(f.inverse) == len(f.lowerRows) || f.added > 2*f.fresh+200
}

func (f *factor) setLower(row, column int32, value float64) {
	f.lowerColumns[column] = append(f.lowerColumns[column], entry{row, value})
	f.lowerRows[row] = append(f.lowerRows[row], entry{column, value})
	f.added++
}

func (f *factor) setUpper(row, column int32, value float64) {
	f.upperColumns[column] = append(f.upperColumns[column], entry{row, value})
	f.upperRows[row] = append(f.upperRows[row], entry{column, value})
	f.added++
}

// solve appends the x, by slot, with Bx = column.
func (f *factor) solve(x, column []entry) []entry {
	for _, e := range column {
		f.scratch.add(f.slotOfRow[e.index], e.value)
	}
	f.spike = f.sweep(f.spike[:0], f.lowerColumns, nil, false)
	f.scratch.addScaled(1, f.spike)
	return f.sweep(x, f.upperColumns, f.inverse, true)
}

// solveTransposed returns the y, by row, with yB = row, in the storage of y.
func (f *factor) solveTransposed(y, row []entry) []entry {
	f.scratch.addScaled(1, row)
	f.partial = f.sweep(f.partial[:0], f.upperRows, f.inverse, false)
	f.scratch.addScaled(1, f.partial)
	y = f.sweep(y[:0], f.lowerRows, nil, true)
	y = slices.DeleteFunc(y, func(e entry) bool { return int(e.index) >= len(f.rowOfSlot) })
	for i, e := range y {
		y[i].index = f.rowOfSlot[e.index]
	}
	return y
}

// sweep solves a triangular system for the scratch vector, which it leaves
// zero, and appends the solution's nonzeros. Nil inverse means a unit diagonal.
// It follows the vector's bits until the solution turns out to be dense.
func (f *factor) sweep(solution []entry, matrix [][]entry, inverse []float64, downwards bool) []entry {
	v, slots, work := &f.scratch, len(f.inverse), 0
	settle := func(slot int) float64 {
		x := v.value[slot]
		if v.value[slot] = 0; inverse != nil {
			x *= inverse[slot]
		}
		if math.Abs(x) < noise {
			return 0
		}
		solution, work = append(solution, entry{int32(slot), x}), work+2+len(matrix[slot])
		return x
	}
	slot, step, following := 0, 1, v.used.next
	if downwards {
		slot, step, following = slots-1, -1, v.used.last
	}
	for slot = following(slot); slot >= 0 && work <= slots/2; slot = following(slot) {
		v.used.remove(slot)
		if x := settle(slot); x != 0 {
			v.addScaled(-x, matrix[slot])
		}
	}
	if slot >= 0 {
		v.used.reset(len(v.value))
	}
	for value := v.value; slot >= 0 && slot < slots; slot += step {
		if value[slot] == 0 {
			continue
		}
		if x := settle(slot); x != 0 {
			for _, e := range matrix[slot] {
				value[e.index] -= x * e.value
			}
		}
	}
	f.work += int64(work + 20 + len(v.used.summary)/2)
	return solution
}

// update replaces the column at a slot and returns the new column's slot. The
// last solve must have been for the new column, with the given pivot at that
// slot, and the last solveTransposed for that slot's unit row.
func (f *factor) update(old int32, pivot float64) int32 {
	slot, diagonal := int32(len(f.inverse)), 1/f.inverse[old]
	for _, e := range f.partial {
		f.setLower(slot, e.index, -diagonal*e.value)
	}
	for _, e := range f.spike {
		if e.index != old && f.inverse[e.index] != 0 {
			f.setUpper(e.index, slot, e.value)
		}
	}
	f.inverse[old] = 0
	f.inverse = append(f.inverse, 1/(diagonal*pivot))
	return slot
}

// largest returns the greatest magnitude among the entries.
func largest(entries []entry) (most float64) {
	for _, e := range entries {
		if size := math.Abs(e.value); size > most {
			most = size
		}
	}
	return most
}
