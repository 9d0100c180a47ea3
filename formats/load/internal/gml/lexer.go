package gml

import (
	"errors"
	"fmt"

	"github.com/pdfvs/pdfvs/formats/internal/text"
)

var errTruncated = errors.New("unexpected end of the file, inside a list; is it truncated?")

// A lexer reads lists of keys and values. A value is a word, a string or a list.
type lexer struct {
	src   *text.Source
	depth int
	key   []byte
}

// token consumes a bracket, a word, or a string with its quotes. It is empty at the end of the file.
func (l *lexer) token() ([]byte, error) {
	src := l.src
	for src.SkipBlanks() && src.Rest[0] == '#' {
		src.SkipPast("\n")
	}
	switch {
	case !src.Has(1):
		return nil, nil
	case src.Rest[0] == '"':
		end := src.Find(`"`, 1)
		if end < 0 {
			return nil, errors.New("the string that opens here is never closed")
		}
		return src.Skip(end + 1), nil
	}
	size := 1
	for !endsWord(src.Rest[0]) && src.Has(size+1) && !endsWord(src.Rest[size]) {
		size++
	}
	word := src.Rest[:size]
	src.Rest = src.Rest[size:]
	return word, nil
}

func endsWord(c byte) bool { return c == '[' || c == ']' || c == '"' || text.IsBlank(c) }

// list reads up to the end of the current list, or of the file if none is open.
// It passes plain values to field, with strings in their quotes. For an inner
// list it calls inner, which must read it or skip it. Either may be nil.
func (l *lexer) list(field func(key, value []byte) error, inner func(key []byte) error) error {
	for {
		value, err := l.pair()
		switch {
		case err != nil || value == nil:
			return err
		case value[0] == '[':
			err = l.descend(inner)
		case field != nil:
			err = field(l.key, value)
		}
		if err != nil {
			return err
		}
	}
}

// pair reads a key and the first token of its value, which is nil at the end of the list.
func (l *lexer) pair() (value []byte, err error) {
	key, err := l.token()
	switch {
	case err != nil || key == nil && l.depth == 0 || string(key) == "]" && l.depth > 0:
		return nil, err
	case key == nil:
		return nil, errTruncated
	case (key[0]|0x20)-'a' >= 26 && key[0] != '_' && key[0] < 0x80:
		return nil, text.Unexpected(key, "a key")
	}
	l.key = append(l.key[:0], key...)
	switch value, err = l.token(); {
	case err == nil && value == nil:
		return nil, errTruncated
	case string(value) == "]":
		return nil, fmt.Errorf("the key %s has no value", text.Quote(l.key))
	}
	return value, err
}

func (l *lexer) descend(inner func(key []byte) error) (err error) {
	if l.depth++; l.depth > text.MaxDepth {
		return text.ErrTooDeep
	}
	if inner == nil {
		err = l.list(nil, nil)
	} else {
		err = inner(l.key)
	}
	l.depth--
	return err
}
