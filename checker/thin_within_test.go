package checker_test

import (
	"testing"

	"github.com/pdfvs/pdfvs/checker"
)

func TestAKnownSolutionCapsTheRecords(t *testing.T) {
	const within = "within 22 31 38 44 45"
	acceptAll(t, []valid{{"a lower budget stays the cap", edited("thin-within", "thin to", "budget 5 / thin to", within, within+" 1",
		"thinned 145 314 0", "thinned 145 314 5", "same-optimum", "equivalent")}})
	rejectAll(t, []invalid{
		{"it is missing", edited("thin-within", within, "erase 1"), checker.CodeRecordsDiffer, "different records"},
		{"it is larger, and so is the cap", edited("thin-within", within, within+" 1"), checker.CodeRecordsDiffer, "different records"},
		{"it is empty", edited("thin-within", within, "within"), checker.CodeNotASolution, "leave a cycle"},
		{"it lists a vertex twice", edited("thin-within", within, within+" 1 1"), checker.CodeRepeated, "vertex 1"},
		{"it lists no vertex", edited("thin-within", within, within+" 999"), checker.CodeRange, "vertex 999"},
		{"it leaves a loop", on("1>1", "thin from / vertices 1 / embedding / around 1 1 -1 / within"), checker.CodeNotASolution, "leave a cycle"},
	})
}
