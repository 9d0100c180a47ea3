// Package table reads and writes a graph as CSV or TSV, one arc a row.
package table

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"github.com/pdfvs/pdfvs/formats/internal/draft"
	"github.com/pdfvs/pdfvs/formats/internal/edgelist"
	"github.com/pdfvs/pdfvs/formats/internal/sniff"
	"github.com/pdfvs/pdfvs/formats/internal/text"
	"github.com/pdfvs/pdfvs/formats/load/internal/weights"
)

type reader struct {
	rowReader
	layout
	graph        *draft.Graph
	evidence     edgelist.Evidence
	marked       edgelist.Marked
	weights      *weights.Collector
	weightColumn int  // -1 if none is wanted
	typeColumn   int  // Gephi's, with "Directed" or "Undirected"; -1 if there is none
	undirected   bool // as a comment above the arcs says

	// For the notes.
	title, wide bool
	lone        int    // rows without a head
	firstLone   string // the name in the first of them
}

// Read adds the arcs of a table to g. The delimiters are those to try, in order
// of preference, with a space for any run of blanks. The columns are headings
// or positions, or else empty.
func Read(src *text.Source, g *draft.Graph, w *weights.Collector, delimiters string, columns [2]string) error {
	s := bestSample(sniff.Head(src), delimiters)
	l, err := s.layout(src, columns)
	if err != nil {
		return err
	}
	r := reader{rowReader: rowReader{src: src, delimiter: s.delimiter}, layout: l, graph: g, typeColumn: -1}
	r.evidence = edgelist.Evidence{Graph: g, Src: src}
	if err := r.findWeights(w, s); err != nil {
		return err
	}
	if l.header != nil {
		r.typeColumn = position(*l.header, "Type")
	}
	for {
		ok, err := r.next()
		if err != nil {
			return err
		}
		if !ok {
			break
		}
		if err := r.take(); err != nil {
			return src.At(r.line, err)
		}
	}
	if err := r.marked.Release(src, g, r.takeMarked); err != nil {
		return err
	}
	switch {
	case l.header == nil && g.Vertices() == 0:
		return src.At(0, text.ErrEmpty)
	case l.header == nil && g.Arcs() == 0:
		return src.At(0, fmt.Errorf("no row has both a tail and a head, with %q between them", r.delimiter))
	}
	r.addNotes()
	switch {
	case l.chosen || l.header != nil && string(bytes.Join(l.header.cells, []byte{r.delimiter})) == ownHeader:
		return nil
	case l.header == nil || !sniff.FindPair(l.header.cells).Sure:
		return r.evidence.Doubt("--columns 1,2")
	}
	if err := r.evidence.HiddenList(",;|"); err != nil {
		return fmt.Errorf("%w if the header is removed, and --columns %d,%d reads each cell as one name", err, l.columns[0]+1, l.columns[1]+1)
	}
	return nil
}

// findWeights looks for the column by heading or position. Without a header, a third and last one is "weight".
func (r *reader) findWeights(w *weights.Collector, s sample) error {
	if r.weights, r.weightColumn = w, -1; !w.ForArcs() || len(s.rows) == 0 {
		return nil
	}
	w.Parse = new(text.CostColumn).Cost
	top := s.body()[0]
	if r.header != nil {
		top = *r.header
	}
	if r.header != nil || text.IsDigits([]byte(w.Name)) {
		r.weightColumn = position(top, w.Name)
	} else if strings.EqualFold(w.Name, "weight") && !slices.ContainsFunc(s.body(), func(r row) bool { return r.width() > 3 }) {
		r.weightColumn = 2
	}
	if r.weightColumn < 0 || slices.Contains(r.columns[:], r.weightColumn) {
		return r.src.At(top.line, fmt.Errorf("--weights must name a column other than the tails' and the heads', but asks for %q; "+
			"the columns are %s (positions count from 1)", w.Name, headings(top)))
	}
	return nil
}

// takeMarked reads a line that looked like a comment, but begins with a vertex.
func (r *reader) takeMarked(line []byte) error {
	r.raw, r.comment, r.line = line, false, r.firstLine
	if err := r.split(line); err != nil {
		return err
	}
	return r.take()
}

