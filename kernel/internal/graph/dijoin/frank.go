package dijoin

import (
	"context"
	"slices"
)

// Call a set of nodes tight if no arc enters it and one chosen arc leaves it,
// and say that x can jump to y if every tight set that holds x holds y. Frank's
// method keeps a potential on the nodes such that
//
//   - no jump raises the potential, and
//   - an arc that is not chosen has a gap of at most 1.
//
// Once no chosen arc has gap 0, the level sets of the potential yield one
// directed cut for each chosen arc, and no two of them share a choosable arc.

func (s *solver) gap(c choice) int32 {
	return s.potential[s.choices[c].head] - s.potential[s.choices[c].tail]
}

// improve shrinks the dijoin of p to the goal, or else to a minimum. Each round
// gets rid of a chosen arc with gap 0, and makes no new one.
func (s *solver) improve(ctx context.Context, p *part, goal int) error {
	for changed := true; len(p.dijoin) > goal; {
		if err := ctx.Err(); err != nil {
			return err
		}
		level := slices.IndexFunc(p.dijoin, func(c choice) bool { return s.gap(c) == 0 })
		if level < 0 {
			break
		}
		if changed {
			s.exchanges.reset(p)
		}
		c := p.dijoin[level]
		if changed = s.search(p, s.choices[c].tail, s.choices[c].head); changed {
			s.exchange(p, c)
		} else {
			s.raiseUnreached(p)
		}
	}
	return nil
}

// search looks for a way from root to goal along the moves that have no slack.
// It goes breadth first, because only a way without shortcuts keeps a dijoin.
func (s *solver) search(p *part, root, goal node) bool {
	s.beginSearch(p, root)
	clear(s.closed[p.first:p.end])
	s.exchanges.beginSearch()
	for i := 0; i < len(s.queue) && s.steps[goal].from == none; i++ {
		x := s.queue[i]
		for _, c := range s.entering.At(int(x)) {
			if s.chosen[c] && s.gap(c) <= 1 {
				s.reach(s.choices[c].tail, step{x, c})
			}
		}
		if !s.closed[x] { // jumps are transitive, so one that passed x has made those of x
			s.jump(x, x)
			for _, y := range s.exchanges.targets(x, s.potential, s.closed) {
				s.jump(x, y)
			}
		}
		for _, c := range s.leaving.At(int(x)) {
			if !s.chosen[c] && s.gap(c) == 1 {
				s.reach(s.choices[c].head, step{x, c})
			}
		}
	}
	return s.steps[goal].from != none
}

func (s *solver) reach(y node, how step) {
	if s.steps[y].from == none {
		s.steps[y], s.queue = how, append(s.queue, y)
	}
}

// jump reaches y and its ancestors of the same potential, each in one step from x.
func (s *solver) jump(x, y node) {
	if s.closed[y] {
		return
	}
	s.closed[y], s.stack = true, append(s.stack, y)
	for len(s.stack) > 0 {
		y, s.stack = s.stack[len(s.stack)-1], s.stack[:len(s.stack)-1]
		s.reach(y, step{x, none})
		for _, z := range s.in.At(int(y)) {
			if !s.closed[z] && s.potential[z] == s.potential[x] {
				s.closed[z], s.stack = true, append(s.stack, z)
			}
		}
	}
}

// exchange toggles c, and the choices on the way that the search found from its tail to its head.
func (s *solver) exchange(p *part, c choice) {
	s.toggle(p, c)
	for y := s.choices[c].head; y != s.choices[c].tail; y = s.steps[y].from {
		if s.steps[y].choice != none {
			s.toggle(p, s.steps[y].choice)
		}
	}
}

func (s *solver) raiseUnreached(p *part) {
	for v := p.first; v < p.end; v++ {
		if s.steps[v].from == none {
			s.potential[v]++
		}
	}
}
