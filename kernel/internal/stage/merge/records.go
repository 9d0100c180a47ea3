package merge

import (
	"context"
	"math/bits"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
)

// lanes is how many searches share one sweep, one to a bit.
const lanes = 64

// A network is the paper's graph L, in which base arcs are free and the arcs of
// ordinary groups cost 1. Its faces are renumbered so that free arcs lead upwards.
type network struct {
	free, paid formats.Lists[formats.Face]
	retained   []bool
	// reach is the greatest distance that a record tells from the next.
	reach int64
}

// classes numbers the record classes in the order of their lowest faces.
func (p *Plan) classes(ctx context.Context, reach int64) []formats.Face {
	order, _ := digraph.Order(&p.successors, nil)
	rank := make([]formats.Face, len(order))
	for i, face := range order {
		rank[face] = formats.Face(i)
	}
	net := p.network(order, rank, reach)
	parts := newPartition(len(order), p.components.Count, func(face formats.Face) int32 { return p.components.Of[order[face]] }, net.retained)
	if p.widest <= 4*lanes || !net.separateLocally(ctx, parts, p.widest/lanes) {
		batches := p.batches(rank)
		for i := 0; i < batches.Len() && parts.shared > 0; i++ {
			net.sweep(ctx, batches.At(i), parts)
		}
	}
	number := slices.Repeat([]formats.Face{-1}, len(parts.blocks))
	class, count := make([]formats.Face, len(order)), formats.Face(0)
	for face := range class {
		block := parts.of[rank[face]]
		if number[block] < 0 {
			number[block] = count
			count++
		}
		class[face] = number[block]
	}
	return class
}

func (p *Plan) network(order, rank []formats.Face, reach int64) *network {
	net := &network{retained: make([]bool, len(order)), reach: reach}
	net.free = formats.Lists[formats.Face]{Start: make([]int32, 1, len(order)+1), Items: make([]formats.Face, 0, len(p.instance.Base))}
	for _, face := range order {
		for _, head := range p.successors.At(int(face)) {
			net.free.Items = append(net.free.Items, rank[head])
		}
		net.free.Append()
	}
	net.paid = formats.Collect(len(order), func(add func(int, formats.Face)) {
		for group, special := range p.instance.Special {
			if arc := p.instance.Groups.At(group)[0]; !special {
				add(int(rank[arc.Tail]), rank[arc.Head])
			}
		}
	})
	for _, face := range p.retained {
		net.retained[rank[face]] = true
	}
	return net
}

// A signal is a set of searches that arrives at a face.
type signal struct {
	face formats.Face
	set  uint64
}

// batches gives each retained face a search. No search leaves its component, so
// different components use the same bits.
func (p *Plan) batches(rank []formats.Face) formats.Lists[signal] {
	return formats.Collect((p.widest+lanes-1)/lanes, func(add func(int, signal)) {
		used := make([]int, p.components.Count)
		for _, face := range p.retained {
			turn := &used[p.components.Of[face]]
			add(*turn/lanes, signal{rank[face], 1 << (*turn % lanes)})
			*turn++
		}
	})
}

// sweep runs searches side by side, one distance at a time, and splits the blocks
// whose faces are not reached together.
func (net *network) sweep(ctx context.Context, seeds []signal, parts *partition) {
	n := len(net.retained)
	reached := make([]uint64, n)
	fresh := make([]uint64, (n+63)/64) // the faces that have news to pass on
	arrive := func(face formats.Face, set uint64) {
		if set&^reached[face] != 0 {
			reached[face] |= set
			fresh[face/64] |= 1 << (face % 64)
		}
	}
	arrivals := slices.Clone(seeds)
	for distance := int64(0); distance <= net.reach && len(arrivals) > 0 && parts.shared > 0 && ctx.Err() == nil; distance++ {
		for _, s := range arrivals {
			arrive(s.face, s.set)
		}
		arrivals = arrivals[:0]
		for word := range fresh {
			for ; fresh[word] != 0; fresh[word] &= fresh[word] - 1 {
				face := formats.Face(64*word + bits.TrailingZeros64(fresh[word]))
				set := reached[face]
				parts.mark(face, set)
				for _, head := range net.free.At(int(face)) {
					arrive(head, set)
				}
				for _, head := range net.paid.At(int(face)) {
					if set&^reached[head] != 0 {
						arrivals = append(arrivals, signal{head, set})
					}
				}
			}
		}
		parts.commit()
	}
}
