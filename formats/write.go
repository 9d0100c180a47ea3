package formats

import (
	"bufio"
	"errors"
	"io"
	"strconv"
)

// WriteInstance writes a graph in the PACE format, which has no names, a GSCA
// instance, or a formula in the DIMACS CNF format. A graph's "% k" and
// "% offset" lines come first, and a repeated arc is written once for each copy.
func WriteInstance(w io.Writer, in Instance) error {
	out, err := newLineWriter(w)
	if err = errors.Join(err, in.Validate()); err != nil {
		return err
	}
	switch in.Kind() {
	case KindGSCA:
		writeGSCA(out, in.GSCA)
	case KindFormula:
		writeCNF(out, in.Formula)
	default:
		writePACE(out, in)
	}
	return out.Flush()
}

// A lineWriter writes fields with a space between them. Flush returns the first error.
type lineWriter struct {
	*bufio.Writer
	midLine bool
}

func newLineWriter(w io.Writer) (*lineWriter, error) {
	if w == nil {
		return nil, errors.New("there is no writer")
	}
	return &lineWriter{Writer: bufio.NewWriterSize(w, 1<<16)}, nil
}

func (w *lineWriter) word(word string) {
	_, _ = w.Write(append(w.gap(), word...))
}

func (w *lineWriter) number(number int64) {
	_, _ = w.Write(strconv.AppendInt(w.gap(), number, 10))
}

// gap returns room for a field, with the space before it.
func (w *lineWriter) gap() []byte {
	if w.midLine {
		return append(w.AvailableBuffer(), ' ')
	}
	w.midLine = true
	return w.AvailableBuffer()
}

func (w *lineWriter) endLine() {
	_ = w.WriteByte('\n')
	w.midLine = false
}

func (w *lineWriter) line(words string, numbers ...int64) {
	if words != "" {
		w.word(words)
	}
	for _, number := range numbers {
		w.number(number)
	}
	w.endLine()
}
