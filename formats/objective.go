package formats

import (
	"bytes"
	"cmp"
	"fmt"
	"io"
	"slices"

	"github.com/pdfvs/pdfvs/formats/internal/text"
)

// MaxCost is the largest cost that is read. The costs of [MaxArcs] arcs add up
// to less than 10^18.
const MaxCost = 1_000_000_000

// ReadCosts sets costs from lines of a name, a tab and a positive integer. If
// o.Arcs is set, a name is a tail, a tab and a head, and the cost is that of
// one copy. Whatever is not listed costs 1, and what is [Kept] stays so.
// For costs with decimals, see [ReadDecimalCosts].
func (o *Objective) ReadCosts(r io.Reader, name string, g *Graph) error {
	return o.update(r, name, g, func(src *text.Source, names *resolver, costs []int64) error {
		given, err := readCosts(src, names, func(price []byte) (float64, error) {
			// ".0" is a spreadsheet's. "1.000" may be a thousand, and is refused.
			cost, ok := text.Integer(bytes.TrimSuffix(price, []byte(".0")))
			if !ok || cost < 1 || cost > MaxCost {
				return 0, text.Unexpected(price, fmt.Sprintf("a cost, a whole number from 1 to %d", MaxCost))
			}
			return float64(cost), nil
		})
		for i, cost := range given {
			if cost != 0 && costs[i] != Kept {
				costs[i] = int64(cost)
			}
		}
		return err
	})
}

// ReadDecimalCosts reads the same lines as [Objective.ReadCosts], but with any positive numbers.
// It returns a cost for each vertex, or for each arc, as [Objective.SetCosts] takes them.
func ReadDecimalCosts(r io.Reader, name string, g *Graph, arcs bool) ([]float64, error) {
	return read(r, name, func(src *text.Source) ([]float64, error) {
		if err := g.Validate(); err != nil {
			return nil, err
		}
		costs, err := readCosts(src, newResolver(g, arcs), new(text.CostColumn).Cost)
		for i, cost := range costs {
			costs[i] = cmp.Or(cost, 1)
		}
		return costs, err
	})
}

// readCosts returns 0 for whatever is not listed.
func readCosts(src *text.Source, names *resolver, parse func(price []byte) (float64, error)) ([]float64, error) {
	given, first := make([]float64, names.items()), true
	return given, eachEntry(src, names, func(line []byte) error {
		subject, price, ok := cutLast(line)
		if !ok {
			return text.Unexpected(line, "a name, a tab and a cost")
		}
		i, err := names.item(subject)
		if err != nil && first && isHeading(price) {
			first = false
			return nil
		}
		if err != nil {
			return err
		}
		cost, err := parse(bytes.Trim(price, `"`))
		if err == nil && given[i] != 0 && given[i] != cost {
			err = fmt.Errorf("%s has two costs, %v and %v", text.Quote(subject), given[i], cost)
		}
		given[i], first = cost, false
		return err
	})
}

// isHeading tells a spreadsheet's "Cost" from any attempt at a number.
func isHeading(cell []byte) bool {
	return len(cell) > 0 && !slices.ContainsFunc(cell, func(c byte) bool { return c >= '0' && c <= '9' })
}

// ReadKept marks as [Kept] the vertices, or the arcs, that r lists as a solution does.
func (o *Objective) ReadKept(r io.Reader, name string, g *Graph) error {
	return o.update(r, name, g, func(src *text.Source, names *resolver, costs []int64) error {
		return eachEntry(src, names, func(line []byte) error {
			i, err := names.item(line)
			if err == nil {
				costs[i] = Kept
			}
			return err
		})
	})
}

// update lets parse change a copy of the costs, and keeps that if all went well.
func (o *Objective) update(r io.Reader, name string, g *Graph, parse func(*text.Source, *resolver, []int64) error) error {
	if err := o.Validate(g); err != nil {
		return &ReadError{File: name, Cause: err}
	}
	names, costs := newResolver(g, o.Arcs), slices.Clone(o.Costs)
	if costs == nil {
		costs = slices.Repeat([]int64{1}, names.items())
	}
	costs, err := read(r, name, func(src *text.Source) ([]int64, error) { return costs, parse(src, names, costs) })
	if err == nil {
		o.Costs = costs
	}
	return err
}

// Validate returns an error unless g is valid and within the limits, and o has no costs or one for each vertex or arc
// of g that is [Kept] or from 1 to [MaxCost].
func (o *Objective) Validate(g *Graph) error {
	if err := g.Validate(); err != nil {
		return err
	}
	if err := fits(int64(g.Vertices()), int64(g.Arcs()), o.Arcs); err != nil {
		return err
	}
	items := g.Vertices()
	if o.Arcs {
		items = g.Arcs()
	}
	if o.Costs != nil && len(o.Costs) != items {
		return fmt.Errorf("there are %d costs for %d items", len(o.Costs), items)
	}
	if i := slices.IndexFunc(o.Costs, func(cost int64) bool { return cost < 1 || cost > MaxCost && cost != Kept }); i >= 0 {
		return fmt.Errorf("the cost %d is not from 1 to %d", o.Costs[i], MaxCost)
	}
	return nil
}
