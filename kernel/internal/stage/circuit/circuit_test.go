package circuit_test

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/fuzz/oracle"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/circuit"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/merge"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/stagetest"
)

var roomy = circuit.Limits{Build: 1 << 20, Count: 1 << 20}

func TestModelsAreSolutionsAndSizesAreExact(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	seen := map[cert.Encoding]map[bool]int{cert.Compact: {}, cert.Paper: {}}
	for i, g := range stagetest.Graphs(t, 48, 7) {
		merged, err := merge.Build(t.Context(), stagetest.Dual(t, g, int64(1+i%3)))
		require.NoError(t, err)
		instance := merged.Instance
		_, yes, err := oracle.Solve(t.Context(), formats.Instance{GSCA: instance})
		require.NoError(t, err)
		for _, encoding := range []cert.Encoding{cert.Compact, cert.Paper} {
			if encoding == cert.Paper && (int64(instance.Groups.Len()) <= instance.K || instance.Vertices > 6) {
				continue
			}
			stage, err := circuit.Build(t.Context(), instance, encoding, roomy)
			require.NoError(t, err)
			if seen[encoding][yes]++; stage.Refuted {
				require.False(t, yes)
				continue
			}
			f := stage.Formula()
			require.Equal(t, circuit.Size{Variables: int64(f.Variables), Clauses: int64(f.Clauses.Len()), Occurrences: int64(f.Occurrences())}, stage.Size)
			solution, satisfiable, err := oracle.Sample(t.Context(), formats.Instance{Formula: f}, random)
			require.NoError(t, err)
			if require.Equal(t, yes, satisfiable); yes {
				groups := circuit.Lift(instance.Groups.Len(), solution.Model)
				require.NoError(t, oracle.Verify(formats.Instance{GSCA: instance}, formats.Solution{Groups: groups}))
			}
		}
	}
	for encoding, answers := range seen {
		assert.Len(t, answers, 2, "the %s encoding must meet both answers", encoding)
	}
}

func TestAFormulaPastItsLimitIsOnlyCounted(t *testing.T) {
	instance := stagetest.Dual(t, stagetest.Cylinder(t, 30, 3, 0, 1), 3)
	built, err := circuit.Build(t.Context(), instance, cert.Compact, roomy)
	require.NoError(t, err)
	counted, err := circuit.Build(t.Context(), instance, cert.Compact, circuit.Limits{Build: built.Size.Occurrences - 1, Count: roomy.Count})
	require.NoError(t, err)
	assert.Equal(t, &circuit.Stage{Encoding: cert.Compact, Size: built.Size}, counted)

	abandoned, err := circuit.Build(t.Context(), instance, cert.Compact, circuit.Limits{Build: 10, Count: 10})
	require.NoError(t, err)
	assert.True(t, abandoned.Size.AtLeast)
	assert.LessOrEqual(t, abandoned.Size.Occurrences, built.Size.Occurrences)
}
