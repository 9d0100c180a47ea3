package merge

import (
	"context"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/dijoin"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/dual"
)

// Lift turns a solution of I3 into one of I2 that is no larger.
//
// An ordinary group of I3 stands for many of I2, and there may be no way to pick one
// for each. So in the components where the recorded ones fail, only the special groups
// are kept, and a minimum dijoin completes them.
func Lift(ctx context.Context, instance *formats.GSCA, stage *cert.MergedStage, chosen []formats.Group) ([]formats.Group, error) {
	groups := make([]formats.Group, len(chosen))
	for i, group := range chosen {
		groups[i] = stage.Origin[group]
	}
	unrepaired := dual.Unrepaired(instance, groups)
	if len(unrepaired) == 0 {
		return groups, nil
	}
	base := digraph.Successors(instance.Vertices, instance.Base)
	components := digraph.Weak(&base)
	failed := make([]bool, components.Count)
	for _, arc := range unrepaired {
		failed[components.Of[arc.Tail]] = true
	}
	kept := slices.DeleteFunc(groups, func(group formats.Group) bool {
		return !instance.Special[group] && failed[components.Of[instance.Groups.At(int(group))[0].Tail]]
	})
	completion, err := dijoin.Complete(ctx, instance, kept, len(chosen)-len(kept))
	return append(kept, completion...), err
}
