package dot

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/pdfvs/pdfvs/formats/internal/draft"
	"github.com/pdfvs/pdfvs/formats/internal/text"
)

// A kind is a punctuation mark, as itself, or one of these.
type kind byte

const (
	endOfFile kind = iota
	identifier
	arrow // ->
	dash  // --
	wordStrict
	wordGraph
	wordDigraph
	wordSubgraph
	wordNode
	wordEdge
)

var keywords = [...]string{
	wordStrict: "strict", wordGraph: "graph", wordDigraph: "digraph", wordSubgraph: "subgraph", wordNode: "node", wordEdge: "edge",
}

// A lexer holds one token. After an error it holds endOfFile for good.
type lexer struct {
	src   *text.Source
	graph *draft.Graph
	kind  kind
	text  []byte // an identifier without its quotes, or else the token as written
	line  int
	err   error
}

func (l *lexer) next() {
	l.kind, l.text = endOfFile, l.text[:0]
	if l.err != nil || !l.skipGaps() {
		return
	}
	l.line = l.src.Line
	switch c := l.src.Rest[0]; {
	case isLetter(c):
		l.word()
	case c == '"' || c == '<':
		l.strings()
	case c == '-' && l.at(1) == '>':
		l.take(arrow, 2)
	case c == '-' && l.at(1) == '-':
		l.take(dash, 2)
	case isDigit(c) || c == '-' || c == '.':
		l.numeral()
	case bytes.IndexByte([]byte("{}[];,:=@"), c) >= 0:
		l.take(kind(c), 1)
	default:
		l.fail(fmt.Errorf("unexpected character %q; a name that holds it needs quotes", c))
	}
}

// fail keeps the first error, with the line of the current token.
func (l *lexer) fail(err error) {
	if l.err == nil && err != nil {
		l.kind, l.err = endOfFile, l.src.At(l.line, err)
	}
}

// at returns the byte i places ahead, or 0 past the end.
func (l *lexer) at(i int) byte {
	if !l.src.Has(i + 1) {
		return 0
	}
	return l.src.Rest[i]
}

func (l *lexer) take(k kind, size int) {
	l.kind, l.text, l.src.Rest = k, append(l.text, l.src.Rest[:size]...), l.src.Rest[size:]
}

// skipGaps consumes blanks and comments, and reports whether a token follows.
func (l *lexer) skipGaps() bool {
	for l.src.SkipBlanks() {
		switch c := l.src.Rest[0]; {
		case c == '#' || c == '/' && l.at(1) == '/':
			l.src.SkipPast("\n")
		case c == '/' && l.at(1) == '*':
			start := l.src.Line
			if l.src.Skip(2); !l.src.SkipPast("*/") {
				l.line = start
				l.fail(errors.New("the comment that opens here is never closed"))
				return false
			}
		default:
			return true
		}
	}
	return false
}

func (l *lexer) word() {
	size := 1
	for c := l.at(size); isLetter(c) || isDigit(c); c = l.at(size) {
		size++
	}
	l.take(identifier, size)
	if bytes.Contains(l.text, []byte("\u00a0")) {
		l.graph.Note("a no-break space stands outside quotes; as in Graphviz, it is part of a name")
	}
	for k := wordStrict; k <= wordEdge; k++ {
		if len(keywords[k]) == size && bytes.EqualFold(l.text, []byte(keywords[k])) {
			l.kind = k
		}
	}
}

func (l *lexer) numeral() {
	size, digits, point := 0, 0, false
	if l.src.Rest[0] == '-' {
		size++
	}
	for c := l.at(size); isDigit(c) || c == '.' && !point; c = l.at(size) {
		if size++; c == '.' {
			point = true
		} else {
			digits++
		}
	}
	follower := l.at(size)
	l.take(identifier, size)
	if digits == 0 {
		l.fail(fmt.Errorf("unexpected %q; a name that holds it needs quotes", l.text))
	} else if isLetter(follower) || follower == '.' {
		l.graph.Note("a number runs into other characters, as in 2nd or 1.2.3; as in Graphviz, that is two names unless it is in quotes")
	}
}

// strings reads quoted and HTML strings with + between them, as one identifier.
func (l *lexer) strings() {
	for {
		var closed bool
		if l.line = l.src.Line; l.src.Rest[0] == '"' {
			closed = l.quoted()
		} else {
			closed = l.html()
		}
		switch {
		case !closed:
			l.fail(errors.New("the string that opens here is never closed"))
			return
		case len(l.text) > text.MaxToken:
			l.fail(text.TooLong("a string", text.MaxToken))
			return
		case !l.skipGaps() || l.src.Rest[0] != '+':
			if l.err == nil {
				l.kind = identifier
			}
			return
		}
		if l.src.Skip(1); !l.skipGaps() || l.src.Rest[0] != '"' && l.src.Rest[0] != '<' {
			l.fail(errors.New("expected a quoted string after +"))
			return
		}
	}
}

// quoted reads a string. A backslash escapes a quote or a line end; two stay two.
func (l *lexer) quoted() (closed bool) {
	for i := 1; l.src.Has(i + 1); i++ {
		switch c := l.src.Rest[i]; {
		case c == '"':
			l.src.Skip(i + 1)
			return true
		case c != '\\':
			l.text = append(l.text, c)
		case l.at(i+1) == '"':
			l.text, i = append(l.text, '"'), i+1
		case l.at(i+1) == '\\':
			l.text, i = append(l.text, `\\`...), i+1
		case l.at(i+1) == '\n':
			i++
		case l.at(i+1) == '\r' && l.at(i+2) == '\n':
			i += 2
		default:
			l.text = append(l.text, c)
		}
	}
	return false
}

// html reads up to the > that matches the first <.
func (l *lexer) html() (closed bool) {
	for i, depth := 0, 0; l.src.Has(i + 1); i++ {
		switch l.src.Rest[i] {
		case '<':
			depth++
		case '>':
			depth--
		}
		if depth == 0 {
			l.text = append(l.text, l.src.Skip(i + 1)[1:i]...)
			return true
		}
	}
	return false
}

func isLetter(c byte) bool { return (c|0x20)-'a' < 26 || c == '_' || c >= 0x80 }
func isDigit(c byte) bool  { return c-'0' < 10 }
