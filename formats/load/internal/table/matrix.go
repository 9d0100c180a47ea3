package table

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/pdfvs/pdfvs/formats/internal/draft"
	"github.com/pdfvs/pdfvs/formats/internal/sniff"
	"github.com/pdfvs/pdfvs/formats/internal/text"
	"github.com/pdfvs/pdfvs/formats/load/internal/weights"
)

// IsMatrix reports whether a table is an adjacency matrix. It consumes nothing.
func IsMatrix(src *text.Source, delimiters string) (bool, error) {
	head := sniff.Head(src)
	s := bestSample(head, delimiters)
	var cells [][][]byte
	for _, row := range s.body() {
		cells = append(cells, row.cells)
	}
	width := 0
	for _, row := range s.body() {
		width = max(width, row.width())
	}
	for i, row := range cells {
		cells[i] = row[:min(len(row), width)]
	}
	isMatrix, err := sniff.IsMatrix(cells, !src.Has(len(head)+1) && len(s.rows) < sampleRows)
	if err != nil {
		return false, fmt.Errorf("%w; say --format matrix or --columns 1,2", err)
	}
	return isMatrix, nil
}

type matrixReader struct {
	rowReader
	graph   *draft.Graph
	weights *weights.Collector
	n       int
	beside  bool // whether each row begins with its name
	above   bool // whether a header names the columns
	found   int
	seen    []bool // by vertex, whether its row was read
	// summed counts the rows whose last entry is the sum of the others, and hasTotal tells that one of them is not 0.
	summed   int
	hasTotal bool
}

// ReadMatrix adds to g a square matrix, in which an entry other than 0 is an arc from its
// row to its column. Names may stand above it and beside it; without any, vertices count from 1.
func ReadMatrix(src *text.Source, g *draft.Graph, w *weights.Collector) error {
	head := sniff.Head(src)
	if bytes.HasPrefix(text.Trim(head), []byte("[")) {
		head = bytes.Map(withoutBrackets, head)
		src.Recode(unbracketed)
	}
	s := bestSample(head, "\t;,| ")
	r := matrixReader{rowReader: rowReader{src: src, delimiter: s.delimiter}, graph: g, weights: w}
	w.Parse = new(text.CostColumn).Cost
	if len(s.rows) == 0 {
		return src.At(0, text.ErrEmpty)
	}
	top, err := r.layout(s.body())
	for ok := err == nil; ok && err == nil; {
		if ok, err = r.next(); ok && !r.comment && r.line >= top {
			if err = r.take(); err != nil {
				src.Line = r.line
			}
		}
	}
	switch {
	case err != nil:
		return err
	case r.found < r.n:
		return src.At(0, fmt.Errorf("the matrix has %d rows and %d columns, but a graph's is square", r.found, r.n))
	case r.above && r.summed == r.n && r.hasTotal && slices.Contains([]string{"total", "totals", "grand total", "sum", "all"}, strings.ToLower(g.Names[r.n-1])):
		return src.At(0, fmt.Errorf("the last column, %q, holds the sums of the rows; remove it and its row, or rename it if it is a vertex", g.Names[r.n-1]))
	case r.beside && !r.above && len(g.Names) < r.n:
		return src.At(0, errors.New("two rows have the same name"))
	}
	return nil
}

