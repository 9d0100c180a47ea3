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

// A bitset is a set of small integers. It has a second level, with a bit for each
// word that is in use, so that a few members among a million are found at once.
type bitset struct{ words, summary []uint64 }

// reset makes b the empty set with room for size integers.
func (b *bitset) reset(size int) {
	b.words, b.summary = zeroed(b.words, size>>6+1), zeroed(b.summary, size>>12+1)
}

func (b *bitset) add(i int32) {
	if b.words[i>>6] == 0 {
		b.summary[i>>12] |= 1 << (i >> 6 & 63)
	}
	b.words[i>>6] |= 1 << (i & 63)
}

func (b *bitset) remove(i int) {
	if b.words[i>>6] &^= 1 << (i & 63); b.words[i>>6] == 0 {
		b.summary[i>>12] &^= 1 << (i >> 6 & 63)
	}
}

// next returns the lowest member from i on, or -1.
func (b *bitset) next(i int) int {
	word := i >> 6
	if word >= len(b.words) {
		return -1
	}
	if rest := b.words[word] >> (i & 63); rest != 0 {
		return i + bits.TrailingZeros64(rest)
	}
	later := ^uint64(1) << (word & 63)
	for group := word >> 6; group < len(b.summary); group++ {
		if used := b.summary[group] & later; used != 0 {
			word = group<<6 + bits.TrailingZeros64(used)
			return word<<6 + bits.TrailingZeros64(b.words[word])
		}
		later = ^uint64(0)
	}
	return -1
}

// last returns the highest member, or -1. None may be above i.
func (b *bitset) last(i int) int {
	for group := i >> 12; group >= 0; group-- {
		if used := b.summary[group]; used != 0 {
			word := group<<6 + bits.Len64(used) - 1
			return word<<6 + bits.Len64(b.words[word]) - 1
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
	v.value = zeroed(v.value, size)
	v.used.reset(size)
}

func (v *vector) add(i int32, x float64) {
	v.value[i] += x
	v.used.add(i)
}

// addScaled adds factor times the entries.
func (v *vector) addScaled(factor float64, entries []entry) {
	for _, e := range entries {
		v.add(e.index, factor*e.value)
	}
}

// drain appends the nonzeros to list in ascending order, and leaves v zero.
func (v *vector) drain(list []entry) []entry {
	for i := v.used.next(0); i >= 0; i = v.used.next(i) {
		if math.Abs(v.value[i]) > noise {
			list = append(list, entry{int32(i), v.value[i]})
		}
		v.value[i] = 0
		v.used.remove(i)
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
