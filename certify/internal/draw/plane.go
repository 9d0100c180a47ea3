package draw

import (
	"cmp"
	"slices"
)

// bowHeight is how far the control point of the outermost of several arcs side
// by side lies from their common edge, where there is room.
const bowHeight = 0.24

// layoutPlane draws a connected graph with its embedding.
func layoutPlane(g Graph) *Drawing {
	if len(g.Arcs) == 0 {
		return &Drawing{Centres: []Point{{}}, Radii: []float64{vertexRadius}}
	}
	s := skeletonOf(g)
	m := meshOf(s)
	m.enclose(outerFace(m, s)[0])
	m.triangulate()
	m.placeOnGrid()
	m.relax(g.distances(), min(100+20*len(s.around), 700))

	d := &Drawing{Centres: m.at[:g.Vertices], Curves: make([]Curve, len(g.Arcs))}
	for _, r := range s.routes {
		for i, curve := range m.curves(r) {
			if r.ends[i].Enters() {
				slices.Reverse(curve)
			}
			d.Curves[r.ends[i].Arc()] = curve
		}
	}
	d.transform(Point.mirrored)
	d.Radii = radiiAmong(d.Centres)
	d.clearArcs(g)
	return d
}

// outerFace picks the longest face, and of those the one with the busiest
// corners: both need the most room. Of equals it takes the last, which in an
// excerpt is farthest from the seeds.
func outerFace(m *mesh, s *skeleton) []half {
	degrees := func(face []half) (sum int) {
		for _, h := range face {
			sum += len(s.around[m.origin[h]])
		}
		return sum
	}
	faces := m.faces()
	slices.Reverse(faces)
	return slices.MaxFunc(faces, func(a, b []half) int {
		return cmp.Or(cmp.Compare(len(a), len(b)), cmp.Compare(degrees(a), degrees(b)))
	})
}

// curves returns a curve for each arc of a route, all in the route's direction.
func (m *mesh) curves(r route) (curves []Curve) {
	if len(r.path) > 1 {
		return []Curve{m.detour(r.path)}
	}
	h := r.path[0]
	left, right := m.headroom(h), m.headroom(h.twin())
	left, right = min(left, max(bowHeight, 2*bowHeight-right)), min(right, max(bowHeight, 2*bowHeight-left))
	for i := range r.ends {
		height := 0.0
		if len(r.ends) > 1 {
			height = left - (left+right)*float64(i)/float64(len(r.ends)-1)
		}
		curves = append(curves, bow(m.at[m.origin[h]], m.at[m.target(h)], height))
	}
	return curves
}

// headroom returns how far an arc may bow to the left of h. It stays under the
// bisectors of that triangle's angles, and so clear of bows along its other sides.
func (m *mesh) headroom(h half) float64 {
	a, b, c := m.at[m.origin[h]], m.at[m.target(h)], m.at[m.apex(h)]
	base := b.minus(a).length()
	halfTangent := func(corner, other Point) float64 {
		side := c.minus(corner)
		return area(a, b, c) / (base*side.length() + other.minus(corner).dot(side))
	}
	return 0.45 * base * min(halfTangent(a, b), halfTangent(b, a))
}

// detour follows a path and rounds its bends.
func (m *mesh) detour(path []half) Curve {
	curve := Curve{m.at[m.origin[path[0]]]}
	for i, out := range path[1:] {
		bend, before, after := m.at[m.origin[out]], m.at[m.origin[path[i]]], m.at[m.target(out)]
		share := m.rounding(m.origin[out], before, after)
		curve = append(curve.lineTo(bend.Towards(before, share)), bend, bend.Towards(after, share))
	}
	return curve.lineTo(m.at[m.target(path[len(path)-1])])
}

// rounding returns the share of its two edges that a bend's curve may replace.
// The curve then keeps to the nearer half of each triangle around the bend,
// which neither another bend's curve nor a bow can reach.
func (m *mesh) rounding(bend node, before, after Point) float64 {
	share := 0.5
	here := m.at[bend]
	a, b := before.minus(here), after.minus(here)
	for h := range m.spokes(bend) {
		spoke := m.at[m.target(h)].minus(here)
		if x, y := spoke.cross(b)/a.cross(b), a.cross(spoke)/a.cross(b); h >= m.solid && x > 0 && y > 0 {
			share = min(share, (x+y)/2) // spoke = x·a + y·b
		}
	}
	return share
}

// clearArcs shrinks the discs that come near an arc of other vertices.
func (d *Drawing) clearArcs(g Graph) {
	for a, curve := range d.Curves {
		steps := 2 * len(curve)
		for i := range steps {
			from, to := curve.at(float64(i)/float64(steps)), curve.at(float64(i+1)/float64(steps))
			for v, p := range d.Centres {
				if v != int(g.Arcs[a].Tail) && v != int(g.Arcs[a].Head) {
					d.Radii[v] = min(d.Radii[v], 0.7*from.Towards(to, nearest(p, from, to)).minus(p).length())
				}
			}
		}
	}
}
