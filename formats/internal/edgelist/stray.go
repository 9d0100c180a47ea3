package edgelist

import (
	"fmt"
	"strings"

	"github.com/pdfvs/pdfvs/formats/internal/draft"
	"github.com/pdfvs/pdfvs/formats/internal/text"
)

// StrayMarks returns an error if g seems acyclic only because punctuation was read as part of its
// names, as in "(1,2)" or "a -> b.". It objects to no graph in which some head is also a tail.
func StrayMarks(g *draft.Graph) error {
	isTail, isHead := make([]bool, g.Vertices()), make([]bool, g.Vertices())
	chains := false
	draft.EachArc[int32](g)(func(tail int, head int32) {
		isTail[tail], isHead[head] = true, true
		chains = chains || isHead[tail] || isTail[head]
	})
	if chains {
		return nil
	}
	torn, example := 0, ""
	draft.EachArc[int32](g)(func(tail int, head int32) {
		for _, name := range [2]string{g.Names[tail], g.Names[head]} {
			if isTorn(name) {
				torn, example = torn+1, name
				break
			}
		}
	})
	if 2*torn > g.Arcs() {
		return fmt.Errorf("%s has half a pair of brackets, which may enclose an arc or a list; remove them, or use --format matrix for rows of numbers", text.Quote([]byte(example)))
	}
	tails := map[string]string{} // by stem
	for v, name := range g.Names {
		if isTail[v] {
			tails[stem(name)] = name
		}
	}
	delete(tails, "")
	for v, name := range g.Names {
		unweighted := name
		if at := strings.LastIndexByte(name, ':'); at > 0 && text.IsNumber([]byte(name[at+1:])) {
			unweighted = name[:at]
		}
		for _, spelling := range [2]string{name, unweighted} {
			if tail, found := tails[stem(spelling)]; found && isHead[v] {
				return fmt.Errorf("no head is also a tail, but %s and %s may be one vertex; remove the punctuation if they are", text.Quote([]byte(name)), text.Quote([]byte(tail)))
			}
		}
	}
	return nil
}

// isTorn reports whether a name opens more brackets than it closes, or fewer.
func isTorn(name string) bool {
	depth := 0
	for _, c := range []byte(name) {
		switch c {
		case '(', '[', '{':
			depth++
		case ')', ']', '}':
			depth--
		}
	}
	return depth != 0 && len(name) > 1
}

// stem returns a name without the punctuation around it, or what follows a colon and a blank.
func stem(name string) string {
	name, _, _ = strings.Cut(name, ": ")
	name = strings.TrimSuffix(name, " -")
	return strings.TrimLeft(strings.TrimRight(name, " .,;:：|)]}"), "([{")
}
