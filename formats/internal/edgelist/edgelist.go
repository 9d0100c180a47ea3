// Package edgelist reads one arc a line: the names of its tail and its head,
// with blanks between them.
package edgelist

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/pdfvs/pdfvs/formats/internal/draft"
	"github.com/pdfvs/pdfvs/formats/internal/text"
)

// WideNote is the note on a file with columns to spare.
const WideNote = "there are more than two columns and no header; the first two are read as tail and head (--columns picks others)"

// Options are the user's word on an edge list.
type Options struct {
	// Certain says that the file is an edge list, whatever else it looks like.
	Certain bool
	// Spare, if set, is given the rest of each line after its arcs are added.
	Spare func(rest []byte) error
}

type reader struct {
	Options
	src        *text.Source
	graph      *draft.Graph
	evidence   Evidence
	marked     Marked
	spare      [][]byte
	undirected bool // as a comment above the arcs says
	tabbed     bool // only tabs separate, so names may hold spaces
	wide       bool // some line has more than two columns
}

// Read adds the arcs of an edge list to g. Unless the options are certain, it
// refuses a file that points to another reading.
func Read(src *text.Source, g *draft.Graph, options Options) error {
	r := reader{Options: options, src: src, graph: g, evidence: Evidence{Graph: g, Src: src}}
	for {
		line, ok := src.NextLine()
		if !ok {
			break
		}
		if err := r.line(text.Trim(line)); err != nil {
			return err
		}
	}
	if err := r.marked.Release(src, g, r.arc); err != nil {
		return err
	}
	if g.Arcs() == 0 {
		return src.At(0, text.ErrEmpty)
	}
	if r.wide && r.Spare == nil {
		g.Note(WideNote)
	}
	NoteLoneFirstArc(g)
	if r.Certain {
		return nil
	}
	return r.evidence.Doubt("--format edgelist")
}

func (r *reader) line(line []byte) error {
	switch {
	case len(line) == 0:
		return nil
	case line[0] != '%' && line[0] != '#':
		return r.arc(line)
	case len(line) == 1:
		r.evidence.Divide()
	}
	r.marked.Hold(line, r.src.Line)
	undirected, err := ReadComment(r.graph, line)
	r.undirected = r.undirected || undirected
	return err
}

func (r *reader) arc(line []byte) error {
	if r.graph.Arcs() == 0 {
		r.tabbed = isTabbed(line)
	}
	tabbed := r.tabbed && bytes.IndexByte(line, '\t') >= 0
	tail, rest := CutName(line, tabbed)
	head, rest := CutName(rest, tabbed)
	directed, arrowed := !r.undirected, len(rest) > 0 && (string(head) == "->" || string(head) == "--")
	if arrowed {
		directed = head[1] == '>'
		head, rest = CutName(bytes.TrimSuffix(rest, []byte(";")), tabbed)
	}
	switch {
	case len(tail) == 0 || len(head) == 0:
		return fmt.Errorf("an edge list needs a tail and a head on each line, but found %s; "+
			"--format adjlist, pace or another format overrules that reading", text.Quote(line))
	case !tabbed && bytes.HasSuffix(rest, []byte("}")) && rest[0] != '{' && rest[0] != '#' && !bytes.ContainsAny(rest[:1], "0123456789"):
		return fmt.Errorf("more than two words stand before the braces in %s; names with spaces need tabs between them", text.Quote(line))
	case r.Certain:
	case arrowed && !IsPlainArrow(line) || !arrowed && !tabbed && holdsArrow(line[:len(line)-len(remark(rest))]):
		return fmt.Errorf("%s holds an arrow, but is not just two names; say --format arrows or --format edgelist", text.Quote(line))
	case line[0] != '"' && tail[len(tail)-1] == ':' && head[len(head)-1] != ':' && r.graph.Arcs() > 0 || string(head) == ":":
		return fmt.Errorf("%s may be a name and its list; say --format adjlist or --format edgelist", text.Quote(line))
	}
	r.wide = r.wide || len(rest) > 0 && rest[0] != '#' && string(rest) != "{}"
	if err := r.evidence.Link(tail, head, directed, r.spareFields(rest, tabbed)); err != nil || r.Spare == nil {
		return err
	}
	return r.Spare(rest)
}

