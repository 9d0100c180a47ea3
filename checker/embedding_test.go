package checker_test

import (
	"testing"

	"github.com/pdfvs/pdfvs/checker"
)

func TestEmbedding(t *testing.T) {
	acceptAll(t, []valid{
		{"a rotation may start anywhere", edited("embedding", "1 1 -1 2 -2", "1 -2 1 -1 2")},
		{"a loop may enclose an arc", edited("embedding", "1 1 -1 2 -2", "1 1 2 -2 -1")},
	})
	rejectAll(t, []invalid{
		{"a loop crosses a 2-cycle", edited("embedding", "1 1 -1 2 -2", "1 1 2 -1 -2"), checker.CodeNotPlane, "embedding: vertices − arcs + faces is 2, but a plane embedding has 4"},
		{"two arc ends are swapped", edited("merged", "around 1 -6 -8 2 3", "around 1 -8 -6 2 3"), checker.CodeNotPlane, "is 0"},
		{"an arc end is missing", edited("embedding", "around 2 1 -1", "around 2 1"), checker.CodeRotation, "1 arc ends are not listed"},
		{"an arc end is listed twice", edited("embedding", "around 2 1 -1", "around 2 1 1"), checker.CodeRotation, "twice"},
		{"an arc end is invented", edited("embedding", "around 3", "around 3 -1"), checker.CodeRotation, "no arc from 1 to 3"},
		{"an arc end has the wrong sign", edited("merged", "around 1 -6", "around 1 6"), checker.CodeRotation, "no arc from 1 to 6"},
		{"rotations are out of order", edited("embedding", "around 2 1 -1 / around 3", "around 3 / around 2 1 -1"), checker.CodeRotation, "rotation of vertex 2"},
		{"a rotation has no vertex", edited("embedding", "around 3", "around"), checker.CodeRotation, "rotation of vertex 3"},
		{"an arc end is 0", edited("embedding", "around 3", "around 3 0"), checker.CodeRange, "no vertex 0"},
		{"a rotation has an earlier vertex", edited("embedding", "around 2 1 -1", "around 1 1 -1"), checker.CodeRotation, "rotation of vertex 2"},
	})
}
