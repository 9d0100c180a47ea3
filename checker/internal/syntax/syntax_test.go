package syntax_test

import (
	"context"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker/internal/checktest"
	"github.com/pdfvs/pdfvs/checker/internal/syntax"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

func TestLookingAheadTakesNothing(t *testing.T) {
	c := checktest.Cursor(t, "stage cnf paper 7 8 / dome in 1")
	assert.True(t, c.At("stage"))
	assert.True(t, c.At("stage", "cnf", "paper"))
	assert.False(t, c.At("stage", "paper"))
	assert.False(t, c.At("stage", "cnf", "paper", "too"))
	assert.False(t, c.At("dome"))
	assert.Equal(t, []int64{7, 8}, c.Exactly(2, "stage", "cnf", "paper"))
	assert.True(t, c.At("dome"))
	assert.Equal(t, syntax.Place{Line: 2, Keyword: "stage"}, c.Place)

	side, numbers := c.Side("dome")
	assert.Equal(t, cert.In, side)
	assert.Equal(t, []int64{1}, numbers)
	assert.Nil(t, c.Peek())
	assert.False(t, c.At("dome"))
}

func TestAStatementMustBeJustTheOneThatIsAskedFor(t *testing.T) {
	take := func(c *syntax.Cursor) { c.Exactly(2, "stage", "dual") }
	choose := func(c *syntax.Cursor) { c.Side("trade") }
	for _, row := range []struct {
		statement string
		read      func(*syntax.Cursor)
		code      syntax.Code
	}{
		{"stage dual 1 2", take, ""},
		{"stage dual 1", take, "arity"},
		{"stage dual 1 2 3", take, "arity"},
		{"stage 1 2", take, "unexpected"},
		{"stage dual again 1 2", take, "unexpected"},
		{"phase dual 1 2", take, "unexpected"},
		{"", take, "truncated"},
		{"stage dual +1 2", take, "syntax"},
		{"trade out", choose, ""},
		{"trade", choose, "unexpected"},
		{"trade up", choose, "unexpected"},
		{"trade in out", choose, "unexpected"},
		{"dome in", choose, "unexpected"},
	} {
		assert.Equal(t, row.code, checktest.Code(func() { row.read(checktest.Cursor(t, row.statement)) }), row.statement)
	}
}

func TestNumbersAtTheirLimits(t *testing.T) {
	c := checktest.Cursor(t, "")
	index := func(number int64) { syntax.Index[int32](c, "vertex", number, 3) }
	for _, row := range []struct {
		code          syntax.Code
		rule          func(int64)
		last, refused int64
	}{
		{"range", index, 1, 0},
		{"range", index, 3, 4},
		{"range", index, 1, 1<<32 + 1},
		{"range", func(n int64) { c.Positive("count", n) }, 1, 0},
		{"repeated", func(n int64) { syntax.Distinct[int32](c, "vertex", []int64{1, 2, n}, 3) }, 3, 1},
		{"wrong-size", func(n int64) { c.Stated("arcs", n, 5) }, 5, 4},
		{"wrong-size", func(n int64) { c.Stated("arcs", n, 5) }, 5, 6},
		{"overflow", func(n int64) { c.Holds("literals", n) }, formats.MaxArcs, formats.MaxArcs + 1},
		{"overflow", func(n int64) { c.Add(syntax.Largest-5, n) }, 5, 6},
		{"overflow", func(n int64) { c.Add(n, syntax.Largest) }, 0, syntax.Largest},
		{"overflow", func(n int64) { c.Multiply(3, n) }, syntax.Largest / 3, syntax.Largest/3 + 1},
		{"overflow", func(n int64) { c.Multiply(1<<32, n) }, 0, 1 << 32},
	} {
		assert.Empty(t, checktest.Code(func() { row.rule(row.last) }), "%s: %d", row.code, row.last)
		assert.Equal(t, row.code, checktest.Code(func() { row.rule(row.refused) }), "%d", row.refused)
	}
}

func TestAClosedWalkNeedsEachOfItsArcs(t *testing.T) {
	c := checktest.Cursor(t, "")
	for missing := range formats.Vertex(4) {
		var walk []formats.Vertex
		code := checktest.Code(func() {
			walk = c.ClosedWalk([]int64{0, 1, 2}, func(n int64) formats.Vertex { return formats.Vertex(n) },
				func(tail, head formats.Vertex) bool { return head == (tail+1)%3 && tail != missing }, syntax.FromOne)
		})
		if missing < 3 {
			assert.EqualValues(t, "not-a-walk", code)
		} else {
			assert.Equal(t, []formats.Vertex{0, 1, 2}, walk)
		}
	}
}

func TestCatchTakesOnlyFailures(t *testing.T) {
	require.NoError(t, syntax.Catch(func() {}))
	at := syntax.Place{Line: 3, Keyword: "loop"}
	assert.Equal(t, &syntax.Fault{Place: at, Code: "no-loop", Reason: "vertex 5"}, syntax.Catch(func() { at.Reject("no-loop", "vertex %d", 5) }))
	assert.PanicsWithValue(t, "a bug", func() { _ = syntax.Catch(func() { panic("a bug") }) })

	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	assert.Equal(t, context.Canceled, syntax.Catch(func() { syntax.NewCursor(ctx, strings.NewReader("loop 1")).Peek() }))
}
