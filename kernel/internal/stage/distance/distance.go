// Package distance measures how far the faces of a dual lie from its retained
// faces. Rule 7 and thinning both rest on these distances.
//
// They are taken in the paper's graph L, in which base arcs are free and the arcs
// of ordinary groups cost 1. Up to 64 searches share one sweep, one to a bit.
package distance

import (
	"context"
	"math/bits"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
)

// Lanes is how many searches of one component share a sweep.
const Lanes = 64

// A Node is a face of a [Network]. Free arcs lead from lower nodes to higher ones.
type Node int32

// A Network is the graph L.
type Network struct {
	Free, Paid formats.Lists[Node]
	// Node holds the node of each face, and Face the face of each node.
	Node []Node
	Face []formats.Face
}

// New makes the network of a dual. successors holds its base graph, which must be acyclic.
func New(instance *formats.GSCA, successors *formats.Lists[formats.Face]) *Network {
	order, _ := digraph.Order(successors, nil)
	net := &Network{Face: order, Node: make([]Node, len(order))}
	for i, face := range order {
		net.Node[face] = Node(i)
	}
	net.Free = formats.Lists[Node]{Start: make([]int32, 1, len(order)+1), Items: make([]Node, 0, len(instance.Base))}
	for _, face := range order {
		for _, head := range successors.At(int(face)) {
			net.Free.Items = append(net.Free.Items, net.Node[head])
		}
		net.Free.Append()
	}
	net.Paid = formats.Collect(len(order), func(add func(int, Node)) {
		for group, special := range instance.Special {
			if arc := instance.Groups.At(group)[0]; !special {
				add(int(net.Node[arc.Tail]), net.Node[arc.Head])
			}
		}
	})
	return net
}

// A Signal is a set of searches that arrives at a node.
type Signal struct {
	Node Node
	Set  uint64
}

// Batches gives each retained face a search, and lists those of each sweep. No
// search leaves its component, so different components use the same bits.
func (net *Network) Batches(retained []formats.Face, components digraph.Components) (batches [][]Signal) {
	used := make([]int, components.Count)
	for _, face := range retained {
		turn := &used[components.Of[face]]
		if *turn/Lanes == len(batches) {
			batches = append(batches, nil)
		}
		batches[*turn/Lanes] = append(batches[*turn/Lanes], Signal{net.Node[face], 1 << (*turn % Lanes)})
		*turn++
	}
	return batches
}

// A Sweep runs searches side by side, one distance at a time.
type Sweep struct {
	// Reached holds, by node, the searches that have got there.
	Reached  []uint64
	net      *Network
	arrivals []Signal
	// fresh has a bit for each node with news to pass on, and active one for each
	// word of fresh that is not zero, so that a distance with little news costs little.
	fresh, active []uint64
}

// Sweep begins the given searches. They have reached nothing yet.
func (net *Network) Sweep(seeds []Signal) *Sweep {
	n := len(net.Face)
	return &Sweep{Reached: make([]uint64, n), net: net, arrivals: slices.Clone(seeds), fresh: make([]uint64, n/64+1), active: make([]uint64, n/4096+1)}
}

// Advance extends the searches to the next distance, which is 0 at first. It calls
// changed once for each node that gains a search, when that node and all lower ones
// are up to date. It reports false if the searches or ctx had already ended.
func (s *Sweep) Advance(ctx context.Context, changed func(Node)) bool {
	if len(s.arrivals) == 0 || ctx.Err() != nil {
		return false
	}
	for _, signal := range s.arrivals {
		s.arrive(signal.Node, signal.Set)
	}
	s.arrivals = s.arrivals[:0]
	for block := range s.active {
		for ; s.active[block] != 0; s.active[block] &= s.active[block] - 1 {
			word := 64*block + bits.TrailingZeros64(s.active[block])
			for ; s.fresh[word] != 0; s.fresh[word] &= s.fresh[word] - 1 {
				node := Node(64*word + bits.TrailingZeros64(s.fresh[word]))
				changed(node)
				s.passOn(node)
			}
		}
	}
	return true
}

func (s *Sweep) passOn(node Node) {
	set := s.Reached[node]
	for _, head := range s.net.Free.At(int(node)) {
		s.arrive(head, set)
	}
	for _, head := range s.net.Paid.At(int(node)) {
		if set&^s.Reached[head] != 0 {
			s.arrivals = append(s.arrivals, Signal{head, set})
		}
	}
}

func (s *Sweep) arrive(node Node, set uint64) {
	if at := uint32(node); set&^s.Reached[at] != 0 {
		s.Reached[at] |= set
		s.fresh[at/64] |= 1 << (at % 64)
		s.active[at/4096] |= 1 << (at / 64 % 64)
	}
}
