// Package sniff tells a file's format from its first bytes and its name.
//
// It knows the formats that only package load can read, too, so that the
// checker refuses them and never mistakes one for an edge list.
package sniff

import (
	"bytes"
	"errors"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/pdfvs/pdfvs/formats/internal/text"
)

// The formats, by the names that users give them.
const (
	PACE         = "pace"
	EdgeList     = "edgelist"
	CSV          = "csv"
	TSV          = "tsv"
	DOT          = "dot"
	GraphML      = "graphml"
	GML          = "gml"
	DIMACS       = "dimacs"
	MatrixMarket = "mtx"
	Digraph6     = "digraph6"
	Arrows       = "arrows"
	AdjList      = "adjlist"
	Matrix       = "matrix"
	JSON         = "json"
	TGF          = "tgf"
	SIF          = "sif"
	GSCA         = "gsca"
	CNF          = "cnf"
)

var extensions = map[string]string{
	".graph": PACE, ".pace": PACE, ".csv": CSV, ".tsv": TSV, ".tab": TSV, ".dot": DOT, ".gv": DOT,
	".graphml": GraphML, ".graphmlz": GraphML, ".gml": GML, ".d6": Digraph6, ".g6": Digraph6, ".gsca": GSCA, ".cnf": CNF,
	".adjlist": AdjList, ".json": JSON, ".tgf": TGF, ".sif": SIF,
}

// foreignExtensions names formats that are not read, and whose lines can pass for arcs.
var foreignExtensions = map[string]string{
	".mmd": "Mermaid", ".mermaid": "Mermaid", ".puml": "PlantUML", ".plantuml": "PlantUML", ".d2": "D2", ".lgl": "LGL",
	".nt": "RDF", ".ttl": "RDF", ".toml": "TOML", ".cypher": "Cypher", ".multiline_adjlist": "NetworkX multiline adjacency",
}

func foreign(format string) error {
	return fmt.Errorf("this looks like a %s file, not a graph in a supported format such as GraphML, GML, DOT or CSV", format)
}

// Format returns the format of src, of which it consumes nothing. Content that
// leaves no doubt counts first, then the name's extension, then the shape of the rows.
func Format(src *text.Source, name string) (string, error) {
	s := takeSample(src)
	if err := refuseBinary(s.head); err != nil {
		return "", err
	}
	if format := s.byDeclaration(); format != "" {
		return format, nil
	}
	if format, err := s.bySyntax(); format != "" || err != nil {
		return format, err
	}
	switch format, ending := ByName(name), extension(name); {
	case format != "" && !s.contradicts(format):
		return format, nil
	case foreignExtensions[ending] != "":
		return "", foreign(foreignExtensions[ending])
	case ending == ".mtx" && s.startsWithSizeLine():
		return MatrixMarket, nil
	}
	return s.byShape()
}

// Head returns the first lines of src, which it does not consume. They reach past any opening comments.
func Head(src *text.Source) []byte { return takeSample(src).head }

// contradicts reports whether the sample cannot be of the format that its name suggests.
func (s *sample) contradicts(format string) bool {
	switch {
	case format == PACE || !s.startsWithNumbers():
		return false
	case format == CSV || format == TSV || format == AdjList || format == TGF || format == SIF:
		return s.isPACE() && !s.isThreeWide()
	default:
		return true
	}
}

func (s *sample) startsWithNumbers() bool {
	return len(s.rows) > 0 && allDigits(bytes.Fields(s.rows[0]))
}

// ByName returns the format that a file's extension stands for, if any. It
// looks past the extension of a compressed file.
func ByName(name string) string { return extensions[extension(name)] }

func extension(name string) string {
	name = strings.ToLower(name)
	for _, packed := range []string{".gz", ".xz", ".zst", ".zstd", ".bz2"} {
		name = strings.TrimSuffix(name, packed)
	}
	return path.Ext(name)
}

func refuseBinary(head []byte) error {
	for magic, cause := range map[string]string{
		"PK\x03\x04":       "this is a zip archive or a workbook, a binary format; unpack it, or save the sheet as CSV",
		"\xd0\xcf\x11\xe0": "this is an Office document, a binary format; save the sheet as CSV",
		"\x1f\x8b":         "this is gzip data, a binary format; unpack it first",
	} {
		if bytes.HasPrefix(head, []byte(magic)) {
			return errors.New(cause)
		}
	}
	if len(head) > 262 && string(head[257:262]) == "ustar" && bytes.IndexByte(head[:257], 0) >= 0 {
		return errors.New("this is a tar archive, a binary format; unpack it first")
	}
	if bytes.IndexByte(head, 0) >= 0 {
		return errors.New("this is binary data in no known format")
	}
	return nil
}

// byDeclaration recognises the formats that name themselves in a line.
func (s *sample) byDeclaration() string {
	if banner := s.banner(); banner != nil {
		if !bytes.Contains(banner, []byte("array")) && s.lacksSizeLine() {
			return EdgeList
		}
		return MatrixMarket
	}
	for _, row := range s.rows {
		if row[0] == 'c' {
			continue
		}
		words := bytes.Fields(row)
		switch {
		case len(words) < 2 || string(words[0]) != "p":
		case len(words) > 2 && (string(words[1]) == CNF || string(words[1]) == GSCA):
			return string(words[1])
		case len(words) > 3 && !text.IsDigits(words[1]) && allDigits(words[2:4]):
			return DIMACS
		}
		break
	}
	return ""
}

