package oracle

import (
	"context"
	"math/rand/v2"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// A part is a hitting problem on some of an instance's items, which no other
// part has. A SAT solver is slow to add up the needs of many parts by itself.
type part[T ~int32] struct {
	*hitting
	members []T
}

func (p part[T]) mark(chosen, among []bool) (count int64) {
	for _, i := range indices[T](among) {
		chosen[p.members[i]] = true
		count++
	}
	return count
}

// withinParts chooses at most k of the items. Every part but the largest gets
// a minimum solution, and that one gets what is left of the budget.
func withinParts[T ~int32](ctx context.Context, parts []part[T], items int, k int64, random *rand.Rand) (solution []T, yes bool, err error) {
	slices.SortStableFunc(parts, func(a, b part[T]) int { return a.items - b.items })
	chosen, left := make([]bool, items), k
	for i, p := range parts {
		var among []bool
		if i < len(parts)-1 {
			among, yes, err = p.smallest(ctx, left, random)
		} else {
			among, yes, err = p.within(ctx, left, random)
		}
		if !yes {
			return nil, false, err
		}
		left -= p.mark(chosen, among)
	}
	// Sometimes what is still left goes to items that are not needed.
	if random != nil && random.IntN(2) == 0 {
		for range min(left, int64(items)) {
			chosen[random.IntN(items)] = true
		}
	}
	return indices[T](chosen), left >= 0, nil
}

// graphParts has a part for each strong component with a cycle.
func graphParts(g *formats.Graph) (parts []part[formats.Vertex]) {
	for _, members := range cyclicComponents(g) {
		parts = append(parts, part[formats.Vertex]{cyclesOf(induced(g, members)), members})
	}
	return parts
}

// gscaParts has a part for each weak component that base arcs and groups form together.
func gscaParts(in *formats.GSCA) (parts []part[formats.Group]) {
	links := slices.Concat(in.Base, in.Groups.Items)
	for group := range in.Groups.Len() {
		for _, arc := range in.Groups.At(group) {
			links = append(links, formats.DualArc{Tail: arc.Tail, Head: in.Groups.At(group)[0].Tail})
		}
	}
	for _, arc := range links {
		links = append(links, formats.DualArc{Tail: arc.Head, Head: arc.Tail})
	}
	component := strongComponents(augmented(&formats.GSCA{Vertices: in.Vertices, Base: links}, nil), make([]bool, in.Vertices))

	pieces, members, number := make([]formats.GSCA, in.Vertices), make([][]formats.Group, in.Vertices), make([]formats.Face, in.Vertices)
	for face, label := range component {
		number[face] = formats.Face(pieces[label].Vertices)
		pieces[label].Vertices++
	}
	inside := func(arc formats.DualArc) formats.DualArc {
		return formats.DualArc{Tail: number[arc.Tail], Head: number[arc.Head]}
	}
	for _, arc := range in.Base {
		piece := &pieces[component[arc.Tail]]
		piece.Base = append(piece.Base, inside(arc))
	}
	for group := range in.Groups.Len() {
		if arcs := in.Groups.At(group); len(arcs) > 0 {
			label := component[arcs[0].Tail]
			for _, arc := range arcs {
				pieces[label].Groups.Items = append(pieces[label].Groups.Items, inside(arc))
			}
			pieces[label].Groups.Append()
			members[label] = append(members[label], formats.Group(group))
		}
	}
	for label := range pieces {
		if len(pieces[label].Base) > 0 {
			parts = append(parts, part[formats.Group]{cutsOf(&pieces[label]), members[label]})
		}
	}
	return parts
}
