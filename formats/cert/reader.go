package cert

import (
	"errors"
	"fmt"
	"io"
	"strconv"
)

// Limits of the grammar. Within them, a sum of a few numbers cannot overflow.
const (
	maxDigits     = 18
	maxWordLength = 32
	maxWords      = 4
)

// A Statement is one line of a certificate.
type Statement struct {
	Line    int
	Keyword string
	Words   []string
	Numbers []int64
}

// String returns the statement as it is written, without the line break.
func (s Statement) String() string {
	text := []byte(s.Keyword)
	for _, word := range s.Words {
		text = append(append(text, ' '), word...)
	}
	for _, number := range s.Numbers {
		text = strconv.AppendInt(append(text, ' '), number, 10)
	}
	return string(text)
}

// A SyntaxError reports a line that is not a statement.
type SyntaxError struct {
	Line  int
	Cause string
}

func (e *SyntaxError) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Cause) }

// A Reader streams statements. It needs memory for the longest one only.
type Reader struct {
	from   io.Reader
	buffer []byte
	rest   []byte // the unread part of buffer
	err    error  // what follows rest
	line   int
	words  [64]string // recent words, by length and first letter, which spares most allocations
	last   Statement
}

// NewReader returns a Reader on from.
func NewReader(from io.Reader) *Reader {
	return &Reader{from: from, buffer: make([]byte, 1<<14), line: 1}
}

// Next returns the next statement, which is valid until the next call. It skips
// comments and empty lines. The error is [io.EOF] after the last statement, a
// [*SyntaxError], or that of the underlying reader.
func (r *Reader) Next() (*Statement, error) {
	s := &r.last
	*s = Statement{Line: r.line, Words: s.Words[:0], Numbers: s.Numbers[:0]}
	for r.fill(maxWordLength+1) > 0 {
		var cause string
		switch c := r.rest[0]; {
		case c == '\n':
			r.rest = r.rest[1:]
			r.line++
			if s.Keyword != "" {
				return s, nil
			}
			s.Line = r.line
		case isBlank(c):
			r.rest = r.rest[1:]
		case c == '%' && s.Keyword == "":
			for r.fill(1) > 0 && r.rest[0] != '\n' {
				r.rest = r.rest[1:]
			}
		case c >= 'a' && c <= 'z':
			cause = r.word(s)
		case s.Keyword != "" && (c == '-' || isDigit(c)):
			cause = r.number(s)
		default:
			cause = fmt.Sprintf("unexpected character %q", c)
		}
		if cause != "" {
			return nil, &SyntaxError{Line: r.line, Cause: cause}
		}
	}
	if s.Keyword != "" && errors.Is(r.err, io.EOF) {
		return s, nil
	}
	return nil, r.err
}

// Line returns the line that the Reader has reached.
func (r *Reader) Line() int { return r.line }

// fill makes at least want bytes available unless the input ends, and returns how many are.
func (r *Reader) fill(want int) int {
	if len(r.rest) < want && r.err == nil {
		r.refill(want)
	}
	return len(r.rest)
}

func (r *Reader) refill(want int) {
	size := copy(r.buffer, r.rest)
	for size < want && r.err == nil {
		var n int
		n, r.err = r.from.Read(r.buffer[size:])
		size += n
	}
	r.rest = r.buffer[:size]
}

func (r *Reader) word(s *Statement) (cause string) {
	size := 0
	for size < len(r.rest) && size <= maxWordLength && isWordPart(r.rest[size]) {
		size++
	}
	switch {
	case size > maxWordLength || !r.endsToken(size):
		return "malformed word"
	case len(s.Numbers) > 0:
		return fmt.Sprintf("the word %q follows a number", r.rest[:size])
	case len(s.Words) == maxWords:
		return "too many words"
	}
	word := &r.words[(7*size+int(r.rest[0]))%len(r.words)]
	if *word != string(r.rest[:size]) {
		*word = string(r.rest[:size])
	}
	r.rest = r.rest[size:]
	if s.Keyword == "" {
		s.Keyword = *word
	} else {
		s.Words = append(s.Words, *word)
	}
	return ""
}

func (r *Reader) number(s *Statement) (cause string) {
	rest, first, sign := r.rest, 0, int64(1)
	if rest[0] == '-' {
		first, sign = 1, -1
	}
	size, value := first, int64(0)
	for size < len(rest) && isDigit(rest[size]) {
		value = 10*value + int64(rest[size]-'0')
		size++
	}
	switch {
	case size-first > maxDigits:
		return fmt.Sprintf("a number has more than %d digits", maxDigits)
	case size == first || !r.endsToken(size) || rest[first] == '0' && size > 1:
		return "malformed number"
	}
	if size < len(rest) && rest[size] == ' ' {
		size++
	}
	r.rest = rest[size:]
	s.Numbers = append(s.Numbers, sign*value)
	return ""
}

func (r *Reader) endsToken(size int) bool {
	return size == len(r.rest) || isBlank(r.rest[size]) || r.rest[size] == '\n'
}

func isBlank(c byte) bool    { return c == ' ' || c == '\t' || c == '\r' }
func isDigit(c byte) bool    { return c >= '0' && c <= '9' }
func isWordPart(c byte) bool { return c >= 'a' && c <= 'z' || isDigit(c) || c == '-' }
