package fuzztest_test

import (
	"context"
	"fmt"
	"slices"
	"testing"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/fuzztest"
)

// without returns g without the arcs at v.
func without(g *formats.Graph, v formats.Vertex) *formats.Graph {
	var arcs [][2]formats.Vertex
	for a := range formats.Arc(g.Arcs()) {
		if arc := [2]formats.Vertex{g.Tail(a), g.Head(a)}; !slices.Contains(arc[:], v) {
			arcs = append(arcs, arc)
		}
	}
	return formats.GraphOf(g.Vertices(), arcs)
}

// highDegree deletes a vertex that lies on more than k-slack 2-cycles. That is
// safe for a slack of 0: a solution without the vertex needs all its partners.
func highDegree(slack int64) fuzztest.Reduce {
	return func(g *formats.Graph, k int64) (*formats.Graph, int64) {
		for v := range formats.Vertex(g.Vertices()) {
			partners := int64(0)
			for _, w := range g.Out(v) {
				if slices.Contains(g.Out(w), v) {
					partners++
				}
			}
			if partners > max(k-slack, 0) {
				return without(g, v), k - 1
			}
		}
		return g, k
	}
}

// This is a whole fuzz target. Run it with: go test -fuzz FuzzHighDegree
func FuzzHighDegree(f *testing.F) {
	fuzztest.Reduction(f, highDegree(0))
}

// With its threshold off by one the rule is unsafe. A fuzz target fails with
// the error that Check returns.
func Example() {
	twoWayPath := formats.GraphOf(5, [][2]formats.Vertex{{3, 1}, {1, 3}, {1, 0}, {0, 1}, {0, 2}, {2, 0}, {2, 4}, {4, 2}})
	fmt.Println(highDegree(1).Check(context.Background(), twoWayPath))
	// Output:
	// wrong-answer: expected YES, since the optimum is 1 and k is 1; got NO from a kernel with 3 vertices, 2 arcs and k = 0
	// on this graph:
	// % k 1
	// 3 4 0
	// 2
	// 1 3
	// 2
}
