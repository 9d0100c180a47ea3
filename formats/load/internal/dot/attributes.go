package dot

import (
	"github.com/pdfvs/pdfvs/formats/internal/draft"
)

// attributes holds the few that matter here. Each is nil if it is not given.
type attributes struct {
	label, key, weight []byte
}

// defaults are what "node [...]" and "edge [...]" give to all that is made after them.
type defaults struct{ nodeLabel, nodeWeight, edgeWeight []byte }

// over returns d, with what it leaves open taken from the graph around it.
func (d defaults) over(outer defaults) defaults {
	return defaults{either(d.nodeLabel, outer.nodeLabel), either(d.nodeWeight, outer.nodeWeight), either(d.edgeWeight, outer.edgeWeight)}
}

func either(own, fallback []byte) []byte {
	if own != nil {
		return own
	}
	return fallback
}

// setDefaults reads the rest of a statement that begins with "graph", "node" or "edge".
// Graphviz accepts the name of a macro there, and ignores it.
func (p *parser) setDefaults(scope *subgraph, of kind) {
	if p.accept(identifier) {
		p.expect('=', `"=" or "[", unless the keyword before it is a name in quotes`)
	}
	if p.kind != '[' {
		p.expect('[', `"[", unless the keyword before it is a name in quotes`)
	}
	var given defaults
	switch list := p.attributes(); of {
	case wordNode:
		given = defaults{nodeLabel: list.label, nodeWeight: list.weight}
	case wordEdge:
		given = defaults{edgeWeight: list.weight}
	}
	scope.defaults, p.defaults = given.over(scope.defaults), given.over(p.defaults)
}

// attributes reads any number of bracketed lists. The last value of an attribute counts.
func (p *parser) attributes() (list attributes) {
	for p.accept('[') {
		for p.kind == identifier || p.accept('@') {
			p.name = append(p.name[:0], p.text...)
			if p.expect(identifier, "an attribute"); p.accept('=') {
				p.keepAttribute(&list)
				p.expect(identifier, "a value")
			}
			_ = p.accept(',') || p.accept(';')
		}
		p.expect(']', `an attribute or "]"`)
	}
	return list
}

func (p *parser) keepAttribute(list *attributes) {
	if p.weights.Name != "" && string(p.name) == p.weights.Name {
		list.weight = append([]byte{}, p.text...)
	}
	switch string(p.name) {
	case "label":
		if p.graph.Naming == draft.ByLabel {
			list.label = append([]byte{}, p.text...)
		}
	case "key":
		list.key = append([]byte{}, p.text...)
	case "dir":
		if p.directed && string(p.text) != "forward" {
			p.graph.Note(`some edges have a "dir" attribute, which only moves arrowheads; every a -> b is read as an arc from a to b`)
		}
	}
}

// describe gives attributes to a node.
func (p *parser) describe(v int32, list attributes) {
	if p.err != nil {
		return
	}
	if list.label != nil && (len(list.label) == 0 || string(list.label) == `\N`) {
		list.label = []byte(p.graph.Names[v])
	}
	if list.label != nil {
		p.fail(p.graph.SetLabel(v, list.label))
	}
	if list.weight != nil && p.weights.ForVertices() {
		p.fail(p.weights.SetVertex(v, list.weight))
	}
}

// An edgeName identifies an edge that a later statement can mean again: one with a key, or any in a strict graph.
type edgeName struct {
	tail, head int32
	key        string
}

// edge adds an edge, or gives new attributes to the one that it repeats.
func (p *parser) edge(tail, head int32, list attributes) error {
	g, name := p.graph, edgeName{tail, head, string(list.key)}
	if !p.directed {
		name.tail, name.head = min(tail, head), max(tail, head)
	}
	if g.Strict {
		name.key = ""
	}
	// Otherwise the copies in a strict graph are dropped at the end, which takes less memory.
	named := list.key != nil || g.Strict && (!p.directed || p.weights.ForArcs())
	var arcs [2]int
	var exists bool
	if named {
		arcs, exists = p.named[name]
	}
	if !exists {
		arcs[0], list.weight = g.Arcs(), either(list.weight, p.defaults.edgeWeight)
		if err := g.Link(tail, head, p.directed); err != nil {
			return err
		}
		if arcs[1] = g.Arcs(); named {
			p.named[name] = arcs
		}
	}
	if list.weight == nil || !p.weights.ForArcs() {
		return nil
	}
	return p.weights.Set(arcs[0], arcs[1], list.weight)
}
