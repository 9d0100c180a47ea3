package checker_test

import (
	"testing"

	"github.com/pdfvs/pdfvs/checker"
)

func TestObstruction(t *testing.T) {
	rejectAll(t, []invalid{
		{"four branch vertices", edited("k5", "obstruction 1 2 3 4 5", "obstruction 1 2 3 4"), checker.CodeObstruction, "found 4"},
		{"a branch vertex twice", edited("k5", "obstruction 1 2 3 4 5", "obstruction 1 2 3 4 4"), checker.CodeRepeated, "vertex 4"},
		{"a pair is joined twice", edited("k5", "path 4 5", "path 2 1"), checker.CodeObstruction, "still need one"},
		{"a path stays on one side", edited("k33", "obstruction 1 2 3 4 5 6", "obstruction 1 2 4 3 5 6"), checker.CodeObstruction, "still need one"},
		{"a path ends at no branch vertex", edited("k33", "path 3 7 6", "path 3 7"), checker.CodeObstruction, "still need one"},
		{"a path has one vertex", edited("k33", "path 3 7 6", "path 3"), checker.CodeObstruction, "two ends"},
		{"a path jumps", edited("k33", "path 3 7 6", "path 3 6"), checker.CodeObstruction, "no arc joins 3 and 6"},
		{"a path passes a branch vertex", edited("k5", "path 4 5", "path 4 1 5"), checker.CodeObstruction, "vertex 1 is used twice"},
		{"a path is missing", edited("k5", "path 4 5 / conclude", "conclude"), checker.CodeUnexpected, `expected "path"`},
	})
}
