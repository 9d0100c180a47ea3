package report

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/fuzz/gen"
)

func TestTheThinnedGraphIsDrawnBesideTheInput(t *testing.T) {
	g, err := gen.Generate("cyl", gen.Options{Vertices: 15, Seed: 20, Parameters: map[string]float64{"width": 3, "reversed": 2}})
	require.NoError(t, err)
	page := pageOf(t, g, certificateOf(t, g, 4, cert.Thinned))
	assert.Equal(t, []string{"input", "thinned"}, drawingsOf(page))
	assert.Contains(t, page, "Thinned graph: the kernel")
	assert.Contains(t, page, "every bound is met")
	figures := matches(`(?s)<figure (.*?)</figure>`, page)
	assert.Len(t, matches(`class="(arc)[^"]* erased`, figures[0]), 8)
	assert.Equal(t, 10, strings.Count(figures[1], "data-vertex"))
	requireSelectable(t, page)
}
