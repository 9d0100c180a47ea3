// Package checktest holds what the tests of the checker's packages share: a short notation, and
// an optimum by brute force. Only tests import it.
//
// In statements, " / " is a line break. In a graph, "1>2>3" is a path, "1=2" a 2-cycle, and "4" a lone vertex.
package checktest

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/pdfvs/pdfvs/checker/internal/syntax"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// Lines turns statements into a certificate's text.
func Lines(statements string) string { return strings.ReplaceAll(statements, " / ", "\n") }

// Cursor returns a cursor before the statements, which may be of any version. The first is on line 2.
func Cursor(t testing.TB, statements string) *syntax.Cursor {
	c := syntax.NewCursor(t.Context(), strings.NewReader(fmt.Sprintf("%s %d\n%s", cert.Magic, cert.LatestVersion, Lines(statements))))
	c.Header()
	return c
}

// Code runs a rule, and returns the code with which it rejects, or "".
func Code(rule func()) syntax.Code {
	err := syntax.Catch(rule)
	if fault, is := errors.AsType[*syntax.Fault](err); is {
		return fault.Code
	} else if err != nil {
		panic(err)
	}
	return ""
}

var arcNotation = regexp.MustCompile(`([>=]?)(\d+)`)

// Notated returns the vertices that a graph's notation mentions, ascending and from 1, and the graph on just those.
func Notated(notation string) (mentioned []int, g *formats.Graph) {
	var pairs [][2]int
	previous := 0
	for _, match := range arcNotation.FindAllStringSubmatch(notation, -1) {
		v, _ := strconv.Atoi(match[2])
		if match[1] != "" {
			pairs = append(pairs, [2]int{previous, v})
		}
		if match[1] == "=" {
			pairs = append(pairs, [2]int{v, previous})
		}
		mentioned, previous = append(mentioned, v), v
	}
	mentioned = slices.Compact(slices.Sorted(slices.Values(mentioned)))
	arcs := make([][2]formats.Vertex, len(pairs))
	for i, pair := range pairs {
		for end, v := range pair {
			position, _ := slices.BinarySearch(mentioned, v)
			arcs[i][end] = formats.Vertex(position)
		}
	}
	return mentioned, formats.GraphOf(len(mentioned), arcs)
}

// Graph returns the graph of [Notated].
func Graph(notation string) *formats.Graph {
	_, g := Notated(notation)
	return g
}

// RandomGraph returns a graph on n vertices that has some loops, and 2-cycles more often than by chance.
func RandomGraph(random *rand.Rand, n int) *formats.Graph {
	oneWay, twoWay := random.Float64()*0.4, random.Float64()*0.6
	var arcs [][2]formats.Vertex
	for u := range formats.Vertex(n) {
		if random.IntN(12) == 0 {
			arcs = append(arcs, [2]formats.Vertex{u, u})
		}
		for v := range u {
			both := random.Float64() < twoWay
			for _, arc := range [][2]formats.Vertex{{u, v}, {v, u}} {
				if both || random.Float64() < oneWay {
					arcs = append(arcs, arc)
				}
			}
		}
	}
	return formats.GraphOf(n, arcs)
}

// Acyclic reports whether g has no cycle among the vertices that are bits of spared.
func Acyclic(g *formats.Graph, spared uint) bool {
	for before := ^spared; spared != before; {
		before = spared
		for v := range formats.Vertex(g.Vertices()) {
			if !slices.ContainsFunc(g.Out(v), func(head formats.Vertex) bool { return spared>>head&1 == 1 }) {
				spared &^= 1 << v
			}
		}
	}
	return spared == 0
}

// Optimum returns the least cost of a solution, or [formats.Kept] if there is none.
func Optimum(g *formats.Graph, cost func(formats.Vertex) int64) int64 {
	var from func(v formats.Vertex, spared uint) int64
	from = func(v formats.Vertex, spared uint) int64 {
		if int(v) == g.Vertices() {
			return 0
		}
		best := formats.Kept
		if Acyclic(g, spared|1<<v) {
			best = from(v+1, spared|1<<v)
		}
		if cost(v) != formats.Kept {
			best = min(best, Sum(cost(v), from(v+1, spared)))
		}
		return best
	}
	return from(0, 0)
}

// Sum adds two costs, of which either may be [formats.Kept].
func Sum(a, b int64) int64 {
	if max(a, b) == formats.Kept {
		return formats.Kept
	}
	return a + b
}
