package text

import (
	"errors"
	"io"
)

const firstBuffer = 1 << 12

// pieceSize is the size to which the buffer grows unasked.
const pieceSize = 1 << 16

// A Source is a window on a stream. The first error ends the stream for good.
type Source struct {
	// Rest is the part of the window that is still unread. A parser consumes
	// bytes by slicing them off. Slices of it are valid until it is refilled.
	Rest []byte
	// Line is the line to blame for an error, from 1, or 0 for the whole file.
	// The parser keeps it up to date.
	Line int
	// Marked is set if a byte-order mark, or UTF-16, has settled the encoding.
	Marked bool

	size    int64 // of all that has entered the window
	from    io.Reader
	encoded *Source // what from decodes, after Recode
	buffer  []byte
	err     error
}

// NewSource returns a window on the bytes of from, as they are.
func NewSource(from io.Reader) *Source {
	if from == nil {
		return &Source{err: errors.New("there is no reader")}
	}
	return &Source{from: from}
}

// More extends Rest, and reports whether it could.
func (s *Source) More() bool {
	if s.err != nil {
		return false
	}
	if len(s.Rest) > MaxToken {
		s.err = TooLong("a line, name or string", MaxToken)
		return false
	}
	if cap(s.Rest) == len(s.Rest) {
		s.makeRoom()
	}
	n := 0
	for n == 0 && s.err == nil {
		n, s.err = s.from.Read(s.Rest[len(s.Rest):cap(s.Rest)])
	}
	s.Rest, s.size = s.Rest[:len(s.Rest)+n], s.size+int64(n)
	return n > 0
}

// makeRoom moves Rest to the front of a buffer that it does not fill.
func (s *Source) makeRoom() {
	if len(s.buffer) < pieceSize || 2*len(s.Rest) > len(s.buffer) {
		size := min(max(4*len(s.buffer), firstBuffer), MaxToken+pieceSize)
		if size > len(s.buffer) {
			s.buffer = make([]byte, size)
		}
	}
	s.Rest = s.buffer[:copy(s.buffer, s.Rest)]
}

// Has extends Rest to n bytes, and reports whether the stream has that many.
func (s *Source) Has(n int) bool {
	return len(s.Rest) >= n || s.fill(n)
}

func (s *Source) fill(n int) bool {
	for len(s.Rest) < n {
		if !s.More() {
			return false
		}
	}
	return true
}

// Peek returns the next n bytes, or all that are left, without consuming them.
func (s *Source) Peek(n int) []byte {
	s.Has(n)
	return s.Rest[:min(n, len(s.Rest))]
}

// Read consumes bytes.
func (s *Source) Read(p []byte) (int, error) {
	if len(s.Rest) > 0 {
		n := copy(p, s.Rest)
		s.Rest = s.Rest[n:]
		return n, nil
	}
	if s.err != nil {
		return 0, s.err
	}
	n, err := s.from.Read(p)
	s.err = err
	return n, err
}

// Recode passes the rest of the stream through a decoder.
func (s *Source) Recode(decoder func(io.Reader) io.Reader) {
	encoded := *s
	*s = Source{Line: s.Line, from: decoder(&encoded), encoded: &encoded}
}

// Fail ends the stream with an error.
func (s *Source) Fail(err error) { s.Rest, s.err = nil, err }

// Blame returns the error that cut the stream short, or else the parser's own.
// What a parser makes of a stream that broke off says nothing about the file.
func (s *Source) Blame(parserError error) error {
	if s.err != nil && !errors.Is(s.err, io.EOF) {
		return s.err
	}
	if s.encoded != nil {
		return s.encoded.Blame(parserError)
	}
	return parserError
}

// At blames a line other than the current one for err, and returns err.
func (s *Source) At(line int, err error) error {
	s.Line = line
	return err
}
