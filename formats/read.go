package formats

import (
	"fmt"
	"io"

	"github.com/pdfvs/pdfvs/formats/internal/draft"
	"github.com/pdfvs/pdfvs/formats/internal/edgelist"
	"github.com/pdfvs/pdfvs/formats/internal/sniff"
	"github.com/pdfvs/pdfvs/formats/internal/text"
)

// The readers refuse a file with more vertices (or variables), or with more
// arcs (or clauses, or literals).
const (
	MaxVertices = text.MaxVertices
	MaxArcs     = text.MaxArcs
)

// A ReadError says where and why a file could not be read. Every reader's errors are of this type.
type ReadError struct {
	File string
	// Line counts from 1. It is 0 where no single line is at fault.
	Line int
	// Cause is what is wrong with the text, or the error of the underlying reader.
	Cause error
}

func (e *ReadError) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("%s: %v", e.File, e.Cause)
	}
	return fmt.Sprintf("%s: line %d: %v", e.File, e.Line, e.Cause)
}

// Unwrap returns the cause.
func (e *ReadError) Unwrap() error { return e.Cause }

// Decode returns the text of r as plain UTF-8. It converts UTF-16, drops a
// byte-order mark, and turns the line ends of classic Mac OS into LF. The
// readers of this package call it themselves.
func Decode(r io.Reader) io.Reader { return text.Decode(r) }

// ReadInstance reads a PACE graph, an edge list, a GSCA instance or a DIMACS
// formula, and refuses other formats. The name is for messages, and settles
// the format where the content does not. An edge list's vertices are numbered
// in order of first appearance. Its columns after the second are ignored if they
// hold weights or labels; if they seem to hold vertices, the file is refused.
func ReadInstance(r io.Reader, name string) (Instance, error) {
	in, _, err := ReadWithNotes(r, name)
	return in, err
}

// ReadWithNotes is [ReadInstance], and also tells what the reader assumed or left out.
func ReadWithNotes(r io.Reader, name string) (in Instance, notes []string, err error) {
	var g draft.Graph
	in, err = read(r, name, func(src *text.Source) (Instance, error) {
		format, err := sniff.Format(src, name)
		if err != nil {
			return Instance{}, err
		}
		switch format {
		case sniff.PACE:
			return parsePACE(src)
		case sniff.GSCA:
			return parseGSCA(src)
		case sniff.CNF:
			return parseCNF(src)
		case sniff.EdgeList:
			return parseEdgeList(src, &g)
		default:
			return Instance{}, fmt.Errorf("the %s format is not read here; \"certify convert --to pace\" makes a file with the same vertex numbers", format)
		}
	})
	return in, g.Notes, err
}

// ReadPACE reads a graph in the PACE 2022 format, with its budget and offset.
func ReadPACE(r io.Reader, name string) (Instance, error) { return read(r, name, parsePACE) }

// ReadGSCA reads a GSCA instance.
func ReadGSCA(r io.Reader, name string) (Instance, error) { return read(r, name, parseGSCA) }

// ReadCNF reads a formula in the DIMACS CNF format.
func ReadCNF(r io.Reader, name string) (Instance, error) { return read(r, name, parseCNF) }

// read runs a parser on the decoded text of r, and gives its error a place.
func read[T any](r io.Reader, name string, parse func(*text.Source) (T, error)) (T, error) {
	src := text.Decode(r)
	value, err := parse(src)
	if err = src.Blame(err); err != nil {
		var none T
		return none, &ReadError{File: name, Line: src.Line, Cause: err}
	}
	return value, nil
}

func parseEdgeList(src *text.Source, g *draft.Graph) (Instance, error) {
	if err := edgelist.Read(src, g, edgelist.Options{}); err != nil {
		return Instance{}, err
	}
	return Instance{Graph: fromDraft(g), Budget: g.Budget, Offset: g.Offset}, nil
}
