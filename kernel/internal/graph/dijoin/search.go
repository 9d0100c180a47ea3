package dijoin

import "math"

// A search looks for an exchange that gets rid of one chosen arc, the root. This describes
// the search that goes down from the root's tail; the other is its mirror image.
//
// A set of nodes is tight if no arc enters it, and just one chosen arc leaves it. The closure
// of a node is what all tight sets around it have in common. The search closes the root's
// tail, and then each face that a full arc leads to from a closed one, or a chosen arc
// comes from. If it arrives at the root's head, the arcs on the way may be exchanged. If it
// stalls, the cuts around the closed nodes can take more weight.
type search struct {
	*network
	way way
	// marks holds what the search knows of each node, and closed the nodes that it has closed.
	marks  []mark
	closed []node
	// shores holds the cuts around closed sets, and shoreOf, by point, those of the singled ones.
	shores  []shore
	shoreOf []shoreID
	singled []point
	region  region
	// credit is how many more points the search may look at, and allowance how many for one closure.
	credit, allowance int
	// postponed holds the faces whose closures were larger than that.
	postponed []arrival
}

// An arrival is a face with the arc along which it was reached, which is none for the first.
type arrival struct {
	face node
	via  arc
}

// mostPostponed is the number of large closures at which a search with a limit gives up.
const mostPostponed = 3

type mark struct {
	isClosed bool
	// origin is the face in whose closure it lies. That face was reached along the arc via.
	origin node
	via    arc
	// shore is the cut that its arcs to open nodes cross, unless shoreOf has another.
	shore shoreID
	// local is its number in the region, or 0.
	local int32
}

type outcome int

const (
	arrived outcome = iota
	stalled
	gaveUp
)

func (s *search) reset(limit int) {
	for _, v := range s.closed {
		s.marks[v] = mark{}
	}
	if missing := s.nodes() - len(s.marks); missing > 0 {
		s.marks = append(s.marks, make([]mark, missing)...)
	}
	for _, p := range s.singled {
		s.shoreOf[p] = none
	}
	for len(s.shoreOf) < len(s.points) {
		s.shoreOf = append(s.shoreOf, none)
	}
	s.closed, s.shores, s.singled, s.credit = s.closed[:0], s.shores[:0], s.singled[:0], limit
	s.allowance, s.postponed = limit/(mostPostponed+1), s.postponed[:0]
}

func (s *search) run(root arc, limit int) outcome {
	s.reset(limit)
	goal := s.end(root, s.way)
	s.close(s.end(root, s.way.back()), none)
	for i := 0; i < len(s.closed) && !s.marks[goal].isClosed && s.credit >= 0; i++ {
		v := s.closed[i]
		if int(v) >= s.faces {
			continue
		}
		for _, p := range s.ports(v, s.way) {
			if a := s.arcAt(p); s.choosable(a) && s.slack[a] == 0 && !s.marks[goal].isClosed {
				s.close(s.end(a, s.way), a)
			}
		}
		for p := range s.bridges(v, s.way.back()) {
			if a := s.arcAt(p); !s.marks[goal].isClosed {
				s.close(s.end(a, s.way.back()), a)
			}
		}
	}
	switch {
	case s.marks[goal].isClosed:
		return arrived
	case s.credit < 0 || len(s.postponed) > 0:
		return gaveUp
	default:
		return stalled
	}
}

// pathTo returns the arcs on the way to a closed face. No face on that way lies in the
// closure of one that came earlier than its own origin, which makes the exchange keep a dijoin.
func (s *search) pathTo(v node) []arc {
	origin := s.marks[v].origin
	return s.pathAlong(arrival{origin, s.marks[origin].via})
}

func (s *search) pathAlong(last arrival) (path []arc) {
	for last.via != none {
		origin := s.marks[s.end(last.via, down)^s.end(last.via, up)^last.face].origin
		path, last = append(path, last.via), arrival{origin, s.marks[origin].via}
	}
	return path
}

// pack puts as much weight as it can on the shores of a stalled search, and takes as much
// off the cuts whose terminals it closed. So only arcs that leave the closed faces gain any.
func (s *search) pack() {
	amount := int64(math.MaxInt64)
	ports := make([][]point, len(s.shores))
	var terminals []node
	note := func(terminal node, sign int64) {
		c, _ := s.cutAt(terminal)
		terminals, c.change = append(terminals, terminal), c.change+sign
	}
	for _, v := range s.closed {
		if int(v) >= s.faces {
			note(v, -1)
		}
		for _, p := range s.ports(v, s.way) {
			if !s.marks[s.across(p, s.way)].isClosed {
				shore := s.shoreAt(v, p)
				ports[shore] = append(ports[shore], p)
			}
			if a := s.arcAt(p); int(v) < s.faces && s.choosable(a) && !s.marks[s.end(a, s.way)].isClosed {
				amount = min(amount, s.slack[a])
			}
		}
	}
	for _, crossing := range ports {
		if len(crossing) > 0 {
			note(s.cutThrough(crossing), +1)
		}
	}
	for _, terminal := range terminals {
		if c, _ := s.cutAt(terminal); c.change < 0 {
			amount = min(amount, c.weight)
		}
	}
	for _, terminal := range terminals {
		if c, _ := s.cutAt(terminal); c.change != 0 {
			s.weigh(terminal, c.change*amount)
			c.change = 0
		}
	}
}

// cutThrough returns a terminal of the cut that lies just beyond the given points, and opens it if it is new.
func (s *search) cutThrough(ports []point) node {
	beyond := s.across(ports[0], s.way)
	c, _ := s.cutAt(beyond)
	same := c != nil && len(c.points) == len(ports)
	for i := 1; same && i < len(ports); i++ {
		same = s.across(ports[i], s.way) == beyond
	}
	if same {
		return beyond
	}
	return s.open(ports, s.way)
}
