package acyclic

import (
	"cmp"
	"context"
	"slices"
)

// Thorough is the allowance with which pruning leaves a minimal solution.
const Thorough = 1 << 31

// WorkPerStep is about the nanoseconds that a [Probe] takes for one arc.
const WorkPerStep = 12

// Prune is [Pruner.Prune] for a solution that has no lineup yet. It also returns the work done.
func Prune(ctx context.Context, g *Graph, members []int32, allowance int64) (_ []int32, work int64) {
	p := NewPruner(g)
	return p.Prune(ctx, g.LineUp(members), members, allowance), p.Work() + 20*p.size
}

// A Pruner drops from solutions the members that they do not need.
type Pruner struct {
	*Graph
	size  int64 // vertices and arcs
	probe *Probe
	// wasted counts the steps of the searches that dropped nothing, and searches counts all searches.
	wasted, searches int64
	// reached holds, by vertex, the members of a survey that reach it.
	reached []crowd
	surveys int64
}

// A crowd is a set of the members that one survey tests.
type crowd [crowdSize / 64]uint64

const crowdSize = 256

// NewPruner returns a Pruner for g.
func NewPruner(g *Graph) *Pruner {
	return &Pruner{Graph: g, size: int64(len(g.Out.Items) + g.Out.Len()), probe: NewProbe(g)}
}

// Work counts the work done so far.
func (p *Pruner) Work() int64 {
	return WorkPerStep * (p.probe.Steps + 2*p.searches + p.surveys*p.size/2)
}

// Prune tries the members of a solution in their order, and moves each that closes
// no cycle into l, the lineup of the other vertices. It reuses members, and returns those that stay.
//
// It may take allowance steps for each member, on average. A member also stays if
// its search runs out, or if ctx has ended.
func (p *Pruner) Prune(ctx context.Context, l *Lineup, members []int32, allowance int64) []int32 {
	var needed []bool // for the next members, if a survey has tested them
	allowed, stay := p.Work()/WorkPerStep+10*p.size, members[:0]
	for i, v := range members {
		if ctx.Err() != nil {
			return append(stay, members[i:]...)
		}
		allowed += allowance
		limit, next := allowed-p.Work()/WorkPerStep, members[i:min(i+crowdSize, len(members))]
		if len(needed) == 0 && limit > p.size && 2*p.wasted/(p.searches+1)*int64(len(next)) > p.size {
			needed = p.survey(l, next)
		}
		if len(needed) > 0 && needed[0] || !p.restore(l, v, limit) {
			stay = append(stay, v)
		}
		needed = needed[min(1, len(needed)):]
	}
	return stay
}

// restore puts v into the lineup unless it closes a cycle, and reports whether it
// did. Such a cycle lies between its first out-neighbour and its last in-neighbour.
// If there is none, what v reaches there moves behind it, or what reaches v moves before it.
func (p *Pruner) restore(l *Lineup, v int32, limit int64) bool {
	first, last, before := l.Earliest(p.Out.At(int(v))), l.Latest(p.In.At(int(v))), p.probe.Steps
	if p.searches++; p.probe.Through(v, l.Label, l.Label[first], l.Label[last], limit) != Exhausted {
		p.wasted += p.probe.Steps - before
		return false
	}
	side, moved := p.probe.Closed()
	slices.SortFunc(moved, func(a, b int32) int { return cmp.Compare(l.Label[a], l.Label[b]) })
	if side == Backwards {
		slices.Reverse(moved)
		last = first
	}
	l.Insert(v, last, side)
	for _, u := range moved {
		l.Remove(u)
		l.Insert(u, v, side)
		v = u
	}
	return true
}

// survey tells which of some members close a cycle, in one pass over the lineup
// with a bit for each. That beats a search for each where cycles are long. Those
// members always will close one, since the lineup only grows.
func (p *Pruner) survey(l *Lineup, members []int32) []bool {
	if p.surveys++; p.reached == nil {
		p.reached = make([]crowd, p.Vertices())
	}
	clear(p.reached)
	for i, v := range members {
		p.reached[v][i/64] = 1 << (i % 64)
	}
	for v := range l.All(Forwards) {
		p.reached[v] = p.arriving(v)
	}
	needed := make([]bool, len(members))
	for i, v := range members {
		needed[i] = p.arriving(v)[i/64]>>(i%64)&1 == 1
	}
	return needed
}

// arriving returns the members that reach an in-neighbour of v.
func (p *Pruner) arriving(v int32) crowd {
	var a, b, c, d uint64
	for _, u := range p.In.At(int(v)) {
		from := &p.reached[u]
		a, b, c, d = a|from[0], b|from[1], c|from[2], d|from[3]
	}
	return crowd{a, b, c, d}
}
