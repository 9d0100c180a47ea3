// Package load opens a graph file as its user has it: in any supported format,
// compressed or not, in UTF-8 or UTF-16. It also reads GSCA instances and
// formulas, and writes graphs in the common exchange formats.
//
// A file is read exactly or refused. Where a reader has to assume something,
// it says so in [File.Notes].
package load

import (
	"fmt"
	"io"
	"os"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/internal/draft"
	"github.com/pdfvs/pdfvs/formats/internal/edgelist"
	"github.com/pdfvs/pdfvs/formats/internal/sniff"
	"github.com/pdfvs/pdfvs/formats/internal/text"
	"github.com/pdfvs/pdfvs/formats/load/internal/digraph6"
	"github.com/pdfvs/pdfvs/formats/load/internal/dimacs"
	"github.com/pdfvs/pdfvs/formats/load/internal/dot"
	"github.com/pdfvs/pdfvs/formats/load/internal/gml"
	"github.com/pdfvs/pdfvs/formats/load/internal/graphml"
	"github.com/pdfvs/pdfvs/formats/load/internal/mtx"
	"github.com/pdfvs/pdfvs/formats/load/internal/table"
)

// Options settle what a file leaves open. The zero value suits most files.
type Options struct {
	// Format overrules what the content and the name suggest.
	Format Format
	// Columns picks a table's tails and heads, by heading or by position from 1.
	Columns [2]string
	// BothWays reads an undirected edge as two opposite arcs. Without it, a
	// file with such an edge is refused.
	BothWays bool
	// Names chooses between ids and labels in DOT, GraphML and GML. By default
	// vertices are named by id, but in GML by label if each has its own.
	Names Naming
}

// A Naming says which of a node's properties is its vertex's name.
type Naming string

// The namings. With ByLabel, a node without a label keeps its id, and nodes that
// share a label get their ids added to it.
const (
	ByID    = Naming(draft.ByID)
	ByLabel = Naming(draft.ByLabel)
)

// A File is an instance, and how it was read.
type File struct {
	formats.Instance
	Format Format
	// Notes tell the user what the reader assumed or left out.
	Notes []string
}

// Open reads the file at path.
func Open(path string, options Options) (*File, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return Read(file, path, options)
}

// Read reads a file from r. The name is for messages, and settles the format
// where the content does not. Errors are of type [*formats.ReadError].
func Read(r io.Reader, name string, options Options) (*File, error) {
	src := text.Decode(unpack(r))
	format, err := options.formatOf(src, name)
	if err != nil {
		return nil, &formats.ReadError{File: name, Cause: src.Blame(err)}
	}
	if read := plainReader(format); read != nil {
		in, err := read(src, name)
		if err != nil {
			return nil, err
		}
		return &File{Instance: in, Format: format}, nil
	}
	g := &draft.Graph{BothWays: options.BothWays, Naming: draft.Naming(options.Names)}
	if err := src.Blame(options.parse(format, src, g)); err != nil {
		return nil, &formats.ReadError{File: name, Line: src.Line, Cause: err}
	}
	return &File{Instance: finish(g), Format: format, Notes: g.Notes}, nil
}

// Text returns the content of r as plain UTF-8, decompressed if need be. It
// suits the files that go with a graph, such as solutions and certificates.
func Text(r io.Reader) io.Reader { return text.Decode(unpack(r)) }

func (o Options) formatOf(src *text.Source, name string) (Format, error) {
	format := o.Format
	if format == "" {
		sniffed, err := sniff.Format(src, name)
		if err != nil {
			return "", err
		}
		format = Format(sniffed)
	}
	if o.Columns != [2]string{} && format != CSV && format != TSV && format != EdgeList {
		return "", fmt.Errorf("--columns is for tables, but the format is %s; --format names another", format)
	}
	return format, nil
}

// plainReader returns the reader that the checker, too, has for a format, or nil.
func plainReader(format Format) func(io.Reader, string) (formats.Instance, error) {
	switch format {
	case PACE:
		return formats.ReadPACE
	case GSCA:
		return formats.ReadGSCA
	case CNF:
		return formats.ReadCNF
	default:
		return nil
	}
}

func (o Options) parse(format Format, src *text.Source, g *draft.Graph) error {
	switch format {
	case EdgeList:
		if o.Columns == [2]string{} {
			return edgelist.Read(src, g)
		}
		return table.Read(src, g, "\t ", o.Columns)
	case CSV:
		return table.Read(src, g, "\t;,| ", o.Columns)
	case TSV:
		return table.Read(src, g, "\t;, ", o.Columns)
	case DOT:
		return dot.Read(src, g)
	case GraphML:
		return graphml.Read(src, g)
	case GML:
		return gml.Read(src, g)
	case DIMACS:
		return dimacs.Read(src, g)
	case MatrixMarket:
		return mtx.Read(src, g)
	case Digraph6:
		return digraph6.Read(src, g)
	default:
		return fmt.Errorf("unknown format %q", format)
	}
}

func finish(g *draft.Graph) formats.Instance {
	graph := formats.NewGraph(formats.Collect(g.Vertices(), draft.EachArc[formats.Vertex](g)))
	if g.Strict {
		graph = formats.NewGraph(*graph.Adjacency()) // which lists each arc once
	}
	return formats.Instance{Graph: graph.WithNames(g.Names), Budget: g.Budget, Offset: g.Offset}
}
