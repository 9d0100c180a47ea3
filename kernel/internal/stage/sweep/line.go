package sweep

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// A wire is a variable of I4 while the sweep carries it.
type wire = formats.Literal

// longestStretch balances the scan over stretches against the scan within one.
const longestStretch = 512

// A line holds the live wires from top to bottom. It is cut into stretches, so that
// finding or moving a wire stays cheap when there are very many.
type line struct {
	stretches []*stretch
	holder    []*stretch // by wire; nil if it is not live
}

type stretch struct{ wires []wire }

func newLine(variables int64) *line {
	return &line{stretches: []*stretch{{}}, holder: make([]*stretch, variables+1)}
}

func (l *line) has(w wire) bool { return l.holder[w] != nil }

func (l *line) position(w wire) int {
	above := 0
	for _, s := range l.stretches {
		if s == l.holder[w] {
			break
		}
		above += len(s.wires)
	}
	return above + slices.Index(l.holder[w].wires, w)
}

// locate returns the stretch that holds a position, or that the position just follows.
func (l *line) locate(position int) (index, offset int) {
	for index < len(l.stretches)-1 && position >= len(l.stretches[index].wires) {
		position -= len(l.stretches[index].wires)
		index++
	}
	return index, position
}

func (l *line) at(position int) wire {
	index, offset := l.locate(position)
	return l.stretches[index].wires[offset]
}

func (l *line) insert(position int, w wire) {
	index, offset := l.locate(position)
	s := l.stretches[index]
	s.wires, l.holder[w] = slices.Insert(s.wires, offset, w), s
	if len(s.wires) > longestStretch {
		lower := &stretch{slices.Clone(s.wires[longestStretch/2:])}
		s.wires = s.wires[:longestStretch/2]
		for _, moved := range lower.wires {
			l.holder[moved] = lower
		}
		l.stretches = slices.Insert(l.stretches, index+1, lower)
	}
}

func (l *line) remove(w wire) {
	s := l.holder[w]
	offset := slices.Index(s.wires, w)
	s.wires, l.holder[w] = slices.Delete(s.wires, offset, offset+1), nil
	if len(s.wires) == 0 && len(l.stretches) > 1 {
		l.stretches = slices.DeleteFunc(l.stretches, func(other *stretch) bool { return other == s })
	}
}
