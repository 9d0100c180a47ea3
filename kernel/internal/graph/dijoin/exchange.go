package dijoin

import (
	"math"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// exchanges finds the jumps that do not simply lead to an ancestor.
//
// Node x can jump to y if y reaches x whichever chosen arc is made one-way
// again. Unless y is an ancestor, the ways from y to x turn back along chosen
// arcs, and by Menger's theorem two of them share no such turn. That depends
// only on the chosen heads that y reaches and on the chosen tails that reach x.
// So the question is settled once for each pair of such sets, in a graph that
// has only the chosen arcs for vertices.
type exchanges struct {
	*dag
	sets         sets
	heads, tails []set // by node
	// seeds holds, by set, the nodes that reach those heads while no single successor does.
	// All other nodes that reach just those heads are their ancestors.
	seeds formats.Lists[node]
	// before holds, by member, the members whose tails reach its head.
	before formats.Lists[member]
	// tried holds, by set of tails, the least potential at which this search has jumped.
	tried []int32
}

// reset prepares for the current dijoin of p.
func (e *exchanges) reset(p *part) {
	if e.heads == nil {
		e.heads, e.tails = make([]set, e.out.Len()), make([]set, e.out.Len())
	}
	e.sets = newSets()
	clear(e.heads[p.first:p.end])
	clear(e.tails[p.first:p.end])
	for i, c := range p.dijoin {
		arc, alone := e.choices[c], e.sets.intern([]member{member(i)})
		e.heads[arc.head] = e.sets.union(e.heads[arc.head], alone)
		e.tails[arc.tail] = e.sets.union(e.tails[arc.tail], alone)
	}
	var seeds []node
	for y := p.end - 1; y >= p.first; y-- {
		successors := e.out.At(int(y))
		e.inherit(e.heads, y, successors)
		if e.heads[y] != empty && !slices.ContainsFunc(successors, func(z node) bool { return e.heads[z] == e.heads[y] }) {
			seeds = append(seeds, y)
		}
	}
	e.seeds = formats.Collect(e.sets.members.Len(), func(add func(int, node)) {
		for _, y := range seeds {
			add(int(e.heads[y]), y)
		}
	})
	for x := p.first; x < p.end; x++ {
		e.inherit(e.tails, x, e.in.At(int(x)))
	}
	e.before = formats.Lists[member]{}
	for _, c := range p.dijoin {
		e.before.Append(e.sets.members.At(int(e.tails[e.choices[c].head]))...)
	}
}

func (e *exchanges) inherit(of []set, v node, neighbours []node) {
	for _, w := range neighbours {
		if of[w] != of[v] {
			of[v] = e.sets.union(of[v], of[w])
		}
	}
}

func (e *exchanges) beginSearch() {
	e.tried = slices.Repeat([]int32{math.MaxInt32}, e.sets.members.Len())
}

// targets returns seeds that are not closed, to which x can jump at its own
// potential. No jump raises the potential, so a node has nothing new to offer
// after another with the same tails and no higher potential.
func (e *exchanges) targets(x node, potential []int32, closed []bool) (targets []node) {
	tails := e.tails[x]
	if potential[x] >= e.tried[tails] {
		return nil
	}
	e.tried[tails] = potential[x]
	var gate []member
	for heads := range e.seeds.Len() {
		for _, y := range e.seeds.At(heads) {
			if closed[y] || potential[y] != potential[x] {
				continue
			}
			if gate == nil {
				gate = gates(&e.before, e.sets.members.At(int(tails)))
			}
			if !twoGates(gate, e.sets.members.At(heads)) {
				break
			}
			targets = append(targets, y)
		}
	}
	return targets
}

// twoGates reports whether no single member lies on all paths to the given ones.
func twoGates(gate, members []member) bool {
	first := member(none)
	for _, m := range members {
		if first == none {
			first = gate[m]
		} else if gate[m] != none && gate[m] != first {
			return true
		}
	}
	return false
}

// gates returns, for each member, the first one that lies on all paths to it
// from the starts, or none if there is no path. It finds the dominator tree by
// lifting a search tree's nodes to common ancestors until every arc agrees.
func gates(arcs *formats.Lists[member], starts []member) []member {
	// The tree is on ranks in breadth-first order. Rank 0 is a root above the starts.
	rank := make([]int32, arcs.Len())
	order, parent := []member{none}, []int32{0}
	visit := func(members []member, from int32) {
		for _, m := range members {
			if rank[m] == 0 {
				rank[m] = int32(len(order))
				order, parent = append(order, m), append(parent, from)
			}
		}
	}
	visit(starts, 0)
	for r := int32(1); int(r) < len(order); r++ {
		visit(arcs.At(int(order[r])), r)
	}
	for changed := true; changed; {
		changed = false
		for r := int32(1); int(r) < len(order); r++ {
			for _, m := range arcs.At(int(order[r])) {
				if above := commonAncestor(parent, r, parent[rank[m]]); above != parent[rank[m]] {
					parent[rank[m]], changed = above, true
				}
			}
		}
	}
	gate := slices.Repeat([]member{none}, arcs.Len())
	for r := 1; r < len(order); r++ {
		if gate[order[r]] = order[r]; parent[r] != 0 {
			gate[order[r]] = gate[order[parent[r]]]
		}
	}
	return gate
}

func commonAncestor(parent []int32, a, b int32) int32 {
	for a != b && min(a, b) > 0 {
		a, b = min(a, b), parent[max(a, b)]
	}
	return min(a, b)
}
