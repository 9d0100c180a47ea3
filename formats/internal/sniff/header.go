package sniff

import (
	"bytes"
	"slices"
	"strings"
	"unicode"
)

// TitleRows is the number of rows among which a header is looked for.
const TitleRows = 20

// columnPairs lists what people call the columns of tails and of heads, the
// most telling pair first. The first sure ones are never taken for vertices.
var columnPairs = [][2]string{
	{"source", "target"}, {"from", "to"},
	{"src", "dst"}, {"src", "dest"}, {"src", "tgt"}, {"src", "trg"}, {"src", "target"}, {"source", "dest"},
	{"source", "destination"}, {"origin", "destination"}, {"origin", "dest"}, {"tail", "head"}, {"init", "term"},
	{"start", "end"}, {"node1", "node2"}, {"vertex1", "vertex2"}, {"caller", "callee"}, {"parent", "child"},
	{"predecessor", "successor"}, {"sender", "receiver"}, {"sender", "recipient"}, {"u", "v"},
}

const surePairs = 2

// A Pair is the two cells of a row that name the tails' and the heads' columns.
type Pair struct {
	Found      bool
	Tail, Head int
	// Sure is set for Source/Target and From/To.
	Sure bool
	// Repeated is set if a second column has as good a claim to either part.
	Repeated bool

	words [2][]byte
}

// FindPair looks for a pair in any order and case. It prefers "source" to
// longer forms such as "Source ID" and "FromNodeId".
func FindPair(cells [][]byte) Pair {
	keys := make([]string, len(cells))
	for _, keyOf := range []func([]byte) string{plainKey, stemKey} {
		for i, cell := range cells {
			keys[i] = keyOf(cell)
		}
		for rank, names := range columnPairs {
			tail, head := slices.Index(keys, names[0]), slices.Index(keys, names[1])
			if tail >= 0 && head >= 0 {
				repeated := slices.Contains(keys[tail+1:], names[0]) || slices.Contains(keys[head+1:], names[1])
				return Pair{true, tail, head, rank < surePairs, repeated, [2][]byte{cells[tail], cells[head]}}
			}
		}
	}
	return Pair{}
}

// IsHeader reports whether the pair names columns in the file that begins with
// head. Words such as "start" and "end" are vertices if they occur again, and so
// are even the sure ones, unless no row above theirs could be an arc.
func (p Pair) IsHeader(head []byte, topmost bool) bool {
	if !p.Found || p.Sure && topmost {
		return p.Found
	}
	uses := 0
	for word := range bytes.FieldsFuncSeq(head, func(c rune) bool { return unicode.IsSpace(c) || c == ',' || c == ';' }) {
		if word = bytes.Trim(word, `"`); bytes.Equal(word, p.words[0]) || bytes.Equal(word, p.words[1]) {
			uses++
		}
	}
	return uses <= 2
}

// plainKey keeps a cell's letters and digits, in lower case.
func plainKey(cell []byte) string {
	return string(bytes.Map(func(c rune) rune {
		if unicode.IsLetter(c) || unicode.IsDigit(c) {
			return unicode.ToLower(c)
		}
		return -1
	}, cell[:min(len(cell), 100)]))
}

func stemKey(cell []byte) string {
	key := plainKey(cell)
	for _, suffix := range []string{"id", "name", "node", "vertex"} {
		key = strings.TrimSuffix(key, suffix)
	}
	return strings.TrimPrefix(key, "node")
}
