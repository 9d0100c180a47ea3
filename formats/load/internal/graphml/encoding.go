package graphml

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"

	"github.com/pdfvs/pdfvs/formats/internal/text"
)

var declaration = regexp.MustCompile(`\A<\?xml\s[^>]*?encoding\s*=\s*["']([^"']*)["']`)

// recode turns src into UTF-8 from the encoding that it declares, and reports whether it
// had to. A byte-order mark overrules the declaration, as it is the later editor's word.
func recode(src *text.Source) (bool, error) {
	match := declaration.FindSubmatch(src.Peek(200))
	if match == nil || src.Marked {
		return false, nil
	}
	name := strings.ToLower(string(match[1]))
	if strings.HasPrefix(name, "utf") && !strings.HasSuffix(name, "7") || strings.HasSuffix(name, "ascii") || name == "" {
		return false, nil
	}
	encoding, err := htmlindex.Get(name)
	if canonical, _ := htmlindex.Name(encoding); err != nil || canonical == "replacement" {
		encoding, err = ianaindex.IANA.Encoding(name)
	}
	if err != nil || encoding == nil {
		return false, fmt.Errorf("the file declares the encoding %s, which is not supported; save it as UTF-8", text.Quote(match[1]))
	}
	src.Recode(func(from io.Reader) io.Reader { return encoding.NewDecoder().Reader(from) })
	return true, nil
}

// checkDecoded refuses an id with bytes that its encoding lacks, since two such ids may have become one.
func (r *reader) checkDecoded(id []byte) error {
	if r.recoded && bytes.Contains(id, []byte("\ufffd")) {
		return errors.New("an id is not valid in the encoding that the file declares")
	}
	return nil
}

// normalize turns each line end, and each tab, that stands in an attribute into a space, as XML says.
func normalize(value []byte) []byte {
	if !bytes.ContainsAny(value, "\t\r\n") {
		return value
	}
	return []byte(blanks.Replace(string(value)))
}

var blanks = strings.NewReplacer("\r\n", " ", "\r", " ", "\n", " ", "\t", " ")
