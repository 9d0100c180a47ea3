// Package dot reads and writes Graphviz's DOT language. Of a graph it keeps the
// nodes and edges, as Graphviz's own library finds them.
package dot

import (
	"errors"
	"fmt"

	"github.com/pdfvs/pdfvs/formats/internal/draft"
	"github.com/pdfvs/pdfvs/formats/internal/text"
	"github.com/pdfvs/pdfvs/formats/load/internal/weights"
)

type parser struct {
	lexer
	members
	weights  *weights.Collector
	defaults defaults            // those in force
	named    map[edgeName][2]int // the range of each one's arcs
	implied  int64               // the edges that all statements so far stand for
	directed bool
	depth    int
	name     []byte // an identifier, kept while the token after it decides what it is
	// The edge statements that are open keep their parts on these two stacks.
	operands []operand
	listed   []int32
}

// An operand is one side of an edge operator: a subgraph, or else listed[start:end].
type operand struct {
	subgraph   *subgraph
	start, end int
}

// Read adds the nodes and edges of the file's one graph to g.
func Read(src *text.Source, g *draft.Graph, w *weights.Collector) error {
	src.Line = 1
	p := parser{lexer: lexer{src: src, graph: g}, weights: w, named: map[edgeName][2]int{}}
	if p.next(); p.kind == endOfFile && p.err == nil {
		return src.At(0, text.ErrEmpty)
	}
	p.header()
	p.body(&subgraph{})
	p.accept(';')
	if p.kind == wordStrict || p.kind == wordGraph || p.kind == wordDigraph {
		p.fail(errors.New("there is a second graph; a file must hold one"))
	}
	p.expect(endOfFile, "the end of the file")
	if p.err == nil && g.Naming == draft.ByLabel {
		return src.At(0, g.UseLabels())
	}
	return p.err
}

func (p *parser) accept(k kind) bool {
	if p.kind != k {
		return false
	}
	p.next()
	return true
}

func (p *parser) expect(k kind, wanted string) {
	switch {
	case p.accept(k):
	case p.kind == endOfFile:
		p.fail(fmt.Errorf("unexpected end of the file, where %s must follow; is it truncated?", wanted))
	default:
		p.fail(fmt.Errorf("expected %s, but found %s", wanted, text.Quote(p.text)))
	}
}

func (p *parser) header() {
	p.graph.Strict = p.accept(wordStrict)
	if p.directed = p.kind != wordGraph; p.directed {
		p.expect(wordDigraph, `"digraph"`)
	} else {
		p.fail(p.graph.AllowUndirected("the graph"))
		p.next()
	}
	p.accept(identifier)
}

func (p *parser) body(scope *subgraph) {
	p.expect('{', `"{"`)
	for p.kind != '}' && p.kind != endOfFile {
		if !p.accept(';') {
			p.statement(scope)
		}
	}
	p.expect('}', `"}"`)
}

func (p *parser) statement(scope *subgraph) {
	if of := p.kind; p.accept(wordGraph) || p.accept(wordNode) || p.accept(wordEdge) {
		p.setDefaults(scope, of)
		return
	}
	if p.kind != identifier {
		p.edges(scope, p.operand(scope))
		return
	}
	if p.keepName(); p.accept('=') {
		p.expect(identifier, "a value")
		return
	}
	p.edges(scope, p.nodeList())
}

func (p *parser) keepName() {
	p.name = append(p.name[:0], p.text...)
	p.expect(identifier, "a name or a subgraph")
}

// edges reads the rest of a statement that has any number of edge operators.
// As in Graphviz, a subgraph stands for the nodes that it has when the statement ends.
func (p *parser) edges(scope *subgraph, first operand) {
	base, line := len(p.operands), p.line
	p.operands = append(p.operands, first)
	for p.kind == arrow || p.kind == dash {
		if p.directed != (p.kind == arrow) {
			p.fail(errors.New(`a digraph takes "->" and an undirected graph takes "--"`))
		}
		p.next()
		side := p.operand(scope)
		p.operands = append(p.operands, side)
	}
	chain, list := p.operands[base:], p.attributes()
	for i := 1; i < len(chain) && p.err == nil; i++ {
		if err := p.link(chain[i-1], chain[i], list); err != nil {
			p.line = line
			p.fail(err)
		}
	}
	if len(chain) == 1 {
		for _, v := range p.listed[first.start:first.end] {
			p.describe(v, list)
		}
	}
	p.operands, p.listed = p.operands[:base], p.listed[:first.start]
}

func (p *parser) link(from, to operand, list attributes) error {
	if from.isEmpty() || to.isEmpty() {
		return nil
	}
	tails, heads := p.nodesOf(from), p.nodesOf(to)
	p.implied += int64(len(tails)) * int64(len(heads))
	if err := p.src.Backs(p.implied, "arcs"); err != nil {
		return err
	}
	for _, tail := range tails {
		for _, head := range heads {
			if err := p.edge(tail, head, list); err != nil {
				return err
			}
		}
	}
	return nil
}

func (o operand) isEmpty() bool { return o.subgraph != nil && o.subgraph.isEmpty() }

func (p *parser) nodesOf(o operand) []int32 {
	if o.subgraph == nil {
		return p.listed[o.start:o.end]
	}
	return p.nodesIn(o.subgraph, p.graph.Vertices())
}

func (p *parser) operand(scope *subgraph) operand {
	if p.kind != wordSubgraph && p.kind != '{' {
		p.keepName()
		return p.nodeList()
	}
	sub := &subgraph{}
	if p.accept(wordSubgraph) && p.kind == identifier {
		sub = scope.child(string(p.text))
		p.next()
	}
	if p.depth++; p.depth > text.MaxDepth {
		p.fail(text.ErrTooDeep)
	}
	start, outer := len(p.mentions), p.defaults
	p.defaults = sub.defaults.over(outer)
	p.body(sub)
	p.defaults = outer
	sub.extend(start, len(p.mentions))
	p.depth--
	return operand{sub, len(p.listed), len(p.listed)}
}

// nodeList reads "a, b:port, c:port:n", of which the first name is kept already.
func (p *parser) nodeList() operand {
	start := len(p.listed)
	for {
		known := p.graph.Vertices()
		v, err := p.graph.Vertex(p.name)
		if p.fail(err); int(v) == known {
			p.describe(v, attributes{label: p.defaults.nodeLabel, weight: p.defaults.nodeWeight})
		}
		p.listed = append(p.listed, v)
		if p.depth > 0 {
			p.mentions = append(p.mentions, v)
		}
		for i := 0; i < 2 && p.accept(':'); i++ {
			p.expect(identifier, "a port")
		}
		if !p.accept(',') {
			return operand{nil, start, len(p.listed)}
		}
		p.keepName()
	}
}
