package reduce

import "github.com/pdfvs/pdfvs/formats"

// labels is scratch space for one search: a number for each vertex, which is 0 between searches.
type labels struct {
	of []int32
	// marked lists the vertices with a label, in the order in which they got one.
	marked []formats.Vertex
}

func (l *labels) set(v formats.Vertex, label int32) {
	if l.of[v] == 0 {
		l.marked = append(l.marked, v)
	}
	l.of[v] = label
}

func (l *labels) clear() {
	for _, v := range l.marked {
		l.of[v] = 0
	}
	l.marked = l.marked[:0]
}
