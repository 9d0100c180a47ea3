// Package lists reads the formats that people and scripts write a line at a time: arrows
// between names, adjacency lists, TGF and SIF. The first two have no specification, so
// their readers see the whole file before they decide where a name ends.
package lists

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/pdfvs/pdfvs/formats/internal/draft"
	"github.com/pdfvs/pdfvs/formats/internal/edgelist"
	"github.com/pdfvs/pdfvs/formats/internal/text"
)

// A line is trimmed, and has lost any comment at its end.
type line struct {
	text   string
	number int
	indent int
}

// readLines returns the lines that are neither empty nor comments, and joins those that end in
// a backslash. One that begins as "#go" does is kept if that word also stands inside a line.
func readLines(src *text.Source, g *draft.Graph) (lines []line, undirected bool, err error) {
	inside := map[string]bool{}
	for raw, ok := src.NextLine(); ok; raw, ok = src.NextLine() {
		l := line{text: plain(g, raw), number: src.Line}
		for l.indent < len(raw) && text.IsBlank(raw[l.indent]) {
			l.indent++
		}
		if strings.HasSuffix(l.text, ` \`) {
			l.text = continued(src, g, l.text)
		}
		if l.text == "" || l.text == "---" || strings.HasPrefix(l.text, "// ") {
			continue
		}
		if isMarked(l.text) {
			says, err := edgelist.ReadComment(g, []byte(l.text))
			if undirected = undirected || says && len(lines) == 0; err != nil {
				return nil, false, err
			}
			if len(l.text) == 1 || text.IsBlank(l.text[1]) || isMarked(l.text[1:]) {
				continue
			}
		}
		for _, mark := range []string{" # ", "\t# ", " // "} {
			if strings.Contains(l.text, mark) {
				l.text = strings.TrimSpace(splitOutside(l.text, mark)[0])
			}
		}
		if strings.ContainsAny(l.text[min(1, len(l.text)):], "#%") {
			for _, word := range strings.FieldsFunc(l.text[1:], endsWord) {
				inside[word] = isMarked(word)
			}
		}
		lines = append(lines, l)
	}
	lines = slices.DeleteFunc(lines, func(l line) bool {
		return l.text == "" || isMarked(l.text) && !inside[strings.FieldsFunc(l.text, endsWord)[0]]
	})
	if len(lines) == 0 {
		return nil, false, src.At(0, text.ErrEmpty)
	}
	return lines, undirected, nil
}

var colourCode = regexp.MustCompile("\x1b\\[[0-9;]*m")

// plain trims a line, and undoes what copying it from a terminal or a web page leaves in it.
func plain(g *draft.Graph, raw []byte) string {
	line := g.UTF8(raw)
	if bytes.IndexByte(line, 0x1b) >= 0 {
		line = colourCode.ReplaceAll(line, nil)
	}
	if bytes.Contains(line, []byte("\u00a0")) {
		g.Note("no-break spaces are read as spaces")
		line = bytes.ReplaceAll(line, []byte("\u00a0"), []byte(" "))
	}
	return string(text.Trim(line))
}

func continued(src *text.Source, g *draft.Graph, first string) string {
	var joined strings.Builder
	for piece, more := first, true; more; {
		piece, more = strings.CutSuffix(piece, `\`)
		if joined.WriteString(piece); more {
			raw, _ := src.NextLine()
			piece = plain(g, raw)
		}
	}
	return strings.TrimSpace(joined.String())
}

func isMarked(s string) bool { return s[0] == '#' || s[0] == '%' }

func endsWord(c rune) bool { return strings.ContainsRune(" \t,;:<>=-→←", c) }

// splitOutside splits s at each separator that stands outside quotes and brackets.
func splitOutside(s string, separators ...string) (pieces []string) {
	if !slices.ContainsFunc(separators, func(separator string) bool { return strings.Contains(s, separator) }) {
		return []string{s}
	}
	const openers, closers = `"'([{`, `"')]}`
	var unclosed [len(openers)]bool
	start := 0
	for i := 0; i < len(s); i++ {
		if at := slices.IndexFunc(separators, func(separator string) bool { return strings.HasPrefix(s[i:], separator) }); at >= 0 {
			pieces, start = append(pieces, s[start:i]), i+len(separators[at])
			i = start - 1
		} else if kind := strings.IndexByte(openers, s[i]); kind >= 0 && !unclosed[kind] && (kind > 1 || i == start || s[i-1] == ' ') {
			size := strings.IndexByte(s[i+1:], closers[kind]) + 1
			i, unclosed[kind] = i+size, size == 0
		}
	}
	return append(pieces, s[start:])
}

// fields is [splitOutside], with the pieces trimmed and the empty ones dropped.
func fields(s string, separators ...string) []string {
	pieces := splitOutside(s, separators...)
	for i, piece := range pieces {
		pieces[i] = strings.TrimSpace(piece)
	}
	return slices.DeleteFunc(pieces, func(piece string) bool { return piece == "" })
}

// within returns what stands between one of the pairs of marks, if they enclose all of s.
func within(s string, pairs ...string) (inner string, found bool) {
	for _, pair := range pairs {
		if len(s) >= 2 && s[0] == pair[0] && strings.IndexByte(s[1:], pair[1]) == len(s)-2 {
			return s[1 : len(s)-1], true
		}
	}
	return s, false
}

func unquote(s string) string {
	inner, _ := within(s, `""`, `''`)
	return inner
}

func isQuoted(s string) bool { return len(unquote(s)) < len(s) }

// longestAffix bounds the search for one name at the start or the end of another.
const longestAffix = 300

// prefixIn returns the longest name in the set with which s begins, before one of the marks.
func prefixIn(set map[string]bool, s, marks string) (name string, found bool) {
	for i := min(len(s)-1, longestAffix); i > 0; i-- {
		if strings.IndexByte(marks, s[i]) >= 0 && set[s[:i]] {
			return s[:i], true
		}
	}
	return "", false
}

// suffixIn returns the longest name in the set with which s ends, after one of the marks.
func suffixIn(set map[string]bool, s, marks string) (name string, found bool) {
	for i := max(len(s)-longestAffix, 1); i < len(s); i++ {
		if strings.IndexByte(marks, s[i-1]) >= 0 && set[s[i:]] {
			return s[i:], true
		}
	}
	return "", false
}

func quote(s string) string { return text.Quote([]byte(s)) }

// strayMarks is [edgelist.StrayMarks], and names the format that overrules it.
func strayMarks(src *text.Source, g *draft.Graph, format string) error {
	if err := edgelist.StrayMarks(g); err != nil {
		return src.At(0, fmt.Errorf("%w, and --format %s reads the names as they are", err, format))
	}
	return nil
}

// linkAll adds an arc, or an edge, from each tail to each head.
func linkAll(src *text.Source, g *draft.Graph, tails, heads []string, directed bool) error {
	if err := src.Backs(int64(g.Arcs())+int64(len(tails))*int64(len(heads)), "arcs"); err != nil {
		return err
	}
	for _, tail := range tails {
		for _, head := range heads {
			if err := g.LinkNames([]byte(tail), []byte(head), directed); err != nil {
				return err
			}
		}
	}
	return nil
}

func addVertices(g *draft.Graph, names []string) error {
	for _, name := range names {
		if _, err := g.Vertex([]byte(name)); err != nil {
			return err
		}
	}
	return nil
}
