package edgelist

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/pdfvs/pdfvs/formats/internal/draft"
	"github.com/pdfvs/pdfvs/formats/internal/text"
)

// sampledLabels bounds the spare fields that are kept once some tail has two rows.
const sampledLabels = 10_000

// Evidence watches rows that are read by two columns for signs that they mean something
// else: an adjacency list, a relation in the middle, a header of counts, or a list of nodes.
type Evidence struct {
	Graph *draft.Graph
	Src   *text.Source

	rows           int
	first          [2]int32 // the first row's ends
	firstLine      int
	firstSpare     []byte
	isTail, isHead []bool // by vertex
	tailRepeats    bool
	width          int // the spare fields of the first row
	ragged         bool
	nameRepeats    bool            // some row has a field twice running
	spare          []markedLine    // distinct, in order
	seen           map[string]bool // the same
	// A line with only a mark may end a list of nodes, as in TGF.
	divider, rowsAbove int
	strayBelow         bool // a row below it names a vertex that begins no row above
}

// Link adds a row's arc to the graph, and takes note of the row.
func (e *Evidence) Link(tailName, headName []byte, directed bool, spare [][]byte) error {
	tail, err := e.Graph.Vertex(tailName)
	if err != nil {
		return err
	}
	head, err := e.Graph.Vertex(headName)
	if err != nil {
		return err
	}
	for len(e.isTail) < e.Graph.Vertices() {
		e.isTail, e.isHead = append(e.isTail, false), append(e.isHead, false)
	}
	if e.rows++; e.rows == 1 {
		e.first, e.firstLine, e.width, e.seen = [2]int32{tail, head}, e.Src.Line, len(spare), map[string]bool{}
		e.firstSpare = bytes.Join(spare, []byte(" "))
	}
	e.strayBelow = e.strayBelow || e.divider > 0 && (!e.isTail[tail] || !e.isTail[head])
	e.tailRepeats, e.ragged = e.tailRepeats || e.isTail[tail], e.ragged || len(spare) != e.width
	e.isTail[tail], e.isHead[head] = true, true
	previous := headName
	for _, field := range spare {
		e.nameRepeats, previous = e.nameRepeats || bytes.Equal(field, previous), field
		wanted := !e.tailRepeats || len(e.spare) < sampledLabels && (!text.IsDigits(field) || !text.IsDigits(headName))
		if wanted && len(field) > 0 && !e.seen[string(field)] {
			e.seen[string(field)], e.spare = true, append(e.spare, markedLine{bytes.Clone(field), e.Src.Line})
		}
	}
	return e.Graph.Link(tail, head, directed)
}

// Divide takes note of a line that holds only a comment mark.
func (e *Evidence) Divide() {
	if e.divider == 0 && e.rows > 0 && !e.tailRepeats {
		e.divider, e.rowsAbove = e.Src.Line, e.rows
	}
}

// Doubt returns an error if the rows point to another reading. The flag is what confirms this one.
func (e *Evidence) Doubt(flag string) error {
	if e.divider > 0 && e.rows > e.rowsAbove && !e.strayBelow {
		return e.Src.At(e.divider, fmt.Errorf("the rows above this line may be the nodes of a TGF file; say --format tgf or %s", flag))
	}
	if e.width > 2 && !e.ragged && e.rows == e.width+2 && text.IsNumber(e.firstSpare[:1]) && text.IsNumber([]byte(e.Graph.Names[0])) {
		return e.Src.At(0, fmt.Errorf("the rows form a square, as an adjacency matrix does; say --format matrix or %s", flag))
	}
	if e.rows == 1 && sharesWords(e.Graph.Names[0], string(e.firstSpare)) {
		return e.Src.At(e.firstLine, fmt.Errorf("each cell of this one row may be an arc; give each arc a line, or say %s", flag))
	}
	for _, doubt := range []func() error{e.spareVertices, func() error { return e.HiddenList(" ,;|") }, e.counts, func() error { return StrayMarks(e.Graph) }} {
		if err := doubt(); err != nil {
			return fmt.Errorf("%w, and %s reads the first two columns as they are", err, flag)
		}
	}
	return nil
}

// sharesWords reports whether a is two words, and b has one of them among others, as with "a b" and "c a".
func sharesWords(a, b string) bool {
	words := func(s string) []string {
		return strings.FieldsFunc(s, func(c rune) bool { return strings.ContainsRune(" ->", c) })
	}
	first, second := words(a), words(b)
	return len(first) == 2 && len(second) > 1 && (slices.Contains(second, first[0]) || slices.Contains(second, first[1]))
}

