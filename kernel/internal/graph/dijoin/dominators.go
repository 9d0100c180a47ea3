package dijoin

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// dominators finds, for each member of a graph, the last other one that lies on all paths
// to it from member 1. It is Georgiadis's variant of the method of Lengauer and Tarjan,
// with semidominators and common ancestors. Member 0 has no steps, and all others are reached.
type dominators struct {
	steps formats.Lists[int32]
	// rank holds each member's place in a depth-first search, from 1. The next five are by rank.
	rank, member, parent, semi, ancestor, least []int32
	// first and next link the steps into each member, and from holds the rank at which each begins.
	first, next, from []int32
	stack             []int32
}

func fresh(old []int32, size int) []int32 {
	old = slices.Grow(old[:0], size)[:size]
	clear(old)
	return old
}

// solve returns the members in an order that has each after its dominator, and the dominator of each.
func (d *dominators) solve() (order, above []int32) {
	n := d.steps.Len()
	d.depthFirst(n)
	d.semi, d.least, d.ancestor = fresh(d.semi, n), fresh(d.least, n), append(d.ancestor[:0], d.parent...)
	for w := int32(n - 1); w > 1; w-- {
		semi := w
		for step := d.first[d.member[w]]; step != 0; step = d.next[step] {
			if from := d.from[step]; from <= w {
				semi = min(semi, from)
			} else {
				semi = min(semi, d.leastAbove(from, w))
			}
		}
		d.semi[w], d.least[w] = semi, semi
	}
	above = d.first
	for w := 2; w < n; w++ {
		for d.parent[w] > d.semi[w] {
			d.parent[w] = d.parent[d.parent[w]]
		}
		above[d.member[w]] = d.member[d.parent[w]]
	}
	return d.member[1:], above
}

func (d *dominators) depthFirst(n int) {
	d.rank, d.first = fresh(d.rank, n), fresh(d.first, n)
	d.member, d.parent, d.next, d.from = append(d.member[:0], 0), append(d.parent[:0], 0), append(d.next[:0], 0), append(d.from[:0], 0)
	// The stack holds pairs of a member and the rank of the one that led to it.
	for d.stack = append(d.stack[:0], 1, 0); len(d.stack) > 0; {
		parent, m := pop(&d.stack), pop(&d.stack)
		if d.rank[m] != 0 {
			continue
		}
		rank := int32(len(d.member))
		d.rank[m], d.member, d.parent = rank, append(d.member, m), append(d.parent, parent)
		for _, to := range d.steps.At(int(m)) {
			d.next, d.from, d.first[to] = append(d.next, d.first[to]), append(d.from, rank), int32(len(d.next))
			if d.rank[to] == 0 {
				d.stack = append(d.stack, to, rank)
			}
		}
	}
}

// leastAbove returns the least semidominator on the tree's path from v up to, but without, the ranks up to w.
func (d *dominators) leastAbove(v, w int32) int32 {
	top := v
	for ; d.ancestor[top] > w; top = d.ancestor[top] {
		d.stack = append(d.stack, top)
	}
	for len(d.stack) > 0 {
		below := pop(&d.stack)
		d.least[below], d.ancestor[below] = min(d.least[below], d.least[top]), d.ancestor[top]
		top = below
	}
	return d.least[v]
}
