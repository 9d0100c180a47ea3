package tight

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

const unmatched = -1

// match gives as many items as possible a partner, so that no two have the
// same. That is a maximum matching in the bipartite double of the pairs, or
// twice a maximum fractional matching in the pairs themselves.
func match(pairs *formats.Lists[int32]) (partner []int32) {
	n := pairs.Len()
	partner = slices.Repeat([]int32{unmatched}, n)
	suitor := slices.Clone(partner) // the inverse of partner
	root, from := make([]int32, n), make([]int32, n)
	var queue []int32
	// Each phase grows disjoint alternating trees from all unmatched items at once.
	for grew := true; grew; {
		grew, queue = false, queue[:0]
		for item := range int32(n) {
			if from[item] = unmatched; partner[item] == unmatched {
				root[item], queue = item, append(queue, item)
			}
		}
		for i := 0; i < len(queue); i++ {
			item := queue[i]
			for _, other := range pairs.At(int(item)) {
				if from[other] != unmatched || partner[root[item]] != unmatched {
					continue
				}
				if from[other] = item; suitor[other] != unmatched {
					root[suitor[other]], queue = root[item], append(queue, suitor[other])
					continue
				}
				for grew = true; other != unmatched; {
					next := from[other]
					suitor[other], partner[next], other = next, other, partner[next]
				}
			}
		}
	}
	return partner
}
