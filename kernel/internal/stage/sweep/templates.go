package sweep

import (
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/circuit"
)

// A template is a planar formula over numbered slots: its inputs, then a new copy of
// each, then its inner variables.
type template struct {
	keyword string
	fresh   int // slots after the inputs
	clauses [][]formats.Literal
}

var (
	// oneWay lets copy 3 imply input 1, and copy 4 imply input 2.
	oneWay = &template{"swap", 7, [][]formats.Literal{
		{-5, 1}, {-5, -4}, {-6, -4}, {-6, -3}, {-7, -3}, {-7, 2}, {-8, 2}, {-8, 1}, {5, 6, 9}, {7, 8, -9},
	}}
	// lichtenstein makes copy 3 equal input 1, and copy 4 equal input 2.
	lichtenstein = &template{"cross", 7, [][]formats.Literal{
		{-3, -4, 5}, {3, -5}, {4, -5}, {-3, 2, 6}, {3, -6}, {-2, -6},
		{1, 2, 7}, {-1, -7}, {-2, -7}, {1, -4, 8}, {-1, -8}, {4, -8},
		{5, 6, 9}, {7, 8, -9}, {-5, -6}, {-6, -7}, {-7, -8}, {-8, -5},
	}}
	// link makes copy 2 equal input 1.
	link = &template{"link", 1, [][]formats.Literal{{-1, 2}, {1, -2}}}
)

func (t *template) size() circuit.Size {
	size := circuit.Size{Variables: int64(t.fresh), Clauses: int64(len(t.clauses))}
	for _, clause := range t.clauses {
		size.Occurrences += int64(len(clause))
	}
	return size
}