func (r *reader) take() error {
	switch {
	case r.comment:
		return r.takeComment()
	case r.line < r.firstLine:
		r.title = r.title || r.filled() > 1 && (r.header == nil || r.line != r.header.line) || r.header == nil
		return nil
	case r.header != nil && bytes.Equal(r.raw, r.header.raw):
		r.graph.Note("the header is repeated further down, and is skipped there")
		return nil
	case (r.delimiter == '|' || r.delimiter == ' ') && bytes.Contains(r.raw, []byte("---")) && len(bytes.Trim(r.raw, "-|:+ \t\r")) == 0:
		return nil // a rule, as below the header in Markdown
	case r.header != nil && !r.chosen && r.width() > len(r.header.cells):
		return fmt.Errorf("the row has %d cells and the header %d; put a name that holds %q in quotes, or pick columns by position with --columns",
			r.width(), len(r.header.cells), r.delimiter)
	}
	r.wide = r.wide || r.width() > 2
	tail, head := r.cell(r.columns[0]), r.cell(r.columns[1])
	switch {
	case len(r.cells) <= max(r.columns[0], r.columns[1]):
		return fmt.Errorf("the row %s has too few cells for a tail and a head in columns %d and %d", text.Quote(r.raw), r.columns[0]+1, r.columns[1]+1)
	case len(tail) == 0:
		return fmt.Errorf("the row %s has an empty cell for its tail, in column %d", text.Quote(r.raw), r.columns[0]+1)
	case r.header == nil && r.width() > 2 && r.raw[0] == '(' && !bytes.Contains(r.cells[0], []byte(")")):
		return fmt.Errorf("the row %s seems to hold tuples; a name with %q in it needs quotes", text.Quote(r.raw), r.delimiter)
	case len(head) == 0 && r.filled() > 1 && bytes.EqualFold(tail, []byte("total")):
		r.graph.Note("a row of totals is skipped")
		return nil
	case len(head) == 0:
		if r.lone++; r.lone == 1 {
			r.firstLone = fmt.Sprintf("%s on line %d", text.Quote(tail), r.line)
		}
		_, err := r.graph.Vertex(unguard(tail))
		return err
	}
	return r.link(unguard(tail), unguard(head))
}

func (r *reader) link(tail, head []byte) error {
	undirected := r.undirected || r.typeColumn >= 0 && bytes.EqualFold(r.cell(r.typeColumn), []byte("undirected"))
	from, spare := r.graph.Arcs(), r.cells[2:max(r.width(), 2)]
	if r.header != nil || r.chosen || r.weightColumn == 2 {
		spare = nil // the other columns are known for what they are
	}
	if err := r.evidence.Link(tail, head, !undirected, spare); err != nil || r.weightColumn < 0 {
		return err
	}
	return r.weights.Set(from, r.graph.Arcs(), r.cell(r.weightColumn))
}

func (r *reader) takeComment() error {
	if r.delimiter == ' ' {
		r.marked.Hold(r.raw, r.line)
	}
	undirected, err := edgelist.ReadComment(r.graph, r.raw)
	r.undirected = r.undirected || undirected
	return err
}

func (r *reader) addNotes() {
	g := r.graph
	if r.title {
		g.Note("the rows above line %d are skipped, as a title or a header", r.firstLine)
	}
	if r.header == nil && r.wide && !r.chosen && r.weightColumn < 0 {
		g.Note(edgelist.WideNote)
	}
	if r.header != nil && !r.chosen && !sniff.FindPair(r.header.cells).Sure {
		g.Note("line %d is read as a header, with arcs from %s to %s", r.header.line,
			text.Quote(r.header.cells[r.columns[0]]), text.Quote(r.header.cells[r.columns[1]]))
	}
	if r.header == nil {
		edgelist.NoteLoneFirstArc(g)
	}
	if r.lone > 0 {
		g.Note("rows with an empty cell for the head add a vertex and no arc: %d in all, the first being %s", r.lone, r.firstLone)
	}
	if first, second, found := lookAlikes(g); found {
		g.Note("names are compared exactly, so %+q and %+q are two vertices", first, second)
	}
}

// lookAlikes finds two names that a person may have meant as one: they differ
// only in case, Unicode form, a final period, or the ".0" of a number.
func lookAlikes(g *draft.Graph) (first, second string, found bool) {
	others := map[string]string{} // by plain form, the names that are not plain
	for _, name := range g.Names {
		plain := strings.TrimSuffix(strings.ToLower(norm.NFKC.String(name)), ".")
		if whole, ok := strings.CutSuffix(plain, ".0"); ok && text.IsDigits([]byte(whole)) {
			plain = whole
		}
		switch other, seen := others[plain]; {
		case plain == name:
		case seen:
			return other, name, true
		case g.Has([]byte(plain)):
			return plain, name, true
		default:
			others[plain] = name
		}
	}
	return "", "", false
}
