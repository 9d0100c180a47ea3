// Package draw lays out small digraphs and writes them as SVG.
//
// A graph with an embedding is drawn with that embedding and without a
// crossing. Each connected component is completed to a triangulation, placed on
// a grid by Schnyder's method, and then relaxed by forces under which no
// triangle ever turns over. Curves stay inside parts of the triangles that
// nothing else uses. A graph without an embedding gets a plain stress layout.
//
// The same graph always gives the same drawing. Time and memory are quadratic
// in the largest component, so draw an [Graph.Excerpt] of anything large.
package draw

import (
	"cmp"
	"math"
	"slices"
)

// Sizes, in units of an undisturbed arc's length.
const (
	vertexRadius = 0.24
	componentGap = 0.9
)

// A Drawing places a [Graph] inside a box whose y axis points down.
type Drawing struct {
	Size Point
	// Centres and Radii give each vertex a disc that touches no other disc,
	// and in a drawing without crossings no arc but its own.
	Centres []Point
	Radii   []float64
	// Curves holds each arc, from the centre of its tail to that of its head.
	Curves []Curve
}

// Layout draws g. If g has a rotation, that must be a planar embedding.
func Layout(g Graph) *Drawing {
	parts := g.components()
	drawings := make([]*Drawing, len(parts))
	for i, part := range parts {
		if part.Rotation != nil {
			drawings[i] = layoutPlane(part.Graph)
		} else {
			drawings[i] = layoutFree(part.Graph)
		}
		drawings[i].level()
	}
	whole := &Drawing{Centres: make([]Point, g.Vertices), Radii: make([]float64, g.Vertices), Curves: make([]Curve, len(g.Arcs))}
	whole.Size = shelve(drawings)
	for i, part := range parts {
		for v, original := range part.VertexOrigin {
			whole.Centres[original], whole.Radii[original] = drawings[i].Centres[v], drawings[i].Radii[v]
		}
		for a, original := range part.ArcOrigin {
			whole.Curves[original] = drawings[i].Curves[a]
		}
	}
	return whole
}

// radiiAmong returns the radius of a disc for each centre, so that no two touch.
func radiiAmong(centres []Point) []float64 {
	radii := slices.Repeat([]float64{vertexRadius}, len(centres))
	for v, p := range centres {
		for u, q := range centres[:v] {
			most := 0.4 * p.minus(q).length()
			radii[u], radii[v] = min(radii[u], most), min(radii[v], most)
		}
	}
	return radii
}

// transform moves every point of the drawing.
func (d *Drawing) transform(move func(Point) Point) {
	for _, points := range append([]Curve{d.Centres}, d.Curves...) {
		for i, p := range points {
			points[i] = move(p)
		}
	}
}

// bounds returns the corners of the box around the drawing as it would be after turning.
func (d *Drawing) bounds(angle float64) (low, high Point) {
	low, high = Point{math.Inf(1), math.Inf(1)}, Point{math.Inf(-1), math.Inf(-1)}
	turn := direction(angle)
	for _, points := range append([]Curve{d.Centres}, d.Curves...) {
		for _, p := range points {
			p = p.turned(turn)
			low, high = Point{min(low.X, p.X), min(low.Y, p.Y)}, Point{max(high.X, p.X), max(high.Y, p.Y)}
		}
	}
	return low, high
}

// level turns the drawing so that it is as flat as it can be, which sets grids
// and triangles on a side.
func (d *Drawing) level() {
	best, least := 0.0, math.Inf(1)
	for degrees := range 180 {
		angle := float64(degrees) * math.Pi / 180
		low, high := d.bounds(angle)
		if cost := high.X - low.X + 1.5*(high.Y-low.Y); cost < least {
			best, least = angle, cost
		}
	}
	d.turn(best)
}

// turn turns the drawing and moves it to the origin.
func (d *Drawing) turn(angle float64) {
	low, high := d.bounds(angle)
	turn, margin := direction(angle), Point{componentGap / 2, componentGap / 2}
	d.transform(func(p Point) Point { return p.turned(turn).minus(low).plus(margin) })
	d.Size = high.minus(low).plus(margin.times(2))
}

// shelve moves the drawings into rows, tallest first, and returns the size of the whole.
func shelve(drawings []*Drawing) (size Point) {
	area, width := 0.0, 0.0
	for _, d := range drawings {
		area += d.Size.X * d.Size.Y
		width = max(width, d.Size.X)
	}
	width = max(width, math.Sqrt(1.7*area))
	var corner Point
	tallestFirst := func(a, b *Drawing) int { return cmp.Compare(b.Size.Y, a.Size.Y) }
	for _, d := range slices.SortedStableFunc(slices.Values(drawings), tallestFirst) {
		if corner.X+d.Size.X > width {
			corner = Point{0, size.Y}
		}
		d.transform(corner.plus)
		corner.X += d.Size.X
		size = Point{max(size.X, corner.X), max(size.Y, corner.Y+d.Size.Y)}
	}
	return size
}
