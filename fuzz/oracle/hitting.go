package oracle

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// A hitting problem asks for few items that meet every set of a family too large to list.
type hitting struct {
	items int
	// sets holds the members of the family that are known so far.
	sets [][]int32
	// missed returns members that the chosen items do not meet, and none only if there are none.
	missed func(chosen []bool) [][]int32
}

// smallest returns a minimum solution, if one has at most limit items.
func (h *hitting) smallest(ctx context.Context, limit int64, random *rand.Rand) (chosen []bool, yes bool, err error) {
	for k := int64(len(h.disjointSets())); k <= min(limit, int64(h.items)) && !yes && err == nil; k++ {
		chosen, yes, err = h.within(ctx, k, random)
	}
	return chosen, yes, err
}

// within returns a solution of at most k items, if there is one.
func (h *hitting) within(ctx context.Context, k int64, random *rand.Rand) (chosen []bool, yes bool, err error) {
	for {
		packed := h.disjointSets()
		if k < int64(len(packed)) {
			return nil, false, nil
		}
		e := newEncoding(h.items, random)
		e.limitExcess(packed, int(min(k, int64(h.items)))-len(packed))
		// Once many more sets are known, a new packing is worth a fresh start.
		for enough, fresh := 2*len(h.sets)+32, h.sets; len(h.sets) < enough; h.sets = append(h.sets, fresh...) {
			for _, set := range fresh {
				e.solver.Add(e.literals(set)...)
			}
			if chosen, yes, err = e.solve(ctx); !yes {
				return nil, false, err
			}
			if fresh = h.missed(chosen); len(fresh) == 0 {
				return chosen, true, nil
			}
		}
	}
}

// disjointSets packs the known sets, and adds those that lie beside the packing.
func (h *hitting) disjointSets() [][]int32 {
	packed := pack(h.items, h.sets)
	used := make([]bool, h.items)
	for fresh := packed; ; {
		for _, set := range fresh {
			for _, item := range set {
				used[item] = true
			}
		}
		missed := h.missed(used)
		h.sets = append(h.sets, missed...)
		if fresh = pack(h.items, missed); len(fresh) == 0 {
			return packed
		}
		packed = append(packed, fresh...)
	}
}

// limitExcess allows at most slack chosen items beyond one in each packed set.
func (e *encoding) limitExcess(packed [][]int32, slack int) {
	var excess []formats.Literal
	loose := slices.Clone(e.item)
	for _, set := range packed {
		excess = append(excess, e.count(e.literals(set), slack+2)[1:]...)
		for _, item := range set {
			loose[item] = 0
		}
	}
	excess = append(excess, slices.DeleteFunc(loose, func(l formats.Literal) bool { return l == 0 })...)
	if slack == 0 {
		for _, l := range excess {
			e.solver.Add(-l)
		}
	} else if len(excess) > slack {
		e.solver.Add(-e.count(excess, slack+1)[slack])
	}
}
