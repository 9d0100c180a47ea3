package draw

import (
	"math"

	"github.com/pdfvs/pdfvs/formats"
)

// leastLikeness is the correlation from which two drawings count as one shape.
const leastLikeness = 0.8

// Resemble turns and mirrors f to look like model, if they have much the same
// shape. Match returns the vertex of model that one of f's corresponds to. It
// must come before [Figure.Fill].
func (f *Figure) Resemble(model *Figure, match func(formats.Vertex) formats.Vertex) {
	var mine, theirs []Point
	for i, v := range f.part.VertexOrigin {
		if j, shown := model.vertexIndex[match(v)]; shown {
			mine, theirs = append(mine, f.drawing.Centres[i]), append(theirs, model.drawing.Centres[j])
		}
	}
	if 2*len(mine) <= f.part.Vertices {
		return
	}
	scale := centre(mine) * centre(theirs)
	var turn, mirroredTurn Point // the best angle is the direction, and the likeness the length
	for i, p := range mine {
		turn = turn.plus(theirs[i].turned(p.mirrored()))
		mirroredTurn = mirroredTurn.plus(theirs[i].turned(p))
	}
	if max(turn.length(), mirroredTurn.length()) <= leastLikeness*scale {
		return
	}
	if mirroredTurn.length() > turn.length() {
		f.drawing.transform(Point.mirrored)
		turn = mirroredTurn
	}
	f.drawing.turn(math.Atan2(turn.Y, turn.X))
}

// centre moves points so that their mean is the origin, and returns the root of their summed squares.
func centre(points []Point) float64 {
	var mean Point
	for _, p := range points {
		mean = mean.plus(p.times(1 / float64(len(points))))
	}
	squares := 0.0
	for i := range points {
		points[i] = points[i].minus(mean)
		squares += points[i].dot(points[i])
	}
	return math.Sqrt(squares)
}
