package gen

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// A sphere is a small triangulation, from which other planar graphs are derived.
type sphere struct {
	// apex[u][v] is the third corner of the face to the left of u→v, or -1.
	apex [][]formats.Vertex
	// edges have their lower end first. The first one is 0-1.
	edges  [][2]formats.Vertex
	degree []int
}

func (t *sphere) setFace(a, b, c formats.Vertex) { t.apex[a][b], t.apex[b][c], t.apex[c][a] = c, a, b }

// load returns the sum of two vertices' degrees.
func (t *sphere) load(pair [2]formats.Vertex) int { return t.degree[pair[0]] + t.degree[pair[1]] }

// stacked starts from a triangle, and puts each further vertex into a face.
func (d *Decoder) stacked(size int) *sphere {
	t := &sphere{apex: make([][]formats.Vertex, size), edges: [][2]formats.Vertex{{0, 1}, {0, 2}, {1, 2}}, degree: []int{2, 2, 2}}
	for u := range t.apex {
		t.apex[u] = slices.Repeat([]formats.Vertex{-1}, size)
	}
	t.setFace(0, 1, 2)
	t.setFace(2, 1, 0)
	for v := formats.Vertex(3); int(v) < size; v++ {
		edge, side := t.edges[d.Choose(len(t.edges))], d.Choose(2)
		corners := [3]formats.Vertex{edge[side], edge[1-side], t.apex[edge[side]][edge[1-side]]}
		for i, corner := range corners {
			t.setFace(corner, corners[(i+1)%3], v)
			t.edges = append(t.edges, [2]formats.Vertex{corner, v})
			t.degree[corner]++
		}
		t.degree = append(t.degree, 3)
	}
	return t
}

// flip tries random edges but 0-1. If it is wanted, it replaces one by the other diagonal of its two faces.
func (d *Decoder) flip(t *sphere, tries int, wanted func(old, other [2]formats.Vertex) bool) {
	for range tries {
		edge := &t.edges[d.between(1, len(t.edges)-1)]
		a, b := edge[0], edge[1]
		left, right := t.apex[a][b], t.apex[b][a]
		other := [2]formats.Vertex{min(left, right), max(left, right)}
		if t.apex[left][right] < 0 && left != right && wanted(*edge, other) {
			t.apex[a][b], t.apex[b][a] = -1, -1
			t.setFace(a, right, left)
			t.setFace(b, left, right)
			t.degree[a], t.degree[b], t.degree[left], t.degree[right] = t.degree[a]-1, t.degree[b]-1, t.degree[left]+1, t.degree[right]+1
			*edge = other
		}
	}
}

// even returns a triangulation whose degrees are about as equal as they can be.
func (d *Decoder) even(size int) *sphere {
	t := d.stacked(max(size, 4))
	d.flip(t, 24*size, func(old, other [2]formats.Vertex) bool { return t.load(old) > t.load(other)+1 })
	return t
}

// A skeleton is an undirected graph without loops or repeated edges.
type skeleton struct {
	vertices int
	edges    [][2]formats.Vertex
}

// A numbering gives each key the next number, when it first meets the key.
type numbering map[[2]formats.Vertex]formats.Vertex

func (n numbering) of(a, b formats.Vertex) formats.Vertex {
	if _, known := n[[2]formats.Vertex{a, b}]; !known {
		n[[2]formats.Vertex{a, b}] = formats.Vertex(len(n))
	}
	return n[[2]formats.Vertex{a, b}]
}

// face numbers the face to the left of a→b by its side that starts at its lowest corner.
func (t *sphere) face(faces numbering, a, b formats.Vertex) formats.Vertex {
	for c := t.apex[a][b]; a > min(b, c); {
		a, b, c = b, c, a
	}
	return faces.of(a, b)
}

// dual has a vertex for each face, 2n-4 in all, and each has three neighbours.
func (t *sphere) dual() skeleton {
	var edges [][2]formats.Vertex
	faces := numbering{}
	for _, e := range t.edges {
		edges = append(edges, [2]formats.Vertex{t.face(faces, e[0], e[1]), t.face(faces, e[1], e[0])})
	}
	return skeleton{len(faces), edges}
}

// medial has a vertex for each edge, 3n-6 in all, and each has four neighbours.
func (t *sphere) medial() skeleton {
	var edges [][2]formats.Vertex
	middles := numbering{}
	for _, e := range t.edges {
		for side, a := range e {
			c := t.apex[a][e[1-side]]
			edges = append(edges, [2]formats.Vertex{middles.of(e[0], e[1]), middles.of(min(a, c), max(a, c))})
		}
	}
	return skeleton{len(middles), edges}
}

// radial joins each vertex to its faces. It has 3n-4 vertices, and no odd cycle.
func (t *sphere) radial() skeleton {
	var edges [][2]formats.Vertex
	faces := numbering{}
	for _, e := range t.edges {
		for side, a := range e {
			edges = append(edges, [2]formats.Vertex{a, formats.Vertex(len(t.degree)) + t.face(faces, a, e[1-side])})
		}
	}
	return skeleton{len(t.degree) + len(faces), edges}
}

// without leaves out the edges that are unwanted, given the lower degree of their ends so far.
func (t *sphere) without(unwanted func(edge [2]formats.Vertex, degree int) bool) skeleton {
	degree := slices.Clone(t.degree)
	return skeleton{len(degree), slices.DeleteFunc(slices.Clone(t.edges), func(e [2]formats.Vertex) bool {
		if lower := min(degree[e[0]], degree[e[1]]); lower <= 2 || !unwanted(e, lower) {
			return false
		}
		degree[e[0]]--
		degree[e[1]]--
		return true
	})}
}
