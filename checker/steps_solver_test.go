package checker_test

import (
	"testing"

	"github.com/pdfvs/pdfvs/checker"
)

func TestPIE(t *testing.T) {
	reduceAll(t, []reduction{
		{"1>2>3=1", "pie source 1", "2>3=1", 0},
		{"1>2>3=1", "pie sink 3", "1>2 3=1", 0},
		{"1>1>2", "pie source 1", "1>1 2", 0},
	})
	rejectAll(t, []invalid{
		{"a one-way arc enters a PIE source", edited("solver-rules", "pie source 1", "pie source 2"), checker.CodeNotClosed, "in-neighbour 4"},
		{"a one-way arc leaves a PIE sink", on("1>2>3>1", "pie sink 1 2"), checker.CodeNotClosed, "out-neighbour 3"},
	})
}

func TestCore(t *testing.T) {
	reduceAll(t, []reduction{
		{"1=2=3=1 3>4>1", "core 1", "4", 2},
		{"1=2 1>3>2", "bypass out 3 2 / core 1", "", 1},
		{"2>1", "core 1", "2", 0},
	})
	rejectAll(t, []invalid{
		{"a CORE vertex has a one-way arc out", edited("solver-rules", "core 13", "core 2"), checker.CodeNotAClique, "from 2 to 11"},
		{"a CORE vertex has a loop", on("1>1=2", "core 1"), checker.CodeNotAClique, "from 1 to 1"},
		{"CORE neighbours are joined one way", on("2=1=3>2", "core 1"), checker.CodeNotAClique, "2 and 3"},
		{"CORE neighbours are joined the other way", on("3=1=2>3", "core 1"), checker.CodeNotAClique, "2 and 3"},
		{"a CORE neighbour is dearer", on("1=2", "core 1").costing(1, 2), checker.CodeCheaper, "vertex 1 is cheaper than 2"},
	})
}

func TestDome(t *testing.T) {
	reduceAll(t, []reduction{
		{"1>2>3 1>3 2=4", "dome in 2 3", "1>2=4 1>3", 0},
		{"1>2>3 1>3 2=4", "dome out 2 1", "4=2>3 1>3", 0},
	})
	rejectAll(t, []invalid{
		{"no arc skips a DOME vertex", edited("solver-rules", "pie source 1", "dome in 2 11"), checker.CodeNotDominated, "no arc between 4 and 11"},
		{"a triangle has no dominated arc", on("1>2>3>1", "dome in 2 3"), checker.CodeNotDominated, "no arc between 1 and 3 skips 2"},
		{"DOME on the out side", on("1>2>3>1", "dome out 2 1"), checker.CodeNotDominated, "skips 2"},
		{"DOME cuts a 2-cycle", edited("solver-rules", "dome in 9 10", "dome in 3 4"), checker.CodeNotDominated, "no one-way out-neighbour"},
		{"DOME cuts a loop", on("1>1", "dome in 1 1"), checker.CodeNotDominated, "no one-way"},
		{"DOME cuts a missing arc", on("1 2", "dome in 1 2"), checker.CodeNotDominated, "no one-way"},
	})
}
