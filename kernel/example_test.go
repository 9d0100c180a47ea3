package kernel_test

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel"
)

// Shrink a graph, check the certificate, and lift a solution of the kernel.
func Example() {
	const imports = `
app db
db app
app log
log app
db log
log db
log fmt
fmt io
io fmt
io app`
	ctx := context.Background()
	input, err := formats.ReadInstance(strings.NewReader(imports), "imports.txt")
	if err != nil {
		log.Fatal(err)
	}
	g, k := input.Graph, int64(3)

	var certificate bytes.Buffer
	result, err := kernel.Run(ctx, g, kernel.Options{Budget: &k, Certificate: &certificate})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Sizes[len(result.Sizes)-1])

	verdict, err := checker.Check(ctx, g, &certificate, checker.Options{Budget: &k, Kernel: &result.Kernel})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(verdict.Conclusion)

	// Any solver will do. This kernel is a two-way triangle, so any two vertices solve it.
	lifted, err := kernel.Lift(ctx, g, verdict.Trace, formats.Solution{Vertices: []formats.Vertex{0, 1}})
	if err != nil {
		log.Fatal(err)
	}
	for _, v := range lifted {
		fmt.Println(g.Name(v))
	}
	// Output:
	// 3 vertices, 6 arcs, k = 2
	// equivalent
	// app
	// db
	// io
}
