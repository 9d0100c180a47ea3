package formats_test

import (
	"fmt"
	"log"
	"os"
	"strings"

	"github.com/pdfvs/pdfvs/formats"
)

func ExampleReadInstance() {
	in, err := formats.ReadInstance(strings.NewReader("% k 1\napp db\ndb log\nlog app\n"), "imports.txt")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(in.Graph.Vertices(), "vertices, the last named", in.Graph.Name(2))
	if err := formats.WriteInstance(os.Stdout, in); err != nil {
		log.Fatal(err)
	}
	// Output:
	// 3 vertices, the last named log
	// % k 1
	// 3 3 0
	// 2
	// 3
	// 1
}

func ExampleReadError() {
	_, err := formats.ReadInstance(strings.NewReader("2 2 0\n2\n7\n"), "small.graph")
	fmt.Println(err)
	// Output: small.graph: line 3: 7 is out of range: a vertex must be from 1 to 2
}

func ExampleReadSolution() {
	g := formats.GraphOf(2, [][2]formats.Vertex{{0, 1}, {1, 0}}).WithNames([]string{"#general", "New York"})
	s, err := formats.ReadSolution(strings.NewReader("# a comment\r\nNew York\r\n#general\r\n"), "answer.txt", formats.Instance{Graph: g}, false)
	fmt.Println(s.Vertices, err)
	// Output: [1 0] <nil>
}
