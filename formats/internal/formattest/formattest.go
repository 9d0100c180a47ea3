// Package formattest holds what the tests of formats and of load share.
package formattest

import (
	"bytes"
	"encoding/binary"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"unicode/utf16"

	"pgregory.net/rapid"

	"github.com/pdfvs/pdfvs/formats"
)

// Describe lists a graph's arcs as "tail>head", once for each copy, and its
// vertices without arcs. The list is sorted, so it ignores how vertices are numbered.
func Describe(g *formats.Graph) []string {
	items, linked := []string{}, make([]bool, g.Vertices())
	for _, arc := range Arcs(g) {
		linked[arc[0]], linked[arc[1]] = true, true
		items = append(items, g.Name(arc[0])+">"+g.Name(arc[1]))
	}
	for v, isLinked := range linked {
		if !isLinked {
			items = append(items, g.Name(formats.Vertex(v)))
		}
	}
	slices.Sort(items)
	return items
}

// Arcs returns every arc's tail and head, once for each copy.
func Arcs(g *formats.Graph) (arcs [][2]formats.Vertex) {
	for a := range formats.Arc(g.Arcs()) {
		arcs = append(arcs, slices.Repeat([][2]formats.Vertex{{g.Tail(a), g.Head(a)}}, g.Copies(a))...)
	}
	return arcs
}

// Graph draws a small graph with loops, repeated arcs and isolated vertices.
func Graph(t *rapid.T) *formats.Graph {
	n := rapid.IntRange(0, 8).Draw(t, "vertices")
	var arcs [][2]formats.Vertex
	for range rapid.IntRange(0, 3*n).Draw(t, "arcs") {
		vertex := rapid.Int32Range(0, int32(n-1))
		arcs = append(arcs, [2]formats.Vertex{formats.Vertex(vertex.Draw(t, "tail")), formats.Vertex(vertex.Draw(t, "head"))})
	}
	return formats.GraphOf(n, arcs)
}

// awkward holds the pieces of names that mean something in some format.
var awkward = []string{
	"a", "b", "1", "007", " ", "\t", "\n", "\r", "\r\n", `"`, "'", `\`, ",", ";", "|", "#", "%", "=", "+", "-", "@", "<", ">", "&", "&amp;",
	"&#65;", "[", "]", "{", "}", "->", "//", "/*", "é", "日本", "😀", "\u00a0", "\u0085", "\u2028", "\ufeff", "Source", "Target", "node", "% k 3", "Total",
}

// NamedGraph is [Graph] with awkward names.
func NamedGraph(t *rapid.T) *formats.Graph {
	g := Graph(t)
	name := rapid.Map(rapid.SliceOfN(rapid.SampledFrom(awkward), 0, 4), func(pieces []string) string { return strings.Join(pieces, "") })
	return g.WithNames(rapid.SliceOfNDistinct(name, g.Vertices(), g.Vertices(), rapid.ID).Draw(t, "names"))
}

// Random returns the same graph for the same sizes, with arcs between uniformly random vertices.
func Random(vertices, arcs int) *formats.Graph {
	random := rand.New(rand.NewPCG(1, 1))
	pairs := make([][2]formats.Vertex, arcs)
	for i := range pairs {
		pairs[i] = [2]formats.Vertex{formats.Vertex(random.IntN(vertices)), formats.Vertex(random.IntN(vertices))}
	}
	return formats.GraphOf(vertices, pairs)
}

// Savings returns, by name, the ways in which editors save the same text.
func Savings(text string) map[string]string {
	crlf := strings.ReplaceAll(text, "\n", "\r\n")
	return map[string]string{
		"plain":             text,
		"CRLF":              crlf,
		"CR":                strings.ReplaceAll(text, "\n", "\r"),
		"CRCRLF":            strings.ReplaceAll(text, "\n", "\r\r\n"),
		"BOM":               "\ufeff" + text,
		"UTF-16LE":          toUTF16("\ufeff"+crlf, binary.LittleEndian),
		"UTF-16BE":          toUTF16("\ufeff"+text, binary.BigEndian),
		"UTF-16 unmarked":   toUTF16(text, binary.LittleEndian),
		"no final newline":  strings.TrimRight(text, "\n"),
		"extra empty lines": "\n" + text + "\n\n",
		"trailing blanks":   strings.ReplaceAll(text, "\n", "  \n"),
		"Ctrl-Z":            crlf + "\x1a",
	}
}

func toUTF16(text string, order binary.AppendByteOrder) string {
	var encoded []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		encoded = order.AppendUint16(encoded, unit)
	}
	return string(encoded)
}

// Endless returns a stream of start, and then of piece over and over.
func Endless(start, piece string) io.Reader {
	return io.MultiReader(strings.NewReader(start), &repeater{block: strings.Repeat(piece, 1<<12)})
}

type repeater struct{ block, rest string }

func (r *repeater) Read(p []byte) (int, error) {
	if r.rest == "" {
		r.rest = r.block
	}
	n := copy(p, r.rest)
	r.rest = r.rest[n:]
	return n, nil
}

// HasLargeNumber reports whether data has a number of six to nine digits, in
// any encoding. A few bytes with such a header are a valid graph of up to a
// hundred million isolated vertices, on which a fuzzer would waste its time.
func HasLargeNumber(data []byte) bool {
	for digits := range bytes.FieldsFuncSeq(bytes.ReplaceAll(data, []byte{0}, nil), func(c rune) bool { return c < '0' || c > '9' }) {
		if size := len(bytes.TrimLeft(digits, "0")); size >= 6 && size <= 9 {
			return true
		}
	}
	return false
}
