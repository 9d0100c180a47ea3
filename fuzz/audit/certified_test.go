package audit

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/corpus"
	"github.com/pdfvs/pdfvs/formats"
)

func TestTheCertifiedSolverAnswersAllThreeQuestions(t *testing.T) {
	c, _ := corpus.Named("peer_says_101")
	for budget, want := range map[*int64]bool{nil: true, new(int64(100)): true, new(int64(99)): false} {
		solution, yes, err := solveCertified(t.Context(), formats.Instance{Graph: c.Graph, Budget: budget})
		require.NoError(t, err)
		if assert.Equal(t, want, yes) && yes {
			assert.Len(t, solution.Vertices, 100)
		}
	}
}
