package small

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// mostBranches ends the search on one graph after some tens of milliseconds.
const mostBranches = 20_000

// Minimum returns a minimum feedback vertex set of a graph of any size. It gives
// up if a weak component has more than [Most] vertices, or is too hard.
func Minimum(g *formats.Graph) (solution []formats.Vertex, found bool) {
	neighbours := Neighbours(g)
	seen := make([]bool, g.Vertices())
	for root := range formats.Vertex(g.Vertices()) {
		if seen[root] {
			continue
		}
		members := Ball(neighbours, root, Most+1)
		if len(members) > Most {
			return nil, false
		}
		component := Induced(g, members)
		best, found := component.Minimum()
		if !found {
			return nil, false
		}
		for i, v := range members {
			if seen[v] = true; best.Has(i) {
				solution = append(solution, v)
			}
		}
	}
	return solution, true
}

// Neighbours lists, for each vertex, the other end of every arc at it.
func Neighbours(g *formats.Graph) formats.Lists[formats.Vertex] {
	return formats.Collect(g.Vertices(), func(add func(int, formats.Vertex)) {
		for tail := range formats.Vertex(g.Vertices()) {
			for _, head := range g.Out(tail) {
				add(int(tail), head)
				add(int(head), tail)
			}
		}
	})
}

// Ball lists the vertices nearest to the centre, until it has a few dozen, as
// most says, or the centre's whole weak component.
func Ball(neighbours formats.Lists[formats.Vertex], centre formats.Vertex, most int) []formats.Vertex {
	ball := []formats.Vertex{centre}
	for i := 0; i < len(ball); i++ {
		for _, v := range neighbours.At(int(ball[i])) {
			if len(ball) < most && !slices.Contains(ball, v) {
				ball = append(ball, v)
			}
		}
	}
	return ball
}

// Minimum returns a minimum feedback vertex set, by branch and bound. It gives
// up on a graph that is too hard.
func (g *Graph) Minimum() (solution Set, found bool) {
	s := search{best: g.Vertices, branches: mostBranches}
	s.branch(*g, 0)
	return s.best, s.branches > 0
}

type search struct {
	best     Set
	branches int // how many more are allowed
}

// branch looks for a better solution that consists of taken and a solution of g.
func (s *search) branch(g Graph, taken Set) {
	for ; s.branches > 0; s.branches-- {
		taken |= g.Reduce()
		if taken.Len()+g.lowerBound() >= s.best.Len() {
			return
		}
		if g.Vertices == 0 {
			s.best = taken
			return
		}
		busiest := g.Vertices.First()
		for v := range g.Vertices.All() {
			if g.In[v].Len()*g.Out[v].Len() > g.In[busiest].Len()*g.Out[busiest].Len() {
				busiest = v
			}
		}
		without := g
		without.Drop(One(busiest))
		s.branch(without, taken|One(busiest))
		g.Bypass(busiest)
	}
}

// lowerBound packs disjoint pieces into a graph without loops. Vertices that form
// 2-cycles in all pairs cost all but one, and any other cycle costs one.
func (g *Graph) lowerBound() (bound int) {
	left := g.Vertices
	// Vertices with few partners go first, as they have the fewest ways to be packed.
	for _, most := range [...]int{1, 2, 3, Most} {
		for v := range left.All() {
			partners := g.Partners(v) & left
			if !left.Has(v) || partners.Len() > most {
				continue
			}
			for partners != 0 {
				next := partners.First()
				left &^= One(v) | One(next)
				partners &= g.Partners(next)
				bound++
			}
		}
	}
	for v := range left.All() {
		if cycle := g.ShortestCycle(v, left); cycle != 0 {
			left &^= cycle
			bound++
		}
		left &^= One(v)
	}
	return bound
}

// ShortestCycle returns the vertices of a shortest cycle through v that stays within a set, if there is one.
func (g *Graph) ShortestCycle(v int, within Set) (cycle Set) {
	var layers [Most + 1]Set
	layers[0] = One(v) & within
	depth := 0
	for ; layers[depth]&g.In[v] == 0; depth++ {
		if layers[depth] == 0 {
			return 0
		}
		within &^= layers[depth]
		for u := range layers[depth].All() {
			layers[depth+1] |= g.Out[u] & within
		}
	}
	for ; depth >= 0; depth-- {
		v = (layers[depth] & g.In[v]).First()
		cycle |= One(v)
	}
	return cycle
}
