package checker

import (
	"github.com/pdfvs/pdfvs/checker/internal/bounds"
	"github.com/pdfvs/pdfvs/checker/internal/syntax"
)

// A Bound is a measure of one stage beside the limit that is proved for it.
// It holds if Value is at most Limit.
type Bound struct {
	Name         string
	Value, Limit int64
}

// bounds verifies that the rules were exhausted, at every stage on the way to a kernel.
func (c *checker) bounds() {
	c.verdict.Bounds = []Bound{}
	if c.verdict.Stage == "" {
		return // no kernel, or a fixed one
	}
	if c.embedding == nil {
		syntax.Outside.Reject("no-embedding", "the bounds hold for plane graphs, and the certificate has no embedding")
	}
	for _, b := range bounds.Measure(c.Cursor, c.trace, c.embedding, c.left) {
		c.verdict.Bounds = append(c.verdict.Bounds, Bound(b))
	}
	for _, b := range c.verdict.Bounds {
		if b.Value > b.Limit {
			syntax.Outside.Reject("broken-bound", "%s: %d exceeds %d", b.Name, b.Value, b.Limit)
		}
	}
}
