package checker_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// observed returns the steps that the observer is told of. It keeps them until the check is over.
func (s subject) observed(t *testing.T) (steps []cert.Step, verdict *checker.Verdict, err error) {
	s.options.Observe = func(step cert.Step) { steps = append(steps, step) }
	verdict, err = s.check(t)
	return steps, verdict, err
}

func TestTheObserverGetsEachStepTypedAndWithItsCost(t *testing.T) {
	type list = []formats.Vertex // from 0
	type arcs = [][2]formats.Vertex
	const kept = formats.Kept
	for _, row := range []struct {
		subject
		reason cert.Reason
		effect cert.Effect
		cost   int64
	}{
		{on("1 2>2", "loop 2").costing(1, 7), cert.Loop{Vertex: 1}, cert.Effect{Deleted: list{1}}, 7},
		{on("1 2>2", "loop 2").costing(1, kept), cert.Loop{Vertex: 1}, cert.Effect{Deleted: list{1}, Refutes: true}, 0},
		{on("2>1", "drop 2"), cert.Drop{Vertex: 1, Closed: cert.In}, cert.Effect{Removed: list{1}}, 0},
		{on("1=2>3", "split source 2 1"), cert.Split{Set: list{1, 0}, Closed: cert.In}, cert.Effect{Cut: arcs{{1, 2}}}, 0},
		{on("1>2>3=1", "pie sink 3"), cert.PIE{Set: list{2}, Closed: cert.Out}, cert.Effect{Cut: arcs{{1, 2}}}, 0},
		{on("1>2>3", "bypass out 2 3"), cert.Bypass{Vertex: 1, Heir: 2, Side: cert.Out}, cert.Effect{Cut: arcs{{1, 2}}, Merged: arcs{{1, 2}}}, 0},
		{on("1>2>3 1>3", "dome in 2 3"), cert.Dome{Vertex: 1, Side: cert.In}, cert.Effect{Cut: arcs{{1, 2}}}, 0},
		{on("1=2=3=1", "core 2").costing(2, 5, 4), cert.Core{Vertex: 1}, cert.Effect{Deleted: list{0, 2}, Removed: list{1}}, 6},
		{on("1=2 3=4", "crown in 1 2 4 3"), cert.Crown{Head: list{0, 3}, Tips: list{1, 2}, Closed: cert.In}, cert.Effect{Deleted: list{0, 3}, Removed: list{1, 2}}, 2},
		{on("1=2>3 1>3", "shortcut in 2 1"), cert.Shortcut{Vertex: 1, Clique: list{0}, Tails: list{0}, Heads: list{0, 2}}, cert.Effect{Joined: arcs{{0, 0}}, Removed: list{1}}, 0},
		{on("1=2=3=4", "unconfined 1 2 / trade in 2 1 3 / trade out 4 3"),
			cert.Unconfined{Vertex: 0, Trades: []cert.Trade{{Side: cert.In, Taken: 1, Spared: 0, Next: 2}, {Side: cert.Out, Taken: 3, Spared: 2, Next: -1}}},
			cert.Effect{Deleted: list{0}}, 1},
		{on("1=2=3", "replace 0 1 / inside 1 / beside 2 / remove 1 / join 2 2"),
			&cert.Replacement{Inside: list{0}, Beside: list{1}, Added: list{3}, Out: []uint32{0b10, 0b01}}, cert.Effect{Added: 1, Joined: arcs{{1, 1}}, Removed: list{0}}, 0},
		{on("2>1>1 3>1>4", "replace 1 0 / inside 1 / beside / remove 1"),
			&cert.Replacement{Offset: 1, Inside: list{0}, Beside: list{}, Ports: []list{{3}, {2, 1}}, Out: []uint32{0b011, 0, 0b001}}, cert.Effect{Removed: list{0}, Offset: 1}, 1},
		{on("2>1 2>3", "forget 2 3 1"), cert.Forget{Vertex: 1}, cert.Effect{Cut: arcs{{1, 2}, {1, 0}}}, 0},
		{on("1=2=3", "budget 1 / force rule3 2 2 / walk 1 2 / walk 3 2"),
			cert.Force{Vertex: 1, Witness: cert.Witness{Rule: "rule3", Budget: 1, Shared: 1, Walks: []list{{0, 1}, {2, 1}}}}, cert.Effect{Deleted: list{1}}, 1},
		{on("1=2", "budget 0 / refute rule1 1 / walk 2 1"), cert.Refute{Witness: cert.Witness{Rule: "rule1", Shared: 1, Walks: []list{{1, 0}}}}, cert.Effect{Refutes: true}, 0},
		{on("1=2", "kept-cycle 2 1").costing(kept, kept), cert.KeptCycle{Walk: list{1, 0}}, cert.Effect{Refutes: true}, 0},
		{on("1=2 3=4", "objective arcs 14 0 / cancel").onArcs(5, 3, 2, 4), cert.Cancel{Pairs: 2}, cert.Effect{}, 5},
		{on(twoWayTriangle, "stage reduced 3 6 0 / vertices 3 1 2 / "+threePairs+"define 4 2 1 1 1 2 / learn -4 0 5 1 / learn -4 0 7 / "+bySum),
			cert.Part{Vertices: list{2, 0, 1}, Cycles: 3, Derived: 1, Learned: 2, Defined: 1}, cert.Effect{}, 2},
	} {
		// No conclusion follows. The observer hears of a step although the rest is rejected.
		steps, _, err := row.observed(t)
		require.ErrorContains(t, err, "the certificate ends", row.text)
		before, _, _ := strings.Cut(row.text, "\n"+row.reason.Keyword())
		line := strings.Count(before, "\n") + 2
		assert.Equal(t, []cert.Step{{Line: line, Reason: row.reason, Effect: row.effect, Cost: row.cost}}, steps, row.text)
	}
}

