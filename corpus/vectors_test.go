package corpus_test

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/corpus"
)

func ExampleVectors() {
	for _, v := range corpus.Vectors() {
		if v.Name == "reject/walk-is-empty" {
			fmt.Printf("line %d must be rejected as %s\n", v.Line, v.Code)
		}
	}
	// Output: line 5 must be rejected as not-a-walk
}

// The checker's tests run the vectors, so a file outside the index would go untested.
func TestEveryVectorFileIsIndexed(t *testing.T) {
	index, err := os.ReadFile("vectors/expected.tsv")
	require.NoError(t, err)
	files, err := filepath.Glob("vectors/*/*")
	require.NoError(t, err)
	require.NotEmpty(t, files)
	for _, file := range files {
		assert.Contains(t, string(index), filepath.ToSlash(file)[len("vectors/"):])
	}
}
