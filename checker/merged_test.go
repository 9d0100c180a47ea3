package checker_test

import (
	"testing"

	"github.com/pdfvs/pdfvs/checker"
)

func TestMerged(t *testing.T) {
	const classes = "classes 1 2 2 2 3 3 3 2 2 4 3 3 2 3"
	acceptAll(t, []valid{
		{"classes may have any numbers", edited("merged", classes, "classes 4 3 3 3 2 2 2 3 3 1 2 2 3 2")},
		{"groups may come in any order", edited("merged", "groups 1 2 4", "groups 4 2 1")},
	})
	rejectAll(t, []invalid{
		{"the source is not retained", edited("merged", "retained 1 10", "retained 1"), checker.CodeNotRetained, "face 10"},
		{"the sink is not retained", edited("merged", "retained 1 10", "retained 10"), checker.CodeNotRetained, "face 1 is"},
		{"a special end is not retained", edited("special-groups", "retained 1 2 3", "retained 1 3"), checker.CodeNotRetained, "face 2"},
		{"a retained face is not alone", edited("merged", "retained 1 10", "retained 1 10 2"), checker.CodeNotRetained, "face 2 shares its class"},
		{"a face is retained twice", edited("merged", "retained 1 10", "retained 1 10 1"), checker.CodeRepeated, "face 1"},
		{"a face has no class", edited("merged", "classes 1 2", "classes 1"), checker.CodeArity, "expected 14"},
		{"a class has no face", edited("merged", "2 2 4 3 3", "2 2 5 3 3"), checker.CodeRange, "class 4 has no face"},
		{"a face is in the next class", edited("merged", "classes 1 2 2", "classes 1 2 3"), checker.CodeRecordsDiffer, "share a class"},
		{"two whole classes are merged", edited("merged", classes, "classes 1 2 2 2 2 2 2 2 2 3 2 2 2 2"), checker.CodeRecordsDiffer, "share a class"},
		{"a group is left out", edited("merged", "merged 4 3 3 2", "merged 4 3 2 2", "groups 1 2 4", "groups 1 2"), checker.CodeWrongGroups, "group 4 is left out"},
		{"two groups offer one arc", edited("merged", "merged 4 3 3 2", "merged 4 3 4 2", "groups 1 2 4", "groups 1 2 4 3"), checker.CodeWrongGroups, "group 3 adds nothing"},
		{"a special group is left out", edited("compact", "merged 5 6 3 2", "merged 5 6 2 2", "groups 1 2 3", "groups 1 2"), checker.CodeWrongGroups, "group 3 is left out"},
		{"I3 states another budget", edited("merged", "merged 4 3 3 2", "merged 4 3 3 3"), checker.CodeWrongSize, "budget"},
	})
}
