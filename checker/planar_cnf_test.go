package checker_test

import (
	"testing"

	"github.com/pdfvs/pdfvs/checker"
)

func TestPlanarCNF(t *testing.T) {
	const firstSwap = "swap 1 3 16 17 18 19 20 21 22"
	rejectAll(t, []invalid{
		{"a chain of copies forks", edited("swap", "swap 16 6", "swap 1 6"), checker.CodeCopy, "1 is not the latest copy"},
		{"an inner variable is copied", edited("swap", "swap 16 6", "swap 18 6"), checker.CodeCopy, "18 is not"},
		{"a negative literal is copied", edited("cross", "link 10", "link -10"), checker.CodeCopy, "-10 is not"},
		{"a wire crosses itself", edited("swap", "swap 1 3", "swap 1 1"), checker.CodeCopy, "crosses itself"},
		{"a crossover reuses a variable", edited("swap", "20 21 22", "20 21 21"), checker.CodeNotFresh, "is 22, not 21"},
		{"a link reuses a variable", edited("cross", "link 10 18", "link 10 17"), checker.CodeNotFresh, "is 18, not 17"},
		{"a crossover lacks a slot", edited("swap", "20 21 22", "20 21"), checker.CodeArity, "expected 9"},
		{"a literal has the wrong sign", edited("gadget", "clause -3 2", "clause -3 -2"), checker.CodeClause, "-2 is no copy of the literal 2"},
		{"a clause reads the other wire", edited("swap", "clause -6 16 2", "clause -6 17 2"), checker.CodeClause, "17 is no copy"},
		{"a clause reads an inner variable", edited("swap", "clause -6 16 2", "clause -6 18 2"), checker.CodeClause, "18 is no copy"},
		{"a clause lacks a literal", edited("gadget", "clause -3 2", "clause -3"), checker.CodeArity, "expected 2"},
		{"a clause is lost", edited("gadget", "clause 3 / embedding", "embedding"), checker.CodeUnexpected, `expected "clause"`},
		{"a clause too many", edited("gadget", "clause 3", "clause 3 / clause 3"), checker.CodeUnexpected, `expected "embedding"`},
		{"a negative use is deeper than a positive one", edited("swap", "clause -5 -3 4 / clause 5 / "+firstSwap+" / clause -6 16 2",
			firstSwap+" / clause -5 -17 4 / clause 5 / clause -6 16 2", "clause -7 24 17", "clause -7 24 3"), checker.CodeUseOrder, "variable 3"},
		{"I5 states too few variables", edited("swap", "planar-cnf 64 87", "planar-cnf 63 87"), checker.CodeWrongSize, "variables"},
		{"I5 states too many clauses", edited("swap", "planar-cnf 64 87", "planar-cnf 64 88"), checker.CodeWrongSize, "clauses"},
		{"I5 is drawn with a crossing", edited("swap", "around 1 68 75 65", "around 1 75 68 65"), checker.CodeNotPlane, "embedding"},
	})
}
