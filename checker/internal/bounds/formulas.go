package bounds

import (
	"math/bits"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// formulas measures I4 to I6. A producer may pad a formula with gates and crossovers
// that nothing uses, so each limit comes from the stage before, and so from I3.
func (l *list) formulas(trace *cert.Trace) {
	i4 := trace.CNF.Formula
	inputs, gates, assertions := encodingSize(trace.Merged.Instance, trace.CNF.Encoding)
	l.add("I4: variables against the encoding's inputs and gates", int64(i4.Variables), inputs+gates)
	l.add("I4: occurrences against 7 for each of its gates and 1 for each assertion", int64(i4.Occurrences()), 7*gates+assertions)
	if trace.PlanarCNF == nil {
		return
	}
	// Each occurrence moves one wire past the others, by a crossover with two links.
	occurrences := int64(trace.PlanarCNF.Formula.Occurrences())
	l.add("I5: occurrences against 50 for each variable and occurrence of I4", occurrences, product(50*int64(i4.Variables), int64(i4.Occurrences())))
	if i6 := trace.Gadget; i6 != nil {
		l.add("I6: vertices against 6M", int64(i6.Graph.Vertices()), 6*occurrences)
		l.add("I6: arcs against 9M", int64(i6.Graph.Arcs()), 9*occurrences)
		l.add("I6: budget k′ against M", i6.K, occurrences)
	}
}

// encodingSize counts from above what chapter 7 of SPEC.md builds from I3.
func encodingSize(i3 *formats.GSCA, encoding cert.Encoding) (inputs, gates, assertions int64) {
	// A formula has fewer than 2³⁰ variables, so a product may stop far above that, and sums cannot overflow.
	times := func(a, b int64) int64 { return min(product(a, b), 1<<48) }
	n, q, arcs := int64(i3.Vertices), int64(i3.Groups.Len()), int64(len(i3.Base)+len(i3.Groups.Items))
	k := min(i3.K, q)
	if encoding == cert.Compact {
		return q, 4 * times(k+1, q+arcs), 1 + 2*n
	}
	block, label := int64(bits.Len64(uint64(q))), int64(bits.Len64(uint64(n)))
	operations := times(k*block, q+4) + times(k+2, q) + arcs*(8*label+7)
	// An OR takes an AND and three NOTs.
	return q + k*block + arcs + 2*n*label, 4 * operations, k + 2*q + 2*arcs + 2*n*label
}
