package checker_test

import (
	"testing"

	"github.com/pdfvs/pdfvs/checker"
)

func TestDual(t *testing.T) {
	const twoCycle = "vertices 1 2 / embedding / around 1 2 -2 / around 2 1 -1 / stage dual 2 2 2"
	acceptAll(t, []valid{{"faces may come in any order, by any angle", edited("dual", "face 1 1 / face 1 2", "face 1 2 / face 2 1")}})
	rejectAll(t, []invalid{
		{"a dual without an embedding", edited("no-steps", "conclude", "stage dual 5 6 3 2 / conclude"), checker.CodeNoEmbedding, "needs an embedding"},
		{"a dual without a budget", edited("dual", "budget 2 / stage reduced 3 6 2", "stage reduced 3 6 0"), checker.CodeNeedsBudget, "needs a budget"},
		{"a dual with a negative budget", on("1=2", "budget -1 / stage reduced 2 2 -1 / "+twoCycle+" -1"), checker.CodeNeedsBudget, "overdrawn"},
		{"a face is named twice", edited("dual", "face 2 2", "face 1 1"), checker.CodeRepeated, "belongs to face 1"},
		{"an angle past the last", edited("dual", "face 2 2", "face 2 5"), checker.CodeRange, "no angle 5 among 4"},
		{"a face is missing", edited("dual", "face 2 2 / conclude", "conclude"), checker.CodeUnexpected, `expected "face"`},
		{"an arc is on no cycle", on("1>2>3 1>3", "budget 1 / stage reduced 3 3 1 / vertices 1 2 3 / embedding / around 1 2 3 / around 2 -1 3 / around 3 -1 -2 / "+
			"stage dual 2 3 3 1 / face 1 1 / face 1 2 / conclude equivalent"), checker.CodeNotStrong, "from 1 to 3 of the embedded graph is on no cycle"},
		{"a vertex has no arcs", on("1=2 3", "budget 1 / stage reduced 3 2 1 / vertices 1 2 3 / embedding / around 1 2 -2 / around 2 1 -1 / around 3 / "+
			"stage dual 2 2 3 1 / face 1 1 / face 1 2 / conclude equivalent"), checker.CodeNotStrong, "vertex 3"},
		{"I2 states too many faces", edited("dual", "dual 5 6 3 2", "dual 6 6 3 2"), checker.CodeWrongSize, "vertices"},
		{"I2 states too few arcs", edited("dual", "dual 5 6 3 2", "dual 5 5 3 2"), checker.CodeWrongSize, "base arcs"},
		{"I2 states too few groups", edited("dual", "dual 5 6 3 2", "dual 5 6 2 2"), checker.CodeWrongSize, "groups"},
		{"I2 states another budget", edited("dual", "dual 5 6 3 2", "dual 5 6 3 3"), checker.CodeWrongSize, "budget"},
		{"a dual with costs", edited("dual").costing(1, 1, 1), checker.CodeNeedsBudget, "costs"},
	})
}
