package checker

import (
	"math"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// cnf checks I4. It reads the certificate's gates, then builds the encoding's own
// expressions from I3, and requires that both assert the same ones.
func (c *checker) cnf() formats.Instance {
	stage := &cert.CNFStage{Formula: &formats.Formula{}, Encoding: cert.Compact}
	if c.at("stage", string(cert.CNF), string(cert.Paper)) {
		stage.Encoding = cert.Paper
	}
	said := [2]int64(c.exactly(2, "stage", string(cert.CNF), string(stage.Encoding)))
	opening, merged := c.place, c.trace.Merged.Instance

	inputs, encode := int64(merged.Groups.Len()), c.compactEncoding
	if stage.Encoding == cert.Paper {
		layout := c.newPaperLayout(merged)
		inputs, encode = layout.inputs, layout.encode
	}
	if inputs > said[0] || said[0] > math.MaxInt32/2 {
		c.reject(CodeWrongSize, "variables: stated %d, but the encoding has %d inputs, and the limit is %d", said[0], inputs, math.MaxInt32/2)
	}
	r := &gateReader{checker: c, CNFStage: stage, circuit: newCircuit(opening, inputs)}
	stage.Formula.Variables = int(inputs)
	for r.gate() {
	}
	opening.stated("variables", said[0], int64(stage.Formula.Variables))
	opening.stated("clauses", said[1], int64(stage.Formula.Clauses.Len()))

	encode(r.circuit)
	for _, required := range r.circuit.asserted {
		if !required {
			opening.reject(CodeAssertions, "the circuit asserts something that the encoding does not")
		}
	}
	c.trace.CNF = stage
	return formats.Instance{Formula: stage.Formula}
}

// A gateReader turns gates into clauses and expressions.
type gateReader struct {
	*checker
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
	case r.at("and"):
		z, a, b := r.binary("and")
		r.define(r.circuit.intern(r.value(a), r.value(b)))
		clause(-z, a)
		clause(-z, b)
		if twoWay {
			clause(z, -a, -b)
		}
	case r.at("or") && !twoWay:
		z, a, b := r.binary("or")
		r.define(-r.circuit.intern(-r.value(a), -r.value(b)))
		clause(-z, a, b)
	case r.at("not") && twoWay:
		numbers := r.exactly(2, "not")
		z, a := r.output(numbers[0]), r.operand(numbers[1])
		r.define(-r.value(a))
		clause(-z, -a)
		clause(z, a)
	case r.at("assert"):
		a := r.operand(r.exactly(1, "assert")[0])
		r.circuit.asserted[r.value(a)] = false
		clause(a)
	case r.at("or") || r.at("not"):
		r.advance("")
		r.reject(CodeUnexpected, "the %s encoding has no such gate", r.Encoding)
	default:
		return false
	}
	return true
}

func (r *gateReader) binary(keyword string) (z, a, b formats.Literal) {
	numbers := r.exactly(3, keyword)
	z, a, b = r.output(numbers[0]), r.operand(numbers[1]), r.operand(numbers[2])
	if a.Variable() == b.Variable() {
		r.reject(CodeGate, "both operands are variable %d", a.Variable())
	}
	return z, a, b
}

func (r *gateReader) output(number int64) formats.Literal { return r.fresh(number, r.Formula) }

func (r *gateReader) operand(number int64) formats.Literal {
	a := r.literal(number, r.Formula)
	// A one-way gate may be false although its definition holds, so its negation means nothing.
	if r.Encoding == cert.Compact && -int64(a) > r.circuit.inputs {
		r.reject(CodeGate, "the output of a one-way gate, %d, is negated", -a)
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

// literal reads a literal over the variables that a formula has so far.
func (c *cursor) literal(number int64, f *formats.Formula) formats.Literal {
	index[formats.Literal](c, "variable", max(number, -number), f.Variables)
	return formats.Literal(number)
}

// fresh reads the variable that follows those that a formula has so far.
func (c *cursor) fresh(number int64, f *formats.Formula) formats.Literal {
	if number != int64(f.Variables)+1 || number > math.MaxInt32 {
		c.reject(CodeNotFresh, "the next new variable is %d, not %d", f.Variables+1, number)
	}
	return formats.Literal(number)
}
