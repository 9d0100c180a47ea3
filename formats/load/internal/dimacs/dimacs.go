// Package dimacs reads the arc lists of the DIMACS challenges: a line
// "p NAME VERTICES ARCS", and then "a TAIL HEAD ..." for each arc.
package dimacs

import (
	"bytes"
	"errors"

	"github.com/pdfvs/pdfvs/formats/internal/draft"
	"github.com/pdfvs/pdfvs/formats/internal/text"
	"github.com/pdfvs/pdfvs/formats/load/internal/weights"
)

type reader struct {
	text.Fields
	graph           *draft.Graph
	weights         *weights.Collector
	headerLine      int
	declared, found int
	undirected      bool
}

// Read adds the vertices and arcs of a DIMACS file to g. Lines "e U V", and
// lines of two bare numbers, are undirected edges.
func Read(src *text.Source, g *draft.Graph, w *weights.Collector) error {
	r := reader{Fields: text.Fields{Source: src}, graph: g, weights: w}
	for r.Next() {
		if r.AtEnd() || r.StartsWith("c%#") {
			continue
		}
		if err := r.statement(); err != nil {
			return err
		}
	}
	switch {
	case r.headerLine == 0:
		return src.At(0, text.ErrEmpty)
	case r.found < r.declared && (!r.undirected || 2*r.found != r.declared): // some count each edge twice
		return src.At(r.headerLine, text.FewerThanDeclared("arcs", r.declared, r.found))
	}
	return src.At(r.headerLine, src.Backs(int64(g.Numbered), "vertices"))
}

func (r *reader) statement() error {
	if r.headerLine > 0 && r.StartsWith("0123456789") {
		return r.arc(false)
	}
	keyword := r.Field()
	if r.headerLine == 0 && string(keyword) != "p" {
		return text.Unexpected(keyword, `"p NAME VERTICES ARCS"`)
	}
	switch string(keyword) {
	case "p":
		return r.header()
	case "a", "e":
		return r.arc(keyword[0] == 'a')
	case "n":
		return r.node()
	case "v", "s", "t": // coordinates and terminals
		return nil
	default:
		return text.Unexpected(keyword, `"a TAIL HEAD"`)
	}
}

func (r *reader) header() (err error) {
	if r.headerLine > 0 {
		return errors.New(`there is a second "p" line; a file must hold one graph`)
	}
	r.headerLine = r.Line
	r.Field()
	if r.graph.Numbered, err = r.Count("vertices", text.MaxVertices); err != nil {
		return err
	}
	r.declared, err = r.Count("arcs", text.MaxArcs)
	return err
}

func (r *reader) arc(directed bool) error {
	if r.found++; r.found > r.declared {
		return text.MoreThanDeclared("arcs", r.declared)
	}
	r.undirected = r.undirected || !directed
	tail, head, err := r.Pair(r.graph.Numbered)
	if err != nil {
		return err
	}
	from := r.graph.Arcs()
	if err := r.graph.Link(tail, head, directed); err != nil || !r.weights.ForArcs() {
		return err
	}
	return r.weigh(3, from, r.graph.Arcs())
}

// node reads "n VERTEX VALUE" if the weights of vertices are wanted.
func (r *reader) node() error {
	if !r.weights.ForVertices() {
		return nil
	}
	v, err := r.Number("a vertex", 1, int64(r.graph.Numbered))
	if err == nil {
		err = r.Backs(v, "vertices")
	}
	if err != nil {
		return err
	}
	return r.weigh(2, int(v-1), int(v))
}

// weigh takes a weight from the rest of a line, of which so many fields are read.
func (r *reader) weigh(read, from, to int) error {
	field, err := r.weights.Unnamed(read, bytes.Fields(r.Ahead()))
	if err != nil {
		return err
	}
	return r.weights.Set(from, to, field)
}
