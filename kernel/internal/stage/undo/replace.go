package undo

import (
	"errors"
	"math/bits"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// A setting is an old piece in the context that the solution gives it. Its nodes are
// the inside vertices, the beside vertices, and two for each port: first all those that
// take the ports' arcs in, then all those that send their arcs out. Sets of nodes are masks.
type setting struct {
	// vertex holds, for a port, its first or its last member outside the solution.
	vertex [32]formats.Vertex
	tails  [32]uint32
	nodes  uint32
}

// restore exchanges the solution's share of the new piece for one of the old piece.
func (l *lifter) restore(r *cert.Replacement) error {
	allowed := r.Offset
	for _, vertices := range [][]formats.Vertex{r.Inside, r.Added} {
		for _, v := range vertices {
			if l.deleted[v] {
				allowed++
			}
			l.deleted[v] = false
			l.order.remove(v)
		}
	}
	s := l.settingOf(r)
	named := len(r.Inside) + len(r.Beside)
	left, found := s.acyclicPart(s.nodes, 1<<named-1, allowed)
	if !found {
		return errors.New("a replaced piece costs more than its step says")
	}
	for i, v := range s.vertex[:named] {
		if (s.nodes&^left)>>i&1 != 0 {
			l.deleted[v] = true
			l.order.remove(v)
		}
	}
	// The places come up in the order that they have, so the inside vertices fit between them.
	for at := l.order.start(); left != 0; {
		i := s.source(left)
		left &^= 1 << i
		if i < len(r.Inside) {
			l.order.insert(at, s.vertex[i])
		}
		if l.order.compare(at, s.vertex[i]) < 0 {
			at = s.vertex[i]
		}
	}
	return nil
}

func (l *lifter) settingOf(r *cert.Replacement) (s setting) {
	named, ports := len(r.Inside)+len(r.Beside), len(r.Ports)
	copy(s.vertex[:], r.Inside)
	places := make([]int, 0, len(s.vertex))
	for j, v := range r.Beside {
		if i := len(r.Inside) + j; !l.deleted[v] {
			s.vertex[i], places = v, append(places, i)
		}
	}
	for j, members := range r.Ports {
		if first, last, found := l.span(members); found {
			s.vertex[named+j], s.vertex[named+ports+j] = first, last
			places = append(places, named+j, named+ports+j)
		}
	}
	slices.SortStableFunc(places, func(i, j int) int { return l.order.compare(s.vertex[i], s.vertex[j]) })
	for _, i := range places {
		s.tails[i] = s.nodes
		s.nodes |= 1 << i
	}
	s.nodes |= 1<<len(r.Inside) - 1
	for tail, heads := range r.Out {
		if tail >= named {
			tail += ports
		}
		for ; heads != 0; heads &= heads - 1 {
			s.tails[bits.TrailingZeros32(heads)] |= 1 << tail
		}
	}
	return s
}

// acyclicPart deletes at most allowed of the deletable nodes so that no cycle is left,
// and returns the rest. It branches on the nodes of a cycle, and tries no set twice.
func (s *setting) acyclicPart(nodes, deletable uint32, allowed int) (left uint32, found bool) {
	cycle := s.cycle(nodes)
	if cycle == 0 {
		return nodes, true
	}
	for choices := cycle & deletable; choices != 0 && allowed > 0; choices &= choices - 1 {
		node := choices & -choices
		deletable &^= node
		if left, found := s.acyclicPart(nodes&^node, deletable, allowed-1); found {
			return left, true
		}
	}
	return 0, false
}

// cycle returns the nodes of some cycle among the given ones, or 0.
func (s *setting) cycle(nodes uint32) uint32 {
	for i := s.source(nodes); i >= 0; i = s.source(nodes) {
		nodes &^= 1 << i
	}
	if nodes == 0 {
		return 0
	}
	// Every node that is left has a tail, so a walk backwards comes round.
	var walked uint32
	var earlier [32]uint32
	i := bits.TrailingZeros32(nodes)
	for walked>>i&1 == 0 {
		earlier[i], walked = walked, walked|1<<i
		i = bits.TrailingZeros32(s.tails[i] & nodes)
	}
	return walked &^ earlier[i]
}

// source returns one of the nodes that has no tail among them, or -1.
func (s *setting) source(nodes uint32) int {
	for rest := nodes; rest != 0; rest &= rest - 1 {
		if i := bits.TrailingZeros32(rest); s.tails[i]&nodes == 0 {
			return i
		}
	}
	return -1
}
