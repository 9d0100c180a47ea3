package checker_test

import (
	"testing"

	"github.com/pdfvs/pdfvs/checker"
)

func TestGadget(t *testing.T) {
	rejectAll(t, []invalid{
		{"I6 has a larger budget", edited("gadget", "gadget 22 33 5", "gadget 22 33 6"), checker.CodeWrongSize, "budget: stated 6"},
		{"I6 has a vertex without a role", edited("gadget", "gadget 22 33 5", "gadget 23 33 5"), checker.CodeWrongSize, "vertices: stated 23"},
		{"I6 states absurdly many vertices", edited("gadget", "gadget 22", "gadget 999999999999"), checker.CodeWrongSize, "at most 30"},
		{"I6 states a negative size", edited("gadget", "gadget 22", "gadget -1"), checker.CodeWrongSize, "stated -1"},
		{"I6 states too few arcs", edited("gadget", "gadget 22 33 5", "gadget 22 32 5"), checker.CodeWrongSize, "arcs: stated 32"},
		{"two rings share a vertex", edited("gadget", "ring 4 5 6", "ring 4 5 3"), checker.CodeGadget, "vertex 3 has two roles"},
		{"a ring is short", edited("gadget", "15 16 17 18", "15 16 17"), checker.CodeArity, "expected 12"},
		{"a clause takes the opposite literal", edited("gadget", "triangle 16 4", "triangle 16 5"), checker.CodeGadget, "vertex 5 is no unused occurrence"},
		{"a clause takes another variable", edited("gadget", "triangle 16 4", "triangle 16 1"), checker.CodeGadget, "of the literal 2"},
		{"two clauses share an occurrence", edited("gadget", "triangle 12 1", "triangle 16 1"), checker.CodeGadget, "vertex 16"},
		{"two clauses share a pair", edited("gadget", "triangle 7 21", "triangle 11 21"), checker.CodeGadget, "vertex 11"},
		{"a clause is filled up with a literal", edited("gadget", "triangle 7 21", "triangle 7 2"), checker.CodeGadget, "two roles"},
		{"I6 is drawn with a crossing", edited("gadget", "around 1 2 -3 20 -12", "around 1 2 20 -3 -12"), checker.CodeNotPlane, "embedding"},
	})
}
