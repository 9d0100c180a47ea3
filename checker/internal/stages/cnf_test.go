package stages

import (
	"math/bits"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker/internal/checktest"
	"github.com/pdfvs/pdfvs/checker/internal/syntax"
)

// value evaluates an expression, where bit i of inputs is input i+1.
func (c *circuit) value(e expression, inputs uint) bool {
	switch {
	case e < 0:
		return !c.value(-e, inputs)
	case e == always:
		return true
	case e <= input(c.inputs):
		return inputs>>(e-input(1))&1 == 1
	}
	for operands, named := range c.conjunctions {
		if named == e {
			return c.value(operands[0], inputs) && c.value(operands[1], inputs)
		}
	}
	panic("the expression is unbuilt")
}

func TestAnExpressionIsWhatItsGatesCompute(t *testing.T) {
	c := newCircuit(syntax.Outside, 2)
	pool := []expression{always, never, input(1), -input(1), input(2), -input(2)}
	for range 2 {
		for i, x := range pool {
			for _, y := range pool[:i+1] {
				z := c.intern(x, y)
				require.Equal(t, z, c.and(y, x))
				require.Equal(t, -z, c.or(-x, -y))
				for inputs := range uint(4) {
					require.Equal(t, c.value(x, inputs) && c.value(y, inputs), c.value(z, inputs))
				}
				if len(pool) < 16 {
					pool = append(pool, -z)
				}
			}
		}
	}
}

func TestAnExpressionWithoutAGateIsNeverAsserted(t *testing.T) {
	c := newCircuit(syntax.Outside, 2)
	x, y := input(1), input(2)
	c.asserted[x], c.asserted[y] = false, false
	for _, e := range []expression{c.and(x, y), c.or(x, y), c.and(x, unbuilt), c.or(unbuilt, unbuilt), never, -x} {
		assert.EqualValues(t, "assertions", checktest.Code(func() { c.require(e, "it") }))
	}
}

func TestTheCounterSaysThatAtMostKAreSelected(t *testing.T) {
	for q := int64(1); q <= 6; q++ {
		for k := range q {
			c := newCircuit(syntax.Outside, q)
			var cell func(i, j int64) expression // U[i][j] of SPEC.md
			cell = func(i, j int64) expression {
				if j < 0 {
					return never
				} else if j >= i {
					return always
				}
				return c.intern(cell(i-1, j), -c.intern(input(i), -cell(i-1, j-1)))
			}
			want := cell(q, k)
			require.Equal(t, want, atMost(c, q, k), "%d of %d", k, q)
			for inputs := range uint(1) << q {
				require.Equal(t, bits.OnesCount(inputs) <= int(k), c.value(want, inputs))
			}
		}
	}
}

func TestLessComparesBinaryNumbers(t *testing.T) {
	for x := range 8 {
		for y := range 8 {
			assert.Equal(t, x < y, less(newCircuit(syntax.Outside, 0), 3, constant(x), constant(y)) == always, "%d < %d", x, y)
		}
	}
}
