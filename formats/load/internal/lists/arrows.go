package lists

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/pdfvs/pdfvs/formats/internal/draft"
	"github.com/pdfvs/pdfvs/formats/internal/edgelist"
	"github.com/pdfvs/pdfvs/formats/internal/text"
	"github.com/pdfvs/pdfvs/formats/load/internal/weights"
)

// A chain is one statement: parts with an arrow between each two. A part is a name or a list.
type chain struct {
	line   int
	parts  []string
	arrows []arrow
	rest   string // what follows the last part: a label, a weight or attributes
}

// An arrow has a head at either end, at both, or at none.
type arrow struct{ left, right bool }

func (c *chain) last() *string { return &c.parts[len(c.parts)-1] }

func (c chain) hasList() bool {
	return slices.ContainsFunc(c.parts, func(part string) bool { return strings.ContainsAny(part, ",[{") })
}

type arrowReader struct {
	src     *text.Source
	graph   *draft.Graph
	certain bool
	chains  []chain
	// A part that an arrow follows surely ends there, and one that follows an arrow surely begins there.
	before, after map[string]bool
	commas        bool // whether commas separate names
}

// Arrows adds to g the arcs of lines such as "a -> b -> c", "web app ← data base" and
// "a => b, c". Unless certain is set, it refuses a file in which a name may be two.
func Arrows(src *text.Source, g *draft.Graph, w *weights.Collector, certain bool) error {
	lines, _, err := readLines(src, g)
	if err != nil {
		return err
	}
	r := arrowReader{src: src, graph: g, certain: certain, chains: make([]chain, 0, len(lines))}
	for _, l := range lines {
		if err := r.parse(l); err != nil {
			return src.At(l.number, err)
		}
	}
	r.index()
	if r.cutRemarks() {
		r.index()
	}
	r.commas = r.commasSeparate()
	if cut := r.cutColumns(); cut || r.commas && slices.ContainsFunc(r.chains, chain.hasList) {
		r.index()
	}
	spaced := r.sureNameHas(" ")
	for _, c := range r.chains {
		if err := errors.Join(r.doubt(c, spaced), r.link(c, w)); err != nil {
			return src.At(c.line, err)
		}
	}
	if certain {
		return nil
	}
	if g.Arcs() == 0 && g.Vertices() > 1 {
		return src.At(0, errors.New("no arrow has a name after it; put each arc or chain on one line, or say --format arrows if there are no arcs"))
	}
	return strayMarks(src, g, "arrows")
}

var (
	bullet   = regexp.MustCompile(`\A([-*•]|\d+\.)\s+([^-=<>~.\s])`)
	numbered = regexp.MustCompile(`\A\d+\) .* > `)
)

func (r *arrowReader) parse(l line) error {
	if numbered.MatchString(l.text) {
		return errors.New("this looks like madge's list of cycles, which leaves out their last arcs; use its --json without --circular")
	}
	if at := bullet.FindStringSubmatchIndex(l.text); at != nil {
		if before, _, _ := edgelist.CutArrow([]byte(l.text)); len(before) > at[4] {
			l.text = l.text[at[4]:]
		}
	}
	for i, statement := range fields(strings.TrimSuffix(l.text, ","), ";") {
		c := chain{line: l.number}
		for rest := []byte(statement); ; {
			part, mark, after := edgelist.CutArrow(rest)
			if c.parts = append(c.parts, string(text.Trim(part))); mark == nil {
				break
			}
			left, right := edgelist.Heads(mark)
			c.arrows, rest = append(c.arrows, arrow{left, right}), skipLabel(after)
		}
		// "a ->" is a vertex without out-arcs, unless the chain goes on in the next line.
		if len(c.parts) == 2 && *c.last() == "" && c.arrows[0].right {
			c.parts, c.arrows = c.parts[:1], nil
		} else if len(c.parts) == 1 && (i > 0 || l.indent > 0 && len(r.chains) > 0 && len(r.chains[len(r.chains)-1].arrows) == 0) {
			return fmt.Errorf("%s has no arrow, but seems to belong to what stands before it", quote(statement))
		}
		if slices.Contains(c.parts, "") {
			return fmt.Errorf("an arrow in %s lacks a name at one end", quote(statement))
		}
		r.chains = append(r.chains, c)
	}
	return nil
}

// skipLabel drops the label in "-->|uses| b".
func skipLabel(after []byte) []byte {
	if rest, labelled := strings.CutPrefix(string(after[:min(len(after), longestAffix)]), "|"); labelled {
		return after[strings.IndexByte(rest, '|')+2:]
	}
	return after
}

func (r *arrowReader) index() {
	r.before, r.after = map[string]bool{}, map[string]bool{}
	for _, c := range r.chains {
		for i := range c.arrows {
			for _, name := range r.names(c.parts[i]) {
				r.before[name] = true
			}
			for _, name := range r.names(c.parts[i+1]) {
				r.after[name] = true
			}
		}
	}
}

// sureNameHas reports whether a name that stands on both sides of arrows holds the mark.
func (r *arrowReader) sureNameHas(mark string) bool {
	return slices.ContainsFunc(r.chains, func(c chain) bool {
		return strings.Contains(c.parts[0], mark) && !isQuoted(c.parts[0]) && r.before[c.parts[0]] && r.after[c.parts[0]]
	})
}

func (r *arrowReader) firstPartHas(mark string) bool {
	return slices.ContainsFunc(r.chains, func(c chain) bool {
		return len(c.arrows) > 0 && strings.Contains(c.parts[0], mark) && len(splitOutside(c.parts[0], mark)) > 1
	})
}

