package checker_test

import (
	"testing"

	"github.com/pdfvs/pdfvs/checker"
)

func TestReduced(t *testing.T) {
	rejectAll(t, []invalid{
		{"I1 leaves out a vertex", edited("no-steps", "3 6 2 / vertices 3 1 2", "2 2 2 / vertices 3 1"), checker.CodeMissingVertex, "vertex 2"},
		{"I1 keeps a deleted vertex", edited("rules-1-and-2", "vertices 8 6 7", "vertices 8 6 7 1"), checker.CodeRemovedVertex, "vertex 1"},
		{"I1 lists a vertex twice", edited("no-steps", "vertices 3 1 2", "vertices 3 1 2 3"), checker.CodeRepeated, "vertex 3"},
		{"I1 states too many vertices", edited("no-steps", "reduced 3 6 2", "reduced 4 6 2"), checker.CodeWrongSize, "stage: vertices: stated 4"},
		{"I1 states too few arcs", edited("no-steps", "reduced 3 6 2", "reduced 3 5 2"), checker.CodeWrongSize, "arcs: stated 5"},
		{"I1 states another budget", edited("no-steps", "reduced 3 6 2", "reduced 3 6 1"), checker.CodeWrongSize, "budget: stated 1"},
		{"I1 states another offset", edited("rules-1-and-2", "reduced 3 6 3", "reduced 3 6 2"), checker.CodeWrongSize, "offset: stated 2"},
		{"I1 leaves out the last vertex", edited("no-steps", "3 6 2 / vertices 3 1 2", "2 2 2 / vertices 1 2"), checker.CodeMissingVertex, "vertex 3"},
		{"I1 follows a refutation", edited("rule-1", "conclude", "stage reduced 3 6 1 / vertices 1 2 3 / conclude"), checker.CodeUnexpected, "cannot stand here"},
	})
}
