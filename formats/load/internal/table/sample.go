package table

import (
	"bytes"
	"slices"
	"strings"

	"github.com/pdfvs/pdfvs/formats/internal/sniff"
	"github.com/pdfvs/pdfvs/formats/internal/text"
)

// sampleRows is the number of rows that decide a table's layout.
const sampleRows = 500

// A sample is the first rows of a table, split at one delimiter.
type sample struct {
	head      []byte
	delimiter byte
	rows      []row
	comment   *row // the last one above the rows
}

// bestSample splits head at the likeliest of the delimiters, which are in order of preference.
func bestSample(head []byte, delimiters string) sample {
	// Excel reads, and some programs write, a first line that names the delimiter.
	if hint := bytes.TrimLeft(head, `"`); len(hint) > 4 && string(hint[:4]) == "sep=" && strings.IndexByte(delimiters, hint[4]) >= 0 {
		return newSample(head, hint[4])
	}
	var best sample
	var bestScore []int
	for _, delimiter := range []byte(delimiters) {
		s := newSample(head, delimiter)
		if score := s.score(); slices.Compare(score, bestScore) > 0 {
			best, bestScore = s, score
		}
	}
	return best
}

// newSample stops at a malformed row, which the reader will meet again.
func newSample(head []byte, delimiter byte) sample {
	s := sample{head: head, delimiter: delimiter}
	rows := rowReader{src: text.NewSource(bytes.NewReader(head)), delimiter: delimiter}
	for len(s.rows) < sampleRows {
		if ok, _ := rows.next(); !ok {
			break
		}
		if row := rows.clone(); !row.comment {
			s.rows = append(s.rows, row)
		} else if len(s.rows) == 0 {
			s.comment = &row
		}
	}
	return s
}

// score ranks a delimiter: by whether it splits most rows or a header at all,
// and is not just the blanks that any name may hold; then by whether it yields
// a header, and names that recur; then by the number of rows of one width.
func (s sample) score() []int {
	widths, split, alike := map[int]int{}, 0, 0
	for _, row := range s.rows {
		if len(row.cells) >= 2 {
			split++
			widths[len(row.cells)]++
			alike = max(alike, widths[len(row.cells)])
		}
	}
	_, pair := s.namedHeader()
	splits := split > 0 && (2*split >= len(s.rows) || pair.Found)
	return []int{rank(splits), rank(splits && s.delimiter != ' '), rank(pair.Found), rank(s.chains()), alike}
}

func rank(good bool) int {
	if good {
		return 1
	}
	return 0
}

// chains reports whether some name is in the first column and in the second.
func (s sample) chains() bool {
	tails := map[string]bool{}
	for _, row := range s.rows {
		tails[string(row.cells[0])] = true
	}
	return slices.ContainsFunc(s.rows, func(r row) bool { return len(r.cell(1)) > 0 && tails[string(r.cell(1))] })
}

// candidates returns the rows that may be the header. A comment may be one, as
// NumPy writes it, if it is as wide as the first row.
func (s sample) candidates() []row {
	rows := s.rows[:min(len(s.rows), sniff.TitleRows)]
	if s.comment != nil && len(rows) > 0 && s.comment.width() == rows[0].width() {
		return append(slices.Clone(rows), *s.comment)
	}
	return rows
}

// namedHeader finds a row with a known pair of headings.
func (s sample) namedHeader() (row, sniff.Pair) {
	topmost := true
	for _, row := range s.candidates() {
		if pair := sniff.FindPair(row.cells); pair.IsHeader(s.head, topmost || row.comment) {
			return row, pair
		}
		topmost = topmost && row.filled() < 2
	}
	return row{}, sniff.Pair{}
}

// body returns the rows below any title, which fills one cell of a row.
func (s sample) body() []row {
	first := slices.IndexFunc(s.rows, func(r row) bool { return r.filled() >= 2 })
	if first < 0 || first >= sniff.TitleRows {
		return s.rows
	}
	return s.rows[first:]
}

// headsNumbers reports whether the first row is text above a column of numbers,
// or leaves the corner empty above a column of row labels.
func headsNumbers(rows []row) bool {
	if len(rows) < 2 || len(rows[0].cells) < 2 {
		return false
	}
	if len(rows[0].cells[0]) == 0 && len(rows[1].cells[0]) > 0 {
		return true
	}
	if slices.ContainsFunc(rows[0].cells, text.IsNumber) {
		return false
	}
	for i, heading := range rows[0].cells {
		isText := func(r row) bool { return len(r.cell(i)) > 0 && !text.IsNumber(r.cell(i)) }
		if len(heading) > 0 && text.IsNumber(rows[1].cell(i)) && !slices.ContainsFunc(rows[1:], isText) {
			return true
		}
	}
	return false
}

// standsApart reports whether the first row is all text, none of which occurs again.
func standsApart(rows []row) bool {
	top := map[string]bool{}
	for _, cell := range rows[0].cells {
		top[string(cell)] = len(cell) > 0
	}
	recurs := func(r row) bool {
		return slices.ContainsFunc(r.cells, func(cell []byte) bool { return top[string(cell)] })
	}
	return len(rows) > 1 && !slices.ContainsFunc(rows[0].cells, text.IsNumber) && !slices.ContainsFunc(rows[1:], recurs)
}