// cutRemarks takes labels and attributes off the last parts, by marks that no first part holds.
// It reports whether there were any.
func (r *arrowReader) cutRemarks() (cut bool) {
	marks := slices.DeleteFunc([]string{"\t", " [", " {", " : ", ": ", " ("}, r.firstPartHas)
	for i := range r.chains {
		if c := &r.chains[i]; len(c.arrows) > 0 && !r.before[*c.last()] {
			name := splitOutside(*c.last(), marks...)[0]
			*c.last(), c.rest = strings.TrimSpace(name), (*c.last())[len(name):]
			cut = cut || c.rest != ""
		}
	}
	return cut
}

// commasSeparate tells "a -> b, c" from "Doe, J -> Roe, A".
func (r *arrowReader) commasSeparate() bool {
	if r.sureNameHas(",") {
		return false
	}
	return !r.firstPartHas(",") || slices.ContainsFunc(r.chains, func(c chain) bool {
		return slices.ContainsFunc(c.parts, func(part string) bool {
			pieces := fields(part, ",")
			return len(pieces) > 1 && slices.ContainsFunc(pieces, func(piece string) bool { return r.before[piece] || r.after[piece] })
		})
	})
}

// cutColumns takes weights off the last parts, and labels if every line has one, where
// names are single words or stand in quotes. It reports whether it did.
func (r *arrowReader) cutColumns() (cut bool) {
	if len(r.chains) == 0 || r.firstPartHas(" ") {
		return false
	}
	widths, weighted, chains, listed := map[int]bool{}, true, false, false
	for _, c := range r.chains {
		if words := fields(*c.last(), " "); len(c.arrows) > 0 && len(r.names(*c.last())) == 1 {
			widths[min(len(words), 2)], chains = true, chains || len(words) > 1 && r.before[unquote(words[0])]
			for _, word := range words[min(1, len(words)):] {
				isNumber := text.IsNumber([]byte(word))
				weighted, listed = weighted && isNumber, listed || r.before[unquote(word)] && (!isNumber || len(words) > 2)
			}
		}
	}
	// A weight on some lines only is told from a list of heads if names are no numbers.
	numbers := text.IsNumber([]byte(r.chains[0].parts[0]))
	if listed || widths[1] && (!weighted || numbers || !chains) || !weighted && !chains {
		return false
	}
	for i := range r.chains {
		if c := &r.chains[i]; len(c.arrows) > 0 && len(r.names(*c.last())) == 1 {
			name := splitOutside(*c.last(), " ")[0]
			*c.last(), c.rest = name, (*c.last())[len(name):]+c.rest
		}
	}
	return widths[2]
}

// names returns the names in a part.
func (r *arrowReader) names(part string) []string {
	names := []string{part}
	if !strings.ContainsAny(part, `,[{"'`) {
		return names
	}
	if inner, isSet := within(part, "{}"); isSet && !strings.Contains(inner, ",") {
		names = fields(inner, " ", "\t")
	} else if inner, isList := within(part, "{}", "[]"); r.commas && (!isList || !r.before[part]) {
		names = fields(inner, ",")
	}
	for i, name := range names {
		names[i] = unquote(name)
	}
	return names
}

// doubt finds a part that is never used as a whole on the other side of an arrow, but holds a name that is.
// Where names surely have spaces, further words are taken as part of one.
func (r *arrowReader) doubt(c chain, spaced bool) error {
	const marks = " \t,;:|&()[]{}"
	for i, part := range c.parts {
		if i > 0 && i < len(c.arrows) && r.commas && len(fields(part, ",")) > 1 {
			return fmt.Errorf("%s may be a list, or the end of one arc and the start of the next; give each arc a line", quote(part))
		}
		if r.certain || isQuoted(part) {
			continue
		}
		for _, name := range r.names(part) {
			var inner string
			var found bool
			switch isEnd := i == 0 || i == len(c.arrows); {
			case len(c.arrows) == 0 && !r.before[name] && !r.after[name]:
				inner, found = prefixIn(r.before, name, marks)
			case i == 0 && !r.after[name]:
				if inner, found = suffixIn(r.after, name, marks); !found && !spaced {
					inner, found = prefixIn(r.after, name, "\t,;:|&([{")
				}
			case i > 0 && (!isEnd || !r.before[name]):
				if inner, found = prefixIn(r.before, name, marks); !found && !spaced {
					inner, found = suffixIn(r.before, name, marks)
				}
			}
			if found && (!spaced || strings.ContainsFunc(strings.Replace(name, inner, "", 1), isNoLetter)) {
				return fmt.Errorf("%s may be one name, or %s and something else; --format arrows reads it as one, "+
					"--format adjlist as a list, and --format edgelist as a name with a label", quote(name), quote(inner))
			}
		}
	}
	return nil
}

func isNoLetter(c rune) bool { return c != ' ' && !unicode.IsLetter(c) }

func (r *arrowReader) link(c chain, w *weights.Collector) (err error) {
	g, from := r.graph, r.graph.Arcs()
	left := r.names(c.parts[0])
	if err := addVertices(g, left); err != nil {
		return err
	}
	for i, a := range c.arrows {
		right := r.names(c.parts[i+1])
		if a.right || !a.left {
			err = linkAll(r.src, g, left, right, a.right)
		}
		if a.left && err == nil {
			err = linkAll(r.src, g, right, left, true)
		}
		if left = right; err != nil {
			return err
		}
	}
	if w.ForArcs() {
		return w.SetRest(g, from, []byte(c.rest))
	}
	if c.rest != "" {
		g.Note("what follows the last name on a line, such as a label or a weight, is ignored")
	}
	return nil
}
