// Package bounds measures each stage beside the limit that chapter 13 of SPEC.md
// proves for it. None of this bears on whether a kernel is equivalent, only on its size.
package bounds

import (
	"math"

	"github.com/pdfvs/pdfvs/checker/internal/graphs"
	"github.com/pdfvs/pdfvs/checker/internal/plane"
	"github.com/pdfvs/pdfvs/checker/internal/syntax"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// A Bound holds if Value is at most Limit.
type Bound struct {
	Name         string
	Value, Limit int64
}

type list []Bound

func (l *list) add(name string, value, limit int64) { *l = append(*l, Bound{name, value, limit}) }

// Measure returns the bounds of every stage in a trace. embedding and budget are those of I1.
func Measure(c *syntax.Cursor, trace *cert.Trace, embedding *plane.Embedding, budget *int64) []Bound {
	var l list
	p := newPlaneGraph(embedding)
	directed := l.reduced(c, p, budget)
	if trace.Stage == cert.Thinned {
		l.thinned(p, budget)
	}
	if trace.Dual != nil {
		l.add("I2: faces that must be retained, |W|, against 9F", int64(len(plane.MustRetain(trace.Dual, cert.Out, cert.In))), 9*directed)
	}
	if trace.Merged != nil {
		l.add("I3: retained faces against 9F", int64(len(trace.Merged.Retained)), 9*directed)
		l.add("I3: classes outside W that repeat another's record", repeatedRecords(c, trace.Dual, trace.Merged), 0)
	}
	if trace.CNF != nil {
		l.formulas(trace)
	}
	return l
}

// reduced measures I1, and returns its number of directed faces, F.
func (l *list) reduced(c *syntax.Cursor, p *planeGraph, budget *int64) (directed int64) {
	embedding, directed := p.embedding, count(p.directed)
	dualOrder := graphs.Topological(graphs.Neighbours(embedding.Faces, embedding.DualArcs(), cert.Out))
	l.add("I1: faces on or behind a dual cycle, which Rule 1(ii) leaves none of", int64(embedding.Faces-len(dualOrder)), 0)
	l.add("I1: vertices with a loop, or fewer than two in- or out-neighbours", p.reducible(), 0)
	if budget != nil {
		k := *budget
		components, common := p.pairs(c)
		l.add("I1: the least budget that Rule 1(iv) leaves, against k", 2, k)
		l.add("I1: k against the most that Rule 1(iii) leaves, n − 1", k, int64(p.Vertices())-1)
		l.add("I1: components left by a pair with three common faces, against k", components, k)
		l.add("I1: common faces of a pair, μ, against k+2", common, k+2)
		l.add("I1: directed faces at a vertex against k(k+2)", p.mostDirected(), product(k, k+2))
		l.add("I1: directed faces, F, against k²(k+2)", directed, product(k, product(k, k+2)))
	}
	special, alternation, excess := p.angles()
	l.add("I1: the angle identity's sum against F − 2 for each component", excess, directed-2*int64(embedding.Components))
	l.add("I1: special vertices against F", special, directed)
	l.add("I1: their alternations against 4F", alternation, 4*directed)
	return directed
}

// repeatedRecords counts the classes outside W whose record an earlier one has too.
func repeatedRecords(c *syntax.Cursor, dual *formats.GSCA, merged *cert.MergedStage) int64 {
	seen := make([]bool, merged.Instance.Vertices)
	for _, face := range merged.Retained {
		seen[merged.Class[face]] = true
	}
	var leaders []formats.Face
	for face, class := range merged.Class {
		if !seen[class] {
			seen[class], leaders = true, append(leaders, formats.Face(face))
		}
	}
	return plane.NewDistances(c, dual, merged.Retained, cert.Out, dual.K).Repeats(leaders)
}

func count(flags []bool) (set int64) {
	for _, flag := range flags {
		if flag {
			set++
		}
	}
	return set
}

// product multiplies, and stops at the largest number in place of overflowing.
func product(a, b int64) int64 {
	if a <= 0 || b <= 0 {
		return 0
	}
	if a > math.MaxInt64/b {
		return math.MaxInt64
	}
	return a * b
}
