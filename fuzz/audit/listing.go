package audit

import (
	"iter"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/fuzz/internal/hunt"
)

// listedByDefault is how far the list of all small graphs goes in an ordinary search.
const listedByDefault = 4

// A listing hands out a shard's share of all graphs of a space, the smallest
// first, and keeps account of those that have had a verdict.
type listing struct {
	pull func() (*formats.Graph, bool)
	stop func()
	// ahead is the next graph, or nil after the last.
	ahead *formats.Graph
	// open counts, by number of vertices, the runs that are owed to graphs already handed out.
	open []int
}

func newListing(space hunt.Space, most int, shard Shard) *listing {
	all := gen.Digraphs
	if !space.Simple {
		all = gen.DigraphsWithLoops
	}
	l := &listing{open: make([]int, most+1)}
	l.pull, l.stop = iter.Pull(func(yield func(*formats.Graph) bool) {
		position := 0
		for n := range most + 1 {
			for g := range all(n) {
				if position++; shard.has(position-1) && space.Admits(g) && !yield(g) {
					return
				}
			}
		}
	})
	l.ahead, _ = l.pull()
	return l
}

// take hands out the next graph, which is owed a number of runs.
func (l *listing) take(runs int) *formats.Graph {
	g := l.ahead
	l.open[g.Vertices()] += runs
	l.ahead, _ = l.pull()
	return g
}

// settle notes that a run has given a verdict on each graph of a trial.
func (l *listing) settle(t trial) {
	for _, part := range t.parts() {
		l.open[part.Graph.Vertices]--
	}
}

// exhausted returns the number of vertices up to which every graph has had its verdicts.
func (l *listing) exhausted() int {
	for n, open := range l.open {
		if open > 0 || l.ahead != nil && l.ahead.Vertices() <= n {
			return max(n-1, 0)
		}
	}
	return len(l.open) - 1
}

// has reports whether a position in a list, from 0, belongs to the shard.
func (s Shard) has(position int) bool { return position%s.Count == s.Index-1 }

// share returns the shard's part of a list.
func share[T any](s Shard, list []T) (ours []T) {
	for i, item := range list {
		if s.has(i) {
			ours = append(ours, item)
		}
	}
	return ours
}
