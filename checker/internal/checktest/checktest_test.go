package checktest

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pdfvs/pdfvs/formats"
)

func TestOptimum(t *testing.T) {
	const kept = formats.Kept
	for _, row := range []struct {
		graph   string
		costs   []int64
		optimum int64
	}{
		{"1>2>3 1>3", []int64{1, 1, 1}, 0},
		{"1>1 5>7>9>5", []int64{2, 4, 3, 5}, 5},
		{"1=2=3=1", []int64{1, 1, 1}, 2},
		{"1=2=3", []int64{1, kept, 2}, 3},
		{"1=2=3", []int64{1, kept, kept}, kept},
	} {
		assert.Equal(t, row.optimum, Optimum(Graph(row.graph), func(v formats.Vertex) int64 { return row.costs[v] }), row.graph)
	}
}
