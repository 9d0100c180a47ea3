package lists

import (
	"slices"
	"strings"

	"github.com/pdfvs/pdfvs/formats/internal/draft"
	"github.com/pdfvs/pdfvs/formats/internal/text"
)

// SIF adds to g a graph in Cytoscape's Simple Interaction Format. A line holds a source, a
// relation and any number of targets, or just a node. If the file has a tab, only tabs
// separate. An interaction that is given twice counts once.
func SIF(src *text.Source, g *draft.Graph) error {
	lines, _, err := readLines(src, g)
	if err != nil {
		return err
	}
	tabbed := slices.ContainsFunc(lines, func(l line) bool { return strings.Contains(l.text, "\t") })
	seen := map[[3]string]bool{}
	for _, l := range lines {
		words := strings.FieldsFunc(l.text, func(c rune) bool { return c == '\t' || c == ' ' && !tabbed })
		for i, word := range words {
			words[i] = strings.TrimSpace(word)
		}
		if len(words) == 2 {
			return src.At(l.number, text.Unexpected([]byte(l.text), "a source, a relation and a target"))
		}
		err := addVertices(g, words[:1])
		for _, target := range words[min(2, len(words)):] {
			if key := [3]string{words[0], words[1], target}; err == nil && !seen[key] {
				seen[key], err = true, g.LinkNames([]byte(words[0]), []byte(target), true)
			}
		}
		if err != nil {
			return src.At(l.number, err)
		}
	}
	return nil
}
