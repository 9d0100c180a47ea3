package fold

import (
	"slices"

	"github.com/pdfvs/pdfvs/kernel/internal/proof"
)

// foldFunnel applies if the partners of v are a clique and one other vertex, the
// spout. Some minimum solution then takes just one of v and the spout, and so the
// whole clique or all of the spout's other partners. Pairing those two sets says
// the same without v and the spout. With two partners, this is degree-2 folding.
func (f *folder) foldFunnel(v int32) {
	spout := f.spout(v)
	if spout < 0 {
		return
	}
	clique, beyond := without(f.partners[v], spout), without(f.partners[spout], v)
	for _, a := range clique {
		// After the exchange, a solution that spares a spares the spout too.
		unchanged, blocked := f.exchange(v, a)
		hints := []proof.ID{unchanged}
		for _, other := range without(clique, a) {
			hints = append(hints, f.pair(a, other))
		}
		hints = append(hints, blocked)
		f.mark(f.partners[a], true)
		for _, b := range beyond {
			if !f.marked[b] {
				f.setPair(a, b, append(hints, f.pair(spout, b))...)
				f.partners[a], f.partners[b] = append(f.partners[a], b), append(f.partners[b], a)
				f.credit -= workPerStep
			}
		}
		f.mark(f.partners[a], false)
	}
	f.pay(move{take: spout, when: clique, otherwise: v}, f.pair(v, spout))
	f.remove(v)
	f.remove(spout)
}

// spout returns the partner of v that is paired with none of the others, if all
// of those are paired with each other, and else -1.
func (f *folder) spout(v int32) int32 {
	partners := f.partners[v]
	if !f.free(v) {
		return -1
	}
	f.mark(partners, true)
	defer f.mark(partners, false)
	spout := int32(-1)
	for _, u := range partners {
		if len(f.partners[u]) > mostPartners {
			return -1
		}
		f.credit -= int64(len(f.partners[u]))
		shared := 0
		for _, other := range f.partners[u] {
			if f.marked[other] {
				shared++
			}
		}
		if shared == 0 && spout < 0 && f.free(u) {
			spout = u
		} else if shared != len(partners)-2 {
			return -1
		}
	}
	return spout
}

func (f *folder) mark(vertices []int32, value bool) {
	for _, v := range vertices {
		f.marked[v] = value
	}
}

func without(vertices []int32, v int32) []int32 {
	return slices.DeleteFunc(slices.Clone(vertices), func(u int32) bool { return u == v })
}
