package edgelist

import (
	"bytes"
	"fmt"
	"unicode"
	"unicode/utf8"

	"github.com/pdfvs/pdfvs/formats/internal/draft"
	"github.com/pdfvs/pdfvs/formats/internal/text"
)

// Marked keeps the lines that begin with # or %, until the whole file tells a
// comment from an arc out of a vertex such as "#go" or "%3".
type Marked struct {
	lines []markedLine
	later map[string]bool // the words that follow the first on those lines
	bare  map[byte]int    // by mark, the first line on which it is a word, and more follow
}

type markedLine struct {
	text   []byte
	number int
}

// Hold keeps a trimmed line that begins with a mark.
func (m *Marked) Hold(line []byte, number int) {
	if m.later == nil {
		m.later, m.bare = map[string]bool{}, map[byte]int{}
	}
	switch c, _ := utf8.DecodeRune(line[1:]); {
	case !bytes.ContainsAny(line, " \t"):
	case !unicode.IsSpace(c):
		m.lines = append(m.lines, markedLine{bytes.Clone(line), number})
		if second, _ := CutName(skipBlanks(line[len(bytes.Fields(line)[0]):]), false); unicode.In(c, unicode.Letter, unicode.Digit) {
			m.later[string(second)] = true
		}
	case m.bare[line[0]] == 0:
		m.bare[line[0]] = number
	}
}

// Release calls read for each kept line whose first name is used as a vertex elsewhere.
func (m *Marked) Release(src *text.Source, g *draft.Graph, read func(line []byte) error) error {
	for _, line := range m.lines {
		word, _ := CutName(line.text, false)
		if cell, _ := CutName(line.text, true); !g.Has(word) && !g.Has(cell) && !m.later[string(word)] {
			continue
		}
		g.Note("a line that begins with a comment mark is read as an arc where its first word is a vertex")
		if err := read(line.text); err != nil {
			return src.At(line.number, err)
		}
	}
	for _, mark := range []byte("#%") {
		if m.bare[mark] > 0 && g.Has([]byte{mark}) {
			return src.At(m.bare[mark], fmt.Errorf("%q is a vertex, so this line may be an arc; put the name in double quotes, or remove the comment", mark))
		}
	}
	return nil
}
