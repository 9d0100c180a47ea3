package merge

import (
	"context"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/distance"
)

// A network is the paper's graph L with what Rule 7 asks of it.
type network struct {
	*distance.Network
	retained []bool // by node
	// reach is the greatest distance that a record tells from the next.
	reach int64
}

// classes numbers the record classes in the order of their lowest faces.
func (p *Plan) classes(ctx context.Context, reach int64) []formats.Face {
	net := &network{distance.New(p.instance, &p.successors), make([]bool, p.instance.Vertices), reach}
	for _, face := range p.retained {
		net.retained[net.Node[face]] = true
	}
	parts := newPartition(p.components.Count, func(node distance.Node) int32 { return p.components.Of[net.Face[node]] }, net.retained)
	if p.widest <= 4*distance.Lanes || !net.separateLocally(ctx, parts, p.widest/distance.Lanes) {
		for _, batch := range net.Batches(p.retained, p.components) {
			if parts.shared > 0 {
				net.separate(ctx, batch, parts)
			}
		}
	}
	number := slices.Repeat([]formats.Face{-1}, len(parts.blocks))
	class, count := make([]formats.Face, p.instance.Vertices), formats.Face(0)
	for face := range class {
		block := parts.of[net.Node[face]]
		if number[block] < 0 {
			number[block] = count
			count++
		}
		class[face] = number[block]
	}
	return class
}

// separate splits the blocks whose faces one batch of searches does not reach together.
func (net *network) separate(ctx context.Context, batch []distance.Signal, parts *partition) {
	sweep := net.Sweep(batch)
	mark := func(node distance.Node) { parts.mark(node, sweep.Reached[node]) }
	for radius := int64(0); radius <= net.reach && parts.shared > 0 && sweep.Advance(ctx, mark); radius++ {
		parts.commit()
	}
}
