package dijoin

import (
	"iter"

	"github.com/pdfvs/pdfvs/formats"
)

type (
	// An arc is a position in the list of arcs. Those that may be chosen come first.
	arc int32
	// A point lies on an arc: 2a is the tail of arc a, 2a+1 its head, and the rest are where cuts cross.
	point int32
	// A node is a face, or one of the two terminals of a cut.
	node int32
	// A way is a direction along the arcs.
	way int32
)

const (
	down way = iota // from tail to head
	up
)

func (w way) back() way { return 1 - w }

// none stands for a missing arc, point, node or shore.
const none = -1

// A network is the graph, cut open along each cut of the packing. The cuts do not cross,
// so it falls into pieces. In a piece, all that lies beyond a cut is one terminal: the cut's
// arcs end at one, and go on from the other. A chosen arc is two-way in every piece.
type network struct {
	faces int
	// ends lists, by way and face, the points from which arcs lead that way.
	ends   [2]formats.Lists[point]
	points []station
	// crossed holds the arc of each point after the arcs' own ends.
	crossed []arc
	arcs    int
	cuts    []cut
	// These two hold what is free for reuse.
	sparePoints []point
	spareCuts   []int32

	// By arc that may be chosen: whether it is, and its cost less the weights of its cuts.
	chosen []bool
	slack  []int64
}

type station struct {
	// owner is the face, or the first of the cut's terminals.
	owner node
	// By way: the next point, and the node that an arc arrives at there.
	next   [2]point
	beyond [2]node
}

type cut struct {
	weight int64
	points []point
	// bridge is the point of its one chosen arc.
	bridge [1]point
	// change is how many times the amount of the current packing step it gains, or 0 outside one.
	change int64
}

func newNetwork(faces int, arcs []formats.DualArc, costs []int64) *network {
	n := &network{faces: faces, arcs: len(arcs), points: make([]station, 2*len(arcs)), chosen: make([]bool, len(costs)), slack: append([]int64(nil), costs...)}
	for a, ends := range arcs {
		n.points[2*a].owner, n.points[2*a+1].owner = node(ends.Tail), node(ends.Head)
		n.link(point(2*a), point(2*a+1), down)
	}
	for w := range n.ends {
		n.ends[w] = formats.Collect(faces, func(add func(int, point)) {
			for p := w; p < len(n.points); p += 2 {
				add(int(n.points[p].owner), point(p))
			}
		})
	}
	return n
}

func (n *network) nodes() int { return n.faces + 2*len(n.cuts) }

func (n *network) arcAt(p point) arc {
	if int(p) < 2*n.arcs {
		return arc(p / 2)
	}
	return n.crossed[int(p)-2*n.arcs]
}

// end returns the face at which an arc ends when it is followed one way.
func (n *network) end(a arc, w way) node { return n.points[2*point(a)+point(w.back())].owner }

func (n *network) choosable(a arc) bool { return int(a) < len(n.chosen) }

func (n *network) isChosen(a arc) bool { return n.choosable(a) && n.chosen[a] }

// cutAt returns the cut of a terminal, and the way in which arcs arrive there. It is nil for a face.
func (n *network) cutAt(v node) (*cut, way) {
	if int(v) < n.faces {
		return nil, down
	}
	return &n.cuts[(int(v)-n.faces)/2], way((int(v) - n.faces) % 2)
}

// ports returns the points from which arcs lead one way from v.
func (n *network) ports(v node, w way) []point {
	switch c, arriving := n.cutAt(v); {
	case c == nil:
		return n.ends[w].At(int(v))
	case arriving != w:
		return c.points
	default:
		return nil
	}
}

// bridges yields those of [network.ports] whose arcs are chosen.
func (n *network) bridges(v node, w way) iter.Seq[point] {
	return func(yield func(point) bool) {
		ports := n.ports(v, w)
		if c, _ := n.cutAt(v); c != nil && ports != nil {
			ports = c.bridge[:]
		}
		for _, p := range ports {
			if n.isChosen(n.arcAt(p)) && !yield(p) {
				return
			}
		}
	}
}

// across returns the node that comes next after a point.
func (n *network) across(p point, w way) node { return n.points[p].beyond[w] }

// arrivalAt returns the node at which an arc arrives that is followed one way to a point.
func (n *network) arrivalAt(p point, w way) node {
	v := n.points[p].owner
	if int(v) < n.faces {
		return v
	}
	return v + node(w)
}

// choose takes an arc into the dijoin, or out of it.
func (n *network) choose(a arc, chosen bool) {
	n.chosen[a] = chosen
	for p := range n.crossings(a) {
		if c, _ := n.cutAt(n.points[p].owner); chosen {
			c.bridge[0] = p
		}
	}
}

// crossings yields the points at which cuts cross an arc.
func (n *network) crossings(a arc) iter.Seq[point] {
	return func(yield func(point) bool) {
		for p := n.points[2*a].next[down]; int(p) >= 2*n.arcs && yield(p); {
			p = n.points[p].next[down]
		}
	}
}

// open cuts the graph open just beyond the given points, and returns the new cut's terminal.
func (n *network) open(ports []point, w way) node {
	if len(n.spareCuts) == 0 {
		n.spareCuts, n.cuts = append(n.spareCuts, int32(len(n.cuts))), append(n.cuts, cut{})
	}
	terminal := node(n.faces) + 2*node(pop(&n.spareCuts))
	c, _ := n.cutAt(terminal)
	for _, p := range ports {
		if len(n.sparePoints) == 0 {
			n.sparePoints = append(n.sparePoints, point(len(n.points)))
			n.points, n.crossed = append(n.points, station{}), append(n.crossed, none)
		}
		crossing, a, beyond := pop(&n.sparePoints), n.arcAt(p), n.points[p].next[w]
		n.points[crossing].owner, n.crossed[int(crossing)-2*n.arcs] = terminal, a
		n.link(p, crossing, w)
		n.link(crossing, beyond, w)
		if c.points = append(c.points, crossing); n.isChosen(a) {
			c.bridge[0] = crossing
		}
	}
	return terminal
}

func (n *network) link(from, to point, w way) {
	n.points[from].next[w], n.points[to].next[w.back()] = to, from
	n.points[from].beyond[w], n.points[to].beyond[w.back()] = n.arrivalAt(to, w), n.arrivalAt(from, w.back())
}

// weigh changes the weight of a terminal's cut, and closes the cut again if nothing is left.
func (n *network) weigh(terminal node, change int64) {
	c, _ := n.cutAt(terminal)
	c.weight += change
	for _, p := range c.points {
		if a := n.arcAt(p); n.choosable(a) {
			n.slack[a] -= change
		}
		if c.weight == 0 {
			n.link(n.points[p].next[up], n.points[p].next[down], down)
		}
	}
	if c.weight == 0 {
		n.sparePoints, n.spareCuts = append(n.sparePoints, c.points...), append(n.spareCuts, int32((int(terminal)-n.faces)/2))
		c.points = c.points[:0]
	}
}

func pop[T ~int32](stack *[]T) T {
	last := (*stack)[len(*stack)-1]
	*stack = (*stack)[:len(*stack)-1]
	return last
}
