package sniff

import (
	"bytes"
	"fmt"
	"slices"

	"github.com/pdfvs/pdfvs/formats/internal/text"
)

// A sample is the start of a file, in lines without blanks at either end.
type sample struct {
	head     []byte
	whole    bool     // whether head is the whole file
	comments [][]byte // those above the first row
	rows     [][]byte // neither empty nor comments
}

// The number of bytes that decide, without and with very long opening comments.
const (
	window     = 1 << 16
	wideWindow = 1 << 22
)

func takeSample(src *text.Source) *sample {
	s := newSample(src.Peek(window), window)
	if !s.whole && !slices.ContainsFunc(s.rows, func(row []byte) bool { return row[0] != 'c' }) {
		s = newSample(src.Peek(wideWindow), wideWindow)
	}
	return s
}

func newSample(head []byte, window int) *sample {
	s := &sample{head: head, whole: len(head) < window}
	if end := bytes.LastIndexByte(head, '\n'); !s.whole && end > window/2 {
		s.head = head[:end]
	}
	for line := range bytes.Lines(s.head) {
		switch line = text.Trim(line); {
		case len(line) == 0:
		case line[0] != '%' && line[0] != '#':
			s.rows = append(s.rows, line)
		case len(s.rows) == 0:
			s.comments = append(s.comments, line)
		}
	}
	return s
}

// byShape tells apart the formats that are just rows of names and numbers. An edge list
// is what is left, and its reader refuses one that points elsewhere further down.
func (s *sample) byShape() (string, error) {
	if len(s.rows) == 0 || s.isPACE() {
		return PACE, nil
	}
	// Below a header such as "Source,Target", arrows and colons are parts of names.
	if FindPair(bytes.Split(s.rows[0], []byte(","))).Sure || FindPair(bytes.Split(s.rows[0], []byte(";"))).Sure {
		return CSV, nil
	}
	switch isMatrix, err := IsMatrix(s.cells(), s.whole); {
	case err != nil:
		return "", fmt.Errorf("%w; say --format matrix or --format edgelist", err)
	case isMatrix:
		return Matrix, nil
	case s.hasArrows():
		return Arrows, nil
	case s.hasLists():
		return AdjList, nil
	case s.isDelimited(',') || s.isDelimited(';'):
		return CSV, nil
	case !s.hasHeader():
		return EdgeList, nil
	case bytes.IndexByte(s.rows[len(s.rows)-1], '\t') >= 0:
		return TSV, nil
	default:
		return CSV, nil
	}
}

// isPACE tells "n m 0" from an edge list's first arc with a weight or a time.
// Where both readings are possible it says PACE, whose reader checks the counts.
func (s *sample) isPACE() bool {
	header := bytes.Fields(s.rows[0])
	if len(header) != 3 || !allDigits(header) {
		return false
	}
	n, _ := text.Integer(header[0])
	m, _ := text.Integer(header[1])
	rows := int64(len(s.rows) - 1)
	switch string(header[2]) {
	case "0":
		return !s.isThreeWide() || rows == n && m == 3*n || rows <= n && 3*rows <= m && s.liesWithin(n, 3)
	case "1", "10", "11":
		return !s.isThreeWide() && rows <= n
	default:
		return false
	}
}

func (s *sample) isThreeWide() bool {
	return !slices.ContainsFunc(s.rows, func(row []byte) bool { return len(bytes.Fields(row)) != 3 })
}

// liesWithin reports whether the rows below the first begin with so many numbers from 1 to n.
func (s *sample) liesWithin(n int64, width int) bool {
	for _, row := range s.rows[1:] {
		fields := bytes.Fields(row)
		for _, field := range fields[:min(width, len(fields))] {
			if v, ok := text.Integer(field); !ok || v < 1 || v > n {
				return false
			}
		}
	}
	return true
}

// isDelimited reports whether most rows have the delimiter, and not merely
// inside names such as "0,1" or in a column after the two names.
func (s *sample) isDelimited(delimiter byte) bool {
	with, separating := 0, 0
	for _, row := range s.rows {
		if bytes.IndexByte(row, delimiter) < 0 {
			continue
		}
		with++
		if separates(row, delimiter) {
			separating++
		}
	}
	return 2*with >= len(s.rows) && separating > 0
}

func separates(row []byte, delimiter byte) bool {
	words := bytes.Fields(row)
	count := func(i int) int { return bytes.Count(words[i], []byte{delimiter}) }
	switch {
	case len(words) == 1:
		return true
	case row[0] == '(' || len(words) > 2 && (string(words[1]) == "->" || string(words[1]) == "--") && count(0) <= count(2):
		return false
	case row[0] == '"':
		return bytes.Contains(row, []byte{'"', delimiter})
	case words[0][len(words[0])-1] == delimiter && bytes.IndexByte(row, '\t') == len(words[0]):
		return true
	case bytes.IndexByte(row, '\t') >= 0:
		return false
	case len(words) == 2:
		return count(0) != count(1) || words[0][len(words[0])-1] == delimiter
	default:
		return count(0)+count(1) > 0 || !isNumberOrData(words[2])
	}
}

// isNumberOrData recognises a weight such as 0,5 and NetworkX's {'a': 1, 'b': 2}.
func isNumberOrData(word []byte) bool {
	return word[0] == '{' || len(bytes.Trim(word, "0123456789+-.,;")) == 0
}

// hasHeader reports whether the first rows name the columns, or hold a title
// above rows of numbers.
func (s *sample) hasHeader() bool {
	for i, row := range s.rows[:min(len(s.rows), TitleRows)] {
		if FindPair(cellsOf(row)).IsHeader(s.head, i == 0) {
			return true
		}
	}
	isNumeric := func(row []byte) bool { return row[0]-'0' <= 9 && len(bytes.Trim(row, "0123456789+-.eE \t")) == 0 }
	return len(s.rows) > 2 && !bytes.ContainsAny(s.rows[0][:1], "0123456789") &&
		!slices.ContainsFunc(s.rows[1:], func(row []byte) bool { return !isNumeric(row) })
}

// cellsOf splits a row at its tabs, or without any at its blanks.
func cellsOf(row []byte) [][]byte {
	if bytes.IndexByte(row, '\t') >= 0 {
		return bytes.Split(row, []byte("\t"))
	}
	return bytes.Fields(row)
}

func (s *sample) cells() [][][]byte {
	cells := make([][][]byte, len(s.rows))
	for i, row := range s.rows {
		cells[i] = cellsOf(row)
		for j, cell := range cells[i] {
			cells[i][j] = text.Trim(cell)
		}
	}
	return cells
}

func allDigits(fields [][]byte) bool {
	return !slices.ContainsFunc(fields, func(field []byte) bool { return !text.IsDigits(field) })
}
