package report

import (
	"fmt"
	"html/template"
	"strings"
	"unicode"

	"github.com/pdfvs/pdfvs/certify/internal/explain"
	"github.com/pdfvs/pdfvs/formats"
)

// A name in a sentence stands between Unicode's two marks for isolated text, which the
// page turns into a bdi element. So its direction cannot affect the words around it.
const (
	opening = "\u2068"
	closing = "\u2069"
)

// Marked returns g with the names that a page needs. Check the certificate against that graph, so
// that all sentences, the checker's too, have each name as it was typed and set off from the rest.
func Marked(g *formats.Graph) *formats.Graph {
	var names []string
	for v := range formats.Vertex(g.Vertices()) {
		name := g.Name(v)
		if isPlain(name) && names == nil {
			continue
		}
		for u := formats.Vertex(len(names)); u < v; u++ {
			names = append(names, g.Name(u))
		}
		if !isPlain(name) {
			name = opening + legible(name) + closing
		}
		names = append(names, name)
	}
	if names == nil {
		return g
	}
	return g.WithNames(names)
}

// isPlain reports whether a name is one word of ASCII that no sentence would quote.
func isPlain(name string) bool {
	return name != "" && name[0] != '"' && !strings.ContainsFunc(name, func(r rune) bool { return r <= ' ' || r > '~' })
}

// legible spells out the characters that have no shape, and would break a line or end the isolation.
func legible(name string) string {
	if name == "" {
		return "⟨empty⟩"
	}
	var text strings.Builder
	for _, r := range name {
		if unicode.In(r, unicode.Cc, unicode.Zl, unicode.Zp) || '\u202a' <= r && r <= '\u202e' || '\u2066' <= r && r <= '\u2069' {
			fmt.Fprintf(&text, "⟨%U⟩", r)
		} else {
			text.WriteRune(r)
		}
	}
	return text.String()
}

var (
	dropMarks = strings.NewReplacer(opening, "", closing, "")
	tagMarks  = strings.NewReplacer(opening, "<bdi>", closing, "</bdi>")
)

// Unmarked returns a sentence about a [Marked] graph for use outside the page.
func Unmarked(text string) string {
	if !strings.Contains(text, opening) {
		return text
	}
	return dropMarks.Replace(text)
}

// rich returns a sentence as HTML.
func rich(text string) template.HTML {
	return template.HTML(tagMarks.Replace(template.HTMLEscapeString(text)))
}

// label returns the name of an input vertex for a drawing, where it stands alone.
func (b *board) label(v formats.Vertex) string { return Unmarked(explain.Name(b.Graph, v)) }
