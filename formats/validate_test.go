package formats

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestDeletingArcsCountsTheSubdividedGraph(t *testing.T) {
	assert.NoError(t, fits(MaxVertices, MaxArcs, false))
	assert.NoError(t, fits(1, MaxVertices-1, true))
	assert.ErrorContains(t, fits(1, MaxArcs+1, false), "the limits are")
	assert.ErrorContains(t, fits(1000, 330_000_000, true), "makes 330001000 vertices and 660000000 arcs")
}
