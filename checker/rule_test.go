package checker_test

import (
	"fmt"
	"log"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
)

// A 2-cycle x, y on a one-way path from a to b cannot be folded away, because the
// vertex that breaks it also breaks the path.
func ExampleCheckRule() {
	before := formats.GraphOf(4, [][2]formats.Vertex{{0, 2}, {2, 3}, {3, 2}, {3, 1}}).WithNames([]string{"a", "b", "x", "y"})
	after := formats.GraphOf(2, [][2]formats.Vertex{{0, 1}}).WithNames([]string{"a", "b"})
	verdict, err := checker.CheckRule(checker.Rule{Before: before, After: after, Boundary: []string{"a", "b"}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(verdict.Safe, verdict.Counterexample.Context)
	fmt.Println(verdict.Counterexample.Reason)
	// Output:
	// false [[b a]]
	// where the rest of the graph has paths in the order b -> a, the piece costs 1 before and 1 after, but the offset is 1
}
