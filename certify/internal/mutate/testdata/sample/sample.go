// Package sample is what the tool's test mutates.
package sample

import "sample/inner"

// Within has a test that stays far from the limit.
func Within(n, limit int) bool {
	if n > limit {
		return false
	}
	return true
}

// Steps has mutants that never end.
func Steps(from, to int) (steps int) {
	for from < to {
		from, steps = from+1, steps+1
	}
	return steps
}

// Span is how the tests reach a package that has none of its own.
func Span(numbers ...int) int {
	return inner.Extreme(numbers, inner.High) - inner.Extreme(numbers, inner.Low)
}

// Untested is on the list as a whole.
func Untested(n int) int { return n + 1 }
