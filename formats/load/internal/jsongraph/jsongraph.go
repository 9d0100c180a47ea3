// Package jsongraph reads a graph from JSON: an object from each name to its
// out-neighbours, a list of arcs, or lists of nodes and links.
package jsongraph

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/pdfvs/pdfvs/formats/internal/draft"
	"github.com/pdfvs/pdfvs/formats/internal/sniff"
	"github.com/pdfvs/pdfvs/formats/internal/text"
	"github.com/pdfvs/pdfvs/formats/load/internal/weights"
)

const shapes = `the JSON must be an object from each name to a list of names, a list of arcs, or an object with "nodes" and "edges"`

type reader struct {
	src      *text.Source
	graph    *draft.Graph
	weights  *weights.Collector
	document []byte
}

// Read adds the document's one graph to g.
func Read(src *text.Source, g *draft.Graph, w *weights.Collector) error {
	document, err := io.ReadAll(src)
	if err != nil {
		return err
	}
	r := reader{src: src, graph: g, weights: w, document: g.UTF8(bytes.TrimRight(document, " \t\r\n\x1a"))}
	if len(r.document) == 0 {
		return text.ErrEmpty
	}
	if !json.Valid(r.document) {
		err := json.Unmarshal(r.document, &struct{}{})
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			src.Line = 1 + bytes.Count(r.document[:max(syntax.Offset-1, 0)], []byte("\n"))
		}
		return fmt.Errorf("this is not valid JSON: %w (--format matrix reads rows of numbers in brackets)", err)
	}
	root, _ := next(r.document)
	if graphs := root.get("graphs"); graphs.isList() && graphs.first().isObject() {
		if _, rest := next(graphs[1 : len(graphs)-1]); len(bytes.TrimSpace(rest)) > 0 {
			return r.at(graphs, errors.New("there is a second graph; a file must hold one"))
		}
		root = graphs.first()
	}
	for _, holder := range []value{root, root.get("graph"), root.get("elements")} {
		if isNodeLink(holder) {
			return r.nodeLink(holder, holder.get(nodeKeys...), holder.get(edgeKeys...))
		}
	}
	switch elements := root.get("elements"); {
	case elements.isList() && elements.first().isObject():
		return r.nodeLink(nil, elements, elements)
	case root.isList() && root.first().get("data").isObject():
		return r.nodeLink(nil, root, root)
	case root.isList():
		return r.nodeLink(nil, nil, root)
	case root.isObject():
		return r.adjacency(root)
	}
	return r.at(root, errors.New(shapes))
}

// at blames the line on which a value begins for any error.
func (r *reader) at(v value, err error) error {
	if err != nil {
		r.src.Line = 1 + bytes.Count(r.document[:cap(r.document)-cap(v)], []byte("\n"))
	}
	return err
}

// adjacency reads {"a": ["b"]}, and NetworkX's {"a": {"b": {"weight": 2}}, "b": {}}.
func (r *reader) adjacency(root value) error {
	g := r.graph
	var keys [][]byte
	for key := range root.members() {
		if _, err := g.Vertex(key.text()); err != nil {
			return r.at(key, err)
		}
		keys = append(keys, key.text())
	}
	listed := int32(g.Vertices())
	for key, list := range root.members() {
		if !list.isList() && !list.isObject() && !list.isNull() {
			return r.at(list, fmt.Errorf("%s has no list; %s", text.Quote(key.text()), shapes))
		}
		for inner, item := range list.members() {
			if err := r.neighbour(key, inner, item, listed); err != nil {
				return r.at(item, err)
			}
		}
	}
	if pair := sniff.FindPair(keys); pair.Sure && !r.isHead(int32(pair.Tail), int32(pair.Head)) {
		return r.at(root, fmt.Errorf("this seems to be a table by columns; %s", shapes))
	}
	if v, has := g.Find([]byte("edges")); has && g.Has([]byte("nodes")) && listed == 2 && !r.isHead(v, 1-v) {
		return r.at(root, errors.New(`the edges must be pairs of names, or objects with "source" and "target"`))
	}
	return nil
}

// isHead reports whether an arc enters either vertex.
func (r *reader) isHead(u, v int32) (found bool) {
	draft.EachArc[int32](r.graph)(func(_ int, head int32) { found = found || head == u || head == v })
	return found
}

// neighbour adds one arc. An inner object's keys must be among the outer ones, or they may be mere attributes.
func (r *reader) neighbour(tail, key, item value, listed int32) error {
	g, head := r.graph, item
	if key != nil {
		if v, known := g.Find(key.text()); !known || v >= listed {
			return fmt.Errorf("%s is no name in the outer object; %s", text.Quote(key.text()), shapes)
		}
		head = key
	} else if !item.isString() && !item.isNumber() {
		return fmt.Errorf("the list of %s holds something other than names; %s", text.Quote(tail.text()), shapes)
	}
	if key != nil && (string(item) == "false" || item.isNumber() && sniff.IsZero(item)) {
		return nil // a matrix, as pandas writes it
	}
	name := head.text()
	if whole, found := bytes.CutSuffix(name, []byte(".0")); found && head.isNumber() && !g.Has(name) && g.Has(whole) {
		name = whole // JSON has one kind of number
	}
	if err := g.LinkNames(tail.text(), name, true); err != nil || key == nil || !r.weights.ForArcs() {
		return err
	}
	if item.isObject() {
		item = item.get(r.weights.Name)
	}
	return r.weights.Set(g.Arcs()-1, g.Arcs(), item.text())
}
