package reduce_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/reduce"
)

// Each rim has a random forest of gaps, so paths and deeper trees come up as well as stars.
func TestWheelFoldsAnyForestOfGaps(t *testing.T) {
	for seed := range uint64(60) {
		var s draft
		d := gen.FromSeed(seed, 6)
		centre, rim, outside := s.add(1)[0], s.add(4+d.Choose(3)), s.add(5)
		s.pair(centre, rim...)
		for i, v := range rim {
			// Each vertex has a gap with at most one earlier one. The second has one with the first.
			stem := rim[0]
			if i > 1 {
				stem = rim[d.Choose(i+1)]
			}
			s.pair(v, slices.DeleteFunc(slices.Clone(rim[:i]), func(u vertex) bool { return u == stem })...)
			s.pair(v, outside[d.Choose(5)], outside[d.Choose(5)])
		}
		for i, v := range outside {
			s.pair(v, outside[(i+1)%5])
			s.arc(v, outside[(i+2)%5])
		}
		g := d.Shuffle(s.graph())
		optimum, _ := cheapest(g, nil)
		result := certified(t, g, reduce.Options{Rules: reduce.Named("wheel")})
		require.Positive(t, result.Counts.Named["wheel"], "seed %d", seed)
		requireSameOptimum(t, g, nil, optimum, result)
	}
}
