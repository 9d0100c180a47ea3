package draw

import "math"

// A Point is a position, or a vector.
type Point struct{ X, Y float64 }

func (p Point) plus(q Point) Point    { return Point{p.X + q.X, p.Y + q.Y} }
func (p Point) minus(q Point) Point   { return Point{p.X - q.X, p.Y - q.Y} }
func (p Point) times(f float64) Point { return Point{p.X * f, p.Y * f} }
func (p Point) dot(q Point) float64   { return p.X*q.X + p.Y*q.Y }
func (p Point) cross(q Point) float64 { return p.X*q.Y - p.Y*q.X }
func (p Point) length() float64       { return math.Sqrt(p.dot(p)) }
func (p Point) unit() Point           { return p.times(1 / max(p.length(), 1e-12)) }
func (p Point) mirrored() Point       { return Point{p.X, -p.Y} }
func (p Point) left() Point           { return Point{-p.Y, p.X} }

// Towards returns the point that lies the given share of the way to q.
func (p Point) Towards(q Point, share float64) Point { return p.plus(q.minus(p).times(share)) }

// turned turns p about the origin by the angle of the unit vector by.
func (p Point) turned(by Point) Point { return p.times(by.X).plus(p.left().times(by.Y)) }

func direction(angle float64) Point { return Point{math.Cos(angle), math.Sin(angle)} }

// area returns twice the area of a triangle: positive if c is left of the line from a to b.
func area(a, b, c Point) float64 { return b.minus(a).cross(c.minus(a)) }

// nearest returns how far along the segment from a to b its closest point to p lies, from 0 to 1.
func nearest(p, a, b Point) float64 {
	along := b.minus(a)
	return min(max(p.minus(a).dot(along)/max(along.dot(along), 1e-18), 0), 1)
}

// A Curve is a chain of quadratic Bézier pieces: a start, then a control point
// and an end for each piece.
type Curve []Point

// bow returns the curve from a to b whose control point is left of their middle by height.
func bow(a, b Point, height float64) Curve {
	return Curve{a, a.Towards(b, 0.5).plus(b.minus(a).unit().left().times(height)), b}
}

// lineTo extends the curve by a straight piece.
func (c Curve) lineTo(p Point) Curve { return append(c, c[len(c)-1].Towards(p, 0.5), p) }

// at returns the point at t, which runs from 0 to 1 and spends equal time on each piece.
func (c Curve) at(t float64) Point {
	pieces := len(c) / 2
	piece := min(int(t*float64(pieces)), pieces-1)
	t = t*float64(pieces) - float64(piece)
	start, control, end := c[2*piece], c[2*piece+1], c[2*piece+2]
	return start.Towards(control, t).Towards(control.Towards(end, t), t)
}

// before returns a point in the curve's second half at the given distance from its end.
func (c Curve) before(distance float64) Point {
	far, near := 0.5, 1.0
	for range 20 {
		if t := (far + near) / 2; c.at(t).minus(c[len(c)-1]).length() > distance {
			far = t
		} else {
			near = t
		}
	}
	return c.at(far)
}
