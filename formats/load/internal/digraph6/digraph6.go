// Package digraph6 reads nauty's digraph6 format, and its undirected graph6.
// Both pack the number of vertices and the adjacency matrix six bits to a byte.
package digraph6

import (
	"bytes"
	"errors"
	"fmt"

	"github.com/pdfvs/pdfvs/formats/internal/draft"
	"github.com/pdfvs/pdfvs/formats/internal/text"
)

// A byte from '?' to '~' holds six bits.
const (
	zero = '?'
	full = '~' - zero
)

// Read adds the file's one graph to g. Its vertices are named from 0, as nauty prints them.
func Read(src *text.Source, g *draft.Graph) error {
	src.Line = 1
	if !src.SkipBlanks() {
		return src.At(0, text.ErrEmpty)
	}
	_ = skip(src, ">>digraph6<<") || skip(src, ">>graph6<<")
	directed := skip(src, "&")
	if !directed {
		if err := g.AllowSymmetric("a graph6 graph, which has no & at its start,"); err != nil {
			return err
		}
	}
	n, err := readOrder(src)
	if err == nil {
		err = readMatrix(src, g, n, directed)
	}
	if err != nil {
		return err
	}
	line := src.Line
	switch {
	case src.SkipBlanks() && src.Line == line:
		return fmt.Errorf("the line is too long for %d vertices", n)
	case src.Has(1):
		return errors.New("there is a second graph; a file must hold one")
	}
	for v := range n {
		g.Names = append(g.Names, fmt.Sprint(v))
	}
	return nil
}

func skip(src *text.Source, prefix string) bool {
	found := bytes.Equal(src.Peek(len(prefix)), []byte(prefix))
	if found {
		src.Skip(len(prefix))
	}
	return found
}

func readBits(src *text.Source) (byte, error) {
	if !src.Has(1) || text.IsBlank(src.Rest[0]) {
		return 0, errors.New("the line ends too early for its number of vertices; is it truncated?")
	}
	if src.Rest[0]-zero > full {
		return 0, text.Unexpected(src.Rest[:1], "a character from ? to ~")
	}
	bits := src.Rest[0] - zero
	src.Rest = src.Rest[1:]
	return bits, nil
}

// readOrder reads a number of one byte, of three after "~", or of six after "~~".
func readOrder(src *text.Source) (int32, error) {
	size, n := 1, int64(0)
	if skip(src, "~~") {
		size = 6
	} else if skip(src, "~") {
		size = 3
	}
	for range size {
		bits, err := readBits(src)
		if err != nil {
			return 0, err
		}
		n = n<<6 | int64(bits)
	}
	if n > text.MaxVertices {
		return 0, text.TooMany("vertices", text.MaxVertices)
	}
	return int32(n), nil
}

// readMatrix reads whole rows, or just their parts left of the diagonal.
func readMatrix(src *text.Source, g *draft.Graph, n int32, directed bool) (err error) {
	var bits, mask byte
	for row := range n {
		width := n
		if !directed {
			width = row
		}
		for column := range width {
			if mask >>= 1; mask == 0 {
				bits, err = readBits(src)
				mask = 1 << 5
			}
			if err == nil && bits&mask != 0 {
				err = g.Link(row, column, directed)
			}
			if err != nil {
				return err
			}
		}
	}
	return nil
}
