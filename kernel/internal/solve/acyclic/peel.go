package acyclic

import "slices"

// A Peeler takes a graph apart. Its user takes vertices into a solution, and it
// strips the sources and sinks that this leaves.
type Peeler struct {
	*Graph
	entering, leaving []int32 // by vertex: the arcs to the vertices that are left
	gone              []bool
	left              int32
	loose, stripped   []int32
	sources, sinks    []int32
}

// NewPeeler returns a Peeler with all of g left.
func NewPeeler(g *Graph) *Peeler {
	n := g.Vertices()
	p := &Peeler{Graph: g, left: n, entering: make([]int32, n), leaving: make([]int32, n), gone: make([]bool, n)}
	for v := range n {
		if p.entering[v], p.leaving[v] = int32(len(g.In.At(int(v)))), int32(len(g.Out.At(int(v)))); p.Paths(v) == 0 {
			p.loose = append(p.loose, v)
		}
	}
	return p
}

// Gone reports whether v was taken or stripped.
func (p *Peeler) Gone(v int32) bool { return p.gone[v] }

// Done reports whether no vertex is left.
func (p *Peeler) Done() bool { return p.left == 0 }

// Paths returns the number of paths of two arcs through v, among the vertices that are left.
func (p *Peeler) Paths(v int32) float64 { return float64(p.entering[v]) * float64(p.leaving[v]) }

// Take removes a vertex that is left.
func (p *Peeler) Take(v int32) {
	p.gone[v], p.left = true, p.left-1
	p.release(p.Out.At(int(v)), p.entering)
	p.release(p.In.At(int(v)), p.leaving)
}

func (p *Peeler) release(neighbours, degree []int32) {
	for _, v := range neighbours {
		if degree[v]--; degree[v] == 0 {
			p.loose = append(p.loose, v)
		}
	}
}

// Strip removes sources and sinks for as long as there are any. It returns them, valid until the next call.
func (p *Peeler) Strip() []int32 {
	p.stripped = p.stripped[:0]
	for len(p.loose) > 0 {
		v := p.loose[len(p.loose)-1]
		switch p.loose = p.loose[:len(p.loose)-1]; {
		case p.gone[v]:
			continue
		case p.entering[v] == 0:
			p.sources = append(p.sources, v)
		default:
			p.sinks = append(p.sinks, v)
		}
		p.Take(v)
		p.stripped = append(p.stripped, v)
	}
	return p.stripped
}

// Lineup returns the stripped vertices in topological order. It ends the Peeler's use.
func (p *Peeler) Lineup() *Lineup {
	slices.Reverse(p.sinks)
	return newLineup(p.Vertices(), append(p.sources, p.sinks...))
}
