package branch

import (
	"context"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cover"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/proof"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/search/lp"
)

// A decision fixes an item: first to chosen, then to spared.
type decision struct {
	item  int32
	state state
	// value and objective are those of the relaxation before the decision.
	value, objective float64
	measured         bool
	// first refutes choosing the item, once the search has gone on to sparing it.
	first nogood
}

// explore works on the node at the end of the path: it closes it, adds rows, or branches.
func (s *Search) explore(ctx context.Context, b *cover.Bounds, limit int64) {
	status := s.solve(ctx, b.Ceiling(), limit)
	if status == lp.Stopped {
		return
	}
	s.measure()
	if status == lp.Optimal && s.tighten(ctx, b, s.tuning.TreePatience) {
		return
	}
	if status == lp.CutOff {
		if w := s.weigh(b.Ceiling(), len(s.path)); w.bound() >= b.Ceiling() {
			s.backtrack(b, s.refute(&w, b.Ceiling(), s.path))
			return
		}
	}
	candidates := s.candidates()
	if len(candidates) == 0 || !isFractional(candidates[0].value) || s.random.IntN(s.tuning.NodesPerRounding) == 0 {
		before := b.Ceiling()
		if s.round(ctx, b); b.Ceiling() < before {
			return
		}
	}
	if len(candidates) == 0 {
		s.closeLeaf(ctx, b)
		return
	}
	objective := s.objective()
	c := s.choose(ctx, candidates, b.Ceiling())
	s.path = append(s.path, decision{item: c.item, state: chosen, value: c.value, objective: objective})
	s.fix(c.item, chosen)
	s.rounds = 0
}

// closeLeaf settles a node in which every item is fixed, without the program.
// Only costs too far apart for floating point lead here.
func (s *Search) closeLeaf(ctx context.Context, b *cover.Bounds) {
	x := make([]float64, len(s.fixed))
	var solution []int32
	for item, state := range s.fixed {
		if state == chosen {
			x[item], solution = 1, append(solution, int32(item))
		}
	}
	var missed []int32
	s.problem.EachPair(func(pair []int32) {
		if x[pair[0]]+x[pair[1]] == 0 {
			missed = slices.Clone(pair)
		}
	})
	s.oracle.Separate(ctx, x, func(set []int32) { missed = slices.Clone(set) })
	switch {
	case ctx.Err() != nil:
	case missed != nil:
		s.backtrack(b, nogood{proof.AllChosen(s.problem.Items(missed)), s.log.Cycle(missed)})
	default:
		b.Offer(solution, s.problem.Cost(solution))
		clause := proof.AllChosen(solution)
		for i := range clause {
			clause[i] = -clause[i]
		}
		s.backtrack(b, nogood{clause, s.log.Learn(clause, proof.Goal)})
	}
}

// backtrack undoes decisions until one has a side left that the nogood does not cover.
func (s *Search) backtrack(b *cover.Bounds, n nogood) {
	s.rounds = 0
	for ; len(s.path) > 0; s.path = s.path[:len(s.path)-1] {
		last := &s.path[len(s.path)-1]
		literal := proof.Chosen(last.item)
		switch {
		case slices.Contains(n.clause, -literal):
			last.state, last.first, last.measured = spared, n, false
			s.fix(last.item, spared)
			return
		case slices.Contains(n.clause, literal):
			clause := slices.Concat(last.first.clause, n.clause)
			slices.Sort(clause)
			clause = slices.DeleteFunc(slices.Compact(clause), func(l formats.Literal) bool { return l.Variable() == literal })
			n = nogood{clause, s.log.Learn(clause, last.first.id, n.id)}
		}
		s.fix(last.item, free)
	}
	b.Prove(b.Ceiling(), s.log, n.id)
}
