package checker_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

func TestTheTraceHoldsMovesOnlyAfterAReplacement(t *testing.T) {
	type list = []formats.Vertex // from 0
	for _, row := range []struct {
		graph, step string
		move        cert.Move
	}{
		{"1>2", "drop 2", cert.Move{Vertices: list{1}, Late: true}},
		{"1=2>3", "split source 1 2", cert.Move{Vertices: list{0, 1}}},
		{"1>2>3=1", "pie sink 3", cert.Move{Vertices: list{2}, Late: true}},
		{"1=2", "core 1", cert.Move{Vertices: list{0}, Late: true}},
		{"1=2", "crown in 1 2", cert.Move{Vertices: list{1}}},
		{"1>2>3", "bypass out 2 3", cert.Move{Vertices: list{1}, Anchors: list{2}, Late: true}},
		{"1>2>3 1>3", "dome in 2 3", cert.Move{Vertices: list{1}, Anchors: list{1, 2}, Late: true}},
		{"1>2", "drop 1", cert.Move{Vertices: list{0}}},
		{"1=2>3", "split sink 3", cert.Move{Vertices: list{2}, Late: true}},
		{"1>2>3=1", "pie source 1", cert.Move{Vertices: list{0}}},
		{"1=2", "crown out 1 2", cert.Move{Vertices: list{1}, Late: true}},
		{"1>2>3", "bypass in 2 1", cert.Move{Vertices: list{1}, Anchors: list{0}}},
		{"1>2>3 1>3", "dome out 2 1", cert.Move{Vertices: list{1}, Anchors: list{0, 1}}},
		{"1>3>4 2>3", "shortcut out 3", cert.Move{Vertices: list{2}, Anchors: list{0, 1}}},
	} {
		const ending = " / conclude no graph"
		verdict, err := on(row.graph, "budget -1 / "+row.step+ending).check(t)
		require.NoError(t, err, row.step)
		assert.Empty(t, verdict.Trace.Changes, row.step)

		verdict, err = on(row.graph, "budget -1 / replace 0 0 / inside / beside / "+row.step+ending).check(t)
		require.NoError(t, err, row.step)
		assert.Equal(t, []cert.Change{&row.move}, verdict.Trace.Changes[1:], row.step)
	}
}

func TestTheTraceHoldsWhatLiftingNeeds(t *testing.T) {
	trace := func(s subject) *cert.Trace {
		verdict, err := s.check(t)
		require.NoError(t, err)
		return verdict.Trace
	}
	costly := on("1=2=3=1 4>4", "core 1 / loop 4 / conclude no graph").costing(5, 2, 3, formats.Kept)
	forced := trace(costly)
	assert.Same(t, costly.graph, forced.Posed)
	assert.Equal(t, costly.options.Objective.Costs, forced.Costs)
	assert.Equal(t, []formats.Vertex{1, 2}, forced.Forced, "a kept vertex is in no solution")
	assert.Equal(t, []int{3, 3}, forced.ForcedAt)

	grown := trace(on("1>1", "replace 0 2 / inside / beside / loop 1 / solution 1 / conclude optimal"))
	assert.Equal(t, 2, grown.Added)
	assert.Len(t, grown.Changes, 1, "deleting a vertex moves none")
	assert.True(t, grown.Solved)

	assert.IsType(t, &cert.Thin{}, trace(edited("thin-from")).Changes[0])
	assert.Equal(t, 3, trace(edited("embedding")).Reduced.Rotation.Len())
}
