package checker_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
)

// No one vertex meets all three 2-cycles of a two-way triangle, but two vertices do.
func Example() {
	triangle := formats.GraphOf(3, [][2]formats.Vertex{{0, 1}, {1, 0}, {1, 2}, {2, 1}, {2, 0}, {0, 2}})
	const certificate = `pdfvs-certificate 1
input 3 6
budget 1
refute rule1 3
walk 1 2
walk 2 3
walk 3 1
conclude no graph
`
	verdict, err := checker.Check(context.Background(), triangle, strings.NewReader(certificate), checker.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(verdict.Claim)

	forged := strings.Replace(certificate, "budget 1", "budget 2", 1)
	_, err = checker.Check(context.Background(), triangle, strings.NewReader(forged), checker.Options{})
	fmt.Println(err)
	// Output:
	// the graph has no solution within k = 1
	// line 4: refute: 3 walks, of which one vertex meets up to 2, are not too many for k = 2
}
