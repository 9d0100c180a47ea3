// Package graphml reads and writes GraphML. Nested graphs are flattened, and a
// node that holds one, such as a yEd group, stays a vertex.
package graphml

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/internal/draft"
	"github.com/pdfvs/pdfvs/formats/internal/text"
	"github.com/pdfvs/pdfvs/formats/load/internal/markup"
	"github.com/pdfvs/pdfvs/formats/load/internal/spell"
	"github.com/pdfvs/pdfvs/formats/load/internal/weights"
)

type reader struct {
	scanner
	nodes  draft.Declarations
	graph  *draft.Graph
	graphs int // at the top level
	keys
	weights *weights.Collector
	recoded bool
	prefix  string // of the root's name, with its colon
}

// Read adds the nodes and edges of the file's one graph to g.
func Read(src *text.Source, g *draft.Graph, w *weights.Collector) (err error) {
	src.Line = 1
	r := reader{scanner: scanner{src: src, toUTF8: g.UTF8}, nodes: draft.Declarations{Graph: g, Src: src}, graph: g}
	if !src.SkipBlanks() {
		return src.At(0, text.ErrEmpty)
	}
	r.weights, r.weightKeys = w, map[string]bool{}
	if r.recoded, err = recode(src); err != nil {
		return err
	}
	err = r.children(func(name []byte) error {
		if string(name) != "graphml" {
			return fmt.Errorf("the XML element %s is not graphml, so this is no supported format", text.Quote(name))
		}
		r.prefix = strings.TrimSuffix(string(r.name()), "graphml")
		return r.children(r.topLevel)
	})
	switch {
	case err != nil:
		return err
	case r.graphs == 0:
		return src.At(0, errors.New("there is no graph element in the file"))
	}
	if err := r.nodes.Check(); err != nil {
		return err
	}
	if g.Naming == draft.ByLabel {
		return src.At(0, g.UseLabels())
	}
	if g.Naming == "" && (r.labelKey != nil || r.graphicsKey != nil) && slices.Contains(g.Names, "n0") {
		g.Note("vertices are named by id, such as n0; --names=label names them by their labels")
	}
	return nil
}

func (r *reader) topLevel(name []byte) error {
	switch string(name) {
	case "key":
		return r.key()
	case "graph":
		if r.graphs++; r.graphs > 1 {
			return errors.New("there is a second graph; a file must hold one")
		}
		return r.subgraph(nil)
	case "node", "edge":
		return fmt.Errorf("a %s element stands outside the graph", name)
	}
	return nil
}

// subgraph reads a graph element. Its edges are directed by default as those
// around it are, or as it says; nil means that nobody has said.
func (r *reader) subgraph(directed *bool) error {
	values, err := r.values("edgedefault")
	if err == nil && values[0] != nil {
		directed, err = parseChoice(values[0], "directed", "undirected")
	}
	if err != nil {
		return err
	}
	return r.children(func(name []byte) error {
		if full := r.name(); (string(name) == "node" || string(name) == "edge") && string(full[:len(full)-len(name)]) != r.prefix {
			return fmt.Errorf("the element %s may belong to another namespace than the graphml element", text.Quote(full))
		}
		switch string(name) {
		case "node":
			return r.node(directed)
		case "edge":
			return r.edge(directed)
		case "graph":
			return r.subgraph(directed)
		case "hyperedge", "locator":
			return fmt.Errorf("%s elements are not supported", name)
		}
		return nil
	})
}

var yes, no = true, false

func parseChoice(value []byte, ifTrue, ifFalse string) (*bool, error) {
	switch value = bytes.TrimSpace(value); {
	case bytes.EqualFold(value, []byte(ifTrue)) || string(value) == "1":
		return &yes, nil
	case bytes.EqualFold(value, []byte(ifFalse)) || string(value) == "0":
		return &no, nil
	}
	return nil, fmt.Errorf("expected %q or %q, but found %s", ifTrue, ifFalse, text.Quote(value))
}

func (r *reader) node(directed *bool) error {
	values, err := r.values("id")
	if err != nil {
		return err
	}
	if values[0] == nil {
		return errors.New("a node has no id")
	}
	v, again, err := r.nodes.Declare(values[0])
	if err = errors.Join(err, r.checkDecoded(values[0])); err != nil {
		return err
	}
	if again {
		r.graph.Note("some nodes are declared twice; those with one id are one vertex")
	}
	return r.content(owner{true, int(v), int(v) + 1}, directed)
}

func (r *reader) edge(directed *bool) error {
	values, err := r.values("source", "target", "directed")
	own := directed
	if err == nil && values[2] != nil {
		own, err = parseChoice(values[2], "true", "false")
	}
	switch {
	case err != nil:
		return err
	case values[0] == nil || values[1] == nil:
		return errors.New("an edge needs a source and a target")
	case own == nil:
		r.graph.Note("the graph has no edgedefault; its edges are read as directed")
	}
	var ends [2]int32
	from := r.graph.Arcs()
	for i := range ends {
		if ends[i], err = r.nodes.Use(values[i]); err != nil {
			return err
		}
	}
	if err := r.graph.Link(ends[0], ends[1], own == nil || *own); err != nil {
		return err
	}
	return r.content(owner{false, from, r.graph.Arcs()}, directed)
}

// content reads what is inside a node or an edge.
func (r *reader) content(o owner, directed *bool) error {
	if r.weighs(o) {
		if err := r.weights.Set(o.from, o.to, r.defaultWeight); err != nil {
			return err
		}
	}
	return r.children(func(name []byte) error {
		switch string(name) {
		case "graph":
			return r.subgraph(directed)
		case "data":
			return r.data(o)
		case "node", "edge", "locator":
			return fmt.Errorf("a %s element is not supported inside a node or an edge", name)
		}
		return nil
	})
}

// Write writes g with names as ids. Flushing w returns the first error of writing.
func Write(w *bufio.Writer, g *formats.Graph) error {
	for v := range formats.Vertex(g.Vertices()) {
		if name := g.Name(v); strings.ContainsFunc(name, isForbidden) {
			return fmt.Errorf("XML cannot hold a character in the name %s; CSV, DOT and GML can", text.Quote([]byte(name)))
		}
	}
	names := spell.Names(g, func(name string) string { return markup.Escape(name, false) })
	fmt.Fprint(w, `<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <graph edgedefault="directed">
`)
	for _, name := range names {
		fmt.Fprintf(w, "    <node id=\"%s\"/>\n", name)
	}
	for tail, head := range spell.Arcs(g) {
		fmt.Fprintf(w, "    <edge source=\"%s\" target=\"%s\"/>\n", names[tail], names[head])
	}
	fmt.Fprint(w, "  </graph>\n</graphml>\n")
	return nil
}

func isForbidden(c rune) bool {
	return c < ' ' && c != '\t' && c != '\n' && c != '\r' || c == 0xfffe || c == 0xffff
}
