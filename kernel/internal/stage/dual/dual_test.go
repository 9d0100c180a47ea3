package dual_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/oracle"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/dual"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/stagetest"
)

func TestVerticesBreakAllCyclesExactlyIfTheirGroupsRepairAllCuts(t *testing.T) {
	for _, g := range stagetest.Graphs(t, 40, 8) {
		instance := stagetest.Dual(t, g, 0)
		// That is every set of a small graph, and a spread of those of a cylinder.
		for set := 0; set < 1<<g.Vertices(); set += 1 + 1<<g.Vertices()/500 {
			var groups []formats.Group
			for group := range formats.Group(g.Vertices()) {
				if set>>group&1 == 1 {
					groups = append(groups, group)
				}
			}
			solves := oracle.Verify(formats.Instance{Graph: g}, formats.Solution{Vertices: dual.Lift(groups)}) == nil
			require.Equal(t, solves, len(dual.Unrepaired(instance, groups)) == 0)
		}
	}
}

func TestRetainedFacesAreFewAndHoldTheDirectedOnes(t *testing.T) {
	for _, g := range stagetest.Graphs(t, 100, 12) {
		instance, faces := stagetest.Dual(t, g, 0), digraph.TraceFaces(stagetest.Embed(t, g))
		var directed, heads, tails []formats.Face
		for face := range formats.Face(faces.Len()) {
			if faces.Directed(face) {
				directed = append(directed, face)
			}
		}
		for group, special := range instance.Special {
			require.Equal(t, special, len(instance.Groups.At(group)) > 1)
			for _, arc := range instance.Groups.At(group) {
				if special {
					heads, tails = append(heads, arc.Head), append(tails, arc.Tail)
				}
			}
		}
		wanted := digraph.Marks(faces.Len(), append(heads, directed...))
		assert.Equal(t, digraph.Marked[formats.Face](wanted), dual.Retained(instance, false))
		assert.Less(t, len(dual.Retained(instance, false)), 3*len(directed))
		digraph.SetMarks(wanted, tails, true)
		assert.Equal(t, digraph.Marked[formats.Face](wanted), dual.Retained(instance, true))
	}
}

func TestMendChoosesTheOrdinaryGroupsAnew(t *testing.T) {
	instance := stagetest.Dual(t, stagetest.Cylinder(t, 60, 3, 0, 1), 3)
	poor := []formats.Group{0, 1, 2}
	require.NotEmpty(t, dual.Unrepaired(instance, poor))
	mended, err := dual.Mend(t.Context(), instance, poor)
	require.NoError(t, err)
	assert.Len(t, mended, 3)
	assert.Empty(t, dual.Unrepaired(instance, mended))
	assert.Equal(t, []formats.Group{0, 1, 2}, poor, "the caller's list is left alone")
}

func TestConnectGivesASolutionWithinItsBound(t *testing.T) {
	for _, g := range stagetest.Graphs(t, 200, 12) {
		instance, faces := stagetest.Dual(t, g, 0), digraph.TraceFaces(stagetest.Embed(t, g))
		directed := 0
		for face := range formats.Face(faces.Len()) {
			if faces.Directed(face) {
				directed++
			}
		}
		optimum, err := oracle.Optimum(t.Context(), g)
		require.NoError(t, err)
		groups := dual.Connect(instance)
		require.NoError(t, oracle.Verify(formats.Instance{Graph: g}, formats.Solution{Vertices: dual.Lift(groups)}))
		require.LessOrEqual(t, len(groups), directed*(optimum+1))
	}
	assert.Len(t, dual.Connect(stagetest.Dual(t, stagetest.Cylinder(t, 300, 5, 0, 1), 0)), 5, "one path crosses each ring once")
}
