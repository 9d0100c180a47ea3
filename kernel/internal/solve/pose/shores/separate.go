package shores

import (
	"context"
	"math"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cover"
)

// Seed reports the shores around the sources and sinks.
func (o *oracle) Seed(ctx context.Context, found func([]int32)) {
	o.separateWhole(ctx, make([]float64, len(o.costs)), found)
}

// Separate reports the shores that the groups of weight 1 leave unentered, and
// those that minimum cuts find.
func (o *oracle) Separate(ctx context.Context, x []float64, found func([]int32)) {
	if !o.separateWhole(ctx, x, found) {
		return
	}
	for i := range o.views {
		if o.networks[i] == nil {
			o.networks[i] = newNetwork(&o.views[i], len(o.costs))
		}
		o.work += o.networks[i].separate(ctx, x, found)
	}
}

// separateWhole suffices for a whole x. It reports whether any shore is left unentered.
func (o *oracle) separateWhole(ctx context.Context, x []float64, found func([]int32)) (unentered bool) {
	chosen, marks := make([]bool, len(o.costs)), make([]bool, o.views[0].into.Len())
	for group, value := range x {
		chosen[group] = value > 1-cover.Violation
	}
	for i := range o.views {
		v := &o.views[i]
		for _, face := range v.unentered(chosen) {
			shore := v.ancestors(face, chosen, marks)
			if len(shore) == len(marks) || ctx.Err() != nil {
				return false
			}
			groups, weight := v.entering(shore, func(face int32) bool { return marks[face] }), 0.0
			for _, group := range groups {
				weight += x[group]
			}
			if weight < 1-cover.Violation {
				found(groups)
			}
		}
		o.work += 30 * int64(len(v.into.Items))
	}
	return true
}

// A network is a view with capacities. Base arcs are unbounded. A group with
// several arcs is counted once, by leading them all through one arc of its own.
// That adds no path if the group joins its own ends, as those of the paper do.
type network struct {
	*view
	into formats.Lists[int32] // by node: arcs; arc a^1 is the reverse of arc a
	tail []int32              // by arc
	// capacity and flow are by arc. ofGroup is the arc that bears a group's weight.
	capacity, flow []float64
	ofGroup        []int32

	safe    []bool  // by node: no light shore that lacks the root holds it
	via     []int32 // by node: the arc towards the source, or -1 if it is not reached
	reached []int32
	used    []int32 // the arcs with flow
}

func newNetwork(v *view, groups int) *network {
	n := &network{view: v, ofGroup: make([]int32, groups)}
	connect := func(tail, head int32) int32 {
		n.tail, n.capacity = append(n.tail, tail, head), append(n.capacity, math.Inf(1), 0)
		return int32(len(n.tail) - 2)
	}
	arcs := make([]int32, groups)
	for _, l := range v.into.Items {
		if l.group != base {
			arcs[l.group]++
		}
	}
	nodes := int32(v.into.Len())
	for group, count := range arcs {
		if count != 1 {
			n.ofGroup[group], nodes = connect(nodes, nodes+1), nodes+2
		}
	}
	for head := range int32(v.into.Len()) {
		for _, l := range v.into.At(int(head)) {
			switch {
			case l.group == base:
				connect(l.tail, head)
			case arcs[l.group] == 1:
				n.ofGroup[l.group] = connect(l.tail, head)
			default:
				connect(l.tail, n.tail[n.ofGroup[l.group]])
				connect(n.tail[n.ofGroup[l.group]^1], head)
			}
		}
	}
	n.into = formats.Collect(int(nodes), func(add func(int, int32)) {
		for arc := range int32(len(n.tail)) {
			add(int(n.tail[arc^1]), arc)
		}
	})
	n.flow, n.safe, n.via = make([]float64, len(n.tail)), make([]bool, nodes), slices.Repeat([]int32{-1}, int(nodes))
	return n
}

// separate sends one unit from the root to each source. Where a cut stops it,
// the cut's groups are raised to 1, so that the next cut is disjoint from it.
func (n *network) separate(ctx context.Context, x []float64, found func([]int32)) (work int64) {
	for group, value := range x {
		n.capacity[n.ofGroup[group]] = value
	}
	clear(n.safe)
	n.safe[0] = true
	for _, source := range n.sources {
		for sent := 0.0; sent < 1-cover.Violation && !n.safe[source] && ctx.Err() == nil; {
			start := n.search(source)
			if work += 50 * int64(len(n.reached)); start >= 0 {
				sent += n.augment(start, source, 1-sent)
				continue
			}
			groups := n.entering(n.reached, func(face int32) bool { return n.via[face] >= 0 })
			found(groups)
			for _, group := range groups {
				n.capacity[n.ofGroup[group]] = 1
			}
		}
		n.safe[source] = true
		for _, arc := range n.used {
			n.flow[arc], n.flow[arc^1] = 0, 0
		}
		n.used = n.used[:0]
	}
	return work
}

// search goes backwards from a source through arcs with room, and returns a safe node or -1.
func (n *network) search(source int32) int32 {
	for _, node := range n.reached {
		n.via[node] = -1
	}
	n.reached, n.via[source] = append(n.reached[:0], source), 0
	for i := 0; i < len(n.reached); i++ {
		for _, arc := range n.into.At(int(n.reached[i])) {
			if tail := n.tail[arc]; n.via[tail] < 0 && n.capacity[arc]-n.flow[arc] > 1e-9 {
				if n.via[tail], n.reached = arc, append(n.reached, tail); n.safe[tail] {
					return tail
				}
			}
		}
	}
	return -1
}

func (n *network) augment(start, source int32, amount float64) float64 {
	first := len(n.used)
	for node := start; node != source; node = n.tail[n.via[node]^1] {
		arc := n.via[node]
		amount, n.used = min(amount, n.capacity[arc]-n.flow[arc]), append(n.used, arc)
	}
	for _, arc := range n.used[first:] {
		n.flow[arc] += amount
		n.flow[arc^1] -= amount
	}
	return amount
}
