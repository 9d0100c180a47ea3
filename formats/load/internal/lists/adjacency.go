package lists

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pdfvs/pdfvs/formats/internal/draft"
	"github.com/pdfvs/pdfvs/formats/internal/edgelist"
	"github.com/pdfvs/pdfvs/formats/internal/text"
)

// An entry is a name with the text that lists its out-neighbours.
type entry struct {
	line       int
	tail, list string
	// item says that the list is one name, as below a key in YAML.
	item bool
}

// An adjacency is one way to split a file into entries, and their lists into names.
type adjacency struct {
	entries    []entry
	tails      map[string]bool
	separators []string
	targets    bool // whether the text before a colon is several names, as in a Makefile
}

// Adjacency adds to g the arcs of lines such as "a b c", "a: b, c" and "a -> b c", each a
// name and its out-neighbours. Unless certain is set, it refuses a file in which a name may be two.
func Adjacency(src *text.Source, g *draft.Graph, certain bool) error {
	lines, undirected, err := readLines(src, g)
	if err != nil {
		return err
	}
	a, err := splitLines(src, lines)
	if err != nil {
		return err
	}
	for _, e := range a.entries {
		tails, heads := a.tailsOf(e), a.headsOf(e)
		if strings.HasPrefix(e.tail, ".") && strings.ToUpper(e.tail) == e.tail && len(e.tail) > 4 {
			continue // a directive to make, such as .PHONY
		}
		if err := errors.Join(a.doubt(e, heads, certain), addVertices(g, tails), linkAll(src, g, tails, heads, !undirected)); err != nil {
			return src.At(e.line, err)
		}
	}
	if certain {
		return nil
	}
	if (a.tails["from"] && a.tails["to"] || a.tails["source"] && a.tails["target"]) && a.links() == 0 {
		return src.At(0, errors.New("the lines seem to be the fields of arcs, as in YAML; give each arc a line, or say --format adjlist"))
	}
	return strayMarks(src, g, "adjlist")
}

// splitLines splits at colons or arrows if there are any, and else at the separator
// that makes the most listed names begin a line of their own.
func splitLines(src *text.Source, lines []line) (*adjacency, error) {
	if slices.ContainsFunc(lines, func(l line) bool { _, _, found := cutMark(l.text); return found }) {
		entries, err := markedEntries(src, lines)
		return newAdjacency(entries, ""), err
	}
	var best *adjacency
	most := -1
	for _, separator := range []string{"\t", ";", ",", ":", " "} {
		count := func(l line) int { return strings.Count(l.text, separator) }
		if separator == ":" && slices.ContainsFunc(lines, func(l line) bool { return count(l) > 1 }) ||
			separator != " " && !slices.ContainsFunc(lines, func(l line) bool { return count(l) > 0 }) {
			continue
		}
		entries := make([]entry, len(lines))
		for i, l := range lines {
			tail := splitOutside(l.text, separator, "\t")[0]
			entries[i] = entry{line: l.number, tail: strings.TrimSpace(tail), list: l.text[min(len(tail)+1, len(l.text)):]}
		}
		entries = slices.DeleteFunc(entries, func(e entry) bool { return strings.Trim(e.tail+e.list, separator) == "" })
		if a := newAdjacency(entries, separator); a.links() > most {
			best, most = a, a.links()
		}
	}
	return best, nil
}

// cutMark splits "name: list" or "name -> list".
func cutMark(s string) (tail, list string, found bool) {
	tail = splitOutside(s+" ", ": ", ":\t", ":[")[0]
	if len(tail) < len(s) {
		return strings.TrimSpace(tail), strings.TrimSpace(s[len(tail)+1:]), true
	}
	before, mark, after := edgelist.CutArrow([]byte(s))
	if mark == nil || len(before) == 0 {
		return s, "", false
	}
	left, right := edgelist.Heads(mark)
	return string(text.Trim(before)), string(text.Trim(after)), right && !left
}

func markedEntries(src *text.Source, lines []line) (entries []entry, err error) {
	indent := -1 // of the lines that begin with a name
	for _, l := range lines {
		tail, list, found := cutMark(l.text)
		item, isItem := strings.CutPrefix(l.text, "- ")
		switch {
		case isItem && !found && len(entries) > 0 && !strings.ContainsAny(item[:1], "[{"):
			entries = append(entries, entry{line: l.number, tail: entries[len(entries)-1].tail, list: strings.TrimSpace(item), item: true})
		case isItem || indent >= 0 && l.indent != indent:
			return nil, src.At(l.number, fmt.Errorf("%s is indented or nested, as in YAML or a recipe for make; each line must be a name and its list", quote(l.text)))
		case found || len(fields(l.text, " ", "\t", ",", ":")) == 1:
			entries, indent = append(entries, entry{line: l.number, tail: tail, list: strings.TrimSuffix(list, ";")}), l.indent
		case len(entries) == 0 && !slices.ContainsFunc(lines[1:2], func(l line) bool { _, _, found := cutMark(l.text); return !found }):
			// A title stands above the lists.
		default:
			return nil, src.At(l.number, text.Unexpected([]byte(l.text), `a name, a colon and a list, as on the other lines`))
		}
	}
	return entries, nil
}

