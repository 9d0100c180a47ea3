package gadget_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/fuzz/oracle"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/gadget"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/stagetest"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/sweep"
)

func TestTheGraphIsPlanarAsCountedAndItsSolutionsAreModels(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	answers := map[bool]int{}
	for range 40 {
		i4 := stagetest.Circuit(random, cert.Compact)
		i5, err := sweep.Build(t.Context(), i4)
		require.NoError(t, err)
		size, err := sweep.Count(t.Context(), i4, math.MaxInt64)
		require.NoError(t, err)
		i6 := gadget.Build(i5)
		g := i6.Graph
		require.Equal(t, gadget.Size{Vertices: int64(g.Vertices()), Arcs: int64(g.Arcs()), K: i6.K}, gadget.Count(i4, size))
		require.Equal(t, 2*digraph.Weak(g.Adjacency()).Count, g.Vertices()-g.Arcs()+digraph.TraceFaces(i6.Rotation).Len(), "Euler's formula")

		formula := formats.Instance{Formula: i5.Formula}
		_, satisfiable, err := oracle.Solve(t.Context(), formula)
		require.NoError(t, err)
		solution, yes, err := oracle.Sample(t.Context(), formats.Instance{Graph: g, Budget: &i6.K}, random)
		require.NoError(t, err)
		if require.Equal(t, satisfiable, yes); yes {
			require.NoError(t, oracle.Verify(formula, formats.Solution{Model: gadget.Lift(&i6.GadgetStage, solution.Vertices)}))
		}
		answers[yes]++
	}
	assert.Len(t, answers, 2)
}
