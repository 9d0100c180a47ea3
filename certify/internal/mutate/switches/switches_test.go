package switches

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

// each returns what f gives for the original, and for mutants 1 and 2.
func each[T any](f func() T) (results [3]T) {
	for active = range results {
		results[active] = f()
	}
	active = 0
	return results
}

func TestOperatorsAndTheirMutants(t *testing.T) {
	for a := -2; a <= 2; a++ {
		for b := 1; b <= 2; b++ {
			compare := func(f func(id, a, b int) bool) [3]bool { return each(func() bool { return f(1, a, b) }) }
			assert.Equal(t, [3]bool{a < b, a < b+1, a < b-1}, compare(Less))
			assert.Equal(t, [3]bool{a <= b, a <= b+1, a <= b-1}, compare(AtMost))
			assert.Equal(t, [3]bool{a > b, a > b+1, a > b-1}, compare(Greater))
			assert.Equal(t, [3]bool{a >= b, a >= b+1, a >= b-1}, compare(AtLeast))
			assert.Equal(t, [3]bool{a != b, a < b, a > b}, compare(Unequal))
			assert.Equal(t, [3]bool{a == b, a >= b, a <= b}, compare(Equal))

			compute := func(f func(id, a, b int) int) [3]int { return each(func() int { return f(1, a, b) }) }
			assert.Equal(t, [3]int{a + b, a, a - b}, compute(Add))
			assert.Equal(t, [3]int{a - b, a, a + b}, compute(Subtract))
			assert.Equal(t, [3]int{a * b, a, b}, compute(Multiply))
			assert.Equal(t, [3]int{a | b, a, b}, compute(Or))
			assert.Equal(t, [3]int{min(a, b), a, b}, compute(Min))
			assert.Equal(t, [3]int{max(a, b), a, b}, compute(Max))
			assert.Equal(t, [3]int{a / b, a, a / b}, compute(Divide))
			assert.Equal(t, [3]int{a & b, a, a & b}, compute(And))
			assert.Equal(t, [3]int{a &^ b, a, a &^ b}, compute(AndNot))
		}
	}
}

func TestLoopsLoseTurns(t *testing.T) {
	assert.Equal(t, [3][]int{{1, 2}, {1}, {1, 2}}, each(func() []int { return Items(1, []int{1, 2}) }))
	assert.Equal(t, [3]int{}, each(func() int { return Count(1, 0) }))
	assert.Equal(t, [3]string{"abc", "bc", "a"}, each(func() (turns string) {
		var loop Loop
		for _, turn := range "abc" {
			if !loop.SkipsFirst(1) && !loop.SkipsRest(2) {
				turns += string(turn)
			}
		}
		return turns
	}))
}
