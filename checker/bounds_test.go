package checker_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker"
)

// padded returns the vector "gadget" up to I4, with more gates that nothing reads.
func padded(gates int) subject {
	s := edited("gadget", "compact 3 3", fmt.Sprint("compact ", 3+gates, 3+2*gates)).given(checker.Options{Bounds: true})
	s.text, _, _ = strings.Cut(s.text, "stage planar-cnf")
	for gate := range gates {
		s.text += fmt.Sprintf("and %d 1 2\n", 4+gate)
	}
	s.text += "conclude equivalent\n"
	return s
}

func TestPaddingAFormulaRaisesNoLimit(t *testing.T) {
	plain, err := padded(0).check(t)
	require.NoError(t, err)

	long := padded(200)
	_, err = long.given(checker.Options{}).check(t)
	require.NoError(t, err, "the kernel is equivalent, only not small")
	_, err = long.check(t)
	var rejection *checker.Rejection
	require.ErrorAs(t, err, &rejection)
	assert.Equal(t, checker.CodeBrokenBound, rejection.Code)
	assert.Contains(t, rejection.Reason, "I4: variables")
	require.Len(t, rejection.Bounds, len(plain.Bounds))
	for i, bound := range rejection.Bounds {
		assert.Equal(t, plain.Bounds[i].Limit, bound.Limit, bound.Name)
		assert.Equal(t, strings.HasPrefix(bound.Name, "I4"), bound.Value > bound.Limit, bound.Name)
	}
}

func TestABoundHoldsUpToItsLimit(t *testing.T) {
	// I3 has 2 groups and 4 arcs, and k is 2. That allows 4·3·6 gates, of which one is needed.
	acceptAll(t, []valid{{"as many gates as are allowed", padded(71)}})
	rejectAll(t, []invalid{{"one gate more", padded(72), checker.CodeBrokenBound, "75 exceeds 74"}})
}

func TestBoundsNeedTheRulesExhausted(t *testing.T) {
	const triangle = "stage reduced 3 3 0 / vertices 1 2 3 / embedding / around 1 2 3 / around 2 -1 3 / around 3 -1 -2 / conclude same-optimum"
	rejectAll(t, []invalid{
		{"an arc is on no cycle", on("1>2>3 1>3", triangle).given(checker.Options{Bounds: true}), checker.CodeBrokenBound, "dual cycle"},
		{"Rule 7 is not exhausted", edited("finer-classes").given(checker.Options{Bounds: true}), checker.CodeBrokenBound, "repeat another's record"},
	})
}

func TestOnlyAKernelHasBounds(t *testing.T) {
	verdict, err := edited("rule-1").given(checker.Options{Bounds: true}).check(t)
	require.NoError(t, err)
	assert.Equal(t, []checker.Bound{}, verdict.Bounds)

	verdict, err = edited("gadget").check(t)
	require.NoError(t, err)
	assert.Nil(t, verdict.Bounds, "none were asked for")
}

func TestEachStageAddsItsBounds(t *testing.T) {
	for name, last := range map[string]string{"dual": "I2", "merged": "I3", "compact": "I4", "swap": "I5", "gadget": "I6"} {
		verdict, err := edited(name).given(checker.Options{Bounds: true}).check(t)
		require.NoError(t, err, name)
		assert.Equal(t, last, verdict.Bounds[len(verdict.Bounds)-1].Name[:2])
	}
}
