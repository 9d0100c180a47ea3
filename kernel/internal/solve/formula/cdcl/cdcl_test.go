package cdcl

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/proof"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/tuning"
	"github.com/pdfvs/pdfvs/kernel/sat"
)

func randomLiterals(random *rand.Rand, variables, count int) (literals []formats.Literal) {
	for _, x := range random.Perm(variables)[:count] {
		literals = append(literals, formats.Literal((x+1)*(1-2*random.IntN(2))))
	}
	return literals
}

func TestModelsHoldAndCoresFail(t *testing.T) {
	random, seen := rand.New(rand.NewPCG(1, 1)), map[Answer]int{}
	for variables := 5; variables < 80; variables++ {
		s := New(variables, proof.NewArchive(1<<30).NewLog(), tuning.Usual())
		s.store.patience = 20
		var clauses [][]formats.Literal
		for range 10 {
			for range variables / 2 {
				clauses = append(clauses, randomLiterals(random, variables, 3))
				s.Add(clauses[len(clauses)-1], proof.Goal)
			}
			assumptions := randomLiterals(random, variables, random.IntN(6))
			answer := s.Solve(t.Context(), assumptions, s.Work()+20_000)
			if seen[answer]++; answer == Unknown {
				answer = s.Solve(t.Context(), assumptions, math.MaxInt64)
			}
			if answer == Satisfiable {
				for _, clause := range slices.AppendSeq(slices.Clone(clauses), slices.Chunk(assumptions, 1)) {
					require.True(t, slices.ContainsFunc(clause, s.Holds))
				}
				continue
			}
			var other sat.Solver
			for _, clause := range clauses {
				other.Add(clause...)
			}
			core, _ := s.Core()
			for _, l := range core {
				require.Contains(t, assumptions, -l)
				other.Add(-l)
			}
			model, err := other.Solve(t.Context())
			require.NoError(t, err)
			require.Nil(t, model)
		}
	}
	require.Greater(t, min(seen[Satisfiable], seen[Unsatisfiable], seen[Unknown]), 20)
}