// spareFields splits the rest of a line, up to any remark.
func (r *reader) spareFields(rest []byte, tabbed bool) [][]byte {
	r.spare = r.spare[:0]
	for rest = rest[:len(rest)-len(remark(rest))]; len(rest) > 0; {
		var field []byte
		field, rest = CutName(rest, tabbed)
		r.spare = append(r.spare, field)
	}
	return r.spare
}

// remark returns the part of rest from NetworkX's braces, or from a comment, on.
func remark(rest []byte) []byte {
	for i, c := range rest {
		if (c == '{' || c == '#' && (i+1 == len(rest) || text.IsBlank(rest[i+1]))) && (i == 0 || text.IsBlank(rest[i-1])) {
			return rest[i:]
		}
	}
	return nil
}

// ReadComment takes note of a budget or an offset. Above the arcs, it also heeds
// the comments by which SNAP and KONECT say that a graph is undirected, and
// those that mark a file as something other than an edge list.
func ReadComment(g *draft.Graph, comment []byte) (undirected bool, err error) {
	words := bytes.Fields(bytes.ToLower(comment[1:min(len(comment), 80)]))
	switch {
	case g.Arcs() > 0 || len(words) < 2:
	case string(words[0]) == "%matrixmarket":
		g.Note("the Matrix Market size line is commented out, so the file is read as an edge list, one arc a line")
	case len(words) == 2 && string(words[0]) == "bip":
		return false, errors.New("a bipartite KONECT graph is undirected and numbers its two sides apart; it cannot be read as a digraph")
	case len(words) == 2 && string(words[0]) == "sym", string(words[0]) == "undirected" && bytes.HasPrefix(words[1], []byte("graph")):
		return true, g.AllowUndirected("by this comment, the graph")
	}
	return false, g.ReadComment(comment)
}

// NoteLoneFirstArc warns if no other arc touches the first, which may then be a
// header that nobody recognised.
func NoteLoneFirstArc(g *draft.Graph) {
	touching := 0
	draft.EachArc[int32](g)(func(tail int, head int32) {
		if tail < 2 || head < 2 {
			touching++
		}
	})
	if touching == 1 && g.Arcs() > 2 && !text.IsDigits([]byte(g.Names[0])) {
		g.Note("the first row, %s to %s, is read as an arc, though no other touches it; if it is a header, name its two cells with --columns",
			text.Quote([]byte(g.Names[0])), text.Quote([]byte(g.Names[1])))
	}
}

// isTabbed decides by the first arc. Some lists put a space between two
// numbers and a tab before the weight.
func isTabbed(line []byte) bool {
	first, _, hasTab := bytes.Cut(line, []byte("\t"))
	words := bytes.Fields(first)
	return hasTab && (len(words) < 2 || !text.IsDigits(words[0]) || !text.IsDigits(words[1]))
}

// CutName splits off the first name. One in quotes, or a tuple as NetworkX
// writes it, may hold spaces.
func CutName(line []byte, tabbed bool) (name, rest []byte) {
	size := enclosed(line)
	if size > 0 && line[0] == '"' {
		return line[1 : size-1], skipBlanks(line[size:])
	}
	for size < len(line) && (!text.IsBlank(line[size]) || tabbed && line[size] == ' ') {
		size++
	}
	if tabbed {
		return text.Trim(line[:size]), skipBlanks(line[size:])
	}
	return line[:size], skipBlanks(line[size:])
}

// enclosed returns the length of a first field in quotes or parentheses, or 0.
func enclosed(line []byte) int {
	if len(line) == 0 || line[0] != '"' && line[0] != '(' {
		return 0
	}
	closer := byte('"')
	if line[0] == '(' {
		closer = ')'
	}
	for i := 1; i < len(line); i++ {
		if line[i] == closer && (i+1 == len(line) || text.IsBlank(line[i+1])) {
			return i + 1
		}
	}
	return 0
}

func skipBlanks(line []byte) []byte {
	for len(line) > 0 && text.IsBlank(line[0]) {
		line = line[1:]
	}
	return line
}