func TestTheObserverGetsNoStepThatIsFalse(t *testing.T) {
	steps, _, err := on("1>1 2=3", "loop 1 / loop 2 / drop 3").observed(t)
	require.ErrorContains(t, err, "no loop")
	assert.Len(t, steps, 1)
}

func TestObservedCostsAddUpToWhatWasProved(t *testing.T) {
	for _, v := range allVectors() {
		if v.Code != "" {
			continue
		}
		steps, verdict, err := subject{v.Graph, string(v.Certificate), checker.Options{Objective: v.Objective}}.observed(t)
		require.NoError(t, err)
		total, refuted := int64(0), false
		for _, step := range steps {
			total, refuted = total+step.Cost, refuted || step.Refutes
			assert.Equal(t, step.Reason.Keyword(), strings.Fields(strings.Split(string(v.Certificate), "\n")[step.Line-1])[0], v.Name)
		}
		switch kernel := verdict.Trace.Kernel; {
		case verdict.LowerBound != nil:
			assert.Equal(t, *verdict.LowerBound, total, v.Name)
		case verdict.Conclusion == cert.No:
			assert.True(t, refuted || total > *verdict.K, v.Name)
		case verdict.Conclusion == cert.SameOptimum:
			assert.Equal(t, *kernel.Offset, total, v.Name)
		case verdict.Stage == cert.Reduced:
			assert.Equal(t, *verdict.K-*kernel.Budget, total, v.Name)
		}
	}
}

func TestEachPartHasItsOwnVertices(t *testing.T) {
	steps, _, err := afterAPart("part 1 4 / bundle 1 3 / cycle 3 4 / learn 0 1 2 / solution 1 3 / conclude optimal").observed(t)
	require.NoError(t, err)
	assert.Equal(t, cert.Part{Vertices: []formats.Vertex{3, 2}, Cycles: 1, Learned: 1}, steps[1].Reason)
}
