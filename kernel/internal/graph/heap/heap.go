// Package heap is the priority queue of the solver's inner loops, where the
// interface calls and allocations of container/heap would dominate.
package heap

// A Heap holds numbers with keys. The zero value is empty.
type Heap []element

type element struct {
	key    float64
	number int32
}

// Push adds a number.
func (h *Heap) Push(key float64, number int32) {
	*h = append(*h, element{})
	all, i := *h, len(*h)-1
	for ; i > 0 && all[(i-1)/2].key > key; i = (i - 1) / 2 {
		all[i] = all[(i-1)/2]
	}
	all[i] = element{key, number}
}

// Pop removes a number with the least key.
func (h *Heap) Pop() (key float64, number int32) {
	all, size := *h, len(*h)-1
	top, last, i := all[0], all[size], 0
	for child := 1; child < size; child = 2*i + 1 {
		if child+1 < size && all[child+1].key < all[child].key {
			child++
		}
		if all[child].key >= last.key {
			break
		}
		all[i], i = all[child], child
	}
	all[i], *h = last, all[:size]
	return top.key, top.number
}

// Least returns the least key of a heap that is not empty.
func (h Heap) Least() float64 { return h[0].key }
