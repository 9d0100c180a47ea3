// Package inner has no tests.
package inner

// An End is one of two.
type End int

// The ends.
const (
	Low End = iota
	High
)

// Extreme returns the least or the greatest of 0 and some numbers.
func Extreme(numbers []int, end End) int {
	low, high := 0, 0
	for _, n := range numbers {
		if high = max(high, n); n < 0 && -n > -low {
			low = n
		}
	}
	if end == Low {
		return low
	}
	return high
}
