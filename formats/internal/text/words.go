package text

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// MaxNumber is the largest integer that is read. A few of them add up without overflow.
const MaxNumber = 1e18 - 1

const maxDigits = 18

// ErrEmpty reports a file with nothing but blanks and comments.
var ErrEmpty = errors.New("the file is empty, or has only comments")

// IsBlank reports whether c separates fields. Ctrl-Z ends some DOS files.
func IsBlank(c byte) bool {
	return c <= ' ' && (c == ' ' || c >= '\t' && c <= '\r' || c == 0x1a)
}

// Trim removes blanks from both ends, no-break spaces among them, and the
// byte-order mark that is left where files were joined.
func Trim(field []byte) []byte {
	if n := len(field); n == 0 || field[0]-'!' < 0x5e && field[n-1]-'!' < 0x5e {
		return field
	}
	field = bytes.TrimPrefix(field, []byte(ByteOrderMark))
	return bytes.TrimSpace(bytes.TrimSuffix(field, []byte{0x1a}))
}

// IsDigits reports whether field is one or more decimal digits.
func IsDigits(field []byte) bool {
	for _, c := range field {
		if c-'0' > 9 {
			return false
		}
	}
	return len(field) > 0
}

// IsNumber reports whether field is a decimal number, with a point or a comma.
func IsNumber(field []byte) bool {
	if IsDigits(field) {
		return true
	}
	if !bytes.ContainsAny(field, "0123456789") {
		return false
	}
	_, err := strconv.ParseFloat(strings.Replace(string(field), ",", ".", 1), 64)
	return !errors.Is(err, strconv.ErrSyntax)
}

// Integer parses a decimal integer of at most 18 digits, with or without a minus sign.
func Integer(field []byte) (value int64, ok bool) {
	sign := int64(1)
	if len(field) > 0 && field[0] == '-' {
		sign, field = -1, field[1:]
	}
	for _, c := range field {
		if c-'0' > 9 {
			return 0, false
		}
		value = 10*value + int64(c-'0')
	}
	return sign * value, len(field) > 0 && len(field) <= maxDigits
}

// Excerpt shortens a piece of input for a message.
func Excerpt(field []byte) string {
	const most = 60
	if len(field) > most {
		return string(bytes.ToValidUTF8(field[:most], nil)) + "..."
	}
	return string(field)
}

// Quote shows a piece of input in a message, safely for a terminal.
func Quote(field []byte) string { return strconv.Quote(Excerpt(field)) }

// Unexpected reports that a field, or the end of the line, stands where something else must.
func Unexpected(field []byte, wanted string) error {
	if len(field) == 0 {
		return fmt.Errorf("expected %s, but the line ends", wanted)
	}
	return fmt.Errorf("expected %s, but found %s", wanted, Quote(field))
}

func badNumber(what string, field []byte, low, high int64) error {
	if !IsDigits(bytes.TrimPrefix(field, []byte("-"))) {
		return Unexpected(field, what)
	}
	return fmt.Errorf("%s is out of range: %s must be from %d to %d", Excerpt(field), what, low, high)
}
