package lp

import (
	"math"
	"math/bits"
)

// An entry is a nonzero of a sparse row or column.
type entry struct {
	index int32
	value float64
}

// A bitset is a set of small integers.
type bitset []uint64

func (b bitset) add(i int32)    { b[i>>6] |= 1 << (i & 63) }
func (b bitset) remove(i int32) { b[i>>6] &^= 1 << (i & 63) }

// takeFirst removes and returns the lowest member, or -1. None may be below from.
func (b bitset) takeFirst(from int) int {
	for i := from >> 6; i < len(b); i++ {
		if word := b[i]; word != 0 {
			b[i] = word & (word - 1)
			return i<<6 + bits.TrailingZeros64(word)
		}
	}
	return -1
}

// takeLast removes and returns the highest member, or -1. None may be above from.
func (b bitset) takeLast(from int) int {
	for i := from >> 6; i >= 0; i-- {
		if word := b[i]; word != 0 {
			bit := bits.Len64(word) - 1
			b[i] = word &^ (1 << (bit & 63))
			return i<<6 + bit
		}
	}
	return -1
}

// A vector is a dense array with a bit for each position that may be nonzero.
// Walking the bits visits the nonzeros in order, so one triangular solve serves
// both dense and very sparse right-hand sides.
type vector struct {
	value []float64
	used  bitset
}

// reset makes v the zero vector of the given size.
func (v *vector) reset(size int) {
	v.value, v.used = zeroed(v.value, size), zeroed(v.used, size/64+1)
}

func (v *vector) add(i int32, x float64) {
	v.value[i] += x
	v.used.add(i)
}

// addScaled adds factor times the entries.
func (v *vector) addScaled(factor float64, entries []entry) {
	value, used := v.value, v.used
	for _, e := range entries {
		value[e.index] += factor * e.value
		used.add(e.index)
	}
}

// drain appends the nonzeros to list in ascending order, and leaves v zero.
func (v *vector) drain(list []entry) []entry {
	for i := v.used.takeFirst(0); i >= 0; i = v.used.takeFirst(i) {
		if math.Abs(v.value[i]) > noise {
			list = append(list, entry{int32(i), v.value[i]})
		}
		v.value[i] = 0
	}
	return list
}

// zeroed returns size zeros, in the storage of s if it fits.
func zeroed[S ~[]T, T comparable](s S, size int) S {
	if cap(s) < size {
		return make(S, size, size+size/4)
	}
	clear(s[:size])
	return s[:size]
}

// emptied returns size empty lists that keep the storage of the given ones.
func emptied[T comparable](lists [][]T, size int) [][]T {
	lists = lists[:cap(lists)]
	if len(lists) < size {
		lists = append(lists, make([][]T, size-len(lists))...)
	}
	for i := range lists[:size] {
		lists[i] = lists[i][:0]
	}
	return lists[:size]
}
