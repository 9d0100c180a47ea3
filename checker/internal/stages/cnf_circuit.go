package stages

import "github.com/pdfvs/pdfvs/checker/internal/syntax"

// An expression is a Boolean function of the inputs, named by how it is built. Equal
// numbers are equal functions, and a negative number is the negation.
type expression int64

const (
	always expression = 1
	never             = -always
	// unbuilt is any expression for which the certificate has no gate.
	unbuilt expression = 0
)

// input returns the expression of an input variable, from 1.
func input(variable int64) expression { return always + expression(variable) }

// A circuit holds the expressions that a certificate's gates compute. The encodings
// only look expressions up, so they need no more memory than the certificate does.
type circuit struct {
	syntax.Place
	inputs int64
	// conjunctions names each AND by its operands. An OR is a negated AND of negations.
	conjunctions map[[2]expression]expression
	// asserted holds the certificate's assertions, and whether the encoding has required each.
	asserted map[expression]bool
}

func newCircuit(at syntax.Place, inputs int64) *circuit {
	return &circuit{at, inputs, map[[2]expression]expression{}, map[expression]bool{}}
}

// intern returns x AND y, and names it if it is new.
func (c *circuit) intern(x, y expression) expression {
	if c.and(x, y) == unbuilt {
		c.conjunctions[[2]expression{min(x, y), max(x, y)}] = input(c.inputs + int64(len(c.conjunctions)) + 1)
	}
	return c.and(x, y)
}

func (c *circuit) and(x, y expression) expression {
	switch {
	case x == never || y == never:
		return never
	case x == always:
		return y
	case y == always || x == y:
		return x
	default:
		return c.conjunctions[[2]expression{min(x, y), max(x, y)}]
	}
}

func (c *circuit) or(x, y expression) expression { return -c.and(-x, -y) }

// require demands that the certificate asserts e. what names it for the message.
func (c *circuit) require(e expression, what string) {
	if e == always {
		return
	}
	if _, asserted := c.asserted[e]; !asserted {
		c.Reject("assertions", "the circuit does not assert %s", what)
	}
	c.asserted[e] = true
}
