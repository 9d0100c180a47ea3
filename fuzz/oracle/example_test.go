package oracle_test

import (
	"context"
	"fmt"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/oracle"
)

func Example() {
	twoWayTriangle := formats.GraphOf(3, [][2]formats.Vertex{{0, 1}, {1, 0}, {1, 2}, {2, 1}, {2, 0}, {0, 2}})
	in := formats.Instance{Graph: twoWayTriangle, Budget: new(int64(1))}

	_, yes, err := oracle.Solve(context.Background(), in)
	fmt.Println(yes, err)
	fmt.Println(oracle.BruteOptimum(twoWayTriangle))
	fmt.Println(oracle.Verify(in, formats.Solution{Vertices: []formats.Vertex{0}}))
	// Output:
	// false <nil>
	// 2 <nil>
	// the cycle 2 -> 3 -> 2 remains
}
