package hunt

import (
	"maps"
	"slices"
)

const (
	// mostRemarks and remarkLength limit what is kept of one run's standard error.
	mostRemarks  = 256
	remarkLength = 160
)

// Remarks collects the distinct kinds of line that are written to it. Lines that
// differ only in their numbers are of one kind, except that a count of 0 stands
// apart: "rule applied 0 times" and "rule applied 2 times" tell different things.
type Remarks struct {
	kinds map[string]bool
	line  []byte
	// number holds the digits and the punctuation since the last letter, from a digit on.
	number []byte
}

func (r *Remarks) Write(text []byte) (int, error) {
	for _, c := range text {
		letter := c|0x20 >= 'a' && c|0x20 <= 'z' || c >= 0x80
		switch {
		case c == '\n':
			r.endLine()
		case len(r.line) >= remarkLength:
		case !letter && (len(r.number) > 0 || c >= '0' && c <= '9'):
			if len(r.number) < 3 {
				r.number = append(r.number, c)
			}
		default:
			r.endNumber(c)
			r.line = append(r.line, c)
		}
	}
	return len(text), nil
}

// endNumber writes a number, or a list of them, as one sign. A 0 that has a
// fraction or a unit is a measurement, which differs from run to run.
func (r *Remarks) endNumber(next byte) {
	switch n := r.number; {
	case len(n) == 0:
	case n[0] == '0' && (len(n) == 1 && next == '\n' || len(n) > 1 && (n[1] == ' ' || n[1] == ',')):
		r.line = append(r.line, '0')
	default:
		r.line = append(r.line, '#')
	}
	r.number = r.number[:0]
}

func (r *Remarks) endLine() {
	r.endNumber('\n')
	if len(r.line) > 0 && len(r.kinds) < mostRemarks && !r.kinds[string(r.line)] {
		if r.kinds == nil {
			r.kinds = map[string]bool{}
		}
		r.kinds[string(r.line)] = true
	}
	r.line = r.line[:0]
}

// Kinds ends the last line, and returns the kinds in order.
func (r *Remarks) Kinds() []string {
	r.endLine()
	return slices.Sorted(maps.Keys(r.kinds))
}
