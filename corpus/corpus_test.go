package corpus_test

import (
	"fmt"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/corpus"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/oracle"
)

func TestOptimaAreRight(t *testing.T) {
	for _, c := range corpus.Cases() {
		minimum, err := oracle.Minimum(t.Context(), c.Graph)
		require.NoError(t, err)
		assert.Len(t, minimum, c.Optimum, c.Name)
		assert.NoError(t, oracle.Verify(formats.Instance{Graph: c.Graph}, formats.Solution{Vertices: minimum}), c.Name)
	}
}

func TestEveryFileIsListed(t *testing.T) {
	listed := []string{filepath.Join("cases", "expected.tsv"), filepath.Join("files", "expected.tsv")}
	for _, c := range corpus.Cases() {
		listed = append(listed, filepath.Join("cases", c.Name+".graph"))
	}
	for _, f := range corpus.Files() {
		listed = append(listed, filepath.Join("files", f.Name))
	}
	cases, _ := filepath.Glob("cases/*")
	files, _ := filepath.Glob("files/*")
	assert.ElementsMatch(t, append(cases, files...), listed)
}

func ExampleNamed() {
	c, _ := corpus.Named("peer_says_101")
	fmt.Println(c.Graph.Vertices(), "vertices, optimum", c.Optimum)
	fmt.Println(c.Note)
	// Output:
	// 772 vertices, optimum 100
	// DAGer, the winner of PACE 2022, returns 101 vertices
}
