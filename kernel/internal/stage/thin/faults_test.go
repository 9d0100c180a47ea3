package thin

import (
	"bytes"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/fuzz/oracle"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
)

// A fault spoils the real survey before it measures, after, or both.
type fault struct{ before, after func(*survey) }

// Each fault must be seen to turn a no into a yes, and the checker must never accept that.
func TestPlantedFaultsAreRejected(t *testing.T) {
	isDirected := func(s *survey, face formats.Face) bool {
		return !slices.ContainsFunc(s.dual.Base, func(arc formats.DualArc) bool { return arc.Head == face }) ||
			!slices.ContainsFunc(s.dual.Base, func(arc formats.DualArc) bool { return arc.Tail == face })
	}
	faults := map[string]fault{
		"both directions in one round": {after: func(s *survey) {
			for a, b := range surveyed(t, s.part, s.dual.K, true, nil).parted {
				s.parted[a] = min(s.parted[a], b)
			}
		}},
		"W lacks one head": {before: func(s *survey) {
			if at := slices.IndexFunc(s.retained, func(face formats.Face) bool { return !isDirected(s, face) }); at >= 0 {
				s.retained = slices.Delete(s.retained, at, at+1)
			}
		}},
		"W has the tails for the heads": {before: func(s *survey) { s.retained = newSurvey(s.part, 0, true).retained }},
		"distances are capped at k":     {before: func(s *survey) { s.dual.K-- }},
	}
	graphs := specimens(t, 400)
	optima := make([]int, len(graphs))
	for i, p := range graphs {
		optima[i] = optimum(t, p.graph)
	}
	for name, planted := range faults {
		t.Run(name, func(t *testing.T) {
			wrong := 0
			for i, p := range graphs {
				k := int64(optima[i] - 1)
				s := surveyed(t, p, k, false, planted.before)
				if planted.after != nil {
					planted.after(s)
				}
				round := s.erase(p.graph, everyComponent(s), false)
				_, yes, err := oracle.Solve(t.Context(), formats.Instance{Graph: without(p.graph, round.Erased), Budget: &k})
				require.NoError(t, err)
				if !yes {
					continue
				}
				wrong++
				var rejection *checker.Rejection
				require.ErrorAs(t, check(t, p.graph, k, round), &rejection)
				require.Equal(t, checker.CodeRecordsDiffer, rejection.Code)
			}
			t.Log(wrong, "wrong answers")
			assert.Positive(t, wrong)
		})
	}
}

// check has the checker judge one round and the graph that it leaves.
func check(t *testing.T, g *formats.Graph, k int64, round *Round) error {
	t.Helper()
	var text bytes.Buffer
	w, all := cert.NewWriter(&text), digraph.Identity[formats.Vertex](g.Vertices())
	w.Header()
	w.Line("input", int64(g.Vertices()), int64(g.Arcs()))
	w.Line("budget", k)
	round.Write(w, all)
	w.Line("stage thinned", int64(g.Vertices()), int64(g.Arcs()-len(round.Erased)), k)
	cert.Indices(w, "vertices", all...)
	w.Line("conclude equivalent")
	require.NoError(t, w.Flush())
	_, err := checker.Check(t.Context(), g, &text, checker.Options{Kernel: &formats.Instance{Graph: without(g, round.Erased), Budget: &k}})
	return err
}
