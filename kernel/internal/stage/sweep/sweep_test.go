package sweep_test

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
	"github.com/pdfvs/pdfvs/kernel/internal/stage/circuit"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/stagetest"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/sweep"
)

func TestTheFormulaIsPlanarAsCountedAndKeepsItsAnswer(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, encoding := range []cert.Encoding{cert.Compact, cert.Paper} {
		crossed := map[bool]int{}
		for range 150 {
			i4 := stagetest.Circuit(random, encoding)
			i5, err := sweep.Build(t.Context(), i4)
			require.NoError(t, err)
			f := i5.Formula
			size, err := sweep.Count(t.Context(), i4, math.MaxInt64)
			require.NoError(t, err)
			require.Equal(t, circuit.Size{Variables: int64(f.Variables), Clauses: int64(f.Clauses.Len()), Occurrences: int64(f.Occurrences())}, size)

			g := i5.Incidence
			require.Equal(t, f.Occurrences(), g.Arcs())
			require.Equal(t, 2*digraph.Weak(g.Adjacency()).Count, g.Vertices()-g.Arcs()+digraph.TraceFaces(i5.Rotation).Len(), "Euler's formula")

			_, before, err := oracle.Solve(t.Context(), formats.Instance{Formula: i4.Formula()})
			require.NoError(t, err)
			_, after, err := oracle.Solve(t.Context(), formats.Instance{Formula: f})
			require.NoError(t, err)
			if require.Equal(t, before, after); size != i4.Size {
				crossed[after]++
				early, err := sweep.Count(t.Context(), i4, i4.Size.Occurrences)
				require.NoError(t, err)
				require.True(t, early.AtLeast)
				require.LessOrEqual(t, early.Occurrences, size.Occurrences)
			}
		}
		assert.Len(t, crossed, 2, "%s: formulas with crossovers must have both answers", encoding)
	}
}

func TestLiftReadsTheHomeCopies(t *testing.T) {
	stage := &cert.PlanarCNFStage{Home: []formats.Literal{0, 3, 2}}
	assert.Equal(t, []bool{false, false, true}, sweep.Lift(stage, []bool{false, true, true, false}))
}
