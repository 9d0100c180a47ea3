package checker

import (
	"context"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/pdfvs/pdfvs/formats/cert"
)

// A cursor reads statements with one of lookahead. The numbers of a statement are
// valid only until the cursor looks at the next.
type cursor struct {
	// place is the statement taken last.
	place
	ctx    context.Context
	reader *cert.Reader
	ahead  *cert.Statement
}

// peek returns the next statement without taking it, or nil at the end.
func (c *cursor) peek() *cert.Statement {
	if c.ahead != nil {
		return c.ahead
	}
	c.poll()
	statement, err := c.reader.Next()
	if err == nil {
		c.ahead = statement
	} else if syntax, is := errors.AsType[*cert.SyntaxError](err); is {
		place{line: syntax.Line}.reject(CodeSyntax, "%s", syntax.Cause)
	} else if !errors.Is(err, io.EOF) {
		panic(failure{err})
	}
	return c.ahead
}

// poll stops the check if its context is done.
func (c *cursor) poll() {
	if err := c.ctx.Err(); err != nil {
		panic(failure{err})
	}
}

// at reports whether the next statement begins with the given keyword and words.
func (c *cursor) at(keyword string, words ...string) bool {
	s := c.peek()
	return s != nil && s.Keyword == keyword && len(s.Words) >= len(words) && slices.Equal(s.Words[:len(words)], words)
}

// advance takes the next statement, whatever it is. wanted is for the message if there is none.
func (c *cursor) advance(wanted string) *cert.Statement {
	s := c.peek()
	if s == nil {
		place{line: c.reader.Line()}.reject(CodeTruncated, "the certificate ends where %q should follow", wanted)
	}
	c.ahead, c.place = nil, place{s.Line, s.Keyword}
	return s
}

// take takes a statement that must have just this keyword and these words, and returns its numbers.
func (c *cursor) take(keyword string, words ...string) []int64 {
	s := c.advance(keyword)
	if s.Keyword != keyword || !slices.Equal(s.Words, words) {
		c.reject(CodeUnexpected, "expected %q", strings.Join(append([]string{keyword}, words...), " "))
	}
	return s.Numbers
}

// exactly is take for a statement with a fixed number of numbers.
func (c *cursor) exactly(count int, keyword string, words ...string) []int64 {
	return c.arity(c.take(keyword, words...), count)
}

// choose takes a statement whose one word is among the choices, and returns the word's index.
func (c *cursor) choose(keyword string, choices ...string) (int, []int64) {
	s := c.advance(keyword)
	if s.Keyword != keyword || len(s.Words) != 1 || !slices.Contains(choices, s.Words[0]) {
		c.reject(CodeUnexpected, "expected %q and one of %s", keyword, strings.Join(choices, ", "))
	}
	return slices.Index(choices, s.Words[0]), s.Numbers
}

func (c *cursor) arity(numbers []int64, count int) []int64 {
	if len(numbers) != count {
		c.reject(CodeArity, "expected %d numbers, found %d", count, len(numbers))
	}
	return numbers
}

// stated compares what a stage's first line says with what the stage turned out to be.
func (p place) stated(what string, said int64, actual int64) {
	if said != actual {
		p.reject(CodeWrongSize, "%s: stated %d, but it is %d", what, said, actual)
	}
}

// index turns a number from 1 to n into a position from 0.
func index[T ~int32](c *cursor, what string, number int64, n int) T {
	if number < 1 || number > int64(n) {
		c.reject(CodeRange, "there is no %s %d among %d", what, number, n)
	}
	return T(number - 1)
}

// distinct is index for a list without repeats. It also returns which of the n are listed.
func distinct[T ~int32](c *cursor, what string, numbers []int64, n int) (items []T, listed []bool) {
	items, listed = make([]T, len(numbers)), make([]bool, n)
	for i, number := range numbers {
		if items[i] = index[T](c, what, number, n); listed[items[i]] {
			c.reject(CodeRepeated, "%s %d is listed twice", what, number)
		}
		listed[items[i]] = true
	}
	return items, listed
}

func formatIndex[T ~int32](item T) string { return strconv.Itoa(int(item) + 1) }
