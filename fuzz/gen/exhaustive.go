package gen

import (
	"iter"

	"github.com/pdfvs/pdfvs/formats"
)

// Digraphs yields every digraph without loops on n vertices, once up to
// isomorphism: 1, 1, 3, 16, 218, 9,608 and 1,540,944 of them for n = 0 to 6.
//
// It is Read's orderly algorithm. A graph's code lists, for each vertex in turn,
// its arcs to and from the earlier ones. The numbering with the largest code is
// canonical, and stays so without its last vertex; so only canonical graphs need
// to be extended.
func Digraphs(n int) iter.Seq[*formats.Graph] { return enumerate(n, 0) }

// DigraphsWithLoops is like [Digraphs], but any vertex may have a loop: there are
// 1, 2, 10, 104, 3,044 and 291,968 of them for n = 0 to 5.
func DigraphsWithLoops(n int) iter.Seq[*formats.Graph] { return enumerate(n, 1) }

func enumerate(n, loopBits int) iter.Seq[*formats.Graph] {
	return func(yield func(*formats.Graph) bool) {
		e := &enumeration{links: make([][]int, n), code: make([]int, n), loopBits: loopBits}
		for v := range e.links {
			e.links[v] = make([]int, n)
		}
		e.extend(0, yield)
	}
}

type enumeration struct {
	links [][]int // links[u][v] has bit 1 for an arc u→v, and bit 0 for v→u
	code  []int   // code[v] holds links[0][v] to links[v-1][v], as digits in base 4, after a bit for v's loop
	order []int   // the start of another numbering
	// loopBits is 1 if loops are allowed, and else 0.
	loopBits int
}

// extend tries every way to add vertex v, and reports whether to go on.
func (e *enumeration) extend(v int, yield func(*formats.Graph) bool) bool {
	if v == len(e.code) {
		return yield(e.graph())
	}
	for code := range 1 << (2*v + e.loopBits) {
		e.code[v], e.links[v][v] = code, code>>(2*v)*3
		for u := range v {
			link := code >> (2 * (v - 1 - u)) & 3
			e.links[u][v], e.links[v][u] = link, link>>1|link&1<<1
		}
		if !e.beaten(v+1, 0) && !e.extend(v+1, yield) {
			return false
		}
	}
	return true
}

// beaten reports whether e.order, which holds the placed vertices, extends to a
// numbering of the first n vertices with a larger code.
func (e *enumeration) beaten(n int, placed uint) bool {
	for v := range n {
		if placed>>v&1 == 1 {
			continue
		}
		code, position := e.links[v][v]&1, len(e.order)
		for _, u := range e.order {
			code = code<<2 | e.links[u][v]
		}
		beaten := code > e.code[position]
		if code == e.code[position] {
			e.order = append(e.order, v)
			beaten = e.beaten(n, placed|1<<v)
			e.order = e.order[:position]
		}
		if beaten {
			return true
		}
	}
	return false
}

func (e *enumeration) graph() *formats.Graph {
	var out formats.Lists[formats.Vertex]
	for _, links := range e.links {
		for head, link := range links {
			if link&2 != 0 {
				out.Items = append(out.Items, formats.Vertex(head))
			}
		}
		out.Append()
	}
	return formats.NewGraph(out)
}
