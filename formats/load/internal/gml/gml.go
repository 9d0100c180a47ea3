// Package gml reads and writes the Graph Modelling Language.
package gml

import (
	"bufio"
	"errors"
	"fmt"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/internal/draft"
	"github.com/pdfvs/pdfvs/formats/internal/text"
	"github.com/pdfvs/pdfvs/formats/load/internal/markup"
	"github.com/pdfvs/pdfvs/formats/load/internal/spell"
)

type direction byte

const (
	unstated direction = iota
	directed
	undirected
)

type reader struct {
	lexer
	nodes     draft.Declarations
	graph     *draft.Graph
	graphLine int
	direction direction
	waiting   [][2]int32 // edges that came before the graph's direction
}

// Read adds the nodes and edges of the file's one graph to g.
func Read(src *text.Source, g *draft.Graph) error {
	src.Line = 1
	r := reader{lexer: lexer{src: src}, nodes: draft.Declarations{Graph: g, Src: src}, graph: g}
	if !src.SkipBlanks() {
		return src.At(0, text.ErrEmpty)
	}
	if err := r.list(nil, r.topLevel); err != nil {
		return err
	}
	if r.graphLine == 0 {
		return src.At(0, errors.New(`there is no "graph [ ... ]" in the file`))
	}
	if err := r.nodes.Check(); err != nil {
		return err
	}
	if g.Naming == draft.ByLabel {
		return src.At(0, g.UseLabels())
	}
	if g.HasLabels() && !g.TryLabels() {
		g.Note("vertices are named by id, because not every node has a label of its own (--names=label uses those that there are)")
	}
	return nil
}

func (r *reader) topLevel(key []byte) error {
	if string(key) != "graph" {
		return r.list(nil, nil)
	}
	if r.graphLine > 0 {
		return errors.New("there is a second graph; a file must hold one")
	}
	r.graphLine = r.src.Line
	if err := r.list(r.graphField, r.element); err != nil {
		return err
	}
	if r.direction == unstated && len(r.waiting) > 0 {
		if err := r.graph.AllowUndirected(`a graph without "directed 1"`); err != nil {
			return r.src.At(r.graphLine, err)
		}
	}
	for _, edge := range r.waiting {
		if err := r.graph.Link(edge[0], edge[1], r.direction == directed); err != nil {
			return r.src.At(r.graphLine, err)
		}
	}
	return nil
}

func (r *reader) graphField(key, value []byte) (err error) {
	if string(key) == "directed" {
		r.direction, err = r.directionOf(value)
	}
	return err
}

func (r *reader) directionOf(value []byte) (direction, error) {
	switch string(r.plain(value)) {
	case "1", "true", "True":
		return directed, nil
	case "0", "false", "False":
		return undirected, nil
	default:
		return unstated, text.Unexpected(value, `0 or 1 after "directed"`)
	}
}

// plain returns a value without its quotes and references.
func (r *reader) plain(value []byte) []byte {
	if value[0] != '"' {
		return value
	}
	return markup.Unescape(value[1:len(value)-1], r.graph.UTF8)
}

func (r *reader) element(key []byte) error {
	switch string(key) {
	case "node":
		return r.node()
	case "edge":
		return r.edge()
	default:
		return r.list(nil, nil)
	}
}

// node takes a label from "label", or else from the "name" that igraph writes.
func (r *reader) node() error {
	v, label := int32(-1), []byte(nil)
	err := r.list(func(key, value []byte) (err error) {
		switch {
		case string(key) == "id" && v < 0:
			var again bool
			if v, again, err = r.nodes.Declare(r.plain(value)); again {
				err = fmt.Errorf("two nodes have the id %s", text.Quote(r.plain(value)))
			}
		case r.graph.Naming != draft.ByID && (string(key) == "label" || string(key) == "name" && label == nil):
			label = append([]byte{}, r.plain(value)...)
		}
		return err
	}, nil)
	switch {
	case err == nil && v < 0:
		return errors.New("a node has no id")
	case err == nil && label != nil:
		return r.graph.SetLabel(v, label)
	}
	return err
}

// edge lets an edge overrule the graph's direction, as Gephi does.
func (r *reader) edge() error {
	tail, head, own := int32(-1), int32(-1), r.direction
	err := r.list(func(key, value []byte) (err error) {
		switch {
		case string(key) == "source" && tail < 0:
			tail, err = r.nodes.Use(r.plain(value))
		case string(key) == "target" && head < 0:
			head, err = r.nodes.Use(r.plain(value))
		case string(key) == "directed":
			own, err = r.directionOf(value)
		}
		return err
	}, nil)
	switch {
	case err != nil:
		return err
	case tail < 0 || head < 0:
		return errors.New("an edge needs a source and a target")
	case own != unstated:
		return r.graph.Link(tail, head, own == directed)
	case len(r.waiting) == text.MaxArcs:
		return text.TooMany("arcs", text.MaxArcs)
	}
	r.waiting = append(r.waiting, [2]int32{tail, head})
	return nil
}

// Write writes g in ASCII, with names as labels. Flushing w returns the first error.
func Write(w *bufio.Writer, g *formats.Graph) {
	fmt.Fprint(w, "graph [\n  directed 1\n")
	for a := range formats.Arc(g.Arcs()) {
		if g.Copies(a) > 1 {
			fmt.Fprint(w, "  multigraph 1\n") // or NetworkX refuses the file
			break
		}
	}
	for v := range formats.Vertex(g.Vertices()) {
		fmt.Fprintf(w, "  node [ id %d label \"%s\" ]\n", v+1, markup.Escape(g.Name(v), true))
	}
	for tail, head := range spell.Arcs(g) {
		fmt.Fprintf(w, "  edge [ source %d target %d ]\n", tail+1, head+1)
	}
	fmt.Fprint(w, "]\n")
}
