package dual

import (
	"context"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/dijoin"
)

// Unrepaired returns the base arcs that lie on no cycle once the chosen groups are
// added. The groups are a solution if there are none.
func Unrepaired(instance *formats.GSCA, chosen []formats.Group) (left []formats.DualArc) {
	var added []formats.DualArc
	for _, group := range chosen {
		added = append(added, instance.Groups.At(int(group))...)
	}
	graph := digraph.Successors(instance.Vertices, instance.Base, added)
	strong := digraph.Strong(&graph)
	for _, arc := range instance.Base {
		if strong.Of[arc.Tail] != strong.Of[arc.Head] {
			left = append(left, arc)
		}
	}
	return left
}

// Lift turns a solution of I2 into one of I1.
func Lift(groups []formats.Group) []formats.Vertex {
	vertices := make([]formats.Vertex, len(groups))
	for i, group := range groups {
		vertices[i] = formats.Vertex(group)
	}
	return vertices
}

// Mend turns groups that solve the instance once faces of one record are merged into
// no more groups that solve it as it is. In each component where the given ones fail,
// it keeps the special groups and completes them by a minimum dijoin.
func Mend(ctx context.Context, instance *formats.GSCA, chosen []formats.Group) ([]formats.Group, error) {
	unrepaired := Unrepaired(instance, chosen)
	if len(unrepaired) == 0 {
		return chosen, nil
	}
	base := digraph.Successors(instance.Vertices, instance.Base)
	components := digraph.Weak(&base)
	failed := make([]bool, components.Count)
	for _, arc := range unrepaired {
		failed[components.Of[arc.Tail]] = true
	}
	kept := slices.DeleteFunc(slices.Clone(chosen), func(group formats.Group) bool {
		return !instance.Special[group] && failed[components.Of[instance.Groups.At(int(group))[0].Tail]]
	})
	completion, err := dijoin.Complete(ctx, instance, kept, len(chosen)-len(kept))
	return append(kept, completion...), err
}

// MendWithin is [Mend] for records that were capped at the size of a known solution, if
// there is one. They say nothing of a choice that is larger, so that gives way to the known one.
func MendWithin(ctx context.Context, instance *formats.GSCA, chosen, known []formats.Group) ([]formats.Group, error) {
	if len(known) > 0 && len(chosen) > len(known) && len(Unrepaired(instance, chosen)) > 0 {
		return known, nil
	}
	return Mend(ctx, instance, chosen)
}
