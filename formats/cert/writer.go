package cert

import "io"

const flushAt = 1 << 18

// A Writer streams statements. It holds the first write error until
// [Writer.Flush]. A nil Writer discards everything, so a producer need not ask
// whether a certificate is wanted.
type Writer struct {
	to     io.Writer
	buffer []byte
	err    error
}

// NewWriter returns a Writer on to, or nil if to is nil.
func NewWriter(to io.Writer) *Writer {
	if to == nil {
		return nil
	}
	return &Writer{to: to}
}

// Line writes a whole statement. head is its keyword and its words.
func (w *Writer) Line(head string, numbers ...int64) {
	w.Begin(head)
	for _, number := range numbers {
		w.Number(number)
	}
	w.End()
}

// Begin starts a statement. head is its keyword and its words.
func (w *Writer) Begin(head string) {
	if w != nil {
		w.buffer = append(w.buffer, head...)
	}
}

// Number adds a number to the statement.
func (w *Writer) Number(number int64) {
	if w != nil {
		w.buffer = appendNumbers(w.buffer, []int64{number}, 0)
		if len(w.buffer) >= flushAt {
			w.drain()
		}
	}
}

// End finishes the statement.
func (w *Writer) End() {
	if w != nil {
		w.buffer = append(w.buffer, '\n')
	}
}

// Flush writes what is buffered, and returns the first error so far.
func (w *Writer) Flush() error {
	if w == nil {
		return nil
	}
	w.drain()
	return w.err
}

func (w *Writer) drain() {
	if w.err == nil {
		_, w.err = w.to.Write(w.buffer)
	}
	w.buffer = w.buffer[:0]
}

// Indices writes a statement whose numbers are items that count from 0 in
// memory and from 1 in the certificate.
func Indices[T ~int32](w *Writer, head string, items ...T) { writeShifted(w, head, items, 1) }

// Numbers writes a statement whose numbers are items, as they are.
func Numbers[T ~int32](w *Writer, head string, items ...T) { writeShifted(w, head, items, 0) }

func writeShifted[T ~int32](w *Writer, head string, items []T, shift int64) {
	if w == nil {
		return
	}
	w.Begin(head)
	for len(items) > 0 {
		some := items[:min(len(items), 1024)]
		if w.buffer, items = appendNumbers(w.buffer, some, shift), items[len(some):]; len(w.buffer) >= flushAt {
			w.drain()
		}
	}
	w.End()
}