// chains reports whether some vertex is both a tail and a head.
func (e *Evidence) chains() bool {
	for v, isTail := range e.isTail {
		if isTail && e.isHead[v] {
			return true
		}
	}
	return false
}

// spareVertices finds vertices past the second column. A number there is a weight,
// unless the rows are shaped as only an adjacency list's are.
func (e *Evidence) spareVertices() error {
	var words, numbers []markedLine
	for _, field := range e.spare {
		switch {
		case !e.Graph.Has(field.text):
		case text.IsNumber(field.text):
			numbers = append(numbers, field)
		default:
			words = append(words, field)
		}
	}
	switch {
	case len(words) > 0 && (!e.tailRepeats || e.ragged || !e.chains() || len(words) > 1 && 2*len(words) >= len(e.spare)):
	case len(numbers) > 0 && !e.tailRepeats && (e.ragged || e.width > 1 && !e.nameRepeats && len(numbers) == len(e.spare)),
		len(numbers) > 0 && !e.chains() && (!text.IsNumber([]byte(e.Graph.Names[e.first[1]])) || e.Graph.Names[e.first[0]] == "a"): // as in DIMACS
		words = numbers
	default:
		return nil
	}
	return e.Src.At(words[0].number, fmt.Errorf("%s stands after the second column, but is a vertex too; "+
		"--format adjlist reads a name and its out-neighbours, --columns picks two other columns", text.Quote(words[0].text)))
}

// HiddenList finds a head that is a list of names, such as "b;c", with one of the separators, where each tail has one row.
func (e *Evidence) HiddenList(separators string) error {
	if e.tailRepeats {
		return nil
	}
	names, chains, blanks := e.Graph.Names[:len(e.isTail)], e.chains(), strings.Contains(separators, " ")
	isTail := func(name string) bool {
		v, known := e.Graph.Find([]byte(strings.Trim(name, ` '"[]{}`)))
		return known && int(v) < len(e.isTail) && e.isTail[v]
	}
	for v, name := range names {
		if e.isTail[v] && strings.ContainsAny(name, separators) {
			separators = strings.Map(func(c rune) rune { return without(c, name) }, separators)
		}
	}
	for v, name := range names {
		// Where a blank follows the tail and commas follow that, the first cell holds two names.
		first, _, isSplit := strings.Cut(name, " ")
		isList := strings.ContainsAny(name, separators) || strings.IndexAny(name, `'"[{`) == 0
		if !e.isTail[v] && isList && slices.ContainsFunc(strings.FieldsFunc(name, func(c rune) bool { return strings.ContainsRune(separators, c) }), isTail) ||
			e.isTail[v] && isSplit && blanks && !chains && e.Graph.Has([]byte(first)) {
			return e.Src.At(0, fmt.Errorf("%s may be several names; --format adjlist reads a name and its out-neighbours", text.Quote([]byte(name))))
		}
	}
	return nil
}

// without returns c, or -1 if name holds it.
func without(c rune, name string) rune {
	if strings.ContainsRune(name, c) {
		return -1
	}
	return c
}

// counts finds a first row that is "VERTICES ARCS", or a sparse matrix's size line. It
// is only worth a note where an arc in its place could lie on no cycle.
func (e *Evidence) counts() error {
	if e.rows < 3 {
		return nil
	}
	tail, head, below := e.first[0], e.first[1], int64(e.rows-1)
	n, _ := text.Integer([]byte(e.Graph.Names[tail]))
	m, _ := text.Integer([]byte(e.Graph.Names[head]))
	entries, _ := text.Integer(e.firstSpare)
	isSize := tail == head && entries == below
	if !isSize && m != below && m != 2*below || n < int64(e.Graph.Vertices()-2) {
		return nil
	}
	for v, name := range e.Graph.Names {
		if number, ok := text.Integer([]byte(name)); !ok || number > n && (int32(v) != head || e.isTail[v]) {
			return nil
		}
	}
	switch {
	case isSize:
		return e.Src.At(e.firstLine, errors.New("this may be the size line of a sparse matrix; --format mtx reads that"))
	case m == below && e.width == 0 && e.isHead[tail] && e.isTail[head]:
		return e.Src.At(e.firstLine, errors.New("this line may count the vertices and the arcs; remove it if it does"))
	case e.width == 0:
		e.Graph.Note("the first line is read as an arc; if it counts vertices and arcs, remove it, or use --format pace for a PACE file")
	}
	return nil
}
