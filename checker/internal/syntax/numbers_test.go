package syntax

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pdfvs/pdfvs/formats"
)

// No test can afford a certificate that reaches this limit.
func TestHolds(t *testing.T) {
	at := Place{Line: 7}
	assert.NotPanics(t, func() { at.Holds("literals", formats.MaxArcs) })
	defer func() {
		assert.Equal(t, Failure{&Fault{at, "overflow", "there would be 500000001 literals, and the limit is 500000000"}}, recover())
	}()
	at.Holds("literals", formats.MaxArcs+1)
}
