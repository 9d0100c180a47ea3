package table

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"github.com/pdfvs/pdfvs/formats/internal/text"
)

// maxColumns is well above what a spreadsheet holds.
const maxColumns = 100_000

// A row is a record of a table. Its slices are valid until the next one is read.
type row struct {
	line int
	// raw is the row's first line as it is written.
	raw   []byte
	cells [][]byte
	// comment is set for a line that begins with # or % and cannot be an arc.
	comment bool
}

// filled returns the number of cells that are not empty.
func (r row) filled() int {
	count := 0
	for _, cell := range r.cells {
		count += min(len(cell), 1)
	}
	return count
}

// width returns the number of cells up to the last that is not empty.
func (r row) width() int {
	width := len(r.cells)
	for width > 0 && len(r.cells[width-1]) == 0 {
		width--
	}
	return width
}

func (r row) cell(i int) []byte {
	if i >= len(r.cells) {
		return nil
	}
	return r.cells[i]
}

func (r row) clone() row {
	r.raw, r.cells = bytes.Clone(r.raw), slices.Clone(r.cells)
	for i, cell := range r.cells {
		r.cells[i] = bytes.Clone(cell)
	}
	return r
}

// A rowReader splits text as RFC 4180 says, but ignores blanks around a cell,
// and takes a quote inside an unquoted cell as it is. encoding/csv can do
// neither without also accepting a quote that is never closed.
type rowReader struct {
	src       *text.Source
	delimiter byte // a space stands for any run of blanks
	row
	content []byte // of the cells, end to end
	ends    []int
}

// next reads the next row that is not empty, and reports whether there was one.
func (r *rowReader) next() (bool, error) {
	for {
		line, ok := r.src.RawLine()
		if !ok {
			return false, nil
		}
		line = bytes.TrimPrefix(line, []byte(text.ByteOrderMark))
		r.line, r.raw = r.src.Line, append(r.raw[:0], text.Trim(line)...)
		marked := len(r.raw) > 0 && (r.raw[0] == '#' || r.raw[0] == '%')
		// "#general,#random" is an arc, and "# Source,Target" is not.
		if r.comment = marked && (len(r.raw) == 1 || text.IsBlank(r.raw[1]) || r.raw[1] == r.raw[0] || r.delimiter == ' '); r.comment {
			line = bytes.ReplaceAll(r.raw[1:], []byte(`"`), nil)
		}
		if err := r.split(line); err != nil {
			return false, err
		}
		if r.comment = r.comment || marked && r.filled() < 2; r.comment || r.width() > 0 {
			return true, nil
		}
	}
}

func (r *rowReader) split(line []byte) (err error) {
	r.content, r.ends, r.cells = r.content[:0], r.ends[:0], r.cells[:0]
	for more := true; more; {
		if line = r.skipPadding(line); len(line) > 0 && line[0] == '"' {
			line, err = r.quoted(line[1:])
		} else {
			line = r.bare(line)
		}
		switch {
		case err != nil:
			return err
		case len(r.ends) == maxColumns:
			return text.TooMany("columns", maxColumns)
		}
		r.ends = append(r.ends, len(r.content))
		if more = len(line) > 0; more {
			line = line[1:]
		}
	}
	start := 0
	for _, end := range r.ends {
		r.cells, start = append(r.cells, r.content[start:end]), end
	}
	return nil
}

func (r *rowReader) skipPadding(line []byte) []byte {
	for len(line) > 0 && text.IsBlank(line[0]) && (line[0] != r.delimiter || r.delimiter == ' ') {
		line = line[1:]
	}
	return line
}

// bare reads an unquoted cell, and returns the line from its delimiter on.
func (r *rowReader) bare(line []byte) []byte {
	size := 0
	for size < len(line) && line[size] != r.delimiter && (r.delimiter != ' ' || line[size] != '\t') {
		size++
	}
	r.content = append(r.content, text.Trim(line[:size])...)
	return line[size:]
}

// quoted reads a cell after its opening quote, and returns the line from its delimiter on.
func (r *rowReader) quoted(line []byte) ([]byte, error) {
	for {
		before, after, found := bytes.Cut(line, []byte(`"`))
		r.content = append(r.content, before...)
		switch {
		case len(r.content) > text.MaxToken:
			return nil, r.src.At(r.line, text.TooLong("a row, or a quote that is never closed,", text.MaxToken))
		case !found:
			if line, found = r.src.RawLine(); !found {
				return nil, r.src.At(r.line, errors.New("the quote that opens here is never closed"))
			}
			r.content = append(r.content, '\n')
		case len(after) > 0 && after[0] == '"':
			r.content, line = append(r.content, '"'), after[1:]
		case r.delimiter == ' ' && len(after) > 0 && text.IsBlank(after[0]):
			return after, nil
		default:
			if after = r.skipPadding(after); len(after) > 0 && after[0] != r.delimiter {
				return nil, r.src.At(r.line, fmt.Errorf(`%s follows a closing quote; inside quotes, write a quote as ""`, text.Quote(after)))
			}
			return after, nil
		}
	}
}
