package stages

import (
	"math"

	"github.com/pdfvs/pdfvs/checker/internal/syntax"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// CNF checks I4. It reads the certificate's gates, then builds the encoding's own
// expressions from I3, and requires that both assert the same ones.
func CNF(c *syntax.Cursor, merged *formats.GSCA) *cert.CNFStage {
	stage := &cert.CNFStage{Formula: &formats.Formula{}, Encoding: cert.Compact}
	if c.At("stage", string(cert.CNF), string(cert.Paper)) {
		stage.Encoding = cert.Paper
	}
	said := [2]int64(c.Exactly(2, "stage", string(cert.CNF), string(stage.Encoding)))
	opening := c.Place

	inputs, encode := int64(merged.Groups.Len()), compact{c, merged}.encode
	if stage.Encoding == cert.Paper {
		layout := newPaperLayout(c, merged)
		inputs, encode = layout.inputs, layout.encode
	}
	if inputs > said[0] || said[0] > math.MaxInt32/2 {
		c.Reject("wrong-size", "variables: stated %d, but the encoding has %d inputs, and the limit is %d", said[0], inputs, math.MaxInt32/2)
	}
	r := &gateReader{Cursor: c, CNFStage: stage, circuit: newCircuit(opening, inputs)}
	stage.Formula.Variables = int(inputs)
	for r.gate() {
		c.Holds("literals", int64(stage.Formula.Occurrences()))
	}
	opening.Stated("variables", said[0], int64(stage.Formula.Variables))
	opening.Stated("clauses", said[1], int64(stage.Formula.Clauses.Len()))

	encode(r.circuit)
	for _, required := range r.circuit.asserted {
		if !required {
			opening.Reject("assertions", "the circuit asserts something that the encoding does not")
		}
	}
	return stage
}

// A gateReader turns gates into clauses and expressions.
type gateReader struct {
	*syntax.Cursor
	*cert.CNFStage
	circuit *circuit
	// outputs holds the expression of each gate, in the order of their variables.
	outputs []expression
}

// gate reads a gate or an assertion, if one follows. The compact encoding's clauses
// only let an output imply its definition; the paper's state both directions.
func (r *gateReader) gate() bool {
	clause, twoWay := r.Formula.Clauses.Append, r.Encoding == cert.Paper
	switch {
	case r.At("and"):
		z, a, b := r.binary("and")
		r.define(r.circuit.intern(r.value(a), r.value(b)))
		clause(-z, a)
		clause(-z, b)
		if twoWay {
			clause(z, -a, -b)
		}
	case r.At("or") && !twoWay:
		z, a, b := r.binary("or")
		r.define(-r.circuit.intern(-r.value(a), -r.value(b)))
		clause(-z, a, b)
	case r.At("not") && twoWay:
		numbers := r.Exactly(2, "not")
		z, a := r.output(numbers[0]), r.operand(numbers[1])
		r.define(-r.value(a))
		clause(-z, -a)
		clause(z, a)
	case r.At("assert"):
		a := r.operand(r.Exactly(1, "assert")[0])
		r.circuit.asserted[r.value(a)] = false
		clause(a)
	case r.At("or") || r.At("not"):
		r.Advance("")
		r.Reject("unexpected", "the %s encoding has no such gate", r.Encoding)
	default:
		return false
	}
	return true
}

func (r *gateReader) binary(keyword string) (z, a, b formats.Literal) {
	numbers := r.Exactly(3, keyword)
	z, a, b = r.output(numbers[0]), r.operand(numbers[1]), r.operand(numbers[2])
	if a.Variable() == b.Variable() {
		r.Reject("gate", "both operands are variable %d", a.Variable())
	}
	return z, a, b
}

func (r *gateReader) output(number int64) formats.Literal { return fresh(r.Cursor, number, r.Formula) }

func (r *gateReader) operand(number int64) formats.Literal {
	a := readLiteral(r.Cursor, number, r.Formula)
	// A one-way gate may be false although its definition holds, so its negation means nothing.
	if r.Encoding == cert.Compact && -int64(a) > r.circuit.inputs {
		r.Reject("gate", "the output of a one-way gate, %d, is negated", -a)
	}
	return a
}

func (r *gateReader) define(e expression) {
	r.outputs = append(r.outputs, e)
	r.Formula.Variables++
}

func (r *gateReader) value(a formats.Literal) expression {
	switch {
	case a < 0:
		return -r.value(-a)
	case int64(a) <= r.circuit.inputs:
		return input(int64(a))
	default:
		return r.outputs[int64(a)-r.circuit.inputs-1]
	}
}

// readLiteral reads a literal over the variables that a formula has so far.
func readLiteral(c *syntax.Cursor, number int64, f *formats.Formula) formats.Literal {
	syntax.Index[formats.Literal](c, "variable", max(number, -number), f.Variables)
	return formats.Literal(number)
}

// fresh reads the variable that follows those that a formula has so far.
func fresh(c *syntax.Cursor, number int64, f *formats.Formula) formats.Literal {
	if number != int64(f.Variables)+1 {
		c.Reject("not-fresh", "the next new variable is %d, not %d", f.Variables+1, number)
	}
	return formats.Literal(number)
}
