package produce_test

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/formats/cert/produce"
)

// The steps without a budget are tried by the thousand in fuzz/statements.

type walk = []formats.Vertex

var triangle = formats.GraphOf(3, [][2]formats.Vertex{{0, 1}, {1, 0}, {1, 2}, {2, 1}, {2, 0}, {0, 2}})

func TestEachEndingChecks(t *testing.T) {
	pair := formats.GraphOf(2, [][2]formats.Vertex{{0, 1}, {1, 0}})
	for _, row := range []struct {
		budget int64
		write  func(*produce.Writer) error
		want   cert.Conclusion
	}{
		{2, func(w *produce.Writer) error { return w.Yes([]formats.Vertex{0, 2}) }, cert.Yes},
		{1, func(w *produce.Writer) error { return w.No(walk{0, 1}, walk{1, 2}, walk{2, 0}) }, cert.No},
		{1, func(w *produce.Writer) error { w.Core(0); return w.No() }, cert.No},
		{1, func(w *produce.Writer) error {
			w.Force(0, walk{0, 1}, walk{0, 2})
			return w.Kernel(formats.Instance{Graph: pair, Budget: new(int64(0))}, []formats.Vertex{2, 1})
		}, cert.Equivalent},
	} {
		var certificate bytes.Buffer
		require.NoError(t, row.write(produce.NewWriter(&certificate, triangle, &row.budget)))
		assert.True(t, strings.HasPrefix(certificate.String(), "pdfvs-certificate 1\n"), "these steps need no later version")
		_, err := checker.Check(t.Context(), triangle, &certificate, checker.Options{Budget: &row.budget, Expect: row.want})
		assert.NoError(t, err)
	}
}

func TestMisuseAndFailedWritesAreErrors(t *testing.T) {
	all, k := []formats.Vertex{0, 1, 2}, int64(2)
	assert.ErrorContains(t, produce.NewWriter(nil, triangle, nil).Kernel(formats.Instance{Graph: triangle, Budget: &k}, all), "an offset if not")
	assert.ErrorContains(t, produce.NewWriter(nil, triangle, &k).Kernel(formats.Instance{Graph: triangle, Budget: &k}, all[1:]), "an origin for each")
	assert.NoError(t, produce.NewWriter(nil, triangle, &k).Kernel(formats.Instance{Graph: triangle, Budget: &k}, all))

	reader, closed := io.Pipe()
	full := errors.New("the disk is full")
	reader.CloseWithError(full)
	assert.ErrorIs(t, produce.NewWriter(closed, triangle, &k).Yes(all[1:]), full)
}
