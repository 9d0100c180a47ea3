// Package dimacs reads the arc lists of the DIMACS challenges: a line
// "p NAME VERTICES ARCS", and then "a TAIL HEAD ..." for each arc.
package dimacs

import (
	"errors"

	"github.com/pdfvs/pdfvs/formats/internal/draft"
	"github.com/pdfvs/pdfvs/formats/internal/text"
)

type reader struct {
	text.Fields
	graph           *draft.Graph
	headerLine      int
	declared, found int
	undirected      bool
}

// Read adds the vertices and arcs of a DIMACS file to g. Lines "e U V", and
// lines of two bare numbers, are undirected edges.
func Read(src *text.Source, g *draft.Graph) error {
	r := reader{Fields: text.Fields{Source: src}, graph: g}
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
	return nil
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
	case "n", "v", "s", "t": // supplies, coordinates and terminals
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
	return r.graph.Link(tail, head, directed)
}
