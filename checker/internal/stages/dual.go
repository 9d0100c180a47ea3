// Package stages verifies the paper's instances I2 to I6, which are chapters 5 to 9 of
// SPEC.md. Each function is given the instance before, and returns the next.
package stages

import (
	"github.com/pdfvs/pdfvs/checker/internal/plane"
	"github.com/pdfvs/pdfvs/checker/internal/syntax"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// Dual checks I2. The certificate only numbers the faces; arcs and groups follow from
// the embedding of I1. That and the budget are nil if I1 has none.
func Dual(c *syntax.Cursor, embedding *plane.Embedding, budget *int64, hasCosts bool) *formats.GSCA {
	said := [4]int64(c.Exactly(4, "stage", string(cert.Dual)))
	opening := c.Place
	switch {
	case budget == nil:
		c.Reject("needs-budget", "the dual needs a budget, and the certificate has none")
	case *budget < 0:
		c.Reject("needs-budget", "the dual needs a budget that is not overdrawn, but %d is left", *budget)
	case hasCosts:
		c.Reject("needs-budget", "the dual counts vertices, so it cannot be used with costs, kept vertices or deleted arcs")
	}
	if embedding == nil {
		c.Reject("no-embedding", "the dual needs an embedding of the reduced graph")
	}
	embedding.NumberFaces(c)
	dual := embedding.Dual(opening)
	dual.K = *budget
	statedGSCA(opening, said, dual)
	return dual
}

func statedGSCA(opening syntax.Place, said [4]int64, instance *formats.GSCA) {
	opening.Stated("vertices", said[0], int64(instance.Vertices))
	opening.Stated("base arcs", said[1], int64(len(instance.Base)))
	opening.Stated("groups", said[2], int64(instance.Groups.Len()))
	opening.Stated("budget", said[3], instance.K)
}
