package draw

import (
	"math"
	"slices"
)

// A wood is a Schnyder wood: three trees that span the inner nodes of a
// triangulation, tree i rooted at corner i of the frame.
type wood struct {
	parent [3][]node
	// downwards lists the inner nodes for each tree, parents before children.
	downwards [3][]node
}

// growWood peels the mesh from the frame's last corner down to the side between
// the other two. The contour is the upper boundary of what remains; a node can
// leave it when no chord of the contour ends there.
func (m *mesh) growWood() *wood {
	n := len(m.leaving)
	w := &wood{parent: [3][]node{make([]node, n), make([]node, n), make([]node, n)}}
	left, right, top := w.parent[0], w.parent[1], m.frame+2 // a node's last neighbours on the contour are its parents
	onContour, touching := make([]bool, n), make([]int, n)
	var queue, peeled []node
	setContour := func(v node, on bool, change int) {
		onContour[v] = on
		for h := range m.spokes(v) {
			touching[m.target(h)] += change
		}
	}
	peel := func(v node) {
		setContour(v, false, -1)
		last := right[v]
		for _, u := range m.between(v, right[v], left[v]) {
			setContour(u, true, 1)
			w.parent[2][u], right[u], left[last] = v, last, u
			last, queue = u, append(queue, u)
		}
		left[last], right[left[v]] = left[v], last
		queue = append(queue, left[v], right[v])
	}
	for corner := m.frame; corner <= top; corner++ {
		setContour(corner, true, 1)
	}
	left[top], right[top] = m.frame, m.frame+1
	for peel(top); len(queue) > 0; queue = queue[1:] {
		if v := queue[0]; v < m.frame && onContour[v] && touching[v] == 2 {
			peel(v)
			peeled = append(peeled, v)
		}
	}
	reversed := slices.Clone(peeled)
	slices.Reverse(reversed)
	w.downwards = [3][]node{reversed, reversed, peeled}
	return w
}

// between returns the neighbours of v that lie clockwise after first and before last.
func (m *mesh) between(v, first, last node) (nodes []node) {
	h := m.leaving[v]
	for m.target(h) != first {
		h = m.next[h.twin()]
	}
	for h = m.next[h.twin()]; m.target(h) != last; h = m.next[h.twin()] {
		nodes = append(nodes, m.target(h))
	}
	return nodes
}

// descendants returns the size of each inner node's subtree in one tree, and 1 for the corners.
func (w *wood) descendants(tree int) []int {
	sizes := slices.Repeat([]int{1}, len(w.parent[tree]))
	for _, v := range slices.Backward(w.downwards[tree]) {
		if parent := w.parent[tree][v]; int(parent) < len(w.downwards[tree]) {
			sizes[parent] += sizes[v]
		}
	}
	return sizes
}

// pathSums adds up weights along each node's path to the root of one tree.
func (w *wood) pathSums(tree int, weights []int) []int {
	sums := slices.Clone(weights)
	for _, v := range w.downwards[tree] {
		sums[v] += sums[w.parent[tree][v]]
	}
	return sums
}

// placeOnGrid gives the mesh its first drawing (Schnyder, "Embedding planar
// graphs on the grid"). A node's three paths cut the frame into three regions,
// and the numbers of nodes in them are its barycentric coordinates.
func (m *mesh) placeOnGrid() {
	n := len(m.leaving)
	w, ones := m.growWood(), slices.Repeat([]int{1}, n)
	m.at = make([]Point, n)
	for i := range 3 {
		axis, after, before := frameAxis(i).times(1/math.Sqrt(float64(n))), (i+1)%3, (i+2)%3
		sizes := w.descendants(i)
		oneSide, otherSide, border := w.pathSums(after, sizes), w.pathSums(before, sizes), w.pathSums(before, ones)
		for v := range m.frame {
			m.at[v] = m.at[v].plus(axis.times(float64(oneSide[v] + otherSide[v] - sizes[v] - border[v])))
		}
		m.at[m.frame+node(i)] = axis.times(3 * float64(n)) // a corner may move outwards freely
	}
}

// frameAxis returns the direction in which corner i of the frame lies.
func frameAxis(i int) Point { return direction(float64(7+4*i) * math.Pi / 6) }
