package fold_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cover"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/fold"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/solvetest"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/tuning"
)

func TestFoldingKeepsTheOptimumAndProvesItsOffset(t *testing.T) {
	folded := 0
	for seed := range uint64(100) {
		const n = 11
		dice := gen.FromSeed(seed, 1)
		var arcs [][2]formats.Vertex
		for i := range 12 + dice.Choose(20) {
			tail := formats.Vertex(dice.Choose(n))
			head := (tail + 1 + formats.Vertex(dice.Choose(n-1))) % n
			if arcs = append(arcs, [2]formats.Vertex{tail, head}); i%4 > 0 {
				arcs = append(arcs, [2]formats.Vertex{head, tail})
			}
		}
		p := solvetest.Unit(formats.GraphOf(n, arcs))
		r := fold.Reduce(t.Context(), p.Graph, n, solvetest.NewLog(), tuning.Usual())
		if r == nil {
			continue
		}
		folded++
		rest := solvetest.Unit(r.Graph)
		require.Equal(t, p.Optimum(), r.Offset+rest.Optimum(), "seed %d", seed)
		taken := slices.DeleteFunc(rest.Everything().Solution, func(v int32) bool { return len(r.Graph.Out(formats.Vertex(v))) == 0 })
		b := cover.Bounds{Solution: r.Lift(taken), Lower: r.Offset}
		require.Len(t, b.Solution, len(taken)+int(r.Offset))
		b.Log, b.Last = r.Conclude()
		require.NoError(t, p.Check(t, &b), "seed %d", seed)
	}
	require.Greater(t, folded, 50)
}
