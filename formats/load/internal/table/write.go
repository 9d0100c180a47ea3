package table

import (
	"bufio"
	"bytes"
	"fmt"
	"strings"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/internal/text"
	"github.com/pdfvs/pdfvs/formats/load/internal/spell"
)

// ownHeader is also Gephi's. Under it a cell is always one name, so what [Write] writes reads back.
const ownHeader = "Source,Target"

// Write writes g as CSV. A vertex without arcs gets a row with no target.
// Flushing w returns the first error.
func Write(w *bufio.Writer, g *formats.Graph) {
	names, linked := spell.Names(g, cellFor), make([]bool, g.Vertices())
	fmt.Fprintln(w, ownHeader)
	for tail, head := range spell.Arcs(g) {
		linked[tail], linked[head] = true, true
		fmt.Fprintf(w, "%s,%s\n", names[tail], names[head])
	}
	for v, name := range names {
		if !linked[v] {
			fmt.Fprintf(w, "%s,\n", name)
		}
	}
}

// cellFor also quotes whatever could pass for a comment, another delimiter or the header.
func cellFor(name string) string {
	if needsGuard([]byte(name)) {
		name = "'" + name
	}
	if strings.ContainsAny(name, "\",;|\t\r\n\x1a") || name[0] == '#' || name[0] == '%' || name == "Source" ||
		len(text.Trim([]byte(name))) < len(name) {
		return `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
	}
	return name
}

// needsGuard reports whether a name gets an apostrophe in front: because a
// spreadsheet would run it as a formula, because it is empty, or because it
// would pass for such a name with its apostrophe.
func needsGuard(name []byte) bool {
	name = bytes.TrimLeft(name, "' ")
	return len(name) == 0 || strings.IndexByte("=+-@\t\r\n", name[0]) >= 0
}

func unguard(cell []byte) []byte {
	if cell[0] == '\'' && needsGuard(cell[1:]) {
		return cell[1:]
	}
	return cell
}