// banner returns a Matrix Market file's first line in lower case, or nil.
func (s *sample) banner() []byte {
	if len(s.comments) == 0 {
		return nil
	}
	banner := bytes.ToLower(bytes.TrimLeft(s.comments[0], "% "))
	if !bytes.HasPrefix(banner, []byte("matrixmarket")) {
		return nil
	}
	return banner
}

// lacksSizeLine reports whether a Matrix Market file's size line is commented out.
// A file that is valid as it stands is never taken so, whatever its comments say.
func (s *sample) lacksSizeLine() bool {
	return len(s.rows) > 0 && !s.startsWithSizeLine() && slices.ContainsFunc(s.comments, func(comment []byte) bool {
		_, entries, ok := squareSize(bytes.TrimLeft(comment, "%"))
		return ok && (!s.whole || entries == int64(len(s.rows)) || len(bytes.Fields(s.rows[0])) == 2)
	})
}

// startsWithSizeLine reports whether the first row is "N N ENTRIES", and the others fit that.
func (s *sample) startsWithSizeLine() bool {
	if len(s.rows) == 0 {
		return false
	}
	n, entries, ok := squareSize(s.rows[0])
	return ok && entries >= int64(len(s.rows)-1) && s.liesWithin(n, 2)
}

func squareSize(line []byte) (n, entries int64, ok bool) {
	size := bytes.Fields(line)
	if len(size) != 3 || !allDigits(size) || !bytes.Equal(size[0], size[1]) {
		return 0, 0, false
	}
	n, _ = text.Integer(size[0])
	entries, _ = text.Integer(size[2])
	return n, entries, true
}

type syntax struct {
	opening *regexp.Regexp
	format  string // if we read it
	foreign string // its name, if we do not
}

// syntaxes is compiled on first use, which a file of numbers never needs.
var syntaxes = sync.OnceValue(func() []syntax {
	const (
		dotGap  = `(\s|//.*|#.*|/\*(?s:.*?)\*/)`
		dotName = `([\w.\-[:^ascii:]]+|"(\\.|[^"\\])*"|<[^{]*>|\+)`
		mermaid = `((flowchart|graph)[ \t]+(TB|TD|BT|LR|RL)|flowchart|(state|class|sequence|er)Diagram(-v2)?)[ \t\r]*(;|\n)`
		xmlHead = `(\s|<\?(?s:.*?)\?>|<!--(?s:.*?)-->|<!(?i:DOCTYPE)[^>]*>)*`
	)
	opens := func(pattern string) *regexp.Regexp { return regexp.MustCompile(`\A\s*` + pattern) }
	return []syntax{
		{opening: opens(dotGap + `*(?i:(strict` + dotGap + `+)?(di)?graph)(` + dotGap + `|` + dotName + `){0,12}?` + dotGap + `*\{`), format: DOT},
		{opening: opens(`((#.*|\w+\s+("[^"]*"|[\w.+-]+))\s+)*graph\s*\[`), format: GML},
		{opening: opens(xmlHead + `<gexf\b`), foreign: "GEXF"},
		{opening: opens(xmlHead + `<(?i:html)\b`), foreign: "web page (HTML)"},
		{opening: opens(`<(\?xml|!--|!DOCTYPE|(\w+:)?graphml\b)`), format: GraphML},
		{opening: opens(`(>>(di)?graph6<<|&[?-~]+[ \t\r]*(\n|\z))`), format: Digraph6},
		{opening: opens(`(%.*\s+)*\*(?i:vertices|network)\b`), foreign: "Pajek"},
		{opening: opens(`(?i:dl[\s,]+n\s*=)`), foreign: "UCINET DL"},
		{opening: opens(`(?i:nodedef>)`), foreign: "GDF"},
		{opening: opens(`(\{\s*("[^"]*"\s*:|'[^']*'\s*:|\d+\s*:|\}\s*\z)|\[\s*[\[{(])`), format: JSON},
		{opening: opens(`((?s:.*?)\x60{3}mermaid|(---\s(?s:.*?)\n---\s+)?(%%.*\s+)*` + mermaid + `)`), foreign: "Mermaid"},
		{opening: opens(`('.*\s+)*@start[a-z]+\b`), foreign: "PlantUML"},
		{opening: opens(`(#.*\s+)*(LEDA\.GRAPH|@nodes\b|\(tlp\b)`), foreign: "LEDA, LEMON or Tulip"},
		{opening: opens(`(.*\n){0,20}?(\[INFO\])? *(├─|└─|[+\\|\x60]--? \S+ *\r?\n)`), foreign: "tree drawing"},
		{opening: opens(`%PDF-`), foreign: "PDF"},
		{opening: opens(`version https://git-lfs`), foreign: "Git LFS pointer"},
		{opening: opens(`(%.*\s+)*pdfvs-certificate \d`), foreign: "certificate"},
	}
})

// bySyntax recognises the formats that have a grammar of their own.
func (s *sample) bySyntax() (string, error) {
	if s.startsWithNumbers() && !bytes.HasPrefix(s.head, []byte("%PDF")) {
		return "", nil
	}
	for _, syntax := range syntaxes() {
		switch {
		case !syntax.opening.Match(s.head):
		case syntax.foreign != "":
			return "", foreign(syntax.foreign)
		default:
			return syntax.format, nil
		}
	}
	return "", nil
}