// layout finds the names, and returns the line of the first row of entries.
func (r *matrixReader) layout(rows []row) (top int, err error) {
	isName := func(cell []byte) bool { return !sniff.IsEntry(cell) }
	isHeader := func(i int) bool {
		first, second := rows[i], rows[i+1]
		return slices.ContainsFunc(first.cells[min(1, len(first.cells)-1):], isName) || len(second.cells) == len(first.cells)+1 ||
			len(first.cells[0]) == 0 && first.filled() == first.width()-1 && len(second.cells[0]) > 0 && string(second.cells[0]) == string(first.cell(1)) ||
			isName(first.cells[0]) && string(second.cells[0]) == string(first.cell(1))
	}
	var header row
	if top := rows[0]; len(rows) > 1 && len(rows) != top.width() && top.width() > 1 && sniff.IsCount(top.cells[:top.width()]) {
		header, rows = top, rows[1:]
	}
	for len(rows) > 1 && isHeader(0) {
		header, rows = rows[0], rows[1:]
	}
	widest := slices.MaxFunc(rows, func(a, b row) int { return a.width() - b.width() }).width()
	names := header.cells[:header.width()]
	if r.above = len(names) > 0; !r.above {
		// In a square, a word in the first column is a damaged entry.
		r.beside = widest != len(rows) && slices.ContainsFunc(rows, func(row row) bool { return isName(row.cells[0]) })
		r.n = widest
		if r.beside {
			r.n--
		} else {
			r.graph.Numbered = r.n
		}
		return rows[0].line, nil
	}
	isColumn := func(cell []byte) bool {
		return len(cell) > 0 && slices.ContainsFunc(names, func(name []byte) bool { return bytes.Equal(name, cell) })
	}
	r.beside = len(names[0]) == 0 || widest > len(names) || slices.ContainsFunc(rows, func(row row) bool { return isName(row.cells[0]) }) ||
		isName(names[0]) && isColumn(rows[0].cells[0])
	if r.beside && widest <= len(names) && (len(names[0]) == 0 || !slices.ContainsFunc(rows, func(row row) bool { return bytes.Equal(row.cells[0], names[0]) })) {
		names = names[1:] // the corner
	}
	for _, name := range names {
		if _, err := r.graph.Vertex(name); err != nil {
			return 0, r.src.At(header.line, err)
		}
	}
	if r.n, r.seen = len(names), make([]bool, len(names)); r.graph.Vertices() < r.n {
		return 0, r.src.At(header.line, errors.New("two columns have the same name"))
	}
	return rows[0].line, nil
}

func (r *matrixReader) take() error {
	tail, err := r.tail()
	if err != nil {
		return err
	}
	entries := r.cells
	if r.beside {
		entries = entries[1:]
	}
	if width := (row{cells: entries}).width(); width > r.n || len(entries) < r.n && (!r.above || r.delimiter == ' ') {
		return fmt.Errorf("the row has %d entries, but the matrix has %d columns", width, r.n)
	}
	var sum, last float64
	for head, entry := range entries {
		switch {
		case !sniff.IsEntry(entry):
			return text.Unexpected(entry, "a number")
		case sniff.IsZero(entry):
			continue
		}
		if err := r.graph.Link(tail, int32(head), true); err != nil {
			return err
		}
		if r.weights.ForArcs() && text.IsNumber(entry) {
			if err := r.weights.Set(r.graph.Arcs()-1, r.graph.Arcs(), entry); err != nil {
				return err
			}
		}
		value, _ := strconv.ParseFloat(strings.Replace(string(entry), ",", ".", 1), 64)
		if value < 0 {
			r.graph.Note("negative entries are read as arcs too")
		}
		if head == r.n-1 {
			last = value
		} else {
			sum += value
		}
	}
	if math.Abs(sum-last) <= 1e-6*math.Abs(last) {
		r.summed, r.hasTotal = r.summed+1, r.hasTotal || last != 0
	}
	return nil
}

// tail returns the vertex whose row this is.
func (r *matrixReader) tail() (int32, error) {
	switch r.found++; {
	case r.found > r.n:
		return 0, fmt.Errorf("the matrix has more rows than its %d columns, but a graph's is square", r.n)
	case !r.beside:
		return int32(r.found - 1), nil
	case !r.above:
		return r.graph.Vertex(r.cells[0])
	}
	v, known := r.graph.Find(r.cells[0])
	if !known || r.seen[v] {
		return 0, fmt.Errorf("the row %s has no column of its own; a graph's matrix has the same names along both sides", text.Quote(r.cells[0]))
	}
	r.seen[v] = true
	return v, nil
}
