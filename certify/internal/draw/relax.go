package draw

import "math"

// The forces. Lengths are in units of an undisturbed arc.
const (
	bendLength       = 0.7  // of each edge of a detour
	mostTension      = 0.25 // the pull of a very long edge
	nodeDistance     = 0.9  // nodes push each other when they are closer than this
	edgeDistance     = 0.62 // and a node and an edge do when closer than this
	bendCloseness    = 0.55 // both distances shrink by this factor for a bend
	scaffoldDistance = 0.08
	pushStrength     = 0.7
	momentum         = 0.92
	longestStep      = 0.5
)

// A relaxation moves the nodes of a mesh one at a time, each within the
// triangles around it, to where the forces on it balance.
type relaxation struct {
	*mesh
	// apart holds the distances in the graph between its vertices, the first nodes.
	apart    [][]float64
	velocity []Point
}

// A load sums the forces on one node, and how fast they change as it moves.
type load struct {
	force     Point
	stiffness float64
}

func (l *load) add(force Point, stiffness float64) {
	l.force, l.stiffness = l.force.plus(force), l.stiffness+stiffness
}

// push adds a force along away that starts at the given distance and grows
// without limit as the gap closes. The node takes the given share of it.
func (l *load) push(away Point, distance, share float64) {
	if away.dot(away) < distance*distance {
		gap := away.length()
		crowding := distance * distance / (gap * gap)
		l.add(away.times(share*pushStrength*(crowding-1)/gap), 2*share*share*pushStrength*crowding/gap)
	}
}

// relax improves the drawing for a number of sweeps, the last of which only let it settle.
func (m *mesh) relax(apart [][]float64, sweeps int) {
	r := relaxation{mesh: m, apart: apart, velocity: make([]Point, m.frame)}
	for sweep := range sweeps {
		heat := min(1, 5*float64(sweeps-sweep)/float64(sweeps))
		m.rebuildScaffolding()
		for v := range m.frame {
			r.accelerate(v, heat)
		}
		for v := range m.frame {
			if !m.move(v, r.velocity[v]) {
				r.velocity[v] = Point{} // or it would go on squeezing the same triangle
			}
		}
		m.widenFrame()
	}
	m.rebuildScaffolding()
}

func (r *relaxation) accelerate(v node, heat float64) {
	sum := load{stiffness: 0.5}
	r.spread(v, &sum)
	for h := range r.spokes(v) {
		r.pull(h, &sum)
		r.repel(h, &sum)
	}
	step := r.velocity[v].times(momentum).plus(sum.force.times(1 / sum.stiffness)).times(heat)
	r.velocity[v] = step.times(min(1, longestStep/max(step.length(), 1e-12)))
}

func (r *relaxation) isBend(v node) bool { return int(v) >= len(r.apart) }

// spread pushes a vertex away from each one that is closer in the drawing than
// in the graph. This is half of the usual stress; the other half would try to
// fold a sphere flat.
func (r *relaxation) spread(v node, sum *load) {
	if r.isBend(v) {
		return
	}
	here, total := r.at[v], *sum
	for u, distance := range r.apart[v] {
		away := here.minus(r.at[u])
		if square := away.dot(away); square < distance*distance {
			weight := 1 / (distance * distance)
			total.add(away.times(weight*(distance/math.Sqrt(square)-1)), weight)
		}
	}
	*sum = total
}

// pull draws the start of a skeleton edge towards its end. The tension levels
// off, because an embedding may force some edges to be very long.
func (r *relaxation) pull(h half, sum *load) {
	v, u := r.origin[h], r.target(h)
	rest := 1.0
	if r.isBend(v) || r.isBend(u) {
		rest = bendLength
	}
	along := r.at[u].minus(r.at[v])
	if excess := along.length() - rest; h < r.solid && excess > 0 {
		stiffness := 1 / (1 + excess/mostTension)
		sum.add(along.unit().times(stiffness*excess), stiffness)
	}
}

// repel keeps the start of h away from its end and from the edge across its
// triangle, and keeps h itself away from the nodes beside it.
func (r *relaxation) repel(h half, sum *load) {
	v, u := r.origin[h], r.target(h)
	here, there, left := r.at[v], r.at[u], r.at[r.apex(h)]
	sum.push(here.minus(there), nodeDistance*min(r.closeness(v), r.closeness(u)), 1)
	sum.push(here.minus(there.Towards(left, nearest(here, there, left))), r.berth(r.next[h]), 1)
	for _, side := range [2]half{h, h.twin()} {
		beside := r.at[r.apex(side)]
		along := nearest(beside, here, there)
		sum.push(here.Towards(there, along).minus(beside), r.berth(side), 1-along)
	}
}

// berth returns the distance that an edge keeps from the node on its left.
// Scaffolding keeps a little too, as a skeleton edge may hide right behind it.
func (r *relaxation) berth(h half) float64 {
	if h >= r.solid {
		return scaffoldDistance
	}
	return edgeDistance * min(r.closeness(r.origin[h]), r.closeness(r.target(h)), r.closeness(r.apex(h)))
}

func (r *relaxation) closeness(v node) float64 {
	if r.isBend(v) {
		return bendCloseness
	}
	return 1
}

// widenFrame keeps the frame well away from the nodes inside it.
func (m *mesh) widenFrame() {
	reach := 1.0
	for _, p := range m.at[:m.frame] {
		reach = max(reach, p.length())
	}
	for i := range 3 {
		corner := m.frame + node(i)
		m.move(corner, frameAxis(i).times(3*reach+2).minus(m.at[corner]))
	}
}
