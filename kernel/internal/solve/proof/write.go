package proof

import (
	"context"
	"encoding/binary"
	"iter"
	"math"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// A step is one entry of a log, decoded.
type step struct {
	id      ID
	rule    rule
	numbers []int64
}

func (s *step) decode(id ID, data []byte) {
	s.id, s.rule, s.numbers = id, rule(data[0]), s.numbers[:0]
	for data = data[1:]; len(data) > 0; {
		number, size := binary.Varint(data)
		s.numbers, data = append(s.numbers, number), data[size:]
	}
}

// references returns the positions of the numbers that refer to constraints: every stride-th from first on.
func (s *step) references() (first, stride int) {
	switch s.rule {
	case derive:
		return slices.Index(s.numbers, 0) + 3, 2
	case learn:
		return slices.Index(s.numbers, 0) + 1, 1
	default:
		return len(s.numbers), 1
	}
}

// needed marks, with 1, the steps that lead to last and all definitions before it. It
// also returns their size, or gives up with nil once that passes the limit or ctx ends.
func (l *Log) needed(ctx context.Context, last ID, limit int64) (marks []ID, size int64) {
	marks = make([]ID, last+1)
	marks[Goal], marks[last] = 1, 1
	var r reader
	var s step
	for _, c := range slices.Backward(l.chunks) {
		if c.first > last || !c.defines && !slices.Contains(marks[c.first:min(c.first+c.count, last+1)], 1) {
			continue
		}
		for i, data := range slices.Backward(r.read(l.archive, &c)) {
			id := c.first + ID(i)
			if id > last || id <= Goal || marks[id] == 0 && rule(data[0]) != define && rule(data[0]) != implicit {
				continue
			}
			s.decode(id, data)
			marks[id], size = 1, size+int64(len(data))
			for j, stride := s.references(); j < len(s.numbers); j += stride {
				marks[int64(id)-s.numbers[j]] = 1
			}
		}
		if size > limit || ctx.Err() != nil {
			return nil, size
		}
	}
	return marks, size
}

// marked yields the marked steps after the goal. Each is valid until the next.
func (l *Log) marked(marks []ID) iter.Seq[*step] {
	return func(yield func(*step) bool) {
		var r reader
		var s step
		for _, c := range l.chunks {
			if int(c.first) >= len(marks) || slices.Max(marks[c.first:min(int(c.first+c.count), len(marks))]) == 0 {
				continue
			}
			for i, data := range r.read(l.archive, &c) {
				if id := c.first + ID(i); id > Goal && int(id) < len(marks) && marks[id] != 0 {
					if s.decode(id, data); !yield(&s) {
						return
					}
				}
			}
		}
	}
}

// Measure returns the stored bytes of the proof that ends at last, if they are
// within the limit and it finds that out before ctx ends.
func (l *Log) Measure(ctx context.Context, last ID, limit int64) (size int64, within bool) {
	marks, size := l.needed(ctx, last, limit)
	return size, marks != nil
}

// Write writes the steps that lead to last, and all definitions, so that
// variables keep their numbers. goal is the number of the last constraint that
// the part has so far, which stands for [Goal]. cycleOf returns a cycle that
// lies within the vertices of the given items.
func (l *Log) Write(w *cert.Writer, goal, last ID, cycleOf func(items []int32) []formats.Vertex) {
	renumbered, _ := l.needed(context.Background(), last, math.MaxInt64)
	count := goal - 1
	for id, used := range renumbered {
		count += used
		renumbered[id] = used * count
	}
	for s := range l.marked(renumbered) {
		for i, stride := s.references(); i < len(s.numbers); i += stride {
			s.numbers[i] = int64(renumbered[int64(s.id)-s.numbers[i]])
		}
		switch s.rule {
		case cycle:
			cert.Indices(w, "cycle", cycleOf(asItems(s.numbers))...)
		case derive:
			w.Line("derive", s.numbers...)
		case learn:
			w.Line("learn", s.numbers...)
		case define:
			w.Line("define", s.numbers...)
		}
	}
}

func asItems(numbers []int64) []int32 {
	items := make([]int32, len(numbers))
	for i, number := range numbers {
		items[i] = int32(number)
	}
	return items
}
