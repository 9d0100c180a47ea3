package gen

// A mesh is a triangulation of the sphere. Face f has the sides 3f, 3f+1 and
// 3f+2, in order; a side leads from its own corner to that of the next.
type mesh struct {
	corner []int32 // by side
	across []int32 // by side: the same edge in the neighbouring face
}

func nextSide(side int32) int32 { return side - side%3 + (side+1)%3 }

func (m *mesh) glue(side, other int32) { m.across[side], m.across[other] = other, side }

// triangulation puts each new vertex into a random face, and then flips random edges.
func triangulation(b *builder, p values) error {
	sides := 6*b.vertices - 12
	m := mesh{
		corner: append(make([]int32, 0, sides), 0, 1, 2, 0, 2, 1),
		across: append(make([]int32, 0, sides), 5, 4, 3, 2, 1, 0),
	}
	m.fill(b.dice, []int32{0, 3}, b.vertices-3)
	for side := range b.scatter(p["flips"]*float64(b.vertices), sides) {
		m.flip(int32(side))
	}
	twoWay := p["two-way"]
	for side, other := range m.across {
		if side < int(other) {
			b.edge(int(m.corner[side]), int(m.corner[other]), b.heading(twoWay))
		}
	}
	return nil
}

// fill stacks vertices into the faces that begin at the given sides. It settles
// first how many fall into each, by Pólya's urn, so that the mesh grows region
// by region and neighbours stay close in memory. The depth is logarithmic.
func (m *mesh) fill(d dice, faces []int32, vertices int) {
	var shares [3]int
	for dealt := range vertices {
		face := 0
		// A face that has received s vertices has become 2s+1 faces.
		for pick := d.below(len(faces) + 2*dealt); pick > 2*shares[face]; face++ {
			pick -= 2*shares[face] + 1
		}
		shares[face]++
	}
	for i, face := range faces {
		if shares[i] > 0 {
			parts := m.split(face)
			m.fill(d, parts[:], shares[i]-1)
		}
	}
}

// split joins a new vertex to the corners of a face, and returns the three parts.
func (m *mesh) split(face int32) [3]int32 {
	sides := int32(len(m.corner))
	centre, parts := sides/6+2, [3]int32{face, sides, sides + 3}
	corners, outside := [3]int32(m.corner[face:]), [3]int32(m.across[face:])
	m.corner, m.across = m.corner[:sides+6], m.across[:sides+6]
	for i, part := range parts {
		m.corner[part], m.corner[part+1], m.corner[part+2] = corners[i], corners[(i+1)%3], centre
		m.glue(part, outside[i])
		m.glue(part+1, parts[(i+1)%3]+2)
	}
	return parts
}

// flip replaces an edge by the other diagonal of its two faces, unless that is an edge already.
func (m *mesh) flip(side int32) {
	other := m.across[side]
	apex, otherApex := nextSide(nextSide(side)), nextSide(nextSide(other))
	if m.corner[apex] == m.corner[otherApex] || m.adjacent(apex, otherApex) {
		return
	}
	m.corner[side], m.corner[other] = m.corner[otherApex], m.corner[apex]
	outside, otherOutside := m.across[apex], m.across[otherApex]
	m.glue(side, otherOutside)
	m.glue(other, outside)
	m.glue(apex, otherApex)
}

// adjacent reports whether an edge joins the corners of two sides. It turns
// around both at once, so it costs the smaller degree.
func (m *mesh) adjacent(first, second int32) bool {
	for a, b := first, second; ; {
		a, b = m.across[a], m.across[b]
		if m.corner[a] == m.corner[second] || m.corner[b] == m.corner[first] {
			return true
		}
		if a, b = nextSide(a), nextSide(b); a == first || b == second {
			return false
		}
	}
}
