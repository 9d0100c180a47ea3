package sat_test

import (
	"context"
	"fmt"

	"github.com/pdfvs/pdfvs/kernel/sat"
)

func Example() {
	s := sat.New(2)
	s.Add(1, 2)
	s.Add(-1)
	model, err := s.Solve(context.Background())
	fmt.Println(model[1:], err)

	s.Add(-2)
	model, err = s.Solve(context.Background())
	fmt.Println(model == nil, err)
	// Output:
	// [false true] <nil>
	// true <nil>
}
