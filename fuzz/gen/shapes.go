package gen

import "fmt"

// cylinder stacks rings, with two arcs for each vertex in the band between two.
// No arc of a band leads against the rings.
func cylinder(b *builder, p values) error {
	width, reversed, irregular := int(p["width"]), int(p["reversed"]), p["irregular"] == 1
	length := b.vertices / width
	if length < 5 {
		return fmt.Errorf("a width of %d needs at least %d vertices", width, 5*width)
	}
	if b.vertices = length * width; reversed > b.vertices {
		return fmt.Errorf("only %d ring arcs can be reversed", b.vertices)
	}
	for v := range b.vertices {
		ahead := v - v%length + (v+1)%length
		if b.below(b.vertices-v) < reversed {
			b.path(ahead, v)
			reversed--
		} else {
			b.path(v, ahead)
		}
		switch below := v + length; {
		case below >= b.vertices:
		case !irregular:
			b.path(v, below, ahead)
		case b.chance(0.5):
			b.edge(v, below, b.heading(0))
			b.path(below, ahead)
		default:
			b.edge(v, below, b.heading(0))
			b.path(v, ahead+length)
		}
	}
	return nil
}

// wheels joins each rim to the one before by an arc each way.
func wheels(b *builder, p values) error {
	hubs := int(p["hubs"])
	size := b.vertices / hubs
	if size < 4 {
		return fmt.Errorf("%d wheels need at least %d vertices", hubs, 4*hubs)
	}
	b.vertices = size * hubs
	for hub := 0; hub < b.vertices; hub += size {
		for i := 1; i < size; i++ {
			b.path(hub+i, hub, hub+i, hub+1+i%(size-1))
		}
		if hub > 0 {
			b.path(hub-1, hub+1, hub-2)
		}
	}
	return nil
}

func theta(b *builder, _ values) error {
	for v := 2; v < b.vertices; v++ {
		b.path(0, v, 1, v, 0)
	}
	return nil
}

func fan(b *builder, _ values) error {
	for v := 1; v < b.vertices; v++ {
		b.path(0, v, (v+1)%b.vertices)
	}
	return nil
}

// cascade chains blocks of a gate, its partner and a two-way triangle. Only when
// the gate is gone does its triangle split off, which leaves the next partner
// with the next gate as its only out-neighbour. A last triangle closes the chain.
func cascade(b *builder, _ values) error {
	last := b.vertices - b.vertices%5
	b.vertices = last + 3
	twoWayTriangle := func(v int) { b.path(v, v+1, v+2, v, v+2, v+1, v) }
	for gate := 0; gate < last; gate += 5 {
		partner, triangle := gate+1, gate+2
		b.path(triangle, gate, partner, gate, gate+5, partner)
		b.path(partner+5, triangle+1)
		twoWayTriangle(triangle)
	}
	twoWayTriangle(last)
	return nil
}
