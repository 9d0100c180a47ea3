package checker_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

func TestAVerdictNamesTheTheoremsThatItRestsOn(t *testing.T) {
	const duality = "trusts: euler-formula, cycle-cut-duality"
	for name, trust := range map[string]string{
		"embedding":   "trusts: no theorem",
		"unreachable": "trusts: no theorem", // it passes I3, but a no is elementary
		"dual":        duality,
		"merged":      duality + ", lucchesi-younger, safety-lemma",
		"thin-to":     duality + ", lucchesi-younger, safety-lemma",
	} {
		verdict, err := edited(name).check(t)
		require.NoError(t, err)
		assert.Equal(t, trust, verdict.Trust(), name)
	}
}

func TestStrictRejectsWhatTheProducerCouldChoose(t *testing.T) {
	strictly := func(name string, budget *int64, kernel *formats.Instance) subject {
		return edited(name).given(checker.Options{Strict: true, Budget: budget, Kernel: kernel})
	}
	two, dual := new(int64(2)), vector("accept/dual").Kernel
	acceptAll(t, []valid{
		{"budget and kernel are given", strictly("dual", two, dual)},
		{"an optimum needs neither", strictly("derive", nil, nil)},
	})
	rejectAll(t, []invalid{
		{"no budget", strictly("dual", nil, dual), checker.CodeNotStrict, "-k"},
		{"no kernel", strictly("dual", two, nil), checker.CodeNotStrict, "--kernel"},
		{"no kernel with the same optimum", strictly("embedding", nil, nil), checker.CodeNotStrict, "--kernel"},
	})
}

func TestAVerdictIsInTheUsersUnit(t *testing.T) {
	verdict, err := on("1>1", "loop 1 / solution 1 / conclude optimal").given(checker.Options{Objective: formats.Objective{Costs: []int64{25}, Decimals: 1}}).check(t)
	require.NoError(t, err)
	assert.Equal(t, "valid (optimal): the graph's optimum is 2.5", verdict.String())
	assert.Equal(t, 1, verdict.Decimals)
}

func TestBoundsArePrintedBeforeTheClaim(t *testing.T) {
	verdict := checker.Verdict{Conclusion: cert.No, Claim: "none", Bounds: []checker.Bound{{"tight", 3, 3}, {"broken", 4, 3}}}
	assert.Equal(t, "        3 ≤ 3         tight\n        4 > 3         broken\nvalid (no): none", verdict.String())
	verdict.Bounds = []checker.Bound{}
	assert.Regexp(t, `^no bound applies.*\nvalid`, verdict.String())
}
