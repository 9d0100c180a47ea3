package reduce

import "github.com/pdfvs/pdfvs/formats"

// A worklist is a queue that holds no vertex twice.
type worklist struct {
	front, back []formats.Vertex
	taken       int // from the front
	waiting     []bool
}

func (l *worklist) reset(vertices int) {
	*l = worklist{front: l.front[:0], back: l.back[:0], waiting: make([]bool, vertices)}
}

func (l *worklist) add(v formats.Vertex) {
	if !l.waiting[v] {
		l.waiting[v], l.back = true, append(l.back, v)
	}
}

// next returns the vertex that has waited longest, or none.
func (l *worklist) next() formats.Vertex {
	if l.taken == len(l.front) {
		if len(l.back) == 0 {
			return none
		}
		l.front, l.back, l.taken = l.back, l.front[:0], 0
	}
	v := l.front[l.taken]
	l.taken++
	l.waiting[v] = false
	return v
}
