// Package gml reads and writes the Graph Modelling Language.
package gml

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"strconv"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/internal/draft"
	"github.com/pdfvs/pdfvs/formats/internal/text"
	"github.com/pdfvs/pdfvs/formats/load/internal/markup"
	"github.com/pdfvs/pdfvs/formats/load/internal/spell"
	"github.com/pdfvs/pdfvs/formats/load/internal/weights"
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
	weights   *weights.Collector
	waiting   []edge // those that came before the graph's direction
}

type edge struct {
	tail, head int32
	weight     []byte
}

// Read adds the nodes and edges of the file's one graph to g.
func Read(src *text.Source, g *draft.Graph, w *weights.Collector) error {
	src.Line = 1
	r := reader{lexer: lexer{src: src}, nodes: draft.Declarations{Graph: g, Src: src}, graph: g, weights: w}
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
		if err := r.link(edge, r.direction); err != nil {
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
	switch string(r.id(value)) {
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

// id is [reader.plain], but spells every integer one way: 01, +1 and 1 are the same.
func (r *reader) id(value []byte) []byte {
	if value[0] == '0' || value[0] == '+' || value[0] == '-' {
		if number, ok := text.Integer(bytes.TrimPrefix(value, []byte("+"))); ok {
			return strconv.AppendInt(nil, number, 10)
		}
	}
	return r.plain(value)
}

// attribute skips a list inside a node or an edge, unless it would hide part of the graph.
func (r *reader) attribute(key []byte) error {
	if string(key) == "node" || string(key) == "edge" || string(key) == "graph" {
		return fmt.Errorf("a %s inside a node or an edge is not supported", key)
	}
	return r.list(nil, nil)
}

func (r *reader) element(key []byte) error {
	switch string(key) {
	case "node":
		return r.node()
	case "edge":
		return r.edge()
	case "graph":
		return errors.New("a graph inside the graph is not supported")
	default:
		return r.list(nil, nil)
	}
}

// node takes a label from "label", or else from the "name" that igraph writes.
func (r *reader) node() error {
	v, label, weight := int32(-1), []byte(nil), []byte(nil)
	err := r.list(func(key, value []byte) (err error) {
		if r.weights.ForVertices() && string(key) == r.weights.Name {
			weight = bytes.Clone(r.plain(value))
		}
		switch {
		case string(key) == "id" && v >= 0:
			return errors.New("a node has two ids")
		case string(key) == "id":
			var again bool
			if v, again, err = r.nodes.Declare(r.id(value)); again {
				err = fmt.Errorf("two nodes have the id %s", text.Quote(r.id(value)))
			}
		case r.graph.Naming != draft.ByID && (string(key) == "label" || string(key) == "name" && label == nil):
			label = append([]byte{}, r.plain(value)...)
		}
		return err
	}, r.attribute)
	if err == nil && v < 0 { // only a node with edges needs an id
		v, _, err = r.nodes.Declare(fmt.Appendf(nil, "(node %d)", r.graph.Vertices()+1))
	}
	if err == nil && weight != nil {
		err = r.weights.SetVertex(v, weight)
	}
	if err == nil && label != nil {
		err = r.graph.SetLabel(v, label)
	}
	return err
}

// edge lets an edge overrule the graph's direction, as Gephi does.
func (r *reader) edge() error {
	e, own := edge{tail: -1, head: -1}, r.direction
	err := r.list(func(key, value []byte) (err error) {
		switch {
		case string(key) == "source" && e.tail < 0:
			e.tail, err = r.nodes.Use(r.id(value))
		case string(key) == "target" && e.head < 0:
			e.head, err = r.nodes.Use(r.id(value))
		case string(key) == "source" || string(key) == "target":
			err = fmt.Errorf("an edge has a second %s", key)
		case string(key) == "directed":
			own, err = r.directionOf(value)
		case r.weights.ForArcs() && string(key) == r.weights.Name:
			e.weight = bytes.Clone(r.plain(value))
		}
		return err
	}, r.attribute)
	switch {
	case err != nil:
		return err
	case e.tail < 0 || e.head < 0:
		return errors.New("an edge needs a source and a target")
	case own != unstated:
		return r.link(e, own)
	case len(r.waiting) == text.MaxArcs:
		return text.TooMany("arcs", text.MaxArcs)
	}
	r.waiting = append(r.waiting, e)
	return nil
}

func (r *reader) link(e edge, own direction) error {
	from := r.graph.Arcs()
	if err := r.graph.Link(e.tail, e.head, own == directed); err != nil || e.weight == nil {
		return err
	}
	return r.weights.Set(from, r.graph.Arcs(), e.weight)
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
