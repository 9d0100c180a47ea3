package checker_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker"
)

func TestThin(t *testing.T) {
	const twoCycle = "thin from / vertices 1 2 / embedding / around 1 2 -2 / around 2 1 -1"
	later := func(graph, statements string) subject {
		s := on(graph, statements)
		s.text = "pdfvs-certificate 2" + s.text[len("pdfvs-certificate 1"):]
		return s
	}
	acceptAll(t, []valid{
		{"an arc may be named again", edited("thin-from", "erase 6 11", "erase 6 11 11 / erase 6 11")},
		{"a round may erase nothing, at k = 0", later("1=2", "budget 0 / "+twoCycle+" / stage thinned 2 2 0 / vertices 1 2 / conclude equivalent")},
		{"other components need not be listed", later("1=2 3>4", twoCycle+" / stage thinned 4 3 0 / vertices 1 2 3 4 / conclude same-optimum")},
		{"the stage needs no round", later("1=2", "stage thinned 2 2 0 / vertices 1 2 / conclude same-optimum")},
	})
	rejectAll(t, []invalid{
		{"no direction", edited("thin-from", "thin from", "thin"), checker.CodeUnexpected, "from, to"},
		{"a cap of the producer's choice", edited("thin-from", "thin from", "thin from 1"), checker.CodeArity, "expected 0"},
		{"the other direction", edited("thin-from", "thin from", "thin to"), checker.CodeRecordsDiffer, "different records"},
		{"the other direction, reversed", edited("thin-to", "thin to", "thin from"), checker.CodeRecordsDiffer, "different records"},
		{"the arc at fault is named", edited("thin-from", "erase 6 11", "erase 6 11 10"), checker.CodeRecordsDiffer, "from 5 to 6"},
		{"erase names no vertex", edited("thin-from", "erase 6 11", "erase"), checker.CodeArity, "too early"},
		{"a tail outside the list", edited("thin-from", "erase 6 11", "erase 16 11"), checker.CodeRange, "vertex 16"},
		{"a vertex is listed twice", edited("thin-from", "vertices 1 10", "vertices 1 1 10"), checker.CodeRepeated, "vertex 1"},
		{"a vertex is gone", later("1=2 3", "drop 3 / thin from / vertices 1 2 3"), checker.CodeRemovedVertex, "vertex 3"},
		{"an arc leaves the list", later("1=2>3", twoCycle), checker.CodeNotClosed, "to vertex 3"},
		{"an arc enters the list", later("3>1=2", twoCycle), checker.CodeNotClosed, "into the list"},
		{"a component is not strong", later("1>2", "thin from / vertices 1 2 / embedding / around 1 2 / around 2 -1"), checker.CodeNotStrong, "cycle"},
		{"a vertex has no arc", later("1", "thin to / vertices 1 / embedding / around 1"), checker.CodeNotStrong, "no arcs"},
		{"at k = 0 a cycle must stay", later("1=2", "budget 0 / "+twoCycle+" / erase 1 2"), checker.CodeRecordsDiffer, "from 1 to 2"},
		{"the stage is stated in version 1", on("1=2", "stage thinned 2 2 0 / vertices 1 2 / conclude same-optimum"), checker.CodeUnexpected, "version 2"},
		{"one arc of several enters the last vertex of the list", on("1>2=3", "thin from / vertices 3 2"), checker.CodeNotClosed, "from vertex 1"},
	})
}

func TestOnlyARoundOfThinningTrustsTheSafetyLemma(t *testing.T) {
	verdict, err := edited("thin-from").check(t)
	require.NoError(t, err)
	assert.Contains(t, verdict.Trusts, checker.SafetyLemma)

	unthinned := on("1=2", "stage thinned 2 2 0 / vertices 1 2 / conclude same-optimum")
	unthinned.text = "pdfvs-certificate 2" + unthinned.text[len("pdfvs-certificate 1"):]
	verdict, err = unthinned.check(t)
	require.NoError(t, err)
	assert.Empty(t, verdict.Trusts)
}
