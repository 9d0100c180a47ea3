package dijoin

import "slices"

// A node lies in the closure of x if two paths lead from it to x that share no chosen arc,
// where chosen arcs are two-way. Each weak component of what lies outside a closure hangs
// on it by one chosen arc. So a later closure needs to look only at its own component, and
// sees an earlier one as a single node with that one arc.

type shoreID int32

// A shore is the cut between a closed set and one component outside it.
type shore struct {
	// bridge is where its chosen arc leaves the closed set.
	bridge point
	// into is itself, or the shore that took its place when the closed set grew.
	into shoreID
	// local is its number in the region, or 0.
	local int32
}

// shoreAt returns the shore that an arc crosses which leaves the closed node v from p.
func (s *search) shoreAt(v node, p point) shoreID {
	id := s.shoreOf[p]
	if id == none {
		id = s.marks[v].shore
	}
	for s.shores[id].into != id {
		s.shores[id].into = s.shores[s.shores[id].into].into
		id = s.shores[id].into
	}
	return id
}

// A member of a region is an open node, a shore, or the middle of a chosen arc. Just one field is not none.
type member struct {
	node   node
	shore  shoreID
	bridge point
}

// A region is the part of a piece from which paths lead to one face. Its members count
// from 1, where that face is.
type region struct {
	members []member
	credit  int
	// steps lists, by member, those from which one step leads to it.
	dominators
}

// enter returns the number of what lies next after a point, and adds it to the region if it is new.
func (s *search) enter(p point, w way) int32 {
	v := s.across(p, w)
	m, local := member{v, none, none}, &s.marks[v].local
	if s.marks[v].isClosed {
		id := s.shoreAt(v, s.points[p].next[w])
		m, local = member{none, id, none}, &s.shores[id].local
	}
	if *local == 0 {
		*local, s.region.members = int32(len(s.region.members)), append(s.region.members, m)
	}
	return *local
}

// close closes the closure of a face that was reached along an arc, or postpones it if it is too large.
func (s *search) close(x node, via arc) {
	if s.marks[x].isClosed || s.credit < 0 || slices.ContainsFunc(s.postponed, func(a arrival) bool { return a.face == x }) {
		return
	}
	r := &s.region
	r.credit = s.allowance
	r.members, s.marks[x].local = append(r.members[:0], member{none, none, none}, member{x, none, none}), 1
	if bridge, tight := s.ancestors(); tight {
		s.absorb(x, via, nil, bridge)
	} else if s.explore(); r.credit >= 0 {
		s.absorb(x, via, r.gates(), none)
	} else if s.postponed = append(s.postponed, arrival{x, via}); len(s.postponed) == mostPostponed {
		s.credit = 0
	}
	s.credit -= s.allowance - r.credit
	for _, m := range r.members {
		if m.node != none {
			s.marks[m.node].local = 0
		} else if m.shore != none {
			s.shores[m.shore].local = 0
		}
	}
}

// ancestors makes the region what reaches its face without a chosen arc. If that is tight, it is the closure.
func (s *search) ancestors() (bridge point, tight bool) {
	r := &s.region
	for i := 1; i < len(r.members) && r.credit >= 0; i++ {
		if v := r.members[i].node; v != none {
			ports := s.ports(v, s.way.back())
			r.credit -= 1 + len(ports)
			for _, p := range ports {
				s.enter(p, s.way.back())
			}
		}
	}
	leaving := 0
	count := func(p point) {
		if s.marks[s.across(p, s.way)].local == 0 {
			bridge, leaving = p, leaving+1
		}
	}
	for _, m := range r.members[1:] {
		if m.shore != none {
			count(s.shores[m.shore].bridge)
			continue
		}
		for p := range s.bridges(m.node, s.way) {
			count(p)
		}
	}
	return bridge, leaving == 1 && r.credit >= 0
}

// explore extends the region to all that reaches its face, and lists the steps between the members.
func (s *search) explore() {
	r := &s.region
	r.steps.Start, r.steps.Items = append(r.steps.Start[:0], 0, 0), r.steps.Items[:0]
	cross := func(p point) {
		r.steps.Items, r.members = append(r.steps.Items, int32(len(r.members))), append(r.members, member{none, none, p})
	}
	for i := 1; i < len(r.members) && r.credit >= 0; i++ {
		switch m := r.members[i]; {
		case m.bridge != none:
			r.steps.Items = append(r.steps.Items, s.enter(m.bridge, s.way))
		case m.shore != none:
			cross(s.shores[m.shore].bridge)
		default:
			ports := s.ports(m.node, s.way.back())
			r.credit -= 1 + len(ports)
			for _, p := range ports {
				r.steps.Items = append(r.steps.Items, s.enter(p, s.way.back()))
			}
			for p := range s.bridges(m.node, s.way) {
				cross(p)
			}
		}
		r.steps.Append()
	}
}

// gates returns, by member, the last chosen arc that lies on all its paths to the face, or 0 if none does.
func (r *region) gates() []int32 {
	order, above := r.solve()
	gate := make([]int32, len(r.members))
	for _, m := range order[1:] {
		if gate[m] = gate[above[m]]; gate[m] == 0 && r.members[above[m]].bridge != none {
			gate[m] = above[m]
		}
	}
	return gate
}

// absorb closes the members without a gate, and gives each gate a shore. If gate is nil,
// that is all members, and their one shore has the given bridge.
func (s *search) absorb(x node, via arc, gate []int32, bridge point) {
	r := &s.region
	newShore := func(bridge point) shoreID {
		s.shores = append(s.shores, shore{bridge: bridge, into: shoreID(len(s.shores))})
		return shoreID(len(s.shores) - 1)
	}
	common := newShore(bridge)
	if gate != nil {
		s.divide(gate, common, newShore)
	}
	for i, m := range r.members {
		switch {
		case gate != nil && gate[i] != 0:
		case m.node != none:
			s.marks[m.node] = mark{isClosed: true, origin: x, via: via, shore: common}
			s.closed = append(s.closed, m.node)
		case m.shore != none:
			s.shores[m.shore].into = common
		}
	}
}

// divide gives the gate with the most members the common shore, and notes the shore of each arc into the other gates' members.
func (s *search) divide(gate []int32, common shoreID, newShore func(point) shoreID) {
	r := &s.region
	size, largest := make([]int32, len(gate)), int32(0)
	for _, g := range gate {
		if size[g]++; g != 0 && (largest == 0 || size[g] > size[largest]) {
			largest = g
		}
	}
	s.shores[common].bridge = r.members[largest].bridge
	shores := map[int32]shoreID{}
	for i, m := range r.members {
		if gate[i] == 0 || gate[i] == largest || m.node == none {
			continue
		}
		id, made := shores[gate[i]]
		if !made {
			id = newShore(r.members[gate[i]].bridge)
			shores[gate[i]] = id
		}
		for j, p := range s.ports(m.node, s.way.back()) {
			if gate[r.steps.At(i)[j]] == 0 {
				from := s.points[p].next[s.way.back()]
				s.shoreOf[from], s.singled = id, append(s.singled, from)
			}
		}
	}
}
