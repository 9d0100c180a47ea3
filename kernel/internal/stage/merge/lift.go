package merge

import (
	"context"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/dual"
)

// Lift turns a solution of I3 into one of I2 that is no larger.
//
// An ordinary group of I3 stands for many of I2, and there may be no way to pick one
// for each. So the recorded ones are only a first try, which [dual.Mend] corrects.
func Lift(ctx context.Context, instance *formats.GSCA, stage *cert.MergedStage, chosen []formats.Group) ([]formats.Group, error) {
	groups := make([]formats.Group, len(chosen))
	for i, group := range chosen {
		groups[i] = stage.Origin[group]
	}
	return dual.Mend(ctx, instance, groups)
}
