package table

import "io"

// withoutBrackets turns a matrix as NumPy prints it, or as JSON holds it, into rows of numbers.
// A row ends at its bracket, wherever the lines are broken.
func withoutBrackets(c rune) rune {
	switch c {
	case ']':
		return '\n'
	case '[', ',', '\n', '\r':
		return ' '
	}
	return c
}

type bracketReader struct{ from io.Reader }

func unbracketed(from io.Reader) io.Reader { return bracketReader{from} }

func (r bracketReader) Read(p []byte) (int, error) {
	n, err := r.from.Read(p)
	for i, c := range p[:n] {
		p[i] = byte(withoutBrackets(rune(c)))
	}
	return n, err
}
