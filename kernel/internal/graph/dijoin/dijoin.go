// Package dijoin finds a cheapest dijoin: a set of arcs that makes each weak component of
// an acyclic digraph strongly connected once they may be used both ways. In the dual of a
// plane graph, that is a cheapest set of arcs that meets every directed cycle.
//
// The method is Frank's. It holds a dijoin, and a packing of directed cuts that each hold
// just one chosen arc. An arc is full if the weights of its cuts add up to its cost. Once
// every chosen arc is full, the two prove each other best. A round takes a chosen arc that
// is not, and either exchanges it for full ones or packs more weight onto it.
//
// What makes it fast is ours: the graph is kept cut open along the packing (network.go),
// so that the costly question of a round (closure.go) is asked in a small piece.
package dijoin

import (
	"context"
	"errors"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
)

// ErrImpossible means that even all arcs that may be chosen do not suffice.
var ErrImpossible = errors.New("no ordinary groups complete the chosen special groups")

// A Result is a dijoin with a packing of cuts. Arcs are positions in the list that was given.
type Result struct {
	// Chosen ascends.
	Chosen []int32
	// Cuts holds the arcs of each directed cut. The weights of those that hold an arc add
	// up to at most its cost, so no dijoin costs less than the sum of all Weights.
	Cuts    formats.Lists[int32]
	Weights []int64
}

// New starts the search for a cheapest dijoin of an acyclic graph. The first arcs have the
// given positive costs, and the rest may not be chosen. known is a dijoin to start from if
// no cheaper one is found at once, or nil. Once ctx has ended, it hurries.
func New(ctx context.Context, faces int, arcs []formats.DualArc, costs []int64, known []int32) (*Solver, error) {
	n := newNetwork(faces, arcs, costs)
	if err := n.start(ctx); err != nil {
		return nil, err
	}
	if known != nil && total(costs, known) < total(costs, digraph.Marked[int32](n.chosen)) {
		n.chosen = digraph.Marks(len(costs), known)
	}
	roots := digraph.Marked[arc](n.chosen)
	return &Solver{
		network: n, searches: [2]*search{{network: n, way: down}, {network: n, way: up}},
		size: len(roots), roots: roots, limit: firstLimit, seenBy: make([]uint8, faces),
	}, nil
}

// Improve goes on until the dijoin is a cheapest one and the packing has the
// same weight, or until ctx ends or about the given work is done.
func (s *Solver) Improve(ctx context.Context, work int64) {
	before := s.work
	s.improve(func() bool { return s.work-before < work && ctx.Err() == nil })
}

// Work counts the steps of all rounds so far, at about a nanosecond each.
func (s *Solver) Work() int64 { return s.work }

// Result returns the current dijoin and packing.
func (s *Solver) Result() *Result {
	r := &Result{Chosen: digraph.Marked[int32](s.chosen)}
	for _, c := range s.cuts {
		if c.weight > 0 {
			for _, p := range c.points {
				r.Cuts.Items = append(r.Cuts.Items, int32(s.arcAt(p)))
			}
			r.Cuts.Append()
			r.Weights = append(r.Weights, c.weight)
		}
	}
	return r
}

func total(costs []int64, arcs []int32) (sum int64) {
	for _, a := range arcs {
		sum += costs[a]
	}
	return sum
}

// Complete returns, in ascending order, ordinary groups that together with the
// given special ones make every weak component of dual strongly connected.
// They number at most enough, or else as few as possible; so 0 asks for a minimum.
//
// Base arcs must lead from each ordinary group's head to its tail, as they do in the dual
// of a plane graph. Choosing the group is then making an arc from head to tail two-way.
func Complete(ctx context.Context, dual *formats.GSCA, special []formats.Group, enough int) ([]formats.Group, error) {
	fixed := [][]formats.DualArc{dual.Base}
	for _, g := range special {
		fixed = append(fixed, dual.Groups.At(int(g)))
	}
	strong := digraph.Strong(new(digraph.Successors(dual.Vertices, fixed...)))
	arcs := make([]formats.DualArc, 0, len(dual.Base)+len(dual.Special))
	add := func(tail, head formats.Face) bool {
		if strong.Of[tail] != strong.Of[head] {
			arcs = append(arcs, formats.DualArc{Tail: formats.Face(strong.Of[tail]), Head: formats.Face(strong.Of[head])})
		}
		return strong.Of[tail] != strong.Of[head]
	}
	var groups []formats.Group
	for g, isSpecial := range dual.Special {
		if !isSpecial && add(dual.Groups.At(g)[0].Head, dual.Groups.At(g)[0].Tail) {
			groups = append(groups, formats.Group(g))
		}
	}
	for _, list := range fixed {
		for _, a := range list {
			add(a.Tail, a.Head)
		}
	}
	s, err := New(ctx, strong.Count, arcs, slices.Repeat([]int64{1}, len(groups)), nil)
	if err != nil {
		return nil, err
	}
	s.improve(func() bool { return s.size > enough && ctx.Err() == nil })
	var chosen []formats.Group
	for _, a := range digraph.Marked[arc](s.chosen) {
		chosen = append(chosen, groups[a])
	}
	return chosen, ctx.Err()
}
