//go:build unix

package load

import (
	"fmt"
	"runtime"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats/internal/formattest"
)

// cpuTime returns what the process has used so far, the garbage collector included.
func cpuTime(b *testing.B) time.Duration {
	var usage syscall.Rusage
	require.NoError(b, syscall.Getrusage(syscall.RUSAGE_SELF, &usage))
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

// BenchmarkRead reads a million random arcs on 250,000 vertices from memory.
// Some formats have names such as "node_12345", and the rest numbers. Digraph6 and
// the matrix, which store every entry, have 10,000 and 3,000 vertices.
func BenchmarkRead(b *testing.B) {
	const vertices, arcs = 250_000, 1_000_000
	names := make([]string, vertices)
	for v := range names {
		names[v] = fmt.Sprint("node_", v)
	}
	for _, format := range Formats() {
		b.Run(string(format), func(b *testing.B) {
			g := formattest.Random(vertices, arcs).WithNames(names)
			switch format {
			case Digraph6:
				g = formattest.Random(10_000, arcs)
			case Matrix:
				g = formattest.Random(3000, arcs)
			}
			text := encode(b, g, format)
			runtime.GC()
			b.SetBytes(int64(len(text)))
			b.ReportAllocs()
			start := cpuTime(b)
			for b.Loop() {
				_, err := Read(strings.NewReader(text), nameFor(format), Options{})
				require.NoError(b, err)
			}
			b.ReportMetric((cpuTime(b)-start).Seconds()/float64(b.N), "cpu-s/op")
			b.ReportMetric(float64(len(text))/1e6, "file-MB")
		})
	}
}
