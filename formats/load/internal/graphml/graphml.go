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
)

type reader struct {
	scanner
	nodes  draft.Declarations
	graph  *draft.Graph
	graphs int // at the top level
	// The ids of the keys that hold a node's label: as text, and in yEd's graphics.
	labelKey, graphicsKey []byte
}

// Read adds the nodes and edges of the file's one graph to g.
func Read(src *text.Source, g *draft.Graph) error {
	src.Line = 1
	r := reader{scanner: scanner{src: src, toUTF8: g.UTF8}, nodes: draft.Declarations{Graph: g, Src: src}, graph: g}
	if !src.SkipBlanks() {
		return src.At(0, text.ErrEmpty)
	}
	err := r.children(func(name []byte) error {
		if string(name) != "graphml" {
			return fmt.Errorf("the XML element %s is not graphml, so this is no supported format", text.Quote(name))
		}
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

// key prefers "label", which Gephi writes, to "name", which igraph writes.
func (r *reader) key() error {
	values, err := r.values("id", "for")
	id, domain := slices.Clone(values[0]), string(values[1])
	if err != nil || domain != "node" && domain != "all" && domain != "" {
		return err
	}
	values, err = r.values("attr.name", "yfiles.type")
	switch name := strings.ToLower(string(values[0])); {
	case name == "label" || name == "name" && r.labelKey == nil:
		r.labelKey = id
	case string(values[1]) == "nodegraphics":
		r.graphicsKey = id
	}
	return err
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
	switch {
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
	if err != nil {
		return err
	}
	if again {
		r.graph.Note("some nodes are declared twice; those with one id are one vertex")
	}
	return r.content(v, directed)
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
	for i := range ends {
		if ends[i], err = r.nodes.Use(values[i]); err != nil {
			return err
		}
	}
	if err := r.graph.Link(ends[0], ends[1], own == nil || *own); err != nil {
		return err
	}
	return r.content(-1, directed)
}

// content reads what is inside the node v, or inside an edge if v is negative.
func (r *reader) content(v int32, directed *bool) error {
	return r.children(func(name []byte) error {
		switch {
		case string(name) == "graph":
			return r.subgraph(directed)
		case string(name) == "data" && v >= 0 && r.graph.Naming == draft.ByLabel:
			return r.data(v)
		case string(name) == "node" || string(name) == "edge" || string(name) == "locator":
			return fmt.Errorf("a %s element is not supported inside a node or an edge", name)
		}
		return nil
	})
}

// data takes a node's label from its text, or from yEd's first NodeLabel that has any.
func (r *reader) data(v int32) error {
	found := false
	var visit func(name []byte) error
	take := func() error {
		label, err := r.text()
		if found = len(label) > 0; found && err == nil {
			return r.graph.SetLabel(v, label)
		}
		return err
	}
	visit = func(name []byte) error {
		if string(name) == "NodeLabel" && !found {
			return take()
		}
		return r.children(visit)
	}
	switch key, err := r.values("key"); {
	case err != nil || key[0] == nil:
		return err
	case bytes.Equal(key[0], r.labelKey):
		return take()
	case bytes.Equal(key[0], r.graphicsKey):
		return r.children(visit)
	}
	return nil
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
