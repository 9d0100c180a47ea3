package distance_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/distance"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/stagetest"
)

// The graphs have more than 64 retained faces and more than 4,096 faces, which fill one word of each bit set.
func TestSweepsReachEachFaceAtItsDistance(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	instance := stagetest.Dual(t, stagetest.Cylinder(t, 3000, 6, 4, 1), 0)
	successors := digraph.Successors(instance.Vertices, instance.Base)
	net := distance.New(instance, &successors)
	var sources []formats.Face
	for _, face := range random.Perm(instance.Vertices)[:70] {
		sources = append(sources, formats.Face(face))
	}
	batches := net.Batches(sources, digraph.Weak(&successors))
	require.Len(t, batches, 2)
	for _, batch := range batches {
		var reached [][]uint64 // by distance
		sweep := net.Sweep(batch)
		for changed := []distance.Node{}; sweep.Advance(t.Context(), func(node distance.Node) { changed = append(changed, node) }); changed = nil {
			require.True(t, slices.IsSorted(changed))
			require.Len(t, slices.Compact(slices.Clone(changed)), len(changed))
			reached = append(reached, slices.Clone(sweep.Reached))
		}
		for _, seed := range batch {
			found := make([]int, instance.Vertices)
			for face, node := range net.Node {
				found[face] = slices.IndexFunc(reached, func(sets []uint64) bool { return sets[node]&seed.Set != 0 })
			}
			require.Equal(t, stagetest.Distances(instance, net.Face[seed.Node]), found)
		}
	}
}
