package oracle

import "slices"

// A packing is a choice of pairwise disjoint sets. A solution spends one item on
// each, and a SAT solver that is not told so cannot count that far. Any packing
// gives right answers; a larger one gives them sooner.
type packing struct {
	sets    [][]int32
	through [][]int // by item: the sets that contain it, of those offered so far
	owner   []int   // by item: the packed set that contains it, or -1
	moved   []int   // by set: the value of size when a search last displaced it
	size    int
}

// pack returns many disjoint sets. Those that share at most two items with the
// others go first: packing them is a matching problem, which grow solves well.
func pack(items int, sets [][]int32) (packed [][]int32) {
	uses := make([]int, items)
	for _, set := range sets {
		for _, item := range set {
			uses[item]++
		}
	}
	var edges, others []int
	for i, set := range sets {
		if shared := slices.DeleteFunc(slices.Clone(set), func(item int32) bool { return uses[item] == 1 }); len(shared) <= 2 {
			edges = append(edges, i)
		} else {
			others = append(others, i)
		}
	}
	p := &packing{sets: sets, through: make([][]int, items), owner: slices.Repeat([]int{-1}, items), moved: make([]int, len(sets))}
	p.offer(edges)
	p.offer(others)
	for i, set := range sets {
		if len(set) > 0 && p.owner[set[0]] == i {
			packed = append(packed, set)
		}
	}
	return packed
}

func (p *packing) offer(batch []int) {
	slices.SortStableFunc(batch, func(a, b int) int { return len(p.sets[a]) - len(p.sets[b]) })
	for _, set := range batch {
		for _, item := range p.sets[set] {
			p.through[item] = append(p.through[item], set)
		}
		if len(p.blockers(set)) == 0 {
			p.assign(set, set)
			p.size++
		}
	}
	for before := -1; before < p.size; {
		before = p.size
		clear(p.moved)
		for item := range p.owner {
			if p.grow(int32(item)) {
				p.size++
			}
		}
	}
}

// grow looks for an augmenting path from a free item: it packs a set through
// that item in place of one other, and goes on from the items that this frees.
func (p *packing) grow(item int32) bool {
	if p.owner[item] >= 0 {
		return false
	}
	for _, set := range p.through[item] {
		blockers := p.blockers(set)
		if len(blockers) == 0 {
			p.assign(set, set)
			return true
		}
		if old := blockers[0]; len(blockers) == 1 && p.moved[old] != p.size {
			p.moved[old], p.moved[set] = p.size, p.size
			p.assign(old, -1)
			p.assign(set, set)
			if slices.ContainsFunc(p.sets[old], p.grow) {
				return true
			}
			p.assign(set, -1)
			p.assign(old, old)
		}
	}
	return false
}

func (p *packing) blockers(set int) (owners []int) {
	for _, item := range p.sets[set] {
		if owner := p.owner[item]; owner >= 0 && !slices.Contains(owners, owner) {
			owners = append(owners, owner)
		}
	}
	return owners
}

func (p *packing) assign(set, owner int) {
	for _, item := range p.sets[set] {
		p.owner[item] = owner
	}
}
