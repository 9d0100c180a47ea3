package gen_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pdfvs/pdfvs/fuzz/gen"
)

func TestDigraphsAreCountedAsInOEISA000273(t *testing.T) {
	for n, want := range []int{1, 1, 3, 16, 218, 9608} {
		assert.Len(t, slices.Collect(gen.Digraphs(n)), want)
	}
}

func TestDigraphsWithLoopsAreCountedAsInOEISA000595(t *testing.T) {
	for n, want := range []int{1, 2, 10, 104, 3044} {
		assert.Len(t, slices.Collect(gen.DigraphsWithLoops(n)), want)
	}
}
