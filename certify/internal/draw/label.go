package draw

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

const (
	insideFontSize  = 0.24
	outsideFontSize = 0.23
	letterWidth     = 0.65 // a generous average, in font sizes
	dotRadius       = 0.15
	widestInside    = 4  // letters
	longestLabel    = 18 // letters
	samplesPerArc   = 8
)

type box struct{ low, high Point }

func boxAround(centre, half Point) box { return box{centre.minus(half), centre.plus(half)} }

func (b box) meets(c box) bool {
	return b.low.X < c.high.X && c.low.X < b.high.X && b.low.Y < c.high.Y && c.low.Y < b.high.Y
}

func (b box) including(c box) box {
	return box{Point{min(b.low.X, c.low.X), min(b.low.Y, c.low.Y)}, Point{max(b.high.X, c.high.X), max(b.high.Y, c.high.Y)}}
}

// A label is a vertex's name in its place.
type label struct {
	text string
	box
	fontSize float64
	// radius is that of the vertex, which is a mere dot if the label is outside it.
	radius  float64
	outside bool
	// crowded labels would cover a vertex or another label, and start hidden.
	crowded bool
}

func (l label) baseline() Point { return l.low.Towards(l.high, 0.5).plus(Point{0, 0.35 * l.fontSize}) }

// placeInside writes short names into the discs.
func placeInside(d *Drawing, names []string) []label {
	labels := make([]label, len(names))
	for v, name := range names {
		radius := d.Radii[v]
		size := radius / vertexRadius * min(insideFontSize, 1.8*vertexRadius/(letterWidth*letters(name)))
		labels[v] = label{text: printable(name), box: boxAround(d.Centres[v], Point{radius, radius}), fontSize: size, radius: radius}
	}
	return labels
}

func fitInside(names []string) bool {
	return !slices.ContainsFunc(names, func(name string) bool { return letters(name) > widestInside })
}

// placeOutside gives each name in turn the side of its dot where it covers least.
func placeOutside(d *Drawing, names []string, order []int) []label {
	labels := make([]label, len(names))
	var solid, lines []box
	for _, centre := range d.Centres {
		solid = append(solid, boxAround(centre, Point{dotRadius, dotRadius}))
	}
	for _, curve := range d.Curves {
		for i := 1; i < samplesPerArc; i++ {
			lines = append(lines, boxAround(curve.at(float64(i)/samplesPerArc), Point{0.04, 0.04}))
		}
	}
	for _, v := range order {
		l := label{text: shortened(printable(names[v])), fontSize: outsideFontSize, radius: min(dotRadius, d.Radii[v]), outside: true}
		half, least := Point{letters(l.text) * letterWidth * l.fontSize / 2, 0.55 * l.fontSize}, math.MaxInt
		for _, side := range []Point{{0, -1}, {0, 1}, {1, 0}, {-1, 0}, {0.8, -1}, {-0.8, -1}, {0.8, 1}, {-0.8, 1}} {
			const gap = dotRadius + 0.03
			place := boxAround(d.Centres[v].plus(Point{side.X * (half.X + gap), side.Y * (half.Y + gap)}), half)
			clashes := countMeeting(place, solid)
			if cost := clashes*len(lines) + countMeeting(place, lines); cost < least {
				l.box, l.crowded, least = place, clashes > 0, cost
			}
		}
		if !l.crowded {
			solid = append(solid, l.box)
		}
		labels[v] = l
	}
	return labels
}

func countMeeting(b box, others []box) (count int) {
	for _, other := range others {
		if b.meets(other) {
			count++
		}
	}
	return count
}

// letters estimates the width of a text, in Latin letters.
func letters(text string) (count float64) {
	for _, r := range text {
		count++
		if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
			count += 0.7
		}
	}
	return count
}

// shortened keeps the end of a long name, where names tend to differ.
func shortened(name string) string {
	runes := []rune(name)
	if len(runes) <= longestLabel {
		return name
	}
	end := string(runes[len(runes)-longestLabel+1:])
	if at := strings.IndexAny(end, "./:_ "); at >= 0 && at < len(end)/2 {
		end = end[at+1:]
	}
	return "…" + end
}

// printable replaces what XML forbids or cannot show.
func printable(name string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case unicode.IsControl(r) || r == 0xFFFE || r == 0xFFFF:
			return unicode.ReplacementChar
		}
		return r
	}, name)
}
