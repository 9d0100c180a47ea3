package draw

import (
	"iter"
	"slices"
)

// A node is a corner of a [mesh]: a vertex, a bend, or a corner of the frame.
type node int32

// A half is one direction of an edge. Edge i has the halves 2i and 2i+1.
type half int32

const none half = -1

func (h half) twin() half { return h ^ 1 }

// A mesh is a skeleton inside a triangular frame, with scaffolding edges that
// cut every face into triangles. While all triangles have positive area, no two
// edges cross. The y axis points up.
type mesh struct {
	origin  []node // by half
	next    []half // by half: the following one around the face on its left
	leaving []half // by node: any half that starts there
	at      []Point
	// solid counts the skeleton's halves. They come first and never change.
	solid half
	// frame is the first of the frame's three corners, which come last, counterclockwise.
	frame node
}

func (m *mesh) target(h half) node { return m.origin[h.twin()] }

// apex returns the third corner of the triangle on the left of h.
func (m *mesh) apex(h half) node { return m.target(m.next[h]) }

// spokes yields the halves that leave v, clockwise.
func (m *mesh) spokes(v node) iter.Seq[half] {
	return func(yield func(half) bool) {
		for h := m.leaving[v]; yield(h); {
			if h = m.next[h.twin()]; h == m.leaving[v] {
				return
			}
		}
	}
}

// meshOf links the faces of a skeleton that has an edge. It has no frame yet.
func meshOf(s *skeleton) *mesh {
	m := &mesh{origin: slices.Clone(s.origin), next: make([]half, len(s.origin)), solid: half(len(s.origin)), frame: node(len(s.around))}
	for _, halves := range s.around {
		m.leaving = append(m.leaving, halves[0])
		for i, h := range halves {
			m.next[h.twin()] = halves[(i+1)%len(halves)]
		}
	}
	return m
}

// faces returns the halves around each face.
func (m *mesh) faces() (faces [][]half) {
	seen := make([]bool, len(m.next))
	for start := range half(len(m.next)) {
		var face []half
		for h := start; !seen[h]; h = m.next[h] {
			seen[h] = true
			face = append(face, h)
		}
		if face != nil {
			faces = append(faces, face)
		}
	}
	return faces
}

// addEdge adds an edge that is not linked to any face, and returns the half that leaves from.
func (m *mesh) addEdge(from, to node) half {
	m.origin = append(m.origin, from, to)
	m.next = append(m.next, none, none)
	return half(len(m.origin) - 2)
}

// link makes the halves follow one another.
func (m *mesh) link(halves ...half) {
	for i, h := range halves[1:] {
		m.next[halves[i]] = h
	}
}

// enclose puts the frame around the face on the left of outer, and ties it to the end of outer.
func (m *mesh) enclose(outer half) {
	a, b, c := m.addEdge(m.frame, m.frame+1), m.addEdge(m.frame+1, m.frame+2), m.addEdge(m.frame+2, m.frame)
	m.leaving = append(m.leaving, a, b, c)
	tie := m.addEdge(m.target(outer), m.frame)
	m.link(outer, tie, a, b, c, tie.twin(), m.next[outer])
	m.link(a.twin(), c.twin(), b.twin(), a.twin())
}

// triangulate cuts corners off each face without repeating an edge. Some corner
// always allows it: one at a cut vertex, or else one of any two in a row, whose
// chords cannot both run outside the face.
func (m *mesh) triangulate() {
	joined := make(map[[2]node]bool, len(m.origin))
	for h, from := range m.origin {
		joined[[2]node{from, m.target(half(h))}] = true
	}
	for _, face := range m.faces() {
		before := face[0]
		for sides := len(face); sides > 3; before = m.next[before] {
			first := m.next[before]
			second := m.next[first]
			from, to := m.origin[first], m.target(second)
			if from == to || joined[[2]node{from, to}] {
				continue
			}
			joined[[2]node{from, to}], joined[[2]node{to, from}] = true, true
			chord := m.addEdge(from, to)
			m.link(before, chord, m.next[second])
			m.link(second, chord.twin(), first)
			sides--
		}
	}
}

// rebuildScaffolding flips scaffolding edges towards the Delaunay triangulation,
// so that they join near neighbours and stay out of the way of moving nodes.
func (m *mesh) rebuildScaffolding() {
	const frameHalves, mostPasses = 6, 8
	for pass, changed := 0, true; changed && pass < mostPasses; pass++ {
		changed = false
		for h := m.solid + frameHalves; int(h) < len(m.next); h += 2 {
			if m.improvedByFlip(h) {
				m.flip(h)
				changed = true
			}
		}
	}
}

// improvedByFlip reports whether the angles opposite h exceed a half turn
// together, and both triangles would be sound with the other diagonal.
func (m *mesh) improvedByFlip(h half) bool {
	a, b, left, right := m.at[m.origin[h]], m.at[m.target(h)], m.at[m.apex(h)], m.at[m.apex(h.twin())]
	sineOfSum := area(a, b, left)*a.minus(right).dot(b.minus(right)) + area(b, a, right)*a.minus(left).dot(b.minus(left))
	return sineOfSum < 0 && area(a, right, left) > leastArea && area(b, left, right) > leastArea
}

// flip replaces the edge of h by the other diagonal of its two triangles.
func (m *mesh) flip(h half) {
	t := h.twin()
	h1, t1 := m.next[h], m.next[t]
	h2, t2 := m.next[h1], m.next[t1]
	m.leaving[m.origin[h]], m.leaving[m.origin[t]] = t1, h1
	m.origin[h], m.origin[t] = m.origin[t2], m.origin[h2]
	m.link(h, h2, t1, h)
	m.link(t, t2, h1, t)
}

// leastArea keeps every triangle's orientation well clear of rounding errors.
const leastArea = 1e-7

// move shifts v by as much of step as leaves each triangle around it a good
// part of its area, and reports whether that was all of it.
func (m *mesh) move(v node, step Point) bool {
	share := 1.0
	for h := range m.spokes(v) {
		a, b := m.at[m.target(h)], m.at[m.apex(h)]
		now := area(m.at[v], a, b)
		if loss := now - area(m.at[v].plus(step), a, b); now > 0 && loss > 0 { // only the outside of the frame is negative
			share = min(share, max(0.5*(now-leastArea), 0)/loss)
		}
	}
	m.at[v] = m.at[v].plus(step.times(share))
	return share == 1
}
