package merge_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/oracle"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/merge"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/stagetest"
)

// The last graph retains so many faces that they are compared in pairs.
func TestClassesAreTheRecords(t *testing.T) {
	graphs := append(stagetest.Graphs(t, 60, 12), stagetest.Cylinder(t, 1500, 10, 90, 3))
	for i, g := range graphs {
		instance := stagetest.Dual(t, g, int64(i%4))
		stage, err := merge.Build(t.Context(), instance)
		require.NoError(t, err)
		require.True(t, i < len(graphs)-1 || len(stage.Retained) > 256)
		records := make([][]int, instance.Vertices)
		for _, w := range stage.Retained {
			for face, d := range stagetest.Distances(instance, w) {
				if int64(d) > instance.K {
					d = -1
				}
				records[face] = append(records[face], d)
			}
		}
		number := map[string]formats.Face{}
		for face, record := range records {
			key := fmt.Sprint(record, slices.Index(stage.Retained, formats.Face(face)))
			if _, known := number[key]; !known {
				number[key] = formats.Face(len(number))
			}
			require.Equal(t, number[key], stage.Class[face])
		}
	}
}

func TestMergingKeepsTheAnswerAndSolutionsLift(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, g := range stagetest.Graphs(t, 60, 10) {
		optimum, err := oracle.Optimum(t.Context(), g)
		require.NoError(t, err)
		for _, k := range []int{optimum - 1, optimum} {
			instance := stagetest.Dual(t, g, int64(k))
			stage, err := merge.Build(t.Context(), instance)
			require.NoError(t, err)
			solution, yes, err := oracle.Sample(t.Context(), formats.Instance{GSCA: stage.Instance}, random)
			require.NoError(t, err)
			if require.Equal(t, k == optimum, yes); yes {
				groups, err := merge.Lift(t.Context(), instance, &stage.MergedStage, solution.Groups)
				require.NoError(t, err)
				require.NoError(t, oracle.Verify(formats.Instance{GSCA: instance}, formats.Solution{Groups: groups}))
			}
		}
	}
}
