package reduce

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// The checker remembers the shapes of `replace` that it has judged, and a new one costs it
// about as much as its places have orders. Some rules write pieces that vary much, each with
// one vertex inside and no port. They list the beside vertices in a standard order, so that
// shapes repeat, and share an allowance for new shapes with more than cheapPlaces.
const (
	cheapPlaces = 5
	mostOrders  = 2_000_000
	// mostOrdersInProofs is lower, since a proof should be checked no slower than it is found.
	mostOrdersInProofs = 200_000
)

var ordersOf = [mostPlaces + 1]int{1, 1, 2, 6, 24, 120, 720, 5040}

// A shape describes such a step: the arcs among the beside vertices, those that the step
// changes, and the beside vertices on each side of the one inside.
type shape struct {
	arcs, changed smallGraph
	sides         [2]uint8
}

// replaceVaried applies a step whose pieces vary, unless its shape is new and the allowance is spent.
func (w *workspace) replaceVaried(step replacement) bool {
	if places := len(step.beside); places > cheapPlaces {
		step = w.standardised(step)
		if s := w.shapeOf(step); !w.written[s] {
			if w.orders += ordersOf[places]; w.orders > mostOrders || w.Forget && w.orders > mostOrdersInProofs {
				return false
			}
			w.written[s] = true
		}
	}
	w.replace(step)
	w.applied()
	return true
}

func (w *workspace) shapeOf(step replacement) shape {
	s := shape{arcs: w.arcsAmong(step.beside)}
	for _, arcs := range [2][]arc{step.cut, step.join} {
		for _, a := range arcs {
			s.changed[slices.Index(step.beside, a[0])] |= 1 << slices.Index(step.beside, a[1])
		}
	}
	for i, u := range step.beside {
		for side, present := range w.between(step.inside[0], u) {
			if present {
				s.sides[side] |= 1 << i
			}
		}
	}
	return s
}

// standardised sorts the beside vertices by their colours.
func (w *workspace) standardised(step replacement) replacement {
	colours, old := w.shapeOf(step).colours(), step.beside
	step.beside = slices.Clone(old)
	slices.SortStableFunc(step.beside, func(u, v formats.Vertex) int {
		return cmp.Compare(colours[slices.Index(old, u)], colours[slices.Index(old, v)])
	})
	return step
}

// colours tells the beside vertices apart by their arcs and their neighbours' colours,
// whatever their order. Two that share a colour by chance only cost the checker a shape.
func (s shape) colours() (colours [mostPlaces]uint64) {
	bit := func(set uint8, i int) uint64 { return uint64(set >> i & 1) }
	for i := range colours {
		colours[i] = bit(s.sides[out], i) + 2*bit(s.sides[in], i)
	}
	for range 3 {
		old := colours
		for i := range colours {
			for j := range colours {
				if tie := bit(s.arcs[i], j) + 2*bit(s.arcs[j], i) + 4*bit(s.changed[i], j) + 8*bit(s.changed[j], i); tie != 0 {
					const odd = 0x9e3779b97f4a7c15
					colours[i] += bits.RotateLeft64((16*old[j]+tie)*odd, 29) * odd
				}
			}
		}
	}
	return colours
}
