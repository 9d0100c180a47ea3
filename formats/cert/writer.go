package cert

import (
	"io"
	"strings"
)

const flushAt = 1 << 18

// A Writer streams statements. It holds the first write error until
// [Writer.Flush]. A nil Writer discards everything, so a producer need not ask
// whether a certificate is wanted.
type Writer struct {
	to     io.Writer
	buffer []byte
	err    error
	// undecided is set from [Writer.Header] until the version is known. held keeps what waits for that.
	undecided bool
	held      [][]byte
}

// NewWriter returns a Writer on to, or nil if to is nil.
func NewWriter(to io.Writer) *Writer {
	if to == nil {
		return nil
	}
	return &Writer{to: to}
}

// Header begins a certificate with the lowest version that its statements need.
// Only steps and the first stage can raise it, so the text waits in memory until
// one does, or the steps end, or [Writer.Flush] is called.
func (w *Writer) Header() {
	if w != nil {
		w.undecided = true
	}
}

// decide writes the header, and what has waited for it.
func (w *Writer) decide(version int64) {
	header := append(appendNumbers([]byte(Magic), []int64{version}, 0), '\n')
	w.undecided = false
	w.send(header)
	for _, text := range w.held {
		w.send(text)
	}
	w.held = nil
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
	if w == nil {
		return
	}
	if w.undecided && (VersionOf(head) == LatestVersion || strings.HasPrefix(head, "stage ")) {
		w.decide(VersionOf(head))
	}
	w.buffer = append(w.buffer, head...)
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
	if w.undecided {
		w.decide(Version)
	}
	w.drain()
	return w.err
}

func (w *Writer) drain() {
	if w.undecided {
		w.held, w.buffer = append(w.held, w.buffer), make([]byte, 0, cap(w.buffer))
		return
	}
	w.send(w.buffer)
	w.buffer = w.buffer[:0]
}

func (w *Writer) send(text []byte) {
	if w.err == nil {
		_, w.err = w.to.Write(text)
	}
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
