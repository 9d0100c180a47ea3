package proof_test

import (
	"math"
	"os"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cover"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/proof"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/solvetest"
)

// triangle has three 2-cycles, and the optimum 2.
var triangle = solvetest.Unit(formats.GraphOf(3, [][2]formats.Vertex{{0, 1}, {1, 0}, {1, 2}, {2, 1}, {0, 2}, {2, 0}}))

// prove logs that the triangle needs 2, with so many useless steps between the others.
func prove(log *proof.Log, useless int) *cover.Bounds {
	premises := []proof.Premise{{Multiplier: 2, ID: proof.Goal}}
	for v := range int32(3) {
		for range useless {
			log.Learn([]formats.Literal{1}, proof.Goal)
		}
		premises = append(premises, proof.Once(log.Cycle([]int32{v, (v + 1) % 3})))
	}
	b := triangle.Everything()
	b.Prove(2, log, log.Derive(proof.Contradiction, 1, premises...))
	return &b
}

func TestOnlyTheStepsThatAreNeededAreWritten(t *testing.T) {
	lean, padded := prove(solvetest.NewLog(), 0), prove(solvetest.NewLog(), 10)
	require.NoError(t, triangle.Check(t, padded), "the useless steps are false, too")
	needed, _ := lean.Log.Measure(t.Context(), lean.Last, math.MaxInt64)
	size, within := padded.Log.Measure(t.Context(), padded.Last, needed)
	require.True(t, within)
	require.Equal(t, needed, size)
	_, within = padded.Log.Measure(t.Context(), padded.Last, needed-1)
	require.False(t, within)
	padded.Lower++
	require.Error(t, triangle.Check(t, padded))
}

func TestAProofComesBackFromTheFile(t *testing.T) {
	folder := t.TempDir()
	for _, temporary := range []string{folder, folder + "/missing"} {
		t.Setenv("TMPDIR", temporary)
		archive := proof.NewArchive(0)
		require.NoError(t, triangle.Check(t, prove(archive.NewLog(), 100_000)))
		require.NoError(t, archive.Close())
	}
	left, err := os.ReadDir(folder)
	require.NoError(t, err)
	require.Empty(t, left)
}

func TestWithoutAnArchiveNothingIsLogged(t *testing.T) {
	var archive *proof.Archive
	b := prove(archive.NewLog(), 1)
	require.Zero(t, b.Last)
	require.Zero(t, b.Log.Size())
	require.NoError(t, archive.Close())
}
