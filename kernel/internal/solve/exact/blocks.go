package exact

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
)

// unhinge gives a copy of a kept vertex to each block that hangs from it alone. No
// cycle visits two such blocks and they share no item, so they can be solved apart.
// It also drops the arcs between strong components. origin maps the new graph's
// vertices to those of g, whose own keep their numbers.
func unhinge(g *formats.Graph, costs []int64) (_ *formats.Graph, origin []formats.Vertex) {
	strong := digraph.Strong(g.Adjacency()).Of
	eachArc := func(visit func(tail, head formats.Vertex)) {
		for tail := range formats.Vertex(g.Vertices()) {
			for _, head := range g.Out(tail) {
				if strong[tail] == strong[head] {
					visit(tail, head)
				}
			}
		}
	}
	neighbours := formats.Collect(g.Vertices(), func(add func(int, formats.Vertex)) {
		eachArc(func(tail, head formats.Vertex) {
			add(int(tail), head)
			add(int(head), tail)
		})
	})
	order, parent, rank, low := searchTree(&neighbours)

	// hinge holds, by vertex, the copy from which its group of blocks hangs, or -1.
	origin, hinge := digraph.Identity[formats.Vertex](g.Vertices()), slices.Repeat([]formats.Vertex{-1}, g.Vertices())
	for _, v := range order {
		if up := parent[v]; up != v && costs[up] == formats.Kept && low[v] >= rank[up] {
			hinge[v], origin = formats.Vertex(len(origin)), append(origin, up)
		} else {
			hinge[v] = hinge[up]
		}
	}
	// seen returns the number that v has in the group of its neighbour.
	seen := func(v, neighbour formats.Vertex) formats.Vertex {
		if h := hinge[neighbour]; h >= 0 && origin[h] == v {
			return h
		}
		return v
	}
	return formats.NewGraph(formats.Collect(len(origin), func(add func(int, formats.Vertex)) {
		eachArc(func(tail, head formats.Vertex) { add(int(seen(tail, head)), seen(head, tail)) })
	})), origin
}

// searchTree searches an undirected graph depth first. It returns the vertices in
// the order of their ranks, which start at 1, their parents (a root is its own),
// and for each the lowest rank that an edge from its subtree reaches.
func searchTree(neighbours *formats.Lists[formats.Vertex]) (order, parent []formats.Vertex, rank, low []int32) {
	n := neighbours.Len()
	parent, rank, low = digraph.Identity[formats.Vertex](n), make([]int32, n), make([]int32, n)
	next := slices.Clone(neighbours.Start)
	enter := func(v formats.Vertex) {
		order = append(order, v)
		rank[v], low[v] = int32(len(order)), int32(len(order))
	}
	for root := range formats.Vertex(n) {
		if rank[root] != 0 {
			continue
		}
		enter(root)
		for v := root; v != root || next[v] < neighbours.Start[v+1]; {
			if next[v] == neighbours.Start[v+1] {
				low[parent[v]], v = min(low[parent[v]], low[v]), parent[v]
				continue
			}
			u := neighbours.Items[next[v]]
			if next[v]++; rank[u] != 0 {
				low[v] = min(low[v], rank[u])
			} else {
				enter(u)
				parent[u], v = v, u
			}
		}
	}
	return order, parent, rank, low
}
