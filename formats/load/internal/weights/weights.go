// Package weights collects one column or attribute of a graph file as costs.
package weights

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/internal/draft"
	"github.com/pdfvs/pdfvs/formats/internal/text"
)

// A Collector holds the weights of a draft's vertices, or of its arcs in the order in
// which they were added. The zero value wants none.
type Collector struct {
	// Name is the column or the attribute, as the user gave it.
	Name   string
	OfArcs bool
	// Parse, if set, replaces [text.Cost].
	Parse func(field []byte) (float64, error)

	values []float64 // 0 where there is none
}

// ForArcs reports whether the weights of arcs are wanted.
func (c *Collector) ForArcs() bool { return c.Name != "" && c.OfArcs }

// ForVertices reports whether the weights of vertices are wanted.
func (c *Collector) ForVertices() bool { return c.Name != "" && !c.OfArcs }

// missing holds what programs write in place of a number that they lack.
var missing = []string{"", "na", "n/a", "nan", "null", "none"}

// Set gives a weight to the vertices, or the arcs, from one position up to another.
func (c *Collector) Set(from, to int, field []byte) (err error) {
	var value float64
	if field = text.Trim(field); !slices.ContainsFunc(missing, func(word string) bool { return strings.EqualFold(word, string(field)) }) {
		parse := c.Parse
		if parse == nil {
			parse = text.Cost
		}
		if value, err = parse(field); err != nil {
			return fmt.Errorf("--weights %s: %w", c.Name, err)
		}
	}
	for len(c.values) < to {
		c.values = append(c.values, 0)
	}
	for i := from; i < to; i++ {
		c.values[i] = value
	}
	return nil
}

// SetVertex gives a weight to one vertex.
func (c *Collector) SetVertex(v int32, field []byte) error { return c.Set(int(v), int(v)+1, field) }

// Unnamed picks the weight among fields that have no names. They follow the given
// number of others on their line. The user names one by position, or the only one as "weight".
func (c *Collector) Unnamed(before int, fields [][]byte) ([]byte, error) {
	position, err := strconv.Atoi(c.Name)
	switch {
	case err == nil && position > before && position <= before+len(fields):
		return fields[position-before-1], nil
	case err == nil && position > before || len(fields) == 0:
		return nil, nil
	case len(fields) == 1 && strings.EqualFold(c.Name, "weight"):
		return fields[0], nil
	}
	return nil, fmt.Errorf("--weights %s: the values here have no names; give the position of one, such as --weights %d", c.Name, before+1)
}

// SetRest weighs the last arcs of g, from the given one on, by the rest of their
// line: further columns, or attributes as in {'weight': 2} and [weight=2].
func (c *Collector) SetRest(g *draft.Graph, from int, rest []byte) (err error) {
	var field []byte
	if rest = text.Trim(rest); bytes.HasPrefix(rest, []byte("{")) || bytes.HasPrefix(rest, []byte("[")) {
		field = c.attribute(rest[1:])
	} else {
		rest, _, _ = bytes.Cut(rest, []byte("#"))
		fields := bytes.Fields(bytes.Trim(rest, ":()"))
		if bytes.ContainsRune(rest, '\t') {
			fields = bytes.Split(rest, []byte("\t"))
		}
		if field, err = c.Unnamed(2, fields); err != nil {
			return err
		}
	}
	return c.Set(from, g.Arcs(), bytes.Trim(field, `"'`))
}

// attribute finds the wanted key in a list of attributes, outside strings and inner lists.
func (c *Collector) attribute(list []byte) []byte {
	start, depth, quote := 0, 0, byte(0)
	for i, char := range list {
		switch {
		case quote != 0:
			if char == quote && list[i-1] != '\\' {
				quote = 0
			}
		case char == '"' || char == '\'':
			quote = char
		case char == '{' || char == '[' || char == '(':
			depth++
		case depth > 0 && (char == '}' || char == ']' || char == ')'):
			depth--
		case depth == 0 && (char == ',' || char == '}' || char == ']'):
			item := list[start:i]
			if at := bytes.IndexAny(item, ":="); at >= 0 && string(bytes.Trim(item[:at], ` "'`)) == c.Name {
				value := text.Trim(item[at+1:])
				if _, inner, isCall := bytes.Cut(value, []byte("(")); isCall && bytes.HasPrefix(value, []byte("np.")) {
					return bytes.TrimSuffix(inner, []byte(")"))
				}
				return value
			}
			start = i + 1
		}
	}
	return nil
}

// Costs returns the weight of each vertex of the finished graph, or of each of its
// distinct arcs, whose copies add up. A missing weight is 1.
func (c *Collector) Costs(g *draft.Graph, graph *formats.Graph) ([]float64, error) {
	items, one, many, hint := g.Vertices(), "vertex", "vertices", "; for the weights of arcs, add --arcs"
	if c.OfArcs {
		items, one, many, hint = g.Arcs(), "arc", "arcs", "; for the weights of vertices, leave out --arcs"
	}
	values, lacking := append(c.values, make([]float64, items-len(c.values))...), 0 //nolint:gocritic // the collector is spent
	for i, value := range values {
		if value == 0 {
			values[i], lacking = 1, lacking+1
		}
	}
	if lacking > 0 && lacking == items {
		return nil, fmt.Errorf("--weights %s: no %s has a column or attribute of that name%s", c.Name, one, hint)
	} else if lacking > 0 {
		g.Note("%q is missing from %d of the %d %s, which cost 1 each", c.Name, lacking, items, many)
	}
	if !c.OfArcs {
		return values, nil
	}
	costs, i := make([]float64, graph.Arcs()), 0
	draft.EachArc[formats.Vertex](g)(func(tail int, head formats.Vertex) {
		a, _ := graph.Find(formats.Vertex(tail), head)
		costs[a], i = costs[a]+values[i], i+1
	})
	return costs, nil
}
