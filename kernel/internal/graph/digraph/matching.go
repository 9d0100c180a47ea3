package digraph

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// Unmatched stands for no partner in a matching.
const Unmatched = -1

// Match gives as many items as possible a partner from their lists, so that no two
// have the same. That is a maximum matching in the bipartite double of the pairs, or
// twice a maximum fractional matching in the pairs themselves. suitor is the inverse
// of partner. Each phase takes linear time, and the matching is maximum unless they run out.
func Match(pairs *formats.Lists[int32], phases int) (partner, suitor []int32) {
	n := pairs.Len()
	partner = slices.Repeat([]int32{Unmatched}, n)
	suitor = slices.Clone(partner)
	root, from := make([]int32, n), make([]int32, n)
	var queue []int32
	// Each phase grows disjoint alternating trees from all unmatched items at once.
	for grew := true; grew && phases > 0; phases-- {
		grew, queue = false, queue[:0]
		for item := range int32(n) {
			if from[item] = Unmatched; partner[item] == Unmatched {
				root[item], queue = item, append(queue, item)
			}
		}
		for i := 0; i < len(queue); i++ {
			item := queue[i]
			for _, other := range pairs.At(int(item)) {
				if from[other] != Unmatched || partner[root[item]] != Unmatched {
					continue
				}
				if from[other] = item; suitor[other] != Unmatched {
					root[suitor[other]], queue = root[item], append(queue, suitor[other])
					continue
				}
				for grew = true; other != Unmatched; {
					next := from[other]
					suitor[other], partner[next], other = next, other, partner[next]
				}
			}
		}
	}
	return partner, suitor
}
