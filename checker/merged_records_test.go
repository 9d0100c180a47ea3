package checker_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/kernel"
)

// withClasses returns a certificate up to I3 with other classes.
func withClasses(text string, class []formats.Face) string {
	before, rest, _ := strings.Cut(text, "\nclasses ")
	_, after, _ := strings.Cut(rest, "\n")
	var line bytes.Buffer
	for _, c := range class {
		fmt.Fprint(&line, " ", c+1)
	}
	return before + "\nclasses" + line.String() + "\n" + after
}

// The checker searches from 64 retained faces of each component at a time. However many
// batches that takes, it must accept the producer's classes, and no coarser ones.
func TestClassesOfTheProducerCannotBeJoined(t *testing.T) {
	for name, c := range map[string]struct {
		family        string
		parameters    map[string]float64
		leastRetained int
	}{
		"no special groups": {"cyl", map[string]float64{"width": 4}, 4},
		"one batch":         {"cyl", map[string]float64{"width": 4, "reversed": 3}, 6},
		"several batches":   {"cyl", map[string]float64{"width": 4, "reversed": 25}, 2 * 65},
	} {
		t.Run(name, func(t *testing.T) {
			g, err := gen.Generate(c.family, gen.Options{Vertices: 600, Seed: 1, Parameters: c.parameters})
			require.NoError(t, err)
			g = twice(g)
			var text bytes.Buffer
			_, err = kernel.Run(t.Context(), g, kernel.Options{Budget: new(int64(400)), To: cert.Merged, Certificate: &text})
			require.NoError(t, err)
			verdict, err := subject{graph: g, text: text.String()}.check(t)
			require.NoError(t, err)
			merged := verdict.Trace.Merged
			require.GreaterOrEqual(t, len(merged.Retained), c.leastRetained)

			// The producer's classes are exact, so no two of them may be joined.
			free := slices.Clone(merged.Class)
			for _, face := range merged.Retained {
				free = slices.DeleteFunc(free, func(class formats.Face) bool { return class == merged.Class[face] })
			}
			free = slices.Compact(slices.Sorted(slices.Values(free)))
			require.Greater(t, len(free), 2)
			for i := 1; i < len(free); i += 1 + len(free)/4 {
				_, err := subject{graph: g, text: withClasses(text.String(), joined(merged.Class, free[i-1], free[i]))}.check(t)
				var rejection *checker.Rejection
				require.ErrorAs(t, err, &rejection)
				assert.Equal(t, checker.CodeRecordsDiffer, rejection.Code)
			}
		})
	}
}

// joined puts a higher class into a lower one, and closes the gap.
func joined(class []formats.Face, lower, higher formats.Face) []formats.Face {
	class = slices.Clone(class)
	for face, c := range class {
		if c == higher {
			class[face] = lower
		} else if c > higher {
			class[face]--
		}
	}
	return class
}

// twice returns two copies of g side by side. Their searches share bits.
func twice(g *formats.Graph) *formats.Graph {
	n := formats.Vertex(g.Vertices())
	var arcs [][2]formats.Vertex
	for tail := range n {
		for _, head := range g.Out(tail) {
			arcs = append(arcs, [2]formats.Vertex{tail, head}, [2]formats.Vertex{n + tail, n + head})
		}
	}
	return formats.GraphOf(2*int(n), arcs)
}
