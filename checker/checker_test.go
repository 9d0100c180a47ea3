package checker_test

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
)

func TestHeader(t *testing.T) {
	rejectAll(t, []invalid{
		{"another kind of file", edited("rule-1", "pdfvs-certificate", "drat"), checker.CodeUnexpected, `line 1: drat: expected "pdfvs-certificate"`},
		{"a later version", edited("rule-1", "pdfvs-certificate 1", "pdfvs-certificate 3"), checker.CodeVersion, "not 3"},
		{"an earlier version", edited("rule-1", "pdfvs-certificate 1", "pdfvs-certificate 0"), checker.CodeVersion, "not 0"},
		{"another number of vertices", edited("rule-1", "input 3 6", "input 4 6"), checker.CodeWrongInput, "this one has 3 and 6"},
		{"another number of arcs", edited("rule-1", "input 3 6", "input 3 5"), checker.CodeWrongInput, "5 arcs"},
		{"another budget", edited("rule-1").given(checker.Options{Budget: new(int64(2))}), checker.CodeWrongBudget, "k = 1, but k = 2"},
		{"no budget where one is asked for", edited("embedding").given(checker.Options{Budget: new(int64(2))}), checker.CodeWrongBudget, "no budget"},
		{"fewer vertices", edited("rule-1", "input 3 6", "input 2 6"), checker.CodeWrongInput, "2 vertices"},
		{"more arcs", edited("rule-1", "input 3 6", "input 3 7"), checker.CodeWrongInput, "7 arcs"},
		{"a larger budget than is asked for", edited("rule-1").given(checker.Options{Budget: new(int64(0))}), checker.CodeWrongBudget, "k = 1, but k = 0"},
	})
}

func TestStatements(t *testing.T) {
	rejectAll(t, []invalid{
		{"a capital letter", edited("rule-1", "walk 2 3", "Walk 2 3"), checker.CodeSyntax, "line 6: unexpected character"},
		{"a leading zero", edited("rule-1", "budget 1", "budget 01"), checker.CodeSyntax, "malformed number"},
		{"a number of 19 digits", edited("no-steps", "budget 2", "budget 1000000000000000000"), checker.CodeSyntax, "digits"},
		{"a word after a number", edited("rule-1", "refute rule1 3", "refute 3 rule1"), checker.CodeSyntax, "follows a number"},
		{"no conclusion", edited("rule-1", "conclude no graph", ""), checker.CodeTruncated, `"conclude" should follow`},
		{"an end within a witness", edited("rule-1", "walk 3 1 / conclude no graph", ""), checker.CodeTruncated, `"walk" should follow`},
		{"an absurd count of walks", edited("rule-1", "rule1 3", "rule1 999999999999999999"), checker.CodeUnexpected, `expected "walk"`},
		{"an unknown statement", edited("overdrawn", "loop 1", "loop 1 / fold 2"), checker.CodeUnexpected, "fold\" is unknown"},
		{"an unknown rule", edited("rule-1", "rule1", "rule9"), checker.CodeUnexpected, "one of rule1"},
		{"a stray word", edited("overdrawn", "loop 1", "loop in 1"), checker.CodeUnexpected, `expected "loop"`},
		{"a step after a refutation", edited("rule-1", "conclude", "drop 1 / conclude"), checker.CodeUnexpected, "cannot stand here"},
		{"a stage out of order", edited("no-steps", "conclude", "stage merged 0 0 0 2 / conclude"), checker.CodeUnexpected, "cannot stand here"},
		{"a number too many", edited("overdrawn", "loop 1", "loop 1 2"), checker.CodeArity, "expected 1 numbers, found 2"},
		{"a number too few", edited("rule-1", "input 3 6", "input 3"), checker.CodeArity, "found 1"},
		{"vertex 0", edited("overdrawn", "loop 1", "loop 0"), checker.CodeRange, "no vertex 0"},
		{"a vertex past the last", edited("overdrawn", "loop 1", "loop 4"), checker.CodeRange, "no vertex 4 among 3"},
		{"a vertex that is 1 in 32 bits", edited("overdrawn", "loop 1", "loop 4294967297"), checker.CodeRange, "no vertex 4294967297"},
	})
}

func TestRejectionsGiveNames(t *testing.T) {
	s := on("1=2", "loop 2")
	s.graph = s.graph.WithNames([]string{"main", "util"})
	_, err := s.check(t)
	assert.ErrorContains(t, err, "line 3: loop: vertex 2 (util) has no loop")
}

func TestOtherErrorsAreNoRejections(t *testing.T) {
	s, broken := edited("gadget"), errors.New("the disk failed")
	_, err := checker.Check(t.Context(), s.graph, io.MultiReader(strings.NewReader(s.text[:200]), iotest.ErrReader(broken)), s.options)
	assert.Equal(t, broken, err)

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err = checker.Check(ctx, s.graph, strings.NewReader(s.text), s.options)
	assert.Equal(t, context.Canceled, err)
}

func TestAMalformedKernelIsTheCallersError(t *testing.T) {
	_, err := edited("compact").given(checker.Options{Kernel: &formats.Instance{}}).check(t)
	assert.EqualError(t, err, "the kernel is no instance: the instance is empty")
}

func TestARejectionHoldsWhatTheStepAtFaultNamed(t *testing.T) {
	type list = []formats.Vertex // from 0
	const kept = formats.Kept
	for _, row := range []struct {
		subject
		vertices list
		walks    []list
	}{
		{on("1>1 2=3", "loop 1 / bypass in 2 2"), list{1, 1}, nil},
		{on("1>1", "loop 1 / conclude bounds"), nil, nil},
		{on("1=2=3", "budget 2 / force other 2 2 / walk 1 2 / walk 3 2"), list{1}, []list{{0, 1}, {2, 1}}},
		{on("1=2", "budget 2 / refute other 1 / walk 1 2"), nil, []list{{0, 1}}},
		{on("1=2=3", "budget 2 / force other 2 2 / walk 1 2 / walk 3"), list{2}, nil},
		{on("1=2", "kept-cycle 2 1").costing(1, kept), list{1, 0}, nil},
		{on("1=2", "kept-cycle 2 1 / conclude bounds").costing(kept, kept), nil, nil},
		{on("1=2 3", "solution 3 / conclude bounds"), list{2}, nil},
		{on("1=2", "solution 2 / conclude optimal"), nil, nil},
		{edited("thin-from", "erase 6 11", "erase 6 11 10"), list{4, 5}, nil},
	} {
		_, err := row.check(t)
		var rejection *checker.Rejection
		require.ErrorAs(t, err, &rejection)
		assert.Equal(t, fmt.Sprint(row.vertices, row.walks), fmt.Sprint(rejection.Vertices, rejection.Walks), row.text)
	}
}
