package text

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"unicode/utf16"
	"unicode/utf8"
)

// ByteOrderMark is what some editors put at the start of a UTF-8 file.
const ByteOrderMark = "\ufeff"

// Decode returns a window on from as UTF-8 without a byte-order mark, with
// lines that end in LF or CRLF. It reads the first few kilobytes to decide.
func Decode(from io.Reader) *Source {
	s := NewSource(from)
	order := utf16Order(s.Peek(4))
	marked := order != nil
	if marked {
		s = NewSource(&utf16Reader{from: s, order: order})
	}
	for string(s.Peek(len(ByteOrderMark))) == ByteOrderMark {
		s.Rest, marked = s.Rest[len(ByteOrderMark):], true
	}
	if endsLinesInCR(s.Peek(firstBuffer / 2)) {
		s = NewSource(crReader{s})
	}
	s.Marked = marked
	return s
}

// utf16Order recognises UTF-16 by its byte-order mark or by two ASCII characters.
func utf16Order(head []byte) binary.ByteOrder {
	for _, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
		isASCII := func(at int) bool { return len(head) >= at+2 && order.Uint16(head[at:])-1 < 0x7f }
		if len(head) >= 2 && order.Uint16(head) == 0xfeff || isASCII(0) && isASCII(2) {
			return order
		}
	}
	return nil
}

type utf16Reader struct {
	from    *Source
	order   binary.ByteOrder
	decoded bytes.Buffer
}

func (r *utf16Reader) Read(p []byte) (int, error) {
	for r.decoded.Len() < len(p) && r.from.Has(2) {
		c := r.unit()
		if utf16.IsSurrogate(c) {
			if c = utf16.DecodeRune(c, r.unit()); c == utf8.RuneError {
				r.from.Fail(r.from.Blame(errors.New("the UTF-16 text has half a surrogate pair")))
				break
			}
		}
		r.decoded.WriteRune(c)
	}
	switch {
	case r.decoded.Len() > 0 || len(p) == 0:
		return r.decoded.Read(p)
	case len(r.from.Rest) > 0:
		return 0, r.from.Blame(errors.New("the UTF-16 text is truncated in the middle of a character"))
	default:
		return 0, r.from.Blame(io.EOF)
	}
}

// unit consumes one code unit. Past the end it returns 0.
func (r *utf16Reader) unit() rune {
	if !r.from.Has(2) {
		return 0
	}
	unit := r.order.Uint16(r.from.Rest)
	r.from.Rest = r.from.Rest[2:]
	return rune(unit)
}

// endsLinesInCR recognises the line ends of classic Mac OS, which Excel still writes.
func endsLinesInCR(head []byte) bool {
	first := bytes.IndexByte(head, '\r')
	return first >= 0 && first < firstBuffer/4 && bytes.IndexByte(head, '\n') < 0
}

type crReader struct{ from io.Reader }

func (r crReader) Read(p []byte) (int, error) {
	n, err := r.from.Read(p)
	for i, c := range p[:n] {
		if c == '\r' {
			p[i] = '\n'
		}
	}
	return n, err
}

// windows1252 holds the characters 0x80 to 0x9f; the others are those of Latin-1.
var windows1252 = []rune("€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ")

// FromWindows1252 decodes a name that is not UTF-8. Different names stay different.
func FromWindows1252(name []byte) []byte {
	decoded := make([]byte, 0, 2*len(name))
	for _, c := range name {
		if c >= 0x80 && c < 0xa0 {
			decoded = utf8.AppendRune(decoded, windows1252[c-0x80])
		} else {
			decoded = utf8.AppendRune(decoded, rune(c))
		}
	}
	return decoded
}
