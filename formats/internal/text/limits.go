// Package text is the layer under every reader: buffering, encodings, lines,
// numbers and the limits on all of them.
package text

import "fmt"

// The limits on input. Twice MaxArcs, the number of arc ends, fits an int32.
const (
	MaxVertices = 100_000_000
	MaxArcs     = 500_000_000
	// MaxDepth bounds nested subgraphs, elements and lists.
	MaxDepth = 1000
	// MaxToken bounds whatever must be in memory at once: a row, a string, a tag.
	MaxToken = 32 << 20
	// MaxLine bounds a line of numbers, which is read in pieces. It has room
	// for a vertex that points to all others.
	MaxLine = 1 << 30
	// MaxImplied bounds the vertices or arcs that a file may imply without spelling them
	// out, as a header's count or a product of two sets does. Each byte allows one more.
	MaxImplied = 2_000_000
)

// Backs returns an error if count is more than the bytes read so far may imply.
// So memory follows the size of the input, whatever the input claims.
func (s *Source) Backs(count int64, what string) error {
	if count <= MaxImplied+s.size {
		return nil
	}
	return fmt.Errorf("too many %s (%d) for a file of this size: the limit is %d, and one more for each byte", what, count, MaxImplied)
}

// ErrTooDeep reports nesting past [MaxDepth].
var ErrTooDeep = TooMany("levels of nesting", MaxDepth)

// TooMany reports that a count has passed its limit.
func TooMany(what string, limit int) error {
	return fmt.Errorf("too many %s: the limit is %d", what, limit)
}

// TooLong reports that a size in bytes has passed its limit.
func TooLong(what string, limit int64) error {
	return fmt.Errorf("%s is too long: the limit is %d MiB", what, limit>>20)
}

// Grow returns items with room for at least one more. It grows towards the
// number that a header promised in a few large steps, so that an honest header
// wastes little memory and a false one claims little.
func Grow[T any](items []T, promised int) []T {
	if len(items) < cap(items) {
		return items
	}
	size := max(promised, len(items)+1)
	for size > max(16*len(items), 1<<16) {
		size = (size + 7) / 8
	}
	return append(make([]T, 0, size), items...)
}

// FewerThanDeclared reports that a file has fewer items than its header declares.
func FewerThanDeclared(what string, declared, found int) error {
	return fmt.Errorf("the header declares %d %s, but the file has %d; is it truncated?", declared, what, found)
}

// MoreThanDeclared reports the first item that the header does not declare.
func MoreThanDeclared(what string, declared int) error {
	return fmt.Errorf("there are more %s than the %d that the header declares", what, declared)
}
