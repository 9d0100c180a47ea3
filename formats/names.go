package formats

import (
	"bytes"
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/pdfvs/pdfvs/formats/internal/text"
)

// An UnknownError is the cause of a [ReadError] when a solution, or a list of
// costs, names something that its instance does not have.
type UnknownError struct {
	// What is "vertex", "arc", "group" or "variable".
	What string
	Name string
}

func (e *UnknownError) Error() string {
	return fmt.Sprintf("the instance has no %s %s", e.What, text.Quote([]byte(e.Name)))
}

// QuoteName returns a vertex's name as solutions spell it: as it is, unless
// that would not read back or is unsafe on a terminal. A name that is empty,
// begins with a quote, has a blank at either end, or holds a control character
// is written as a Go string literal.
func QuoteName(name string) string {
	if name == "" || name[0] == '"' || strings.TrimSpace(name) != name || strings.HasPrefix(name, text.ByteOrderMark) ||
		!utf8.ValidString(name) || strings.ContainsFunc(name, unicode.IsControl) {
		return strconv.Quote(name)
	}
	return name
}

// A resolver finds the vertices, or the arcs, that lines of text name.
type resolver struct {
	graph  *Graph
	arcs   bool
	lookup func(string) (Vertex, bool)
}

func newResolver(g *Graph, arcs bool) *resolver { return &resolver{g, arcs, g.Lookup()} }

// items returns the number of vertices, or of arcs.
func (r *resolver) items() int {
	if r.arcs {
		return r.graph.Arcs()
	}
	return r.graph.Vertices()
}

// item returns the vertex, or the arc, that a trimmed line names.
func (r *resolver) item(line []byte) (int, error) {
	if !r.arcs {
		v, err := r.vertex(line)
		if err != nil && bytes.ContainsAny(line, " \t") {
			err = fmt.Errorf("%w (a line names one vertex, or one arc with --arcs)", err)
		}
		return int(v), err
	}
	first, second, ok := cutLast(line)
	if !ok {
		return 0, text.Unexpected(line, "a tail, a tab and a head")
	}
	tail, err := r.vertex(first)
	if err != nil {
		return 0, err
	}
	head, err := r.vertex(second)
	if err != nil {
		return 0, err
	}
	arc, found := r.graph.Find(tail, head)
	if !found {
		return 0, &UnknownError{"arc", r.graph.Name(tail) + " -> " + r.graph.Name(head)}
	}
	return int(arc), nil
}

func (r *resolver) vertex(field []byte) (Vertex, error) {
	names := spellings(field)
	for _, name := range names {
		if v, found := r.lookup(name); found {
			return v, nil
		}
	}
	return 0, &UnknownError{"vertex", names[len(names)-1]}
}

// spellings returns the names that a field may stand for, the likeliest first and the field
// itself last. It undoes [QuoteName], and also takes a spreadsheet's quotes, and Windows-1252.
func spellings(field []byte) (names []string) {
	if !utf8.Valid(field) {
		field = text.FromWindows1252(field)
	}
	name := string(field)
	if len(name) > 1 && name[0] == '"' && name[len(name)-1] == '"' {
		if literal, err := strconv.Unquote(name); err == nil {
			names = append(names, literal)
		}
		names = append(names, strings.ReplaceAll(name[1:len(name)-1], `""`, `"`))
	}
	return append(names, name)
}

// begins reports whether a line of up to three columns starts with a vertex. A nil resolver has none.
func (r *resolver) begins(line []byte) bool {
	for columns := 1; r != nil && columns <= 3; columns++ {
		if _, err := r.vertex(line); err == nil {
			return true
		}
		var more bool
		if line, _, more = cutLast(line); !more {
			break
		}
	}
	return false
}

// cutLast splits off a line's last column. Without a tab, a semicolon, a comma
// or a space separates.
func cutLast(line []byte) (before, last []byte, ok bool) {
	for _, separator := range []byte("\t;, ") {
		if i := bytes.LastIndexByte(line, separator); i >= 0 {
			return text.Trim(line[:i]), text.Trim(line[i+1:]), true
		}
	}
	return nil, nil, false
}

// eachEntry calls read for each trimmed line that is not empty. A line that
// begins with % or # is a comment, unless a name in the graph, if any, begins the line.
func eachEntry(src *text.Source, names *resolver, read func(line []byte) error) error {
	for {
		line, ok := src.NextLine()
		if !ok {
			return nil
		}
		if line = text.Trim(line); len(line) == 0 || (line[0] == '%' || line[0] == '#') && !names.begins(line) {
			continue
		}
		if err := read(line); err != nil {
			return err
		}
	}
}
