package main

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/gen"
)

// parse reads a piece as it is printed.
func parse(inside, beside int, arcs string) piece {
	p := piece{inside, make([]uint32, inside+beside)}
	number := func(name byte) int {
		if name < 'a' {
			return int(name - 'A')
		}
		return inside + int(name-'a')
	}
	for arc := range strings.FieldsSeq(arcs) {
		tail, head := number(arc[0]), number(arc[2])
		if p.out[tail] |= 1 << head; arc[1] == '=' {
			p.out[head] |= 1 << tail
		}
	}
	return p
}

func TestEachKindOfEditIsFound(t *testing.T) {
	for _, c := range []struct {
		piece piece
		found string
	}{
		{parse(1, 2, "A=a A=b a=b"), "take a, offset 0"},
		{parse(1, 4, "A>a A>c a=b b>A d>A"), "shortcut A, offset 0"},
		{parse(2, 2, "A=B A=a B=b"), "leave only {a=b}, offset 1"},
		{parse(1, 3, "A=a A=b a=c b=c"), "cut a c, offset 0"},
		{parse(1, 4, "A>a A>b c>A d>A"), ""},
	} {
		found, err := c.piece.shrink()
		require.NoError(t, err)
		assert.Equal(t, c.found, found, c.piece)
	}
}

func TestHashIgnoresOnlyTheNumbering(t *testing.T) {
	hash := parse(1, 3, "A>a b>A A=c a>b").hash()
	assert.Equal(t, hash, parse(1, 3, "A>c a>A A=b c>a").hash())
	assert.NotEqual(t, hash, parse(1, 3, "A>a b>A A=c b>a").hash())
}

func TestEachConnectedSetIsVisitedOnce(t *testing.T) {
	// A ring of five with one chord has six edges, and seven connected triples.
	h := newHost(formats.GraphOf(5, [][2]formats.Vertex{{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 0}, {0, 2}}))
	for size, expected := range map[int]int{1: 5, 2: 6, 3: 7} {
		_, pieces := census([]*host{h}, size, 4)
		assert.Equal(t, expected, pieces, "sets of %d", size)
	}
}

func TestSearchReportsWhatCanShrink(t *testing.T) {
	g, err := gen.Generate("grid", gen.Options{Vertices: 9, Parameters: map[string]float64{"two-way": 1}})
	require.NoError(t, err)
	var report strings.Builder
	require.NoError(t, search(&report, []*formats.Graph{g}, limits{inside: 2, beside: 4, shapes: 10}))
	assert.Contains(t, report.String(), "1 inside: 9 pieces of 3 shapes; tried 9 pieces of 3 shapes; 0 can shrink")
	assert.Regexp(t, `8  .*: (cut|leave only)`, report.String())
}
