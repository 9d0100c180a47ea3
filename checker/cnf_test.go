package checker_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/kernel"
)

func TestGates(t *testing.T) {
	acceptAll(t, []valid{
		{"operands commute", edited("compact", "or 7 6 3", "or 7 3 6")},
		{"an equal gate may be asserted instead", edited("compact", "assert 13", "assert 10")},
		{"an assertion may repeat", edited("compact", "compact 15 17", "compact 15 18", "assert 9", "assert 9 / assert 7")},
	})
	rejectAll(t, []invalid{
		{"a gate reuses a variable", edited("compact", "or 7 6 3", "or 6 6 3"), checker.CodeNotFresh, "is 7, not 6"},
		{"a gate skips a variable", edited("compact", "or 7 6 3", "or 8 6 3"), checker.CodeNotFresh, "is 7, not 8"},
		{"a gate reads its own output", edited("compact", "or 7 6 3", "or 7 7 3"), checker.CodeRange, "no variable 7"},
		{"a gate reads one variable twice", edited("compact", "or 7 6 3", "or 7 3 -3"), checker.CodeGate, "both operands"},
		{"a one-way gate is negated", edited("compact", "or 7 6 3", "or 7 -6 3"), checker.CodeGate, "6, is negated"},
		{"I4 states too few clauses", edited("compact", "compact 15 17", "compact 15 16"), checker.CodeWrongSize, "clauses"},
		{"I4 states fewer variables than inputs", edited("compact", "compact 15 17", "compact 2 17"), checker.CodeWrongSize, "3 inputs"},
		{"I4 states absurdly many variables", edited("compact", "compact 15 17", "compact 4294967311 17"), checker.CodeWrongSize, "limit"},
		{"an unknown encoding", edited("compact", "cnf compact", "cnf terse"), checker.CodeUnexpected, "stage cnf compact"},
		{"the first one-way gate is negated", edited("compact", "or 5 -3 4", "or 5 -3 -4"), checker.CodeGate, "4, is negated"},
		{"a NOT in the compact encoding", edited("compact", "or 4 -2 -1", "not 4 1"), checker.CodeUnexpected, "not: the compact encoding has no such gate"},
		{"an OR in the paper's encoding", edited("paper", "assert -21", "or 22 1 2"), checker.CodeUnexpected, "or: the paper encoding has no such gate"},
		{"I4 states the most variables that it may", edited("compact", "compact 15 17", "compact 1073741823 17"), checker.CodeWrongSize, "but it is 15"},
		{"I4 states one more", edited("compact", "compact 15 17", "compact 1073741824 17"), checker.CodeWrongSize, "limit"},
	})
}

func TestCompactEncoding(t *testing.T) {
	rejectAll(t, []invalid{
		{"the counter is not asserted", edited("compact", "compact 15 17", "compact 15 16", "assert 5 / or", "or"), checker.CodeAssertions, "at most k groups"},
		{"the counter forgets a group", edited("compact", "assert 5", "assert 4"), checker.CodeAssertions, "at most k groups"},
		{"a counter's gate is wrong", edited("compact", "or 4 -2 -1", "or 4 -2 1"), checker.CodeAssertions, "at most k groups"},
		{"a sink is not asserted", edited("compact", "compact 15 17", "compact 15 16", "assert 14 / assert", "assert"), checker.CodeAssertions, "joined to its root"},
		{"an assertion too many", edited("compact", "compact 15 17", "compact 15 18", "assert 15", "assert 15 / assert 1"), checker.CodeAssertions, "that the encoding does not"},
		{"an OR for an AND", edited("gadget", "compact 3 3 / and", "compact 3 2 / or"), checker.CodeAssertions, "joined to its root"},
		{"a circuit for a hopeless instance", edited("unreachable", "unreachable", "stage cnf compact 5 3 / or 4 -2 -1 / or 5 -3 4 / assert 5"), checker.CodeAssertions, "joined to its root"},
		{"a circuit on a cyclic base", edited("finer-classes", "conclude", "stage cnf compact 4 0 / conclude", "budget 2 / stage reduced 6 12 2", "budget 4 / stage reduced 6 12 4",
			"dual 8 12 6 2", "dual 8 12 6 4", "merged 4 6 4 2", "merged 4 6 4 4"), checker.CodeCyclicBase, "acyclic"},
		{"unreachable on a cyclic base", edited("finer-classes", "conclude equivalent", "unreachable / conclude no gsca"), checker.CodeCyclicBase, "acyclic"},
		{"a sink is just within reach", edited("unreachable", "budget 2 / stage reduced 9 21 2", "budget 3 / stage reduced 9 21 3",
			"dual 14 21 9 2", "dual 14 21 9 3", "merged 4 3 3 2", "merged 4 3 3 3"), checker.CodeReachable, "within k groups"},
		{"unreachable before I3", edited("dual", "conclude equivalent", "unreachable / conclude no gsca"), checker.CodeUnexpected, "cannot stand here"},
	})
}

func TestPaperEncoding(t *testing.T) {
	lost := func(assertion string) subject {
		return edited("paper", "paper 93 200", "paper 93 199", assertion, "% lost")
	}
	rejectAll(t, []invalid{
		{"a block may exceed the groups", lost("assert -21"), checker.CodeAssertions, "a block is at most"},
		{"a group needs no block", lost("assert -25"), checker.CodeAssertions, "a block names it"},
		{"a block selects no group", lost("assert -27"), checker.CodeAssertions, "a block names it"},
		{"a base arc may be absent", lost("assert 5"), checker.CodeAssertions, "an arc is present"},
		{"an arc needs no group", lost("assert -35"), checker.CodeAssertions, "an arc is present"},
		{"a root's label is free", lost("assert -9"), checker.CodeAssertions, "label is 0"},
		{"a face need not reach the root", lost("assert 54"), checker.CodeAssertions, "lower label"},
		{"the root need not reach a face", lost("assert 93"), checker.CodeAssertions, "lower label"},
		{"the paper's encoding with k groups", edited("gadget", "cnf compact", "cnf paper"), checker.CodeUnexpected, "more than k = 2 groups"},
	})
}

// The encodings are built here and in the producer, which share no code.
func TestTheProducersEncodingsPass(t *testing.T) {
	for _, encoding := range []cert.Encoding{cert.Compact, cert.Paper} {
		for notation, k := range map[string]int64{"1=2=3=1": 2, "1=2=3=4=1": 2, "1=2=3=1 4=5=6=4": 4} {
			_, g := notated(notation)
			var text strings.Builder
			_, err := kernel.Run(t.Context(), g, kernel.Options{Budget: &k, To: cert.CNF, Encoding: encoding, Certificate: &text})
			require.NoError(t, err)
			verdict, err := subject{graph: g, text: text.String()}.check(t)
			require.NoError(t, err, notation)
			assert.Equal(t, cert.CNF, verdict.Stage, notation)
		}
	}
}
