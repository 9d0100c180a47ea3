package piece

import (
	"fmt"
	"slices"
	"strings"
)

// Deleted returns the terminals that a context of the exchange deletes.
func (e *Exchange) Deleted(c *Context) (terminals []int) {
	for _, place := range e.Places() {
		if !slices.Contains(c.Order, place) {
			terminals = append(terminals, place.Terminal)
		}
	}
	return slices.Compact(terminals)
}

// Describe says how a context refutes the exchange. name gives a terminal's name.
func (e *Exchange) Describe(c *Context, offset int64, name func(terminal int) string) string {
	var deleted, order, conditions []string
	for _, t := range e.Deleted(c) {
		if t < e.Beside {
			deleted = append(deleted, name(t))
		} else {
			deleted = append(deleted, "port "+name(t))
		}
	}
	for _, place := range c.Order {
		switch {
		case place.In && place.Out:
			order = append(order, name(place.Terminal))
		case place.In:
			order = append(order, "into port "+name(place.Terminal))
		default:
			order = append(order, "out of port "+name(place.Terminal))
		}
	}
	if len(deleted) > 0 {
		conditions = append(conditions, "deletes "+strings.Join(deleted, ", "))
	}
	if len(order) == 1 {
		conditions = append(conditions, "spares "+strings.TrimPrefix(strings.TrimPrefix(order[0], "into "), "out of "))
	} else if len(order) > 1 {
		conditions = append(conditions, "has paths in the order "+strings.Join(order, " -> "))
	}
	costs := fmt.Sprintf("the piece costs %d before and %d after, but the offset is %d", c.Before, c.After, offset)
	if len(conditions) == 0 {
		return costs
	}
	return "where the rest of the graph " + strings.Join(conditions, " and ") + ", " + costs
}
