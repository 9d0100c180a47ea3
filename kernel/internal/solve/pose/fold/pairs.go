package fold

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/proof"
)

// pairs holds the 2-cycles between items. The two items of one are partners.
type pairs struct {
	partners [][]int32
	// proofs stands beside partners, and counts only at a pair's lower item. It is 0
	// for a 2-cycle of the original that no step has used yet.
	proofs [][]proof.ID
}

func newPairs(lists *formats.Lists[int32]) pairs {
	p := pairs{partners: make([][]int32, lists.Len()), proofs: make([][]proof.ID, lists.Len())}
	proofs := formats.Lists[proof.ID]{Start: lists.Start, Items: make([]proof.ID, len(lists.Items))}
	for v := range p.partners {
		p.partners[v], p.proofs[v] = lists.At(v), proofs.At(v)
	}
	return p
}

func (p *pairs) proofOf(a, b int32) *proof.ID {
	return &p.proofs[min(a, b)][slices.Index(p.partners[min(a, b)], max(a, b))]
}

func (p *pairs) join(a, b int32, id proof.ID) {
	p.partners[a], p.proofs[a] = append(p.partners[a], b), append(p.proofs[a], id)
	p.partners[b], p.proofs[b] = append(p.partners[b], a), append(p.proofs[b], id)
}

// isolate removes the pairs of v, and returns how many entries it had to read.
func (p *pairs) isolate(v int32) (work int64) {
	for _, u := range p.partners[v] {
		i := slices.Index(p.partners[u], v)
		work += int64(len(p.partners[u]))
		p.partners[u], p.proofs[u] = slices.Delete(p.partners[u], i, i+1), slices.Delete(p.proofs[u], i, i+1)
	}
	p.partners[v], p.proofs[v] = nil, nil
	return work
}
