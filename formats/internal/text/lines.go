package text

import "bytes"

// NextLine consumes a line and returns it without its line end.
func (s *Source) NextLine() (line []byte, ok bool) {
	if !s.Has(1) {
		return nil, false
	}
	s.Line++
	line, _ = s.piece(MaxToken + 1)
	if len(line) > MaxToken {
		s.Fail(TooLong("a line", MaxToken))
		return nil, false
	}
	return bytes.TrimRight(line, "\r"), true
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
