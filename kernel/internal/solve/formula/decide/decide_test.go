package decide

import (
	"context"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/oracle"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/proof"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/tuning"
	"github.com/pdfvs/pdfvs/kernel/sat"
)

// randomFormula is near the threshold of satisfiability, with some variables tied to others.
func randomFormula(random *rand.Rand) (*formats.Formula, []Clause) {
	f := &formats.Formula{Variables: 2 + random.IntN(60)}
	pick := func() literal { return literal((1 + random.IntN(f.Variables)) * (1 - 2*random.IntN(2))) }
	for range f.Variables * 7 / 2 {
		switch a, b := pick(), pick(); random.IntN(50) {
		case 0:
			f.Clauses.Append(a, b)
			f.Clauses.Append(-a, -b)
		case 1, 2:
			f.Clauses.Append(a, b)
		default:
			f.Clauses.Append(a, b, pick())
		}
	}
	clauses := make([]Clause, f.Clauses.Len())
	for i := range clauses {
		clauses[i] = Clause{f.Clauses.At(i), proof.Goal}
	}
	return f, clauses
}

func TestSimplifyingKeepsTheAnswer(t *testing.T) {
	random, satisfiable := rand.New(rand.NewPCG(1, 1)), 0
	for range 600 {
		f, clauses := randomFormula(random)
		plain, err := sat.Solve(t.Context(), f)
		require.NoError(t, err)
		model, refutation, err := Solve(t.Context(), f.Variables, clauses, proof.NewArchive(1<<30).NewLog(), tuning.Usual())
		require.NoError(t, err)
		require.Equal(t, plain == nil, model == nil)
		if model == nil {
			require.Greater(t, refutation, proof.Goal)
		} else {
			satisfiable++
			require.NoError(t, oracle.Verify(formats.Instance{Formula: f}, formats.Solution{Model: model}))
		}
	}
	require.InDelta(t, 300, satisfiable, 250)
}

func TestAnEndedContextStopsIt(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	f, clauses := randomFormula(rand.New(rand.NewPCG(2, 2)))
	_, _, err := Solve(ctx, f.Variables, clauses, nil, tuning.Usual())
	require.ErrorIs(t, err, context.Canceled)
}
