package edgelist

import (
	"bytes"
	"regexp"
	"sync"

	"github.com/pdfvs/pdfvs/formats/internal/text"
)

const (
	rightArrows = "→⇒⟶⟹➔➙➛➜➝➞➡➤⇨⇾⇢↦⟼⭢⮕↣↠↪⇛"
	leftArrows  = "←⇐⟵⟸⇦⇽⇠↤⟻⭠⬅↢↞↩⇚"
	bothArrows  = "↔⇔⟷⟺⇄⇆⇌⇋⇿⬌"
	// longestArrow bounds the bytes of an arrow, with any label in its shaft.
	longestArrow = 200
)

// Some arrows count only as a word of their own, because names hold ">", "--" and "<=".
var (
	wordArrow = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`\A(<{0,2}[-=~.—–─]*>{1,2}|<{1,2}[-=~.—–─]*|--+|[—–]|<?-+[^\s>]+->|<-+[^\s>]+-)(\s|\z)`)
	})
	gluedArrow = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`\A(<?-+\[[^\]]*\]-+>|<-+\[[^\]]*\]-+|<?(-+|=+)>{1,2}|<-+|[-─]*[` + rightArrows + leftArrows + bothArrows + `]\x{fe0f}?)`)
	})
)

// CutArrow splits a line at its first arrow outside quotes. The arrow is nil if there is none.
func CutArrow(line []byte) (before, arrow, after []byte) {
	for i := 0; i < len(line); i++ {
		switch line[i] {
		case '"':
			if i == 0 || text.IsBlank(line[i-1]) || line[i-1] == ',' {
				i += bytes.IndexByte(line[i+1:], '"') + 1
			}
		case '-', '=', '<', '>', '~', '.', 0xe2:
			if size := arrowAt(line, i); size > 0 {
				return line[:i], line[i : i+size], line[i+size:]
			}
		}
	}
	return line, nil, nil
}

// arrowAt returns the size of the arrow that begins at line[i], or 0.
func arrowAt(line []byte, i int) int {
	rest := line[i:min(len(line), i+longestArrow)]
	if len(rest) > 1 && rest[0] != '<' && (rest[1]-'0' <= 9 || rest[1]|0x20-'a' < 26) && (rest[0] != '-' || !bytes.Contains(rest, []byte("->"))) {
		return 0 // a number, or a name with a dot or a dash
	}
	if i > 0 && text.IsBlank(line[i-1]) {
		if bytes.HasPrefix(rest, []byte("-> ")) {
			return 2
		}
		if bytes.HasPrefix(rest, []byte("→ ")) {
			return len("→")
		}
		if word := wordArrow().Find(rest); word != nil {
			return len(bytes.TrimSpace(word))
		}
	}
	return len(gluedArrow().Find(rest))
}

// Heads reports which ends of an arrow have a head. An undirected edge has none.
func Heads(arrow []byte) (left, right bool) {
	return arrow[0] == '<' || bytes.ContainsAny(arrow, leftArrows+bothArrows),
		arrow[len(arrow)-1] == '>' || bytes.ContainsAny(arrow, rightArrows+bothArrows)
}

// holdsArrow reports whether an arrow touches a blank, and so is no part of a name such as "p->next".
func holdsArrow(line []byte) bool {
	for {
		before, arrow, after := CutArrow(line)
		if arrow == nil {
			return false
		}
		if len(before) > 0 && text.IsBlank(before[len(before)-1]) || len(after) > 0 && text.IsBlank(after[0]) {
			return true
		}
		line = after
	}
}

// IsPlainArrow reports whether a line is "TAIL -> HEAD" or "TAIL -- HEAD", with at most
// a number or a remark after it. An edge list may have such lines.
func IsPlainArrow(line []byte) bool {
	isPlain := func(name, from []byte) bool {
		_, arrow, _ := CutArrow(name)
		return len(name) > 0 && (enclosed(from) > 0 || arrow == nil && !bytes.ContainsAny(name, ",;{}[]|") && name[len(name)-1] != ':')
	}
	tail, rest := CutName(line, false)
	arrow, rest := CutName(rest, false)
	rest = bytes.TrimSuffix(rest, []byte(";"))
	head, spare := CutName(rest, false)
	spare = text.Trim(spare[:len(spare)-len(remark(spare))])
	return (string(arrow) == "->" || string(arrow) == "--") && isPlain(tail, line) && isPlain(head, rest) && (len(spare) == 0 || text.IsNumber(spare))
}
