package digraph

import (
	"math"

	"github.com/pdfvs/pdfvs/formats"
)

// Components numbers the components of a graph from 0.
type Components struct {
	Of    []int32 // by node
	Count int
}

// Members lists the nodes of each component in ascending order.
func Members[N Node](c Components) formats.Lists[N] {
	return formats.Collect(c.Count, func(add func(int, N)) {
		for v, component := range c.Of {
			add(int(component), N(v))
		}
	})
}

// Strong finds the strong components by Tarjan's algorithm. No arc leads to a
// component with a higher number.
func Strong[N Node](out *formats.Lists[N]) Components {
	type frame struct {
		node       N
		next, rank int32
	}
	const assigned = math.MaxInt32
	n := out.Len()
	c := Components{Of: make([]int32, n)}
	low := make([]int32, n) // 0 until visited; then the lowest rank on the stack that the node reaches
	var stack []N
	var path []frame
	enter := func(v N) {
		stack = append(stack, v)
		low[v] = int32(len(stack))
		path = append(path, frame{v, out.Start[v], low[v]})
	}
	for root := range n {
		if low[root] == 0 {
			enter(N(root))
		}
		for len(path) > 0 {
			top := &path[len(path)-1]
			v := top.node
			for top.next < out.Start[v+1] && low[out.Items[top.next]] != 0 {
				low[v] = min(low[v], low[out.Items[top.next]])
				top.next++
			}
			if top.next < out.Start[v+1] {
				enter(out.Items[top.next])
				continue
			}
			if low[v] == top.rank {
				for _, member := range stack[top.rank-1:] {
					c.Of[member], low[member] = int32(c.Count), assigned
				}
				stack = stack[:top.rank-1]
				c.Count++
			}
			path = path[:len(path)-1]
		}
	}
	return c
}

// Weak finds the weak components, numbered in the order of their lowest nodes.
func Weak[N Node](out *formats.Lists[N]) Components {
	sets := NewSets(out.Len())
	for tail := range out.Len() {
		for _, head := range out.At(tail) {
			sets.Join(int32(tail), int32(head))
		}
	}
	return sets.Components()
}

// Sets is a union-find structure in which each set is named by its lowest member.
type Sets []int32

// NewSets returns n singletons.
func NewSets(n int) Sets { return Identity[int32](n) }

// Find returns the name of the set that holds x.
func (s Sets) Find(x int32) int32 {
	for s[x] != x {
		s[x] = s[s[x]]
		x = s[x]
	}
	return x
}

// Join unites the sets of x and y.
func (s Sets) Join(x, y int32) {
	x, y = s.Find(x), s.Find(y)
	s[max(x, y)] = min(x, y)
}

// Components numbers the sets in the order of their names, and uses up s.
func (s Sets) Components() Components {
	c := Components{Of: s}
	for x, parent := range s {
		if int(parent) == x {
			s[x] = int32(c.Count)
			c.Count++
		} else {
			s[x] = s[parent] // a parent is lower than its child, so it is already numbered
		}
	}
	return c
}
