package syntax

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// A Cursor reads statements with one of lookahead. The numbers of a statement are
// valid only until the cursor looks at the next.
type Cursor struct {
	// Place is the statement taken last.
	Place
	// Subject is what the step at hand speaks of. It is for people, and decides nothing.
	Subject Subject
	// Room is the limit of [Cursor.Holds]. Tests lower it.
	Room    int64
	ctx     context.Context
	reader  *cert.Reader
	ahead   *cert.Statement
	version int64
}

// A Subject holds the vertices and the walks that a step has named so far.
type Subject struct {
	Vertices []formats.Vertex
	Walks    [][]formats.Vertex
}

// NewCursor returns a cursor before the first statement.
func NewCursor(ctx context.Context, certificate io.Reader) *Cursor {
	return &Cursor{Room: formats.MaxArcs, ctx: ctx, reader: cert.NewReader(certificate), version: cert.Version}
}

// Header reads the format's version, which decides what statements there are.
func (c *Cursor) Header() {
	if c.version = c.Exactly(1, cert.Magic)[0]; c.version < cert.Version || c.version > cert.LatestVersion {
		c.Reject("version", "this checker reads versions %d to %d, not %d", cert.Version, cert.LatestVersion, c.version)
	}
}

// Peek returns the next statement without taking it, or nil at the end.
func (c *Cursor) Peek() *cert.Statement {
	if c.ahead != nil {
		return c.ahead
	}
	c.Poll()
	statement, err := c.reader.Next()
	if err == nil {
		c.ahead = statement
	} else if malformed, is := errors.AsType[*cert.SyntaxError](err); is {
		Place{Line: malformed.Line}.Reject("syntax", "%s", malformed.Cause)
	} else if !errors.Is(err, io.EOF) {
		panic(Failure{err})
	}
	return c.ahead
}

// Poll stops the check if its context is done.
func (c *Cursor) Poll() {
	if err := c.ctx.Err(); err != nil {
		panic(Failure{err})
	}
}

// At reports whether the next statement begins with the given keyword and words.
func (c *Cursor) At(keyword string, words ...string) bool {
	s := c.Peek()
	return s != nil && s.Keyword == keyword && len(s.Words) >= len(words) && slices.Equal(s.Words[:len(words)], words)
}

// Advance takes the next statement, whatever it is. wanted is for the message if there is none.
func (c *Cursor) Advance(wanted string) *cert.Statement {
	s := c.Peek()
	if s == nil {
		Place{Line: c.reader.Line()}.Reject("truncated", "the certificate ends where %q should follow", wanted)
	}
	c.ahead, c.Place = nil, Place{s.Line, s.Keyword}
	head := s.Keyword
	if head == "stage" {
		head += " " + strings.Join(s.Words, " ")
	}
	if needed := cert.VersionOf(head); needed > c.version {
		c.Reject("unexpected", "this statement needs version %d, and the certificate has version %d", needed, c.version)
	}
	return s
}

// Take takes a statement that must have just this keyword and these words, and returns its numbers.
func (c *Cursor) Take(keyword string, words ...string) []int64 {
	s := c.Advance(keyword)
	if s.Keyword != keyword || !slices.Equal(s.Words, words) {
		c.Reject("unexpected", "expected %q", strings.Join(append([]string{keyword}, words...), " "))
	}
	return s.Numbers
}

// Exactly is [Cursor.Take] for a statement with a fixed number of numbers.
func (c *Cursor) Exactly(count int, keyword string, words ...string) []int64 {
	return c.Arity(c.Take(keyword, words...), count)
}

// Choose takes a statement whose one word is among the choices, and returns the word's index.
func (c *Cursor) Choose(keyword string, choices ...string) (int, []int64) {
	s := c.Advance(keyword)
	if s.Keyword != keyword || len(s.Words) != 1 || !slices.Contains(choices, s.Words[0]) {
		c.Reject("unexpected", "expected %q and one of %s", keyword, strings.Join(choices, ", "))
	}
	return slices.Index(choices, s.Words[0]), s.Numbers
}

// Side takes a statement whose one word is "out" or "in".
func (c *Cursor) Side(keyword string) (cert.Side, []int64) {
	choice, numbers := c.Choose(keyword, cert.Out.String(), cert.In.String())
	return cert.Side(choice), numbers
}
