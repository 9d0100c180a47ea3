package checker

import (
	"errors"
	"fmt"
	"slices"

	"github.com/pdfvs/pdfvs/checker/internal/piece"
	"github.com/pdfvs/pdfvs/formats"
)

// A Rule is a reduction rule given by a picture: wherever a graph holds Before, put After
// in its place. The two graphs share the vertices that Boundary and Ports name, though either
// may lack one that has no arc in it. Their other vertices have no arcs beyond those shown.
type Rule struct {
	Before, After *formats.Graph
	// Boundary names the vertices that may have any further arcs. A replace step calls them beside.
	Boundary []string
	// Ports names the vertices that each stand for any number of vertices with those same
	// arcs, and any further ones. No arc may join two ports.
	Ports []string
	// Offset is what the rule takes from the optimum, or nil to have it found.
	Offset *int64
}

// A RuleVerdict tells whether a [Rule] is safe.
type RuleVerdict struct {
	// Safe is set if the optimum falls by Offset, whatever surrounds the piece. A replace
	// step that applies the rule is then valid.
	Safe   bool
	Offset int64
	// Counterexample is set if the rule is not safe.
	Counterexample *Counterexample
}

// ErrTooLarge is wrapped by the error of [CheckRule] for a rule past the limits of a replace step.
var ErrTooLarge = errors.New("the rule is too large")

// CheckRule decides whether a rule is safe, by the test that a replace step must pass.
// An offset that it finds is never negative, since no step may raise the optimum.
func CheckRule(rule Rule) (*RuleVerdict, error) {
	if err := errors.Join(rule.Before.Validate(), rule.After.Validate()); err != nil {
		return nil, err
	}
	e, err := rule.exchange()
	if err != nil {
		return nil, err
	}
	verdict := &RuleVerdict{Offset: int64(max(e.Saving(), 0))}
	if rule.Offset != nil {
		verdict.Offset = *rule.Offset
	}
	if verdict.Offset < 0 {
		return nil, errors.New("the offset is negative")
	}
	context := e.Refute(verdict.Offset)
	if verdict.Safe = context == nil; !verdict.Safe {
		verdict.Counterexample = rule.counterexample(e, context, verdict.Offset)
	}
	return verdict, nil
}

// terminals returns the shared names, as an exchange numbers them.
func (r Rule) terminals() []string { return slices.Concat(r.Boundary, r.Ports) }

func (r Rule) exchange() (e *piece.Exchange, err error) {
	terminals := r.terminals()
	inBefore, inAfter := r.Before.Lookup(), r.After.Lookup()
	for i, name := range terminals {
		u, before := inBefore(name)
		v, after := inAfter(name)
		if known := before && r.Before.Name(u) == name || after && r.After.Name(v) == name; !known {
			return nil, fmt.Errorf("neither graph has a vertex %s", formats.QuoteName(name))
		} else if slices.Contains(terminals[:i], name) {
			return nil, fmt.Errorf("the vertex %s is named twice", formats.QuoteName(name))
		}
	}
	if len(terminals) > piece.MaxPlaces {
		return nil, fmt.Errorf("%w: it has %d boundary vertices and ports, and the limit is %d places", ErrTooLarge, len(terminals), piece.MaxPlaces)
	}
	e = &piece.Exchange{Beside: len(r.Boundary), Ports: len(r.Ports)}
	if e.Before, err = r.pieceOf(r.Before, "before"); err != nil {
		return nil, err
	}
	if e.After, err = r.pieceOf(r.After, "after"); err != nil {
		return nil, err
	}
	if places := len(e.Places()); places > piece.MaxPlaces {
		return nil, fmt.Errorf("%w: it has %d places, and the limit is %d; a port with arcs both in and out has two", ErrTooLarge, places, piece.MaxPlaces)
	}
	return e, nil
}

func (r Rule) pieceOf(g *formats.Graph, when string) (p piece.Piece, err error) {
	terminals, node := r.terminals(), make([]int, g.Vertices())
	for v := range formats.Vertex(g.Vertices()) {
		if !slices.Contains(terminals, g.Name(v)) {
			node[v] = p.Inside
			p.Inside++
		}
	}
	if p.Inside > piece.MaxInside {
		return p, fmt.Errorf("%w: it has %d inside vertices %s, and the limit is %d", ErrTooLarge, p.Inside, when, piece.MaxInside)
	}
	for v := range formats.Vertex(g.Vertices()) {
		if t := slices.Index(terminals, g.Name(v)); t >= 0 {
			node[v] = p.Inside + t
		}
	}
	for tail := range formats.Vertex(g.Vertices()) {
		for _, head := range g.Out(tail) {
			if min(node[tail], node[head]) >= p.Inside+len(r.Boundary) {
				return p, fmt.Errorf("the arc from %s to %s, %s the rule, has a port at both ends; put one end on the boundary",
					formats.QuoteName(g.Name(tail)), formats.QuoteName(g.Name(head)), when)
			}
			p.Out[node[tail]] |= 1 << node[head]
		}
	}
	return p, nil
}
