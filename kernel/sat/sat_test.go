package sat

import (
	"context"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
)

type clause = []formats.Literal

func satisfiable(f *formats.Formula) bool {
	model := make([]bool, f.Variables+1)
	for bits := range 1 << f.Variables {
		for x := range f.Variables {
			model[x+1] = bits>>x&1 == 1
		}
		if satisfies(model, f) {
			return true
		}
	}
	return false
}

// propagates reports whether unit propagation refutes the negation of c.
func propagates(known []clause, c clause) bool {
	isFalse := map[formats.Literal]bool{}
	for _, literal := range c {
		isFalse[literal] = true
	}
	for progress := true; progress; {
		progress = false
		for _, k := range known {
			open := slices.DeleteFunc(slices.Compact(slices.Sorted(slices.Values(k))), func(l formats.Literal) bool { return isFalse[l] })
			if len(open) == 0 {
				return true
			}
			if len(open) == 1 && !isFalse[-open[0]] {
				isFalse[-open[0]], progress = true, true
			}
		}
	}
	return false
}

func TestGrowingFormulasAgreeWithBruteForce(t *testing.T) {
	for worker := range uint64(4) {
		t.Run("", func(t *testing.T) {
			t.Parallel()
			random := rand.New(rand.NewPCG(worker, 1))
			for range 150 {
				growUntilRefuted(t, random)
			}
		})
	}
}

func growUntilRefuted(t *testing.T, random *rand.Rand) {
	f := &formats.Formula{Variables: 1 + random.IntN(8)}
	var known []clause
	s := New(f.Variables)
	s.Learned = func(c clause) {
		require.True(t, propagates(known, c), "%v does not follow from %v", c, known)
		known = append(known, slices.Clone(c))
	}
	for {
		if f.Variables < 10 && random.IntN(8) == 0 {
			f.Variables = int(s.NewVariable())
		}
		for range random.IntN(12) {
			c := make(clause, []int{1, 2, 3, 3, 3, 3, 3, 3, 4, 4}[random.IntN(10)])
			for i := range c {
				c[i] = formats.Literal((1 + random.IntN(f.Variables)) * (1 - 2*random.IntN(2)))
			}
			f.Clauses.Append(c...)
			known = append(known, c)
			s.Add(c...)
		}
		model, err := s.Solve(t.Context())
		require.NoError(t, err)
		require.Equal(t, satisfiable(f), model != nil)
		if model == nil {
			require.Empty(t, known[len(known)-1])
			return
		}
		require.True(t, satisfies(model, f))
	}
}

func TestEmptyFormulaAndEmptyClause(t *testing.T) {
	f := &formats.Formula{}
	model, err := Solve(t.Context(), f)
	require.NoError(t, err)
	require.Len(t, model, 1)

	f.Clauses.Append()
	model, err = Solve(t.Context(), f)
	require.NoError(t, err)
	require.Nil(t, model)
}

func TestOnlyUnitsAreLearned(t *testing.T) {
	var s Solver
	for range 2500 {
		x, y := s.NewVariable(), s.NewVariable()
		s.Add(x, y)
		s.Add(x, -y)
		x, y = s.NewVariable(), s.NewVariable()
		s.Add(y, x)
		s.Add(y, -x)
	}
	model, err := s.Solve(t.Context())
	require.NoError(t, err)
	require.NotNil(t, model)
}

func TestCancellationLeavesTheSolverUsable(t *testing.T) {
	const holes = 14 // far beyond clause learning
	in := func(pigeon, hole int) formats.Literal { return formats.Literal(pigeon*holes + hole + 1) }
	var s Solver
	for pigeon := range holes + 1 {
		var somewhere clause
		for hole := range holes {
			somewhere = append(somewhere, in(pigeon, hole))
			for other := range pigeon {
				s.Add(-in(pigeon, hole), -in(other, hole))
			}
		}
		s.Add(somewhere...)
	}
	ctx, cancel := context.WithCancel(t.Context())
	s.Learned = func(clause) { cancel() }
	_, err := s.Solve(ctx)
	require.ErrorIs(t, err, context.Canceled)

	s.Add(in(0, 0))
	s.Add(in(1, 0))
	model, err := s.Solve(t.Context())
	require.NoError(t, err)
	require.Nil(t, model)
}
