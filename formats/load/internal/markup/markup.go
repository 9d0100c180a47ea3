// Package markup handles the character references of XML, which GML borrows.
package markup

import (
	"bytes"
	"html"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/pdfvs/pdfvs/formats/internal/text"
)

// longestReference is the length of HTML's longest, with its & and its semicolon.
const longestReference = 33

// Unescape replaces references such as &amp;, &eacute; and &#233;. Any other &
// stays. It recodes text that is not UTF-8 first, through toUTF8.
func Unescape(escaped []byte, toUTF8 func([]byte) []byte) []byte {
	if bytes.IndexByte(escaped, '&') < 0 {
		return escaped
	}
	var plain []byte
	for rest := toUTF8(escaped); ; {
		start := bytes.IndexByte(rest, '&')
		if start < 0 {
			return append(plain, rest...)
		}
		character, size := reference(rest[start:min(start+longestReference, len(rest))])
		plain, rest = append(append(plain, rest[:start]...), character...), rest[start+size:]
	}
}

// reference decodes the reference at the start of s, or else just its &.
func reference(s []byte) (character string, size int) {
	end := bytes.IndexByte(s, ';')
	if end < 2 || bytes.IndexByte(s[1:end], '&') >= 0 {
		return "&", 1
	}
	if s[1] != '#' {
		// HTML also replaces a known prefix, as in "&notes;", and leaves the rest.
		if character = html.UnescapeString(string(s[:end+1])); character == ";" || !strings.HasSuffix(character, ";") {
			return character, end + 1
		}
		return "&", 1
	}
	digits, base := s[2:end], 10
	if !text.IsDigits(digits) && len(digits) > 0 && digits[0]|0x20 == 'x' {
		digits, base = digits[1:], 16
	}
	code, err := strconv.ParseUint(string(digits), base, 31)
	if err != nil || code == 0 || !utf8.ValidRune(rune(code)) {
		return "&", 1
	}
	return string(rune(code)), end + 1
}

// Escape makes a name fit between double quotes, on one line. With ascii set,
// every other character becomes a reference too.
func Escape(name string, ascii bool) string {
	var escaped strings.Builder
	for _, c := range name {
		switch {
		case c == '&':
			escaped.WriteString("&amp;")
		case c == '<':
			escaped.WriteString("&lt;")
		case c == '>':
			escaped.WriteString("&gt;")
		case c == '"':
			escaped.WriteString("&quot;")
		case c < ' ' || c > '~' && (ascii || c < 0xa0):
			escaped.WriteString("&#" + strconv.Itoa(int(c)) + ";")
		default:
			escaped.WriteRune(c)
		}
	}
	return escaped.String()
}
