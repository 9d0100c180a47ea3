package explain

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/pdfvs/pdfvs/formats"
)

const (
	lineWidth   = 78
	mostListed  = 8 // items of a list in a sentence
	longestName = 100
)

// A Note is a piece of explanation, in plain text.
type Note struct {
	Headline   string      `json:"headline"`
	Paragraphs []Paragraph `json:"paragraphs"`
}

// A Paragraph is a few sentences, and the cycles that they speak of.
type Paragraph struct {
	Heading string   `json:"heading,omitempty"`
	Text    string   `json:"text"`
	Cycles  []string `json:"cycles,omitempty"`
}

// Add appends a paragraph. The heading may be empty.
func (n *Note) Add(heading, format string, args ...any) {
	n.Paragraphs = append(n.Paragraphs, Paragraph{Heading: heading, Text: fmt.Sprintf(format, args...)})
}

// String lays the note out for a terminal.
func (n Note) String() string { return n.Headline + ".\n" + writeParagraphs(n.Paragraphs) }

func writeParagraphs(paragraphs []Paragraph) string {
	var text strings.Builder
	for _, p := range paragraphs {
		text.WriteString("\n")
		if p.Heading != "" {
			text.WriteString(p.Heading + "\n")
		}
		text.WriteString(wrap(p.Text, "  "))
		for _, cycle := range p.Cycles {
			text.WriteString("    " + cycle + "\n")
		}
	}
	return text.String()
}

// wrap breaks text into indented lines. A rule keeps its number and k its value.
func wrap(text, indent string) string {
	const glue = "\x00" // no name has it, as names are quoted
	var lines []string
	for word := range strings.SplitSeq(strings.NewReplacer("Rule ", "Rule"+glue, " = ", glue+"="+glue).Replace(text), " ") {
		last := len(lines) - 1
		if last < 0 || utf8.RuneCountInString(lines[last]+word) >= lineWidth {
			lines = append(lines, indent+word)
		} else {
			lines[last] += " " + word
		}
	}
	return strings.ReplaceAll(strings.Join(lines, "\n"), glue, " ") + "\n"
}

// Name returns a vertex's name as it is safe to show, and not overlong.
func Name(g *formats.Graph, v formats.Vertex) string {
	if int(v) >= g.Vertices() {
		return PlainName(g, v)
	}
	name := formats.QuoteName(g.Name(v))
	if runes := []rune(name); len(runes) > longestName {
		return string(runes[:longestName/2]) + "…" + string(runes[len(runes)-longestName/2:])
	}
	return name
}

// PlainName returns a vertex's name as its file has it, or a description if a step added the vertex.
func PlainName(g *formats.Graph, v formats.Vertex) string {
	if int(v) >= g.Vertices() {
		return "(new vertex " + FromOne(v) + ")"
	}
	return g.Name(v)
}

// Number writes a count with commas between the thousands.
func Number[N int | int64](n N) string {
	digits := strconv.FormatInt(int64(n), 10)
	for i := len(digits) - 3; i > 0 && digits[i-1] != '-'; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

// Count writes a number and a noun that agrees with it.
func Count[N int | int64](n N, noun string) string {
	switch {
	case n == 1:
	case strings.HasSuffix(noun, "vertex"):
		noun = strings.TrimSuffix(noun, "ex") + "ices"
	case strings.HasSuffix(noun, "s"):
		noun += "es"
	default:
		noun += "s"
	}
	return Number(n) + " " + noun
}

// List writes the first few items as "a, b and c", and counts the rest.
func List[T any](items []T, write func(T) string) string {
	var words []string
	for i, item := range items {
		if left := len(items) - i; i == mostListed && left > 1 {
			words = append(words, Number(left)+" more")
			break
		}
		words = append(words, write(item))
	}
	if last := len(words) - 1; last > 0 {
		return strings.Join(words[:last], ", ") + " and " + words[last]
	}
	return strings.Join(words, "")
}

// FromOne writes the number that an item has in files.
func FromOne[T ~int32](item T) string { return strconv.Itoa(int(item) + 1) }
