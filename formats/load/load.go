// Package load opens a graph file as its user has it: in any supported format,
// compressed or not, in UTF-8 or UTF-16. It also reads GSCA instances and
// formulas, and writes graphs in the common exchange formats.
//
// A file is read exactly or refused. Where a reader has to assume something,
// it says so in [File.Notes].
package load

import (
	"errors"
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
	"github.com/pdfvs/pdfvs/formats/load/internal/jsongraph"
	"github.com/pdfvs/pdfvs/formats/load/internal/lists"
	"github.com/pdfvs/pdfvs/formats/load/internal/mtx"
	"github.com/pdfvs/pdfvs/formats/load/internal/table"
	"github.com/pdfvs/pdfvs/formats/load/internal/weights"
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
	// Forward reads an undirected edge as one arc, from its source to its target.
	Forward bool
	// Weights names the column or attribute that [File.Weights] are taken from. Values
	// without names are picked by their position on the line from 1, or as "weight".
	Weights string
	// ArcWeights takes the weights of the arcs, and not those of the vertices.
	ArcWeights bool
	// Names chooses between ids and labels in the formats that have both. By default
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
	// Weights holds a positive number for each vertex, or for each arc, if the options ask for
	// that; see [formats.Objective.SetCosts]. The copies of a repeated arc become one, with their sum.
	Weights []float64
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
	g := &draft.Graph{BothWays: options.BothWays, Forward: options.Forward, Naming: draft.Naming(options.Names)}
	w := &weights.Collector{Name: options.Weights, OfArcs: options.ArcWeights}
	if err := src.Blame(options.parse(format, src, g, w)); err != nil {
		return nil, &formats.ReadError{File: name, Line: src.Line, Cause: err}
	}
	file := &File{Instance: finish(g, w), Format: format}
	if w.Name != "" {
		if file.Weights, err = w.Costs(g, file.Graph); err != nil {
			return nil, &formats.ReadError{File: name, Cause: err}
		}
	}
	file.Notes = g.Notes
	return file, nil
}

// Text returns the content of r as plain UTF-8, decompressed if need be. It
// suits the files that go with a graph, such as solutions and certificates.
func Text(r io.Reader) io.Reader { return text.Decode(unpack(r)) }

// delimiters lists those that a table may have, in order of preference. A space is any run of blanks.
var delimiters = map[Format]string{EdgeList: "\t ", CSV: "\t;,| ", TSV: "\t;, "}

func (o Options) formatOf(src *text.Source, name string) (format Format, err error) {
	format, err = o.sniff(src, name)
	switch {
	case err != nil:
		return "", err
	case o.BothWays && o.Forward:
		return "", errors.New("an undirected edge is read both ways or forward, not both")
	case o.Names != "" && o.Names != ByID && o.Names != ByLabel:
		return "", fmt.Errorf("vertices are named by %q or by %q, not by %q", ByID, ByLabel, o.Names)
	case o.Columns != [2]string{} && delimiters[format] == "":
		return "", fmt.Errorf("--columns is for tables, but the format is %s; --format names another", format)
	case o.Weights != "" && plainReader(format) != nil:
		return "", fmt.Errorf("--weights: the %s format has none; --cost reads them from another file", format)
	}
	return format, nil
}

// sniff finds the format, unless the user named one. Any table may turn out to hold a matrix.
func (o Options) sniff(src *text.Source, name string) (format Format, err error) {
	if format = o.Format; format == "" {
		var sniffed string
		sniffed, err = sniff.Format(src, name)
		format = Format(sniffed)
	}
	picked := o.Columns != [2]string{}
	switch {
	case picked && o.Format == "" && (errors.Is(err, sniff.ErrSquare) || format == Matrix || format == Arrows || format == AdjList):
		return CSV, nil
	case picked || format != CSV && format != TSV:
		return format, err
	}
	if isMatrix, err := table.IsMatrix(src, delimiters[format]); isMatrix || err != nil {
		return Matrix, err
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

func (o Options) parse(format Format, src *text.Source, g *draft.Graph, w *weights.Collector) error {
	certain := o.Format != ""
	switch format {
	case EdgeList:
		if o.Columns == [2]string{} {
			return readEdgeList(src, g, w, certain)
		}
		return table.Read(src, g, w, delimiters[format], o.Columns)
	case CSV, TSV:
		return table.Read(src, g, w, delimiters[format], o.Columns)
	case DOT:
		return dot.Read(src, g, w)
	case GraphML:
		return graphml.Read(src, g, w)
	case GML:
		return gml.Read(src, g, w)
	case DIMACS:
		return dimacs.Read(src, g, w)
	case MatrixMarket:
		return mtx.Read(src, g, w)
	case Digraph6:
		return digraph6.Read(src, g)
	case Arrows:
		return lists.Arrows(src, g, w, certain)
	case AdjList:
		return lists.Adjacency(src, g, certain)
	case Matrix:
		return table.ReadMatrix(src, g, w)
	case JSON:
		return jsongraph.Read(src, g, w)
	case TGF:
		return lists.TGF(src, g, w)
	case SIF:
		return lists.SIF(src, g)
	default:
		return fmt.Errorf("unknown format %q", format)
	}
}

func readEdgeList(src *text.Source, g *draft.Graph, w *weights.Collector, certain bool) error {
	options, weighed := edgelist.Options{Certain: certain}, 0
	if w.ForArcs() {
		options.Spare = func(rest []byte) error {
			from := weighed
			weighed = g.Arcs()
			return w.SetRest(g, from, rest)
		}
	}
	return edgelist.Read(src, g, options)
}

func finish(g *draft.Graph, w *weights.Collector) formats.Instance {
	graph := formats.NewGraph(formats.Collect(g.Vertices(), draft.EachArc[formats.Vertex](g)))
	if g.Strict || w.ForArcs() {
		graph = formats.NewGraph(*graph.Adjacency()) // which lists each arc once
	}
	return formats.Instance{Graph: graph.WithNames(g.Names), Budget: g.Budget, Offset: g.Offset}
}
