package dot

import (
	"bufio"
	"fmt"
	"strings"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/load/internal/spell"
)

// Write writes g as a digraph. Flushing w returns the first error.
func Write(w *bufio.Writer, g *formats.Graph) {
	// Graphviz would draw a name's \n as a line break and its &lt; as <.
	asDrawn := strings.NewReplacer(`\`, `\\`, "&", "&amp;")
	names := spell.Names(g, quote)
	fmt.Fprintln(w, "digraph {")
	for v, quoted := range names {
		if name := g.Name(formats.Vertex(v)); strings.ContainsAny(name, `\&`) {
			quoted += " [label=" + quote(asDrawn.Replace(name)) + "]"
		}
		fmt.Fprintf(w, "  %s;\n", quoted)
	}
	for tail, head := range spell.Arcs(g) {
		fmt.Fprintf(w, "  %s -> %s;\n", names[tail], names[head])
	}
	fmt.Fprintln(w, "}")
}

// quote spells any name. No quoted string can hold a lone backslash before a
// quote, a line end or its own end, and Graphviz drops a line end that stands
// alone between escapes. These are joined in as HTML strings.
func quote(name string) string {
	quoted := []byte{'"'}
	for i := 0; i < len(name); i++ {
		switch c := name[i]; {
		case c == '"':
			quoted = append(quoted, `\"`...)
		case strings.HasPrefix(name[i:], `\\`):
			quoted, i = append(quoted, `\\`...), i+1
		case c == '\\' && (i+1 == len(name) || strings.IndexByte("\"\r\n", name[i+1]) >= 0):
			quoted = append(quoted, `" + <\> + "`...)
		case c == '\n' && (i == 0 || strings.IndexByte("\"\\\n", name[i-1]) >= 0):
			quoted = append(quoted, "\" + <\n> + \""...)
		default:
			quoted = append(quoted, c)
		}
	}
	return string(append(quoted, '"'))
}
