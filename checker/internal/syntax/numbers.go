package syntax

import (
	"strconv"

	"github.com/pdfvs/pdfvs/formats"
)

// Arity requires that there are just so many numbers, and returns them.
func (c *Cursor) Arity(numbers []int64, count int) []int64 {
	if len(numbers) != count {
		c.Reject("arity", "expected %d numbers, found %d", count, len(numbers))
	}
	return numbers
}

// First splits off a number that must be there.
func (c *Cursor) First(numbers []int64) (int64, []int64) {
	if len(numbers) == 0 {
		c.Reject("arity", "the statement ends too early: another number must follow")
	}
	return numbers[0], numbers[1:]
}

// Positive requires a number of at least 1.
func (c *Cursor) Positive(what string, number int64) {
	if number < 1 {
		c.Reject("range", "the %s is %d, and must be positive", what, number)
	}
}

// Holds requires that so many things can be numbered in 32 bits, even with the four
// arc ends that a vertex of I6 has.
func (c *Cursor) Holds(what string, count int64) {
	if count > c.Room {
		c.Reject("overflow", "there would be %d %s, and the limit is %d", count, what, c.Room)
	}
}

// Largest bounds all sums and products. Two such numbers add without overflow.
const Largest = 4_000_000_000_000_000_000

// Add adds two numbers from 0 to [Largest].
func (c *Cursor) Add(a, b int64) int64 {
	if a+b > Largest {
		c.Reject("overflow", "the sum of %d and %d exceeds %d", a, b, int64(Largest))
	}
	return a + b
}

// Multiply multiplies a positive number by one that is not negative.
func (c *Cursor) Multiply(a, b int64) int64 {
	if b > Largest/a {
		c.Reject("overflow", "the product of %d and %d exceeds %d", a, b, int64(Largest))
	}
	return a * b
}

// Index turns a number from 1 to n into a position from 0.
func Index[T ~int32](c *Cursor, what string, number int64, n int) T {
	if number < 1 || number > int64(n) {
		c.Reject("range", "there is no %s %d among %d", what, number, n)
	}
	return T(number - 1)
}

// Distinct is [Index] for a list without repeats. It also returns which of the n are listed.
func Distinct[T ~int32](c *Cursor, what string, numbers []int64, n int) (items []T, listed []bool) {
	items, listed = make([]T, len(numbers)), make([]bool, n)
	for i, number := range numbers {
		if items[i] = Index[T](c, what, number, n); listed[items[i]] {
			c.Reject("repeated", "%s %d is listed twice", what, number)
		}
		listed[items[i]] = true
	}
	return items, listed
}

// ClosedWalk reads vertices of which each has an arc to the next, and the last to the first.
// vertex reads one number, and name is for the message.
func (c *Cursor) ClosedWalk(numbers []int64, vertex func(int64) formats.Vertex, hasArc func(tail, head formats.Vertex) bool, name func(formats.Vertex) string) []formats.Vertex {
	if len(numbers) == 0 {
		c.Reject("not-a-walk", "the walk is empty")
	}
	walk := make([]formats.Vertex, len(numbers))
	for i, number := range numbers {
		walk[i] = vertex(number)
	}
	for i, tail := range walk {
		if head := walk[(i+1)%len(walk)]; !hasArc(tail, head) {
			c.Reject("not-a-walk", "there is no arc from %s to %s", name(tail), name(head))
		}
	}
	return walk
}

// FromOne writes a position as the certificate does.
func FromOne[T ~int32](item T) string { return strconv.Itoa(int(item) + 1) }
