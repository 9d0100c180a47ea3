package main

import (
	"fmt"
	"iter"

	"github.com/pdfvs/pdfvs/checker"
)

// shrink describes the first edit that the checker finds safe, or returns "".
func (p piece) shrink() (string, error) {
	rule := checker.Rule{Before: p.graph()}
	for v := p.inside; v < len(p.out); v++ {
		rule.Boundary = append(rule.Boundary, p.name(v))
	}
	for words, after := range p.edits() {
		rule.After = after.graph()
		verdict, err := checker.CheckRule(rule)
		if err != nil {
			return "", err
		}
		if verdict.Safe {
			return fmt.Sprintf("%s, offset %d", words, verdict.Offset), nil
		}
	}
	return "", nil
}

// edits yields smaller pieces that might stand for p, each with its description.
func (p piece) edits() iter.Seq2[string, piece] {
	return func(yield func(string, piece) bool) {
		for v := range p.out {
			if !yield("take "+p.name(v), p.taking(v)) {
				return
			}
		}
		for v := range p.inside {
			if !yield("shortcut "+p.name(v), p.shortcutting(v)) {
				return
			}
		}
		if after := p.dissolved(); !yield(fmt.Sprintf("leave only {%v}", after), after) {
			return
		}
		for tail := range p.out {
			for head := range p.out {
				if !p.has(tail, head) {
					continue
				}
				after := p.clone()
				after.out[tail] &^= 1 << head
				if p.has(head, tail) {
					after.out[head] &^= 1 << tail
				}
				if (tail < head || !p.has(head, tail)) && !yield(fmt.Sprintf("cut %s %s", p.name(tail), p.name(head)), after) {
					return
				}
			}
		}
	}
}

// taking gives v a loop, which puts it into every solution.
func (p piece) taking(v int) piece {
	after := p.clone()
	after.out[v] |= 1 << v
	return after
}

// shortcutting joins the in-neighbours of v to its out-neighbours, which keeps v out of the solution.
func (p piece) shortcutting(v int) piece {
	after := p.clone()
	for tail := range p.out {
		if p.has(tail, v) {
			after.out[tail] |= p.out[v]
		}
	}
	after.isolate(v)
	return after
}

// dissolved returns the one piece with nothing inside that could stand for p. It needs a loop
// wherever sparing one vertex costs more than sparing none, and an arc wherever that holds for
// two, with a path back from the head to the tail.
func (p piece) dissolved() piece {
	inside := uint32(1)<<p.inside - 1
	after, least := piece{p.inside, make([]uint32, len(p.out))}, p.cost(inside)
	for v := p.inside; v < len(p.out); v++ {
		if p.cost(inside|1<<v) > least {
			after.out[v] = 1 << v
		}
	}
	for tail := p.inside; tail < len(p.out); tail++ {
		for head := p.inside; head < len(p.out); head++ {
			if tail == head || after.has(tail, tail) || after.has(head, head) {
				continue
			}
			closed := p.clone()
			if closed.out[head] |= 1 << tail; closed.cost(inside|1<<tail|1<<head) > least {
				after.out[tail] |= 1 << head
			}
		}
	}
	return after
}
