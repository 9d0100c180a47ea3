// Package cert reads and writes certificates, statement by statement. SPEC.md
// defines the grammar and what each statement claims.
//
// A statement is one line: a keyword, then words, then numbers. This package
// knows no more than that; package checker gives statements their meaning, and
// returns what they established as a [Trace].
package cert

import "github.com/pdfvs/pdfvs/formats"

// A Stage names one of the paper's instances, or the thinned graph.
type Stage string

// The stages. The paper's pipeline runs from Reduced to Gadget; Thinned is a direct way on from Reduced.
const (
	Input     Stage = "input"      // I0
	Reduced   Stage = "reduced"    // I1
	Thinned   Stage = "thinned"    // the direct kernel
	Dual      Stage = "dual"       // I2
	Merged    Stage = "merged"     // I3
	CNF       Stage = "cnf"        // I4
	PlanarCNF Stage = "planar-cnf" // I5
	Gadget    Stage = "gadget"     // I6
)

// Kind tells which problem the stage's instance poses.
func (s Stage) Kind() formats.Kind {
	switch s {
	case Dual, Merged:
		return formats.KindGSCA
	case CNF, PlanarCNF:
		return formats.KindFormula
	default:
		return formats.KindGraph
	}
}

// An Encoding is a way to turn I3 into a formula.
type Encoding string

// The encodings.
const (
	Compact Encoding = "compact" // a monotone circuit with one-way crossovers
	Paper   Encoding = "paper"   // section 6 of the paper, as written
)

// A Conclusion is what a certificate proves.
type Conclusion string

// The conclusions.
const (
	Equivalent  Conclusion = "equivalent"   // input and kernel have one answer
	SameOptimum Conclusion = "same-optimum" // their optima differ by the offset
	Yes         Conclusion = "yes"          // a solution within the budget exists
	No          Conclusion = "no"           // none does
	Optimal     Conclusion = "optimal"      // the stated solution is a minimum
	Bounds      Conclusion = "bounds"       // the optimum lies between two bounds
	Solution    Conclusion = "solution"     // without a certificate: a given set breaks all cycles
)
