package table

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pdfvs/pdfvs/formats/internal/text"
)

// A layout says where a table's arcs are.
type layout struct {
	columns   [2]int // of tails and heads
	header    *row   // nil if there is none
	firstLine int    // rows above it are a title or the header
	chosen    bool   // whether the user picked the columns
}

// layout finds the header and the two columns. It gives an error the line to blame.
func (s sample) layout(src *text.Source, columns [2]string) (layout, error) {
	body := s.body()
	if len(body) == 0 {
		return layout{columns: [2]int{0, 1}}, nil
	}
	l := layout{columns: [2]int{0, 1}, firstLine: body[0].line, chosen: columns != [2]string{}}
	named, pair := s.namedHeader()
	if pair.Found {
		l.setHeader(named)
		l.columns = [2]int{pair.Tail, pair.Head}
	} else if headsNumbers(body) {
		l.setHeader(body[0])
	}
	var err error
	switch top := body[0]; {
	case l.chosen:
		err = l.choose(s, columns)
	case pair.Repeated:
		err = fmt.Errorf("the header %s has a heading twice; --columns picks two columns by position", headings(named))
	case pair.Found:
	case top.width() > 2 && (l.header != nil || standsApart(body)):
		err = fmt.Errorf("the header %s has no pair such as Source and Target; --columns FROM,TO picks two columns by heading, "+
			"or by position from 1, and --format matrix or adjlist reads those", headings(top))
	}
	if err != nil {
		return l, src.At(max(named.line, body[0].line), err)
	}
	return l, nil
}

func (l *layout) setHeader(header row) { l.header, l.firstLine = &header, header.line+1 }

// choose applies --columns. A number is always a position.
func (l *layout) choose(s sample, columns [2]string) error {
	for _, row := range s.candidates() {
		l.columns = [2]int{position(row, columns[0]), position(row, columns[1])}
		switch {
		case l.columns[0] < 0 || l.columns[1] < 0:
			continue
		case l.columns[0] == l.columns[1]:
			return errors.New("--columns names one column twice")
		case !text.IsDigits([]byte(columns[0])) || !text.IsDigits([]byte(columns[1])):
			l.setHeader(row)
		}
		return nil
	}
	top := s.body()[0]
	if l.header != nil {
		top = *l.header
	}
	return fmt.Errorf("--columns asks for %q and %q, but the columns are %s (positions count from 1)", columns[0], columns[1], headings(top))
}

// position finds a column in a header, preferably in the same case, or returns -1.
func position(header row, column string) int {
	if text.IsDigits([]byte(column)) {
		if number, err := strconv.Atoi(column); err == nil {
			return number - 1
		}
		return -1
	}
	if i := slices.IndexFunc(header.cells, func(cell []byte) bool { return string(cell) == column }); i >= 0 {
		return i
	}
	return slices.IndexFunc(header.cells, func(cell []byte) bool {
		return bytes.EqualFold(bytes.TrimLeft(cell, "#%"), []byte(column)) || string(text.FromWindows1252(cell)) == column
	})
}

func headings(header row) string {
	const most = 12
	var quoted []string
	for _, cell := range header.cells[:min(header.width(), most)] {
		quoted = append(quoted, text.Quote(cell))
	}
	if header.width() > most {
		quoted = append(quoted, "...")
	}
	return strings.Join(quoted, ", ")
}
