package checker_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
)

func TestReadingAheadChangesNoVerdict(t *testing.T) {
	const n = 60_000
	var arcs [][2]formats.Vertex
	var steps strings.Builder
	for v := range formats.Vertex(n) {
		if arcs = append(arcs, [2]formats.Vertex{v, (v + 1) % n}); v > 0 {
			fmt.Fprintf(&steps, "bypass in %d 1\n", v+1)
		}
	}
	ring := func(ending string) subject {
		return subject{graph: formats.GraphOf(n, arcs), text: lines(fmt.Sprintf("pdfvs-certificate 1 / input %d %d / %s%s", n, n, &steps, ending))}
	}
	acceptAll(t, []valid{{"a long ring", ring("% 0 99999999999999999999999999 60001 / loop 1 / solution 7 / conclude optimal")}})
	rejectAll(t, []invalid{{"a vertex past the last", ring("loop 60001"), checker.CodeRange, "60001"}})
}
