package cover

import (
	"cmp"
	"slices"

	"github.com/pdfvs/pdfvs/kernel/internal/solve/proof"
)

// Paired reports whether two items form a set.
func (p *Problem) Paired(a, b int32) bool {
	_, found := slices.BinarySearch(p.Pairs.At(int(a)), b)
	return found
}

// EachPair reports each pair once.
func (p *Problem) EachPair(found func(pair []int32)) {
	var pair [2]int32
	for item := range int32(p.Pairs.Len()) {
		for _, partner := range p.Pairs.At(int(item)) {
			if pair = [2]int32{item, partner}; item < partner {
				found(pair[:])
			}
		}
	}
}

// Cliques reports sets of mutually paired items that x violates: a solution
// lacks at most one item of each. It reports one if x violates any pair.
func (p *Problem) Cliques(x []float64, found func(clique []int32)) {
	credit := p.Tuning.CliqueWork * len(p.Pairs.Items)
	var partners, clique []int32
	covered := make([]bool, len(p.Costs))
	for item := range int32(p.Pairs.Len()) {
		if covered[item] || x[item] > 1-Violation || len(p.Pairs.At(int(item))) == 0 {
			continue
		}
		partners = append(partners[:0], p.Pairs.At(int(item))...)
		slices.SortStableFunc(partners, func(a, b int32) int { return cmp.Compare(x[a], x[b]) })
		if credit < 0 {
			// Cliques are so large that growing one from each item would take cubic time.
			partners = partners[:1]
		}
		// The lightest partner may belong to no large clique, so a few more get a turn.
		for first := range min(len(partners), p.Tuning.CliqueStarts) {
			clique = p.Grow(append(clique[:0], item, partners[first]), partners)
			credit -= len(clique) * len(partners)
			lacking := 0.0
			for _, member := range clique {
				lacking += 1 - x[member]
			}
			if lacking > 1+Violation {
				covered[partners[first]] = true
				found(clique)
				break
			}
		}
	}
}

// Grow appends each candidate that is paired with the whole clique so far.
func (p *Problem) Grow(clique, candidates []int32) []int32 {
	for _, candidate := range candidates {
		if !slices.ContainsFunc(clique, func(member int32) bool { return !p.Paired(member, candidate) }) {
			clique = append(clique, candidate)
		}
	}
	return clique
}

// ProveClique logs that a solution holds all items of a clique but one, adding
// one item at a time.
func ProveClique(log *proof.Log, clique []int32) proof.ID {
	if log == nil {
		return 0
	}
	id := log.Cycle(clique[:2])
	for size := 2; size < len(clique); size++ {
		premises := []proof.Premise{{Multiplier: int64(size - 1), ID: id}}
		for _, member := range clique[:size] {
			premises = append(premises, proof.Once(log.Cycle([]int32{member, clique[size]})))
		}
		id = log.Derive(proof.AtLeast(int64(size), proof.AllChosen(clique[:size+1])...), int64(size), premises...)
	}
	return id
}
