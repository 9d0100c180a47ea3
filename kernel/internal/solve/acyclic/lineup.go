// Package acyclic keeps what a solution leaves of a graph in topological order
// while vertices come and go, and makes solutions minimal.
package acyclic

import (
	"iter"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
)

// A Graph is a digraph with the arcs listed at both of their ends.
type Graph struct{ Out, In formats.Lists[int32] }

// NewGraph returns the graph with the given out-neighbours.
func NewGraph(out formats.Lists[int32]) Graph { return Graph{out, digraph.Transpose(&out)} }

// From returns g as a Graph.
func From(g *formats.Graph) Graph {
	out := formats.Lists[int32]{Start: g.Adjacency().Start, Items: make([]int32, g.Arcs())}
	for a, head := range g.Adjacency().Items {
		out.Items[a] = int32(head)
	}
	return NewGraph(out)
}

// Vertices returns the number of vertices.
func (g *Graph) Vertices() int32 { return int32(g.Out.Len()) }

// A Lineup is an order of the vertices outside a solution: a linked list whose
// labels ascend, so that two places compare in constant time.
type Lineup struct {
	// Label is 0 for a vertex that is not in the lineup. Callers only read it.
	Label          []uint64
	next, previous []int32
	front, back    int32 // two sentinels, numbered after the vertices
}

// LineUp returns the vertices outside a solution in topological order.
func (g *Graph) LineUp(solution []int32) *Lineup {
	order, _ := digraph.Order(&g.Out, digraph.Marks(g.Out.Len(), solution))
	return newLineup(g.Vertices(), order)
}

func newLineup(vertices int32, order []int32) *Lineup {
	l := &Lineup{
		Label: make([]uint64, vertices+2), next: make([]int32, vertices+2), previous: make([]int32, vertices+2),
		front: vertices, back: vertices + 1,
	}
	last := l.front
	for _, v := range order {
		l.link(last, v)
		last = v
	}
	l.link(last, l.back)
	l.Label[l.front], l.Label[l.back] = 1, 1<<62
	l.spread(l.front, l.back, uint64(len(order))+1)
	return l
}

// All yields the vertices from the front, or from the back. The loop's body may move the one that it was given towards that end.
func (l *Lineup) All(side Side) iter.Seq[int32] {
	onward, from, to := l.next, l.front, l.back
	if side == Backwards {
		onward, from, to = l.previous, l.back, l.front
	}
	return func(yield func(int32) bool) {
		for v := onward[from]; v != to; {
			next := onward[v]
			if !yield(v) {
				return
			}
			v = next
		}
	}
}

// Holds reports whether v is in the lineup.
func (l *Lineup) Holds(v int32) bool { return l.Label[v] != 0 }

func (l *Lineup) link(a, b int32) { l.next[a], l.previous[b] = b, a }

// Remove takes v out of the lineup.
func (l *Lineup) Remove(v int32) {
	l.link(l.previous[v], l.next[v])
	l.Label[v] = 0
}

// Insert puts v right after another vertex or the front if the side is forwards,
// and otherwise right before another vertex or the back.
func (l *Lineup) Insert(v, beside int32, side Side) {
	if side == Backwards {
		beside = l.previous[beside]
	}
	l.insertAfter(v, beside)
}

// insertAfter gives v the label halfway between its neighbours'. When labels run out there, it
// respaces the nearest stretch that is sparse enough (Dietz and Sleator).
func (l *Lineup) insertAfter(v, after int32) {
	from, to, gaps := after, l.next[after], uint64(2)
	l.link(v, to)
	l.link(after, v)
	if room := l.Label[to] - l.Label[from]; room > 1 {
		l.Label[v] = l.Label[from] + room/2
		return
	}
	for (l.Label[to]-l.Label[from])/gaps <= 256*gaps && (from != l.front || to != l.back) {
		if to != l.back {
			to, gaps = l.next[to], gaps+1
		}
		if from != l.front {
			from, gaps = l.previous[from], gaps+1
		}
	}
	l.spread(from, to, gaps)
}

// spread spaces the labels between two vertices evenly.
func (l *Lineup) spread(from, to int32, gaps uint64) {
	step := (l.Label[to] - l.Label[from]) / gaps
	for v := l.next[from]; v != to; v = l.next[v] {
		l.Label[v] = l.Label[l.previous[v]] + step
	}
}

// Latest returns the last of some vertices in the lineup, or the front.
func (l *Lineup) Latest(vertices []int32) int32 {
	best, most := l.front, l.Label[l.front]
	for _, v := range vertices {
		if label := l.Label[v]; label > most {
			best, most = v, label
		}
	}
	return best
}

// Earliest returns the first of some vertices in the lineup, or the back.
func (l *Lineup) Earliest(vertices []int32) int32 {
	// Less 1, the label of an absent vertex wraps round to the highest number.
	best, least := l.back, l.Label[l.back]-1
	for _, v := range vertices {
		if label := l.Label[v] - 1; label < least {
			best, least = v, label
		}
	}
	return best
}
