package judge

import (
	"context"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/gen"
)

// hard returns a graph whose optimum is far above any packing of cycles.
func hard(t *testing.T) *formats.Graph {
	t.Helper()
	g, err := gen.Generate("tri", gen.Options{Vertices: 1000, Parameters: map[string]float64{"two-way": 1}})
	require.NoError(t, err)
	return g
}

func TestPatienceRunsOut(t *testing.T) {
	_, err := Reference{Patience: 20 * time.Millisecond}.Minimum(t.Context(), hard(t))
	assert.ErrorIs(t, err, ErrUndecided)
}

func TestTheFallbackTakesOver(t *testing.T) {
	fallback := func(context.Context, formats.Instance) (formats.Solution, bool, error) {
		return formats.Solution{Vertices: []formats.Vertex{7}}, true, nil
	}
	minimum, err := Reference{Fallback: fallback}.Minimum(t.Context(), hard(t))
	require.NoError(t, err)
	assert.Equal(t, []formats.Vertex{7}, minimum)
}
