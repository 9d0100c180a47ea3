package jsongraph

import (
	"errors"
	"fmt"
	"strconv"

	"github.com/pdfvs/pdfvs/formats/internal/draft"
	"github.com/pdfvs/pdfvs/formats/internal/sniff"
	"github.com/pdfvs/pdfvs/formats/internal/text"
)

var (
	nodeKeys = []string{"nodes", "vertices"}
	edgeKeys = []string{"edges", "links", "arcs"}
)

// isNodeLink tells lists of nodes and links from vertices that are named "nodes" and "edges".
func isNodeLink(v value) bool {
	first := v.get(edgeKeys...).first()
	return first.isObject() && first.first() != nil && !first.first().isObject() || first.get("data").isObject() || first.isList() ||
		first.isObject() && v.get(edgeKeys...).isList() || first == nil && v.get(edgeKeys...) != nil && v.get(nodeKeys...) != nil
}

// A link is an edge as the file has it.
type link struct {
	whole, tail, head value
	weight            value
}

// nodeLink reads what NetworkX, D3, Cytoscape and vis.js write. Cytoscape may keep nodes and edges in one list.
func (r *reader) nodeLink(holder, nodes, edges value) error {
	g, mixed := r.graph, len(nodes) > 0 && len(edges) > 0 && &nodes[0] == &edges[0]
	if holder.get("edges").first() != nil && holder.get("links").first() != nil || holder.get("hyperedges") != nil {
		return r.at(holder, errors.New("the graph has two lists of edges, or hyperedges"))
	}
	isEdge := func(v value) bool { return v.attribute("source") != nil && v.attribute("target") != nil }
	ids := idKinds{}
	for key, node := range nodes.members() {
		if !mixed || !isEdge(node) {
			if err := r.node(key, node, &ids); err != nil {
				return r.at(node, err)
			}
		}
	}
	var links []link
	for _, edge := range edges.members() {
		if mixed && !isEdge(edge) {
			continue
		}
		l, err := r.link(edge, holder != nil)
		if err != nil {
			return r.at(edge, err)
		}
		links = append(links, l)
	}
	byPosition, err := r.countsNodes(links, ids)
	if err != nil {
		return r.at(edges, err)
	}
	declared := g.Vertices() > 0
	directed := string(holder.get("directed")) != "false" && string(holder.get("options").get("type").text()) != "undirected"
	for _, l := range links {
		if err := r.add(l, byPosition, declared, directed); err != nil {
			return r.at(l.whole, err)
		}
	}
	if g.Naming == draft.ByLabel {
		return g.UseLabels()
	}
	return nil
}

// idKinds says whether some node's id is a number, and whether one is anything else.
type idKinds struct{ numbers, others bool }

func (r *reader) node(key, node value, ids *idKinds) error {
	g, id := r.graph, key
	if id == nil && node.isObject() {
		id = node.attribute("id", "key", "name", "label")
	} else if id == nil {
		id = node
	}
	if id == nil {
		id = value(strconv.Itoa(g.Vertices()))
	}
	ids.numbers, ids.others = ids.numbers || id.isNumber(), ids.others || !id.isNumber()
	if g.Has(id.text()) {
		return fmt.Errorf("two nodes have the id %s", text.Quote(id.text()))
	}
	v, err := g.Vertex(id.text())
	if label := node.attribute("label", "name"); err == nil && !label.isNull() {
		err = g.SetLabel(v, label.text())
	}
	if err == nil && r.weights.ForVertices() {
		err = r.weights.SetVertex(v, node.attribute(r.weights.Name).text())
	}
	return err
}

// link finds the ends of {"source": "a", "target": "b"} or of ["a", "b"]. Lists of bare
// numbers are arcs only where a key calls them that, as they may be a matrix or adjacency lists.
func (r *reader) link(edge value, named bool) (link, error) {
	l := link{whole: edge}
	var keys [][]byte
	var items []value
	if data := edge.get("data"); data.get("source") != nil {
		edge = data
	}
	for key, item := range edge.members() {
		keys, items = append(keys, key.text()), append(items, item)
	}
	if edge.isObject() {
		pair := sniff.FindPair(keys)
		if !pair.Found {
			return l, fmt.Errorf(`an edge has no pair of keys such as "source" and "target"; %s`, shapes)
		}
		l.tail, l.head = items[pair.Tail], items[pair.Head]
		if r.weights.ForArcs() {
			l.weight = edge.attribute(r.weights.Name)
		}
	} else if len(items) == 2 || len(items) == 3 && (items[2].isNumber() || items[2].isObject()) {
		l.tail, l.head = items[0], items[1]
		if len(items) == 3 {
			if l.weight = items[2]; l.weight.isObject() {
				l.weight = l.weight.get(r.weights.Name)
			}
		}
	}
	if l.tail.isObject() && l.head.isObject() { // after D3's simulation has run
		l.tail, l.head = l.tail.get("id", "name"), l.head.get("id", "name")
	}
	if l.tail.isNull() || l.head.isNull() || !named && edge.isList() && (!l.tail.isString() || !l.head.isString()) {
		return l, fmt.Errorf("%s is not a tail and a head; %s (--format matrix reads rows of numbers)", text.Quote(edge.text()), shapes)
	}
	return l, nil
}

// countsNodes reports whether the links name nodes by their positions from 0, as D3 and early NetworkX do.
func (r *reader) countsNodes(links []link, ids idKinds) (bool, error) {
	g, allIDs, agree := r.graph, true, true
	for _, l := range links {
		for _, end := range []value{l.tail, l.head} {
			position, ok := text.Integer(end)
			if !ok || position < 0 || position >= int64(g.Vertices()) {
				return false, nil
			}
			v, isID := g.Find(end)
			allIDs, agree = allIDs && isID, agree && int64(v) == position
		}
	}
	switch {
	case allIDs && !agree && !ids.numbers:
		return false, errors.New("the numbers in the links may be ids or positions; write ids in quotes, as the nodes do")
	case !allIDs && !ids.others:
		return false, errors.New("the links name numbers that are no node's id; if they are positions, replace them by ids")
	}
	return !allIDs, nil
}

func (r *reader) add(l link, byPosition, declared, directed bool) (err error) {
	g, from := r.graph, r.graph.Arcs()
	var ends [2]int32
	for i, end := range []value{l.tail, l.head} {
		if position, _ := text.Integer(end); byPosition {
			ends[i] = int32(position)
		} else if !declared && l.tail.isList() != l.head.isList() {
			return errors.New("one end of the edge is a list; give each arc an edge of its own, or map each name to its list")
		} else if declared && !g.Has(end.text()) {
			return fmt.Errorf("an edge names the node %s, which is never declared", text.Quote(end.text()))
		} else if ends[i], err = g.Vertex(end.text()); err != nil {
			return err
		}
	}
	if own := l.whole.get("directed"); own != nil {
		directed = string(own) != "false"
	}
	if err := g.Link(ends[0], ends[1], directed && string(l.whole.get("undirected")) != "true"); err != nil || !r.weights.ForArcs() {
		return err
	}
	return r.weights.Set(from, g.Arcs(), l.weight.text())
}
