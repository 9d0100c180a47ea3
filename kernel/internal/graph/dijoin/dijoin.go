// Package dijoin finds the fewest ordinary groups that solve a GSCA instance
// once its special groups are fixed.
//
// An ordinary group adds the arc t→s, where base arcs already lead from s to t.
// Choosing it is thus making an arc s→t two-way, and the task is to find a
// minimum dijoin among those arcs. A greedy start (greedy.go) is improved by
// Frank's primal-dual method (frank.go), in at most one round for each arc of
// the start. A round takes a few passes over the graph (exchange.go), so the
// method suits large graphs with small dijoins, which is where Rule 7 merges.
package dijoin

import (
	"context"
	"errors"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// ErrImpossible means that even all ordinary groups together do not suffice.
var ErrImpossible = errors.New("no ordinary groups complete the chosen special groups")

// Complete returns, in ascending order, ordinary groups that together with the
// given special ones make every weak component of dual strongly connected.
// They number at most enough, or else as few as possible; so 0 asks for a minimum.
//
// Base arcs must lead from each ordinary group's head to its tail, as they do
// in the dual of a plane graph.
func Complete(ctx context.Context, dual *formats.GSCA, special []formats.Group, enough int) ([]formats.Group, error) {
	s := newSolver(condense(dual, special))
	size := 0
	for i := range s.parts {
		if err := s.start(ctx, &s.parts[i]); err != nil {
			return nil, err
		}
		size += len(s.parts[i].dijoin)
	}
	var groups []formats.Group
	for i := range s.parts {
		p := &s.parts[i]
		others := size - len(p.dijoin)
		if err := s.improve(ctx, p, max(enough-others, p.lowerBound)); err != nil {
			return nil, err
		}
		size = others + len(p.dijoin)
		for _, c := range p.dijoin {
			groups = append(groups, s.choices[c].group)
		}
	}
	slices.Sort(groups)
	return groups, nil
}

// A solver holds the arrays that all parts share.
type solver struct {
	*dag
	chosen    []bool  // by choice
	potential []int32 // by node
	steps     []step  // by node: how the latest search came to it
	// closed marks, by node, that the latest search has its ancestors of equal potential.
	closed       []bool
	queue, stack []node
	exchanges    exchanges
}

// A step leads to a node of a search, along a choice or none.
type step struct {
	from   node // none if the search has not come there
	choice choice
}

func newSolver(d *dag) *solver {
	n := d.out.Len()
	return &solver{
		dag:       d,
		chosen:    make([]bool, len(d.choices)),
		potential: make([]int32, n),
		steps:     make([]step, n),
		closed:    make([]bool, n),
		queue:     make([]node, 0, n),
		exchanges: exchanges{dag: d},
	}
}

// beginSearch forgets the previous search of p, and queues root.
func (s *solver) beginSearch(p *part, root node) {
	for v := p.first; v < p.end; v++ {
		s.steps[v].from = none
	}
	s.steps[root] = step{root, none}
	s.queue = append(s.queue[:0], root)
}

// toggle takes a choice into the dijoin of p, or out of it.
func (s *solver) toggle(p *part, c choice) {
	if s.chosen[c] = !s.chosen[c]; s.chosen[c] {
		p.dijoin = append(p.dijoin, c)
	} else {
		p.dijoin = slices.DeleteFunc(p.dijoin, func(other choice) bool { return other == c })
	}
}
