package text

import "bytes"

// NextLine consumes a line and returns it without its line end.
func (s *Source) NextLine() (line []byte, ok bool) {
	line, ok = s.RawLine()
	return bytes.TrimRight(line, "\r"), ok
}

// RawLine is [Source.NextLine], but keeps the CR of a CRLF.
func (s *Source) RawLine() (line []byte, ok bool) {
	if !s.Has(1) {
		return nil, false
	}
	s.Line++
	line, _ = s.piece(MaxToken + 1)
	if len(line) > MaxToken {
		s.Fail(TooLong("a line", MaxToken))
		return nil, false
	}
	return line, true
}

// Skip consumes n bytes of Rest and returns them, counting the lines that end there.
func (s *Source) Skip(n int) []byte {
	skipped := s.Rest[:n]
	s.Line += bytes.Count(skipped, []byte{'\n'})
	s.Rest = s.Rest[n:]
	return skipped
}

// SkipPast consumes everything up to and including end, in bounded memory. It
// reports whether there was such an end.
func (s *Source) SkipPast(end string) bool {
	for {
		if i := bytes.Index(s.Rest, []byte(end)); i >= 0 {
			s.Skip(i + len(end))
			return true
		}
		s.Skip(max(len(s.Rest)-len(end)+1, 0))
		if !s.More() {
			s.Skip(len(s.Rest))
			return false
		}
	}
}

// Find returns the position in Rest of the first end at or after from, or -1.
func (s *Source) Find(end string, from int) int {
	for s.Has(from + len(end)) {
		if i := bytes.Index(s.Rest[from:], []byte(end)); i >= 0 {
			return from + i
		}
		from = len(s.Rest) - len(end) + 1
	}
	return -1
}

// SkipBlanks consumes blanks and line ends, and reports whether anything follows.
func (s *Source) SkipBlanks() bool {
	for s.Has(1) {
		for i, c := range s.Rest {
			if !IsBlank(c) {
				s.Rest = s.Rest[i:]
				return true
			}
			if c == '\n' {
				s.Line++
			}
		}
		s.Rest = s.Rest[len(s.Rest):]
	}
	return false
}

// piece consumes the rest of the line. If that is longer than size, it may
// stop after a blank instead, and report that the line goes on.
func (s *Source) piece(size int) (piece []byte, goesOn bool) {
	searched := 0
	for {
		if i := bytes.IndexByte(s.Rest[searched:], '\n'); i >= 0 {
			piece, s.Rest = s.Rest[:searched+i], s.Rest[searched+i+1:]
			return piece, false
		}
		if len(s.Rest) > size {
			if i := bytes.LastIndexAny(s.Rest[searched:], " \t"); i >= 0 {
				piece, s.Rest = s.Rest[:searched+i+1], s.Rest[searched+i+1:]
				return piece, true
			}
		}
		searched = len(s.Rest)
		if !s.More() {
			piece, s.Rest = s.Rest, nil
			return piece, false
		}
	}
}

// Fields reads lines of fields with blanks between them. It holds only a piece
// of a line at a time, so a line may be as long as [MaxLine].
type Fields struct {
	*Source
	text   []byte // the unread part of the current piece
	goesOn bool   // whether the line has another piece
	length int    // of the line so far
}

// Next moves to the next line, and reports whether there is one.
func (f *Fields) Next() bool {
	for f.goesOn {
		f.nextPiece()
	}
	if !f.Has(1) {
		return false
	}
	f.Line++
	f.length = 0
	f.nextPiece()
	return true
}

func (f *Fields) nextPiece() {
	f.text, f.goesOn = f.piece(pieceSize / 2)
	if f.length += len(f.text); f.length > MaxLine {
		f.Fail(TooLong("a line", MaxLine))
		f.text, f.goesOn = nil, false
	}
}

// AtEnd skips blanks, and reports whether the line has no field left.
func (f *Fields) AtEnd() bool {
	return (len(f.text) == 0 || f.text[0] <= ' ') && f.onlyBlanksLeft()
}

func (f *Fields) onlyBlanksLeft() bool {
	for {
		for i, c := range f.text {
			if !IsBlank(c) {
				f.text = f.text[i:]
				return false
			}
		}
		if f.text = nil; !f.goesOn {
			return true
		}
		f.nextPiece()
	}
}

// Ahead returns what is left of the line, or at least its next field, without consuming it.
func (f *Fields) Ahead() []byte {
	f.AtEnd()
	return f.text
}

// StartsWith reports whether the next field begins with one of the given bytes.
func (f *Fields) StartsWith(marks string) bool {
	if f.AtEnd() {
		return false
	}
	for i := range len(marks) {
		if f.text[0] == marks[i] {
			return true
		}
	}
	return false
}

// Field consumes the line's next field, which is empty at its end.
func (f *Fields) Field() []byte {
	f.AtEnd()
	size := 0
	for size < len(f.text) && !IsBlank(f.text[size]) {
		size++
	}
	field := f.text[:size]
	f.text = f.text[size:]
	return field
}

// Number consumes a field that must be an integer from low to high. The error
// calls it what.
func (f *Fields) Number(what string, low, high int64) (int64, error) {
	// Nearly every field is a few digits and a space, which one pass can read.
	size, value := 0, int64(0)
	for ; size < len(f.text) && f.text[size]-'0' <= 9; size++ {
		value = 10*value + int64(f.text[size]-'0')
	}
	if size > 0 && size <= maxDigits && (size == len(f.text) || f.text[size] == ' ') && value >= low && value <= high {
		f.text = f.text[min(size+1, len(f.text)):]
		return value, nil
	}
	field := f.Field()
	value, ok := Integer(field)
	if !ok || value < low || value > high {
		return 0, badNumber(what, field, low, high)
	}
	return value, nil
}

// Count consumes a field that declares how many of something there are.
func (f *Fields) Count(what string, limit int) (int, error) {
	field := f.Field()
	value, ok := Integer(field)
	switch {
	case ok && value >= 0 && value <= int64(limit):
		return int(value), nil
	case IsDigits(field):
		return 0, TooMany(what+" ("+Excerpt(field)+")", limit)
	default:
		return 0, badNumber("the number of "+what, field, 0, int64(limit))
	}
}

// End returns an error unless the line has no field left.
func (f *Fields) End() error {
	if f.AtEnd() {
		return nil
	}
	return Unexpected(f.Field(), "the end of the line")
}

// Pair consumes two vertices from 1 to n, and returns them counted from 0.
func (f *Fields) Pair(n int) (tail, head int32, err error) {
	first, err := f.Number("a vertex", 1, int64(n))
	if err != nil {
		return 0, 0, err
	}
	second, err := f.Number("a vertex", 1, int64(n))
	return int32(first - 1), int32(second - 1), err
}
