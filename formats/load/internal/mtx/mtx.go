// Package mtx reads a square matrix in the Matrix Market format as a digraph:
// the entry in row i and column j is an arc from i to j.
package mtx

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/pdfvs/pdfvs/formats/internal/draft"
	"github.com/pdfvs/pdfvs/formats/internal/text"
	"github.com/pdfvs/pdfvs/formats/load/internal/weights"
)

type reader struct {
	text.Fields
	graph     *draft.Graph
	weights   *weights.Collector
	commented bool // whether the first comment, which alone may be the banner, has passed
	// What the banner says. A symmetric matrix lists only its lower triangle,
	// and a skew-symmetric one omits the diagonal too.
	dense, symmetric, skew bool

	sizeLine        int
	declared, found int
	row, column     int32 // of a dense matrix's next entry
}

// Read adds the vertices and arcs of a Matrix Market file to g.
func Read(src *text.Source, g *draft.Graph, w *weights.Collector) error {
	r := reader{Fields: text.Fields{Source: src}, graph: g, weights: w}
	for r.Next() {
		var err error
		switch {
		case r.AtEnd():
		case r.StartsWith("%#"):
			err = r.comment()
		case r.sizeLine == 0:
			err = r.size()
		default:
			err = r.entry()
		}
		if err != nil {
			return err
		}
	}
	switch {
	case r.sizeLine == 0:
		return src.At(0, text.ErrEmpty)
	case r.found < r.declared:
		return src.At(r.sizeLine, text.FewerThanDeclared("entries", r.declared, r.found))
	}
	return src.At(r.sizeLine, src.Backs(int64(g.Numbered), "rows"))
}

func (r *reader) comment() error {
	words := bytes.Fields(bytes.ToLower(bytes.TrimLeft(r.Ahead(), "%")))
	isFirst := !r.commented
	if r.commented = true; !isFirst || r.sizeLine > 0 || len(words) == 0 || string(words[0]) != "matrixmarket" {
		return nil
	}
	for _, word := range words[1:] {
		switch string(word) {
		case "matrix", "coordinate", "real", "double", "complex", "integer", "unsigned-integer", "pattern", "general":
		case "array":
			r.dense = true
		case "symmetric", "hermitian", "skew-symmetric":
			r.symmetric, r.skew = true, string(word) == "skew-symmetric"
		default:
			return text.Unexpected(word, `a banner such as "%%MatrixMarket matrix coordinate real general"`)
		}
	}
	if r.symmetric {
		return r.graph.AllowSymmetric("the graph of a symmetric matrix")
	}
	return nil
}

func (r *reader) size() error {
	r.sizeLine = r.Line
	n, err := r.Count("rows", text.MaxVertices)
	if err != nil {
		return err
	}
	columns, err := r.Count("columns", text.MaxVertices)
	switch {
	case err != nil:
		return err
	case !r.dense && r.AtEnd():
		return errors.New(`expected "ROWS COLUMNS ENTRIES"; if the file has no size line, use --format edgelist`)
	case columns != n:
		return fmt.Errorf("the matrix has %d rows and %d columns, but a graph's is square", n, columns)
	}
	r.graph.Numbered = n
	if r.dense {
		err = r.countDense(int64(n))
	} else {
		r.declared, err = r.Count("entries", text.MaxArcs)
	}
	if err != nil {
		return err
	}
	return r.End()
}

func (r *reader) countDense(n int64) error {
	entries := n * n
	if r.skew {
		entries, r.row = n*(n-1)/2, 1
	} else if r.symmetric {
		entries = n * (n + 1) / 2
	}
	if entries > text.MaxArcs {
		return text.TooMany("entries", text.MaxArcs)
	}
	r.declared = int(entries)
	return nil
}

func (r *reader) entry() (err error) {
	if r.found++; r.found > r.declared {
		return text.MoreThanDeclared("entries", r.declared)
	}
	tail, head := r.row, r.column
	if r.dense {
		r.advance()
	} else if tail, head, err = r.Pair(r.graph.Numbered); err != nil {
		return err
	}
	from, value := r.graph.Arcs(), []byte(nil)
	if r.weights.ForArcs() {
		value = bytes.Clone(r.Ahead())
	}
	zero, err := r.isZero()
	if err != nil || zero && r.dense {
		return err
	}
	if zero {
		r.graph.Note("entries that are listed with the value 0 are read as arcs too")
	}
	if err := r.graph.Link(tail, head, !r.symmetric); err != nil || !r.weights.ForArcs() {
		return err
	}
	return r.weights.SetRest(r.graph, from, value)
}

// advance moves down the column, and then to the next one.
func (r *reader) advance() {
	if r.row++; int(r.row) < r.graph.Numbered {
		return
	}
	r.row, r.column = 0, r.column+1
	if r.symmetric {
		r.row = r.column
	}
	if r.skew {
		r.row++
	}
}

// fortran respells the exponent in 1.5D+02.
var fortran = strings.NewReplacer("D", "e", "d", "e")

// isZero reads an entry's value, which has two parts if it is complex and none in a pattern.
func (r *reader) isZero() (bool, error) {
	zero := !r.AtEnd()
	for !r.AtEnd() {
		field := r.Field()
		value, err := strconv.ParseFloat(fortran.Replace(string(field)), 64)
		if errors.Is(err, strconv.ErrSyntax) && r.dense {
			return false, text.Unexpected(field, "a number")
		}
		zero = zero && err == nil && value == 0
	}
	return zero, nil
}
