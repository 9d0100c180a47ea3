package produce_test

import (
	"bytes"
	"context"
	"fmt"
	"log"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/formats/cert/produce"
	"github.com/pdfvs/pdfvs/kernel"
)

// A ring of five 2-cycles is folded to a ring of three, and that is cut short to two loops.
// Neither rule comes with a proof or a lifter.
func Example() {
	var arcs [][2]formats.Vertex
	for v := range formats.Vertex(5) {
		arcs = append(arcs, [2]formats.Vertex{v, (v + 1) % 5}, [2]formats.Vertex{(v + 1) % 5, v})
	}
	ring := formats.GraphOf(5, arcs)

	var certificate bytes.Buffer
	w := produce.NewWriter(&certificate, ring, nil)
	folded := w.NewVertex()
	w.Replace(produce.Edit{
		Offset: 1,
		Inside: []formats.Vertex{0, 1, 2},
		Remove: []formats.Vertex{0, 1, 2},
		Join:   [][2]formats.Vertex{{folded, 3}, {3, folded}, {folded, 4}, {4, folded}},
	})
	w.Shortcut(cert.Out, folded, 3, 4)
	w.Loop(3)
	left := formats.Instance{Graph: formats.GraphOf(1, [][2]formats.Vertex{{0, 0}}), Offset: new(int64(2))}
	if err := w.Kernel(left, []formats.Vertex{4}); err != nil {
		log.Fatal(err)
	}
	fmt.Print(certificate.String())

	ctx := context.Background()
	verdict, err := checker.Check(ctx, ring, &certificate, checker.Options{Kernel: &left})
	if err != nil {
		log.Fatal(err)
	}
	solution, err := kernel.Lift(ctx, ring, verdict.Trace, formats.Solution{Vertices: []formats.Vertex{0}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("lifted:", solution)
	// Output:
	// pdfvs-certificate 2
	// input 5 10
	// replace 1 1
	// inside 1 2 3
	// beside
	// remove 1 2 3
	// join 6 4
	// join 4 6
	// join 6 5
	// join 5 6
	// shortcut out 6 4 5
	// loop 4
	// stage reduced 1 1 2
	// vertices 5
	// conclude same-optimum
	// lifted: [1 3 4]
}
