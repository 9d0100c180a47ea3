package exact

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cover"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/shores"
)

// ErrUnsolvable means that not even all groups together are a solution.
var ErrUnsolvable = errors.New("no choice of groups makes every component strongly connected")

// SolveGroups solves a GSCA instance, without a proof. It returns the best
// solution found, in ascending order, and a lower bound.
func SolveGroups(ctx context.Context, in *formats.GSCA, o Options) (solution []formats.Group, lower int64, err error) {
	pieces, err := splitGroups(in)
	if err != nil {
		return nil, 0, err
	}
	parts := make([]*part, len(pieces))
	for i, piece := range pieces {
		problem, solvable := shores.New(&piece.GSCA, nil, o.Tuning)
		if !solvable {
			return nil, 0, ErrUnsolvable
		}
		parts[i] = &part{unit: 1, problem: problem, bounds: cover.Unknown()}
	}
	solveParts(ctx, ctx, parts, o)
	for i, p := range parts {
		for _, item := range p.bounds.Solution {
			solution = append(solution, pieces[i].origin[item])
		}
	}
	slices.Sort(solution)
	lower, _ = total(parts)
	return solution, lower, nil
}

// A piece is a weak component of a GSCA instance, with the origin of each of its groups.
type piece struct {
	formats.GSCA
	origin []formats.Group
}

// splitGroups returns the weak components that have base arcs.
func splitGroups(in *formats.GSCA) ([]piece, error) {
	base := digraph.Successors(in.Vertices, in.Base)
	weak := digraph.Weak(&base)
	pieces, local := make([]piece, weak.Count), make([]formats.Face, in.Vertices)
	for face, component := range weak.Of {
		local[face] = formats.Face(pieces[component].Vertices)
		pieces[component].Vertices++
	}
	renumbered := func(arc formats.DualArc) formats.DualArc {
		return formats.DualArc{Tail: local[arc.Tail], Head: local[arc.Head]}
	}
	for _, arc := range in.Base {
		p := &pieces[weak.Of[arc.Tail]]
		p.Base = append(p.Base, renumbered(arc))
	}
	for group := range in.Groups.Len() {
		arcs := in.Groups.At(group)
		if len(arcs) == 0 {
			continue
		}
		p := &pieces[weak.Of[arcs[0].Tail]]
		for _, arc := range arcs {
			if home := weak.Of[arcs[0].Tail]; weak.Of[arc.Tail] != home || weak.Of[arc.Head] != home {
				return nil, fmt.Errorf("group %d joins two components of the base graph", group+1)
			}
			p.Groups.Items = append(p.Groups.Items, renumbered(arc))
		}
		p.Groups.Append()
		p.origin = append(p.origin, formats.Group(group))
	}
	return slices.DeleteFunc(pieces, func(p piece) bool { return len(p.Base) == 0 }), nil
}
