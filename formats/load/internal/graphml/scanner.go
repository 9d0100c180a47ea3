package graphml

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/pdfvs/pdfvs/formats/internal/text"
	"github.com/pdfvs/pdfvs/formats/load/internal/markup"
)

var errTruncated = errors.New("unexpected end of the file; is it truncated?")

// A scanner walks over the elements of an XML document. Unlike encoding/xml it
// passes over unwanted text without keeping or decoding it, and most of a street
// network or a yEd drawing is such text. It never opens a DTD or an external entity.
type scanner struct {
	src    *text.Source
	toUTF8 func([]byte) []byte
	names  []byte // of the open elements, end to end
	starts []int  // of each in names
	// The last opening tag, valid until the scanner moves on.
	attributes []byte
	empty      bool // it closes itself
	// While collecting is set, the text that is passed over is added to collected.
	collecting bool
	collected  []byte
}

// children calls visit for each child of the open element, or of the document,
// with its name less any prefix. What visit does not read of a child is skipped.
func (s *scanner) children(visit func(name []byte) error) error {
	for depth := len(s.starts); len(s.starts) >= depth; {
		opened, err := s.next()
		switch {
		case errors.Is(err, errTruncated) && len(s.starts) == 0 && !s.src.Has(1):
			return nil
		case err == nil && opened && len(s.starts) == depth+1 && visit != nil:
			err = visit(s.localName())
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// text returns the trimmed text in the open element and those inside it, and closes it.
func (s *scanner) text() ([]byte, error) {
	s.collecting, s.collected = true, s.collected[:0]
	err := s.children(nil)
	s.collecting = false
	return text.Trim(s.collected), err
}

func (s *scanner) name() []byte { return s.names[s.starts[len(s.starts)-1]:] }

func (s *scanner) localName() []byte {
	name := s.name()
	return name[bytes.IndexByte(name, ':')+1:]
}

// next opens or closes one element.
func (s *scanner) next() (opened bool, err error) {
	if s.empty {
		s.empty = false
		return false, s.close(s.name())
	}
	for {
		if err := s.skipText(); err != nil {
			return false, err
		}
		if c := s.src.Rest[1]; c != '!' && c != '?' {
			break
		}
		if err := s.skipSpecial(); err != nil {
			return false, err
		}
	}
	size := s.tagSize()
	if size == 0 {
		return false, errors.New("the tag that opens here has no end; is the file truncated?")
	}
	tag := s.src.Skip(size)[1 : size-1]
	if name, closes := bytes.CutPrefix(tag, []byte("/")); closes {
		return false, s.close(text.Trim(name))
	}
	return true, s.open(tag)
}

// skipText moves to the next <, which at least one byte follows.
func (s *scanner) skipText() error {
	for {
		end := bytes.IndexByte(s.src.Rest, '<')
		if s.collecting {
			end = s.src.Find("<", 0)
		}
		if end >= 0 {
			if passed := s.src.Skip(end); s.collecting {
				s.collected = append(s.collected, markup.Unescape(bytes.ReplaceAll(passed, []byte("\r\n"), []byte("\n")), s.toUTF8)...)
			}
			break
		}
		if s.src.Skip(len(s.src.Rest)); !s.src.More() {
			return errTruncated
		}
	}
	if len(s.collected) > text.MaxToken {
		return text.TooLong("a label", text.MaxToken)
	}
	if !s.src.Has(2) {
		return errTruncated
	}
	return nil
}

// skipSpecial passes over a comment, a CDATA section, an instruction or a declaration.
func (s *scanner) skipSpecial() error {
	const cdata = "<![CDATA["
	var closed bool
	line, head := s.src.Line, bytes.Clone(s.src.Peek(len(cdata)))
	switch {
	case head[1] == '?':
		closed = s.src.SkipPast("?>")
	case bytes.HasPrefix(head, []byte("<!--")):
		s.src.Skip(len("<!--"))
		closed = s.src.SkipPast("-->")
	case string(head) == cdata && s.collecting:
		end := s.src.Find("]]>", len(cdata))
		if closed = end >= 0; closed {
			s.collected = append(s.collected, s.src.Skip(end + len("]]>"))[len(cdata):end]...)
		}
	case string(head) == cdata:
		closed = s.src.SkipPast("]]>")
	case string(head) == "<!ATTLIST" && bytes.ContainsAny(s.src.Peek(max(s.src.Find(">", 0), 0)), `"'`):
		return errors.New("the file gives attributes defaults in a DTD, which is not supported")
	case bytes.HasPrefix(head, []byte("<!ENTITY")):
		return errors.New("the file defines XML entities, which are not supported")
	default:
		// A DOCTYPE's inner declarations are then met one by one, and its "]>" is text.
		s.src.Skip(1)
		for s.src.Has(1) && s.src.Rest[0] != '>' && s.src.Rest[0] != '[' {
			s.src.Skip(1)
		}
		closed = s.src.Has(1)
	}
	if !closed {
		return s.src.At(line, errors.New("the markup that opens here has no end; is the file truncated?"))
	}
	return nil
}

// tagSize returns the length of the tag at the start of the window, or 0 if it has no end.
func (s *scanner) tagSize() int {
	for i := 1; s.src.Has(i + 1); i++ {
		switch s.src.Rest[i] {
		case '>':
			return i + 1
		case '<':
			return 0
		case '"':
			i = s.src.Find(`"`, i+1)
		case '\'':
			i = s.src.Find("'", i+1)
		}
		if i < 0 {
			break
		}
	}
	return 0
}

func (s *scanner) open(tag []byte) error {
	const longestName = 1000
	tag, s.empty = bytes.CutSuffix(tag, []byte("/"))
	size := 0
	for size < len(tag) && !text.IsBlank(tag[size]) {
		size++
	}
	switch {
	case size == 0:
		return errors.New("a tag has no name")
	case size > longestName:
		return text.TooMany("bytes in a tag's name", longestName)
	case len(s.starts) == text.MaxDepth:
		return text.ErrTooDeep
	}
	s.starts, s.names, s.attributes = append(s.starts, len(s.names)), append(s.names, tag[:size]...), tag[size:]
	return nil
}

func (s *scanner) close(name []byte) error {
	if len(s.starts) == 0 {
		return fmt.Errorf("the element %s is closed but was never opened", text.Quote(name))
	}
	if !bytes.Equal(name, s.name()) {
		return fmt.Errorf("expected the end of the element %s, but found that of %s", text.Quote(s.name()), text.Quote(name))
	}
	last := len(s.starts) - 1
	s.names, s.starts = s.names[:s.starts[last]], s.starts[:last]
	return nil
}

// values returns up to three attributes of the last opening tag, or nil for those that it lacks.
func (s *scanner) values(wanted ...string) (values [3][]byte, err error) {
	for rest := bytes.TrimSpace(s.attributes); len(rest) > 0; {
		name, after, _ := bytes.Cut(rest, []byte("="))
		name, after = bytes.TrimSpace(name), bytes.TrimSpace(after)
		if len(after) == 0 || after[0] != '"' && after[0] != '\'' {
			return values, text.Unexpected(rest, `an attribute such as id="a"`)
		}
		var value []byte
		value, rest, _ = bytes.Cut(after[1:], after[:1])
		for i := range wanted {
			if wanted[i] != string(name) {
				continue
			}
			if values[i] != nil {
				return values, fmt.Errorf("the attribute %s is given twice", name)
			}
			values[i] = markup.Unescape(normalize(value), s.toUTF8)
		}
	}
	return values, nil
}