// newAdjacency chooses what separates the names in a list: marks that no tail holds, or else blanks.
func newAdjacency(entries []entry, first string) *adjacency {
	a := &adjacency{entries: entries, separators: []string{"\t"}}
	inTails := func(mark string) bool {
		return slices.ContainsFunc(entries, func(e entry) bool { return !isQuoted(e.tail) && len(splitOutside(e.tail, mark)) > 1 })
	}
	for _, mark := range []string{",", ";"} {
		if mark == first || !inTails(mark) && slices.ContainsFunc(entries, func(e entry) bool { return len(splitOutside(e.bare(), mark)) > 1 }) {
			a.separators = append(a.separators, mark)
		}
	}
	// Several targets of a rule are files, and so each has a dot or a slash.
	a.targets = first == "" && inTails(" ") && !slices.ContainsFunc(entries, func(e entry) bool {
		words := fields(e.tail, " ")
		return len(words) > 1 && slices.ContainsFunc(words, func(word string) bool { return !strings.ContainsAny(word[:len(word)-1], "./") })
	})
	if first == " " || len(a.separators) == 1 && (a.targets || !inTails(" ")) {
		a.separators = append(a.separators, " ")
	}
	a.tails = map[string]bool{}
	for _, e := range entries {
		for _, tail := range a.tailsOf(e) {
			a.tails[tail] = true
		}
	}
	return a
}

// bare returns the list without any brackets around it.
func (e entry) bare() string {
	inner, _ := within(e.list, "[]", "{}")
	return inner
}

func (a *adjacency) tailsOf(e entry) []string {
	if a.targets {
		return fields(e.tail, " ")
	}
	return []string{unquote(e.tail)}
}

func (a *adjacency) headsOf(e entry) (heads []string) {
	if e.item {
		return []string{unquote(e.list)}
	}
	for _, field := range fields(e.bare(), a.separators...) {
		name := unquote(field)
		// A table may keep the whole list in one cell.
		if inner := fields(strings.Trim(name, "[]"), ",", ";", "|"); !a.tails[name] && slices.ContainsFunc(inner, func(s string) bool { return a.tails[unquote(s)] }) {
			for _, piece := range inner {
				heads = append(heads, unquote(piece))
			}
		} else if field != "|" && (field != "null" && field != "~" && field != "-" || a.tails[field]) {
			heads = append(heads, name)
		}
	}
	return heads
}

// links counts the listed names that begin a line.
func (a *adjacency) links() (count int) {
	for _, e := range a.entries {
		for _, head := range a.headsOf(e) {
			if a.tails[head] {
				count++
			}
		}
	}
	return count
}

// doubt finds a listed name that begins no line, but holds a name that does.
func (a *adjacency) doubt(e entry, heads []string, certain bool) error {
	if e.tail == "" {
		return errors.New("the line has a list, but no name before it")
	}
	if strings.HasSuffix(e.list, "{}") && e.list != "{}" || strings.HasPrefix(e.list, "{") && (strings.Contains(e.list, ":") || a.isPlain()) {
		return errors.New("attributes in braces, as in NetworkX's multiline adjacency lists, are not read; use its write_adjlist or write_edgelist")
	}
	marks := "(:=[@<>"
	if len(a.separators) == 1 || slices.Contains(a.separators, ",") && !strings.Contains(e.list, ",") && strings.Count(e.list, " ") > 1 {
		marks += " "
	}
	for _, head := range heads {
		if _, arrow, _ := edgelist.CutArrow([]byte(" " + head + " ")); len(arrow) == len(head) && head != "" {
			return fmt.Errorf("the list holds the arrow %s; --format arrows reads chains of arrows", quote(head))
		}
		if certain || a.tails[head] || strings.Contains(e.list, `"`) {
			continue
		}
		inner, found := prefixIn(a.tails, head, marks)
		if !found && strings.HasSuffix(marks, " ") {
			inner, found = suffixIn(a.tails, head, " ")
		}
		if found {
			return fmt.Errorf("%s may be one name, or %s and something else; --format adjlist reads it as one, and commas separate names that hold spaces",
				quote(head), quote(inner))
		}
	}
	return nil
}

// isPlain reports whether the first line is just two words, as a name and its degree are.
func (a *adjacency) isPlain() bool { return text.IsDigits([]byte(a.entries[0].list)) }
