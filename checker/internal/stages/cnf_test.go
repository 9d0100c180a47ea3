package stages

import (
	"math/bits"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker/internal/checktest"
	"github.com/pdfvs/pdfvs/checker/internal/graphs"
	"github.com/pdfvs/pdfvs/checker/internal/syntax"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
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

func TestAndOfAnExpressionWithItselfNeedsNoGate(t *testing.T) {
	assert.Equal(t, input(1), newCircuit(syntax.Outside, 1).and(input(1), input(1)))
}

func TestAnExpressionWithoutAGateIsNeverAsserted(t *testing.T) {
	c := newCircuit(syntax.Outside, 2)
	x, y := input(1), input(2)
	c.asserted[x], c.asserted[y] = false, false
	for _, e := range []expression{c.and(x, y), c.or(x, y), c.and(x, unbuilt), c.or(unbuilt, unbuilt), never, -x} {
		assert.EqualValues(t, "assertions", checktest.Code(func() { c.require(e, "it") }))
	}
}

// counter builds U[i][j] of SPEC.md.
func (c *circuit) counter(i, j int64) expression {
	if j < 0 {
		return never
	} else if j >= i {
		return always
	}
	return c.intern(c.counter(i-1, j), -c.intern(input(i), -c.counter(i-1, j-1)))
}

// reached builds R[j][v] of SPEC.md, for a connected instance with the given root.
func (c *circuit) reached(merged *formats.GSCA, s cert.Side, root formats.Face, j int64, v formats.Face) expression {
	if v == root {
		return always
	}
	e := never
	or := func(x, y expression) expression { return -c.intern(-x, -y) }
	for u := range formats.Face(merged.Vertices) {
		if leads(merged.Base, s, u, v) {
			e = or(e, c.reached(merged, s, root, j, u))
		}
	}
	for g := range merged.Groups.Len() {
		if arcs, entered := merged.Groups.At(g), never; j > 0 && leads(arcs, s, anywhere, v) {
			for u := range formats.Face(merged.Vertices) {
				if leads(arcs, s, u, anywhere) {
					entered = or(entered, c.reached(merged, s, root, j-1, u))
				}
			}
			e = or(e, c.intern(entered, input(int64(g)+1)))
		}
	}
	return e
}

const anywhere = -1

func leads(arcs []formats.DualArc, s cert.Side, from, to formats.Face) bool {
	return slices.ContainsFunc(arcs, func(arc formats.DualArc) bool {
		u, v := graphs.Follow(s, arc)
		return (from == anywhere || from == u) && (to == anywhere || to == v)
	})
}

func TestTheCompactEncodingIsThatOfTheSpecification(t *testing.T) {
	const n, q = 5, 3
	random := rand.New(rand.NewPCG(1, 1))
	for run := range 60 {
		face, merged := random.Perm(n), &formats.GSCA{Vertices: n, K: []int64{1, 2, 3, 1e18 - 1}[run%4]}
		arc := func(tail, head int) formats.DualArc {
			return formats.DualArc{Tail: formats.Face(face[tail]), Head: formats.Face(face[head])}
		}
		for v := 1; v < n; v++ { // a tree, whose arcs point either way
			u := random.IntN(v)
			merged.Base = append(merged.Base, []formats.DualArc{arc(u, v), arc(v, u)}[random.IntN(2)])
		}
		merged.Base = graphs.AsSet(merged.Base)
		for range q {
			merged.Groups.Append(arc(random.IntN(n), random.IntN(n)), arc(random.IntN(n), random.IntN(n)), arc(random.IntN(n), random.IntN(n)))
		}
		root := formats.Face(0)
		for leads(merged.Base, cert.Out, anywhere, root) {
			root++
		}

		c := newCircuit(syntax.Outside, q)
		want := map[expression]bool{c.counter(q, merged.K): true}
		for _, s := range []cert.Side{cert.Out, cert.In} {
			for v := range formats.Face(n) {
				if !leads(merged.Base, s, anywhere, v) {
					want[c.reached(merged, s, root, min(merged.K, q), v)] = true
				}
			}
		}
		delete(want, always)
		for e := range want {
			c.asserted[e] = false
		}
		compact{checktest.Cursor(t, ""), merged}.encode(c)
		require.Equal(t, want, c.asserted)
	}
}

func TestTheCounterSaysThatAtMostKAreSelected(t *testing.T) {
	for q := int64(1); q <= 6; q++ {
		for k := range q {
			c := newCircuit(syntax.Outside, q)
			want := c.counter(q, k)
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
