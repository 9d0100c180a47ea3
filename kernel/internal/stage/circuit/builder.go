package circuit

import (
	"math"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// A signal is a literal or a constant. Negating it negates its value. It is wide
// enough for circuits that are only counted.
type signal int64

const (
	always signal = math.MaxInt64
	never         = -always
)

// A builder folds constants, numbers the gates that remain, and counts or keeps them.
type builder struct {
	encoding cert.Encoding
	keep     bool
	gates    []Gate
	size     Size
}

// inputs declares n input variables, and returns the first.
func (b *builder) inputs(n int) signal {
	b.size.Variables += int64(n)
	return signal(b.size.Variables) - signal(n) + 1
}

func (b *builder) and(x, y signal) signal {
	switch {
	case x == never || y == never:
		return never
	case x == always:
		return y
	case y == always || x == y:
		return x
	case b.encoding == cert.Paper:
		// The sweep moves the first operand, and y is more often the one that ends here.
		return b.gate(And, b.positive(y), b.positive(x), 3, 7)
	default:
		return b.gate(And, x, y, 2, 4)
	}
}

func (b *builder) or(x, y signal) signal {
	if b.encoding == cert.Paper || max(x, y) == always || min(x, y) == never || x == y {
		return -b.and(-x, -y)
	}
	return b.gate(Or, x, y, 1, 3)
}

// positive gives a negated signal its NOT gate. Each use gets its own, which costs
// less than the crossings of a shared wire.
func (b *builder) positive(x signal) signal {
	if x > 0 {
		return x
	}
	return b.gate(Not, -x, 0, 2, 4)
}

// assert requires x, which must not be constantly false.
func (b *builder) assert(x signal) {
	if x != always {
		b.add(Gate{Op: Assert, A: formats.Literal(x)}, 1, 1)
	}
}

func (b *builder) gate(op Op, x, y signal, clauses, occurrences int64) signal {
	b.size.Variables++
	b.add(Gate{op, formats.Literal(b.size.Variables), formats.Literal(x), formats.Literal(y)}, clauses, occurrences)
	return signal(b.size.Variables)
}

func (b *builder) add(gate Gate, clauses, occurrences int64) {
	b.size.Clauses += clauses
	b.size.Occurrences += occurrences
	if b.keep {
		b.gates = append(b.gates, gate)
	}
}
