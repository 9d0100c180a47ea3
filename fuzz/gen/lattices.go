package gen

import (
	"errors"
	"fmt"
	"iter"
	"math"
)

// A lattice is the length of a square's side. Its vertices count row by row.
type lattice int

// square rounds the number of vertices to a square.
func (b *builder) square() lattice {
	side := int(math.Round(math.Sqrt(float64(b.vertices))))
	b.vertices = side * side
	return lattice(side)
}

// A direction is that of an edge from a vertex to a later one.
type direction int

const (
	east direction = iota
	south
	southEast
	directions
)

func (l lattice) step(v int, d direction) int {
	return v + [directions]int{1, int(l), int(l) + 1}[d]
}

// edges yields the earlier vertex and the direction of each edge, with or without diagonals.
func (l lattice) edges(diagonals bool) iter.Seq2[int, direction] {
	return func(yield func(int, direction) bool) {
		side := int(l)
		for v := range side * side {
			lastColumn, lastRow := v%side == side-1, v >= side*(side-1)
			if !lastColumn && !yield(v, east) || !lastRow && !yield(v, south) ||
				diagonals && !lastColumn && !lastRow && !yield(v, southEast) {
				return
			}
		}
	}
}

// street tells which row or column an edge to the east or south belongs to.
// Row i is street 2i, and column i is street 2i+1.
func (l lattice) street(v int, d direction) int {
	if d == east {
		return 2 * (v / int(l))
	}
	return 2*(v%int(l)) + 1
}

func grid(b *builder, p values) error {
	l, twoWay := b.square(), p["two-way"]
	for v, d := range l.edges(p["diagonals"] == 1) {
		if d == southEast && b.chance(0.5) {
			b.edge(l.step(v, east), l.step(v, south), b.heading(twoWay))
		} else {
			b.edge(v, l.step(v, d), b.heading(twoWay))
		}
	}
	return nil
}

func manhattan(b *builder, p values) error {
	l := b.square()
	headings := make([]heading, 2*l)
	for street := range headings {
		if headings[street] = heading(street / 2 % 2); b.chance(p["two-way"]) {
			headings[street] = bothWays
		}
	}
	for v, d := range l.edges(false) {
		b.edge(v, l.step(v, d), headings[l.street(v, d)])
	}
	gone, share := make([]bool, b.vertices), p["gone"]
	for v := range gone {
		gone[v] = b.chance(share)
	}
	b.remove(gone)
	return nil
}

func road(b *builder, p values) error {
	const bends, diagonals, turns = 0.2, 0.05, 0.25
	keep, twoWay := p["keep"], p["two-way"]
	// Each bend is a further vertex. The conversion forbids a fused multiply-add.
	b.vertices = max(1, int(float64(b.vertices)/(1+float64(bends*(keep+keep+diagonals)))))
	l := b.square()
	segment := func(u, v int, h heading) {
		if b.chance(bends) {
			b.edge(u, b.vertices, h)
			u = b.vertices
			b.vertices++
		}
		b.edge(u, v, h)
	}
	headings := make([]heading, 2*l)
	for street := range headings {
		headings[street] = b.heading(twoWay)
	}
	for v, d := range l.edges(true) {
		if d == southEast {
			if b.chance(diagonals) {
				segment(v, l.step(v, d), b.heading(twoWay))
			}
			continue
		}
		street := l.street(v, d)
		if b.chance(turns) {
			headings[street] = b.heading(twoWay)
		}
		if b.chance(keep) {
			segment(v, l.step(v, d), headings[street])
		}
	}
	return nil
}

// planted cuts diagonal slits into an acyclic lattice, and leads an arc back through each.
func planted(b *builder, p values) error {
	l, slits := b.square(), int(p["slits"])
	side := int(l)
	for v, d := range l.edges(true) {
		b.path(v, l.step(v, d))
	}
	taken, gone := make([]bool, b.vertices), make([]bool, b.vertices)
	for cut, failures := 0, 0; cut < slits; {
		length := max(2, side/10+b.below(2*side/5+1))
		first := b.below(side-length)*side + b.below(side-length)
		last, v := first+length*(side+1), first
		for v <= last && !taken[v] {
			v = l.step(v, southEast)
		}
		if v <= last {
			if failures++; failures == 10_000 {
				return fmt.Errorf("%d vertices have room for only %d of %d slits", b.vertices, cut, slits)
			}
			continue
		}
		for v := first; v <= last; v = l.step(v, southEast) {
			taken[v], gone[v] = true, first < v && v < last
		}
		b.path(last, first)
		cut, failures = cut+1, 0
	}
	b.remove(gone)
	return nil
}

// A border is an edge of a lattice's face, placed relative to the first vertex of its cell.
type border struct {
	from      int
	direction direction
	heading   heading // the one that leads clockwise around the face
}

// ice starts with every face a directed cycle. Reversing such a face keeps all degrees.
func ice(b *builder, p values) error {
	if p["degree"] == 5 {
		return errors.New("degree must be 4 or 6")
	}
	l, triangles := b.square(), p["degree"] == 6
	side := int(l)
	top, right, bottom, left := border{0, east, forwards}, border{1, south, forwards}, border{side, east, backwards}, border{0, south, backwards}
	faces := [][]border{{top, right, bottom, left}}
	if triangles {
		faces = [][]border{{top, right, {0, southEast, backwards}}, {{0, southEast, forwards}, bottom, left}}
	}
	headings := make([][directions]heading, b.vertices)
	for v, d := range l.edges(triangles) {
		if d == southEast || !triangles && (v/side+v%side+int(d))%2 == 0 {
			headings[v][d] = backwards
		}
	}
	places := (side - 1) * (side - 1) * len(faces)
	for place := range b.scatter(p["mix"]*float64(places), places) {
		cell := place / len(faces)
		reverseIfDirected(headings[cell+cell/(side-1):], faces[place%len(faces)])
	}
	for v, d := range l.edges(triangles) {
		b.edge(v, l.step(v, d), headings[v][d])
	}
	return nil
}

func reverseIfDirected(headings [][directions]heading, face []border) {
	against := 0
	for _, e := range face {
		against += int(headings[e.from][e.direction] ^ e.heading)
	}
	if against == 0 || against == len(face) {
		for _, e := range face {
			headings[e.from][e.direction] ^= backwards
		}
	}
}
