package sniff

import (
	"bytes"
	"slices"

	"github.com/pdfvs/pdfvs/formats/internal/edgelist"
	"github.com/pdfvs/pdfvs/formats/internal/text"
)

// A chain tells whether a way to split rows makes some name both a tail and a head,
// as nearly every graph has one.
type chain struct{ tails, heads []string }

func (c *chain) add(tail []byte, heads ...[]byte) {
	c.tails = append(c.tails, string(text.Trim(tail)))
	for _, head := range heads {
		c.heads = append(c.heads, string(text.Trim(head)))
	}
}

func (c *chain) holds() bool {
	slices.Sort(c.tails)
	return slices.ContainsFunc(c.heads, func(head string) bool {
		_, found := slices.BinarySearch(c.tails, head)
		return found && head != ""
	})
}

func split(row []byte, separators string) [][]byte {
	return bytes.FieldsFunc(row, func(c rune) bool { return bytes.ContainsRune([]byte(separators), c) })
}

// hasArrows reports whether arrows stand between the names, in more than an edge list
// allows. They may also be part of names, or of labels in a later column.
func (s *sample) hasArrows() bool {
	var byArrows, byColumns chain
	plain := true
	for _, row := range s.rows {
		before, arrow, after := edgelist.CutArrow(row)
		if arrow == nil {
			continue
		}
		plain = plain && edgelist.IsPlainArrow(row)
		byArrows.add(before, after)
		byArrows.heads = append(byArrows.heads, string(bytes.Join(firstOf(split(after, " \t,;:"), 1), nil)))
		for _, separators := range []string{" \t", "\t", ",;"} {
			if cells := split(row, separators); len(cells) > 1 && !bytes.Contains(cells[1], arrow) || len(cells) == 2 {
				byColumns.add(cells[0], cells[1])
			}
		}
	}
	isTable := FindPair(split(s.rows[0], ",;\t")).Sure
	return !plain && !isTable && 4*len(byArrows.tails) >= len(s.rows) && (byArrows.holds() || !byColumns.holds())
}

func firstOf(fields [][]byte, n int) [][]byte { return fields[:min(n, len(fields))] }

// cutColon splits a row at the colon that ends its first word, as a name such as "//app:main" has its own, or else at the first.
func cutColon(row []byte) (name, list []byte, found bool) {
	first := row
	if end := bytes.IndexAny(row, " \t"); end >= 0 {
		first = row[:end]
	}
	if name, found = bytes.CutSuffix(first, []byte(":")); found && !bytes.HasSuffix(name, []byte(":")) {
		return name, row[len(first):], true
	}
	return bytes.Cut(row, []byte(":"))
}

// hasLists reports whether rows are "name: a b c", or NetworkX's comment marks an adjacency list.
func (s *sample) hasLists() bool {
	if slices.ContainsFunc(s.comments, func(line []byte) bool {
		return bytes.HasPrefix(line, []byte("# GMT ")) && len(bytes.Fields(line)) == 7
	}) {
		return true
	}
	var byColons, byColumns chain
	evident := 0
	for _, row := range s.rows {
		name, list, found := cutColon(row)
		if bytes.HasPrefix(row, []byte("- ")) || bytes.HasSuffix(row, []byte(` \`)) {
			evident++ // an item in YAML, or a continued line in a Makefile
		}
		if !found || bytes.ContainsAny(name, "{,;") || bytes.HasPrefix(list, []byte(":")) {
			continue
		}
		if len(bytes.Fields(name)) == 1 && (len(list) == 0 || text.IsBlank(list[0])) {
			evident++
		}
		byColons.add(name, append(split(list, " \t,;[]"), split(list, ",")...)...)
		if cells := split(row, " \t,;"); len(cells) > 1 {
			byColumns.add(cells[0], cells[1])
		}
	}
	return len(byColons.tails) > 0 && 2*evident > len(s.rows) || 2*len(byColons.tails) > len(s.rows) && byColons.holds() && !byColumns.holds()
}
