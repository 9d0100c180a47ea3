package planar

import (
	"context"
	"errors"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
)

// ErrPlanar is what [Obstruct] returns for a planar graph.
var ErrPlanar = errors.New("a planar graph has no obstruction")

// Obstruct returns a subdivision of K5 or K3,3 in g. It takes O(log n)
// planarity tests of linear size.
//
// Deleting edges for as long as the graph stays non-planar takes a test for
// each edge that must stay. So Obstruct first finds a spanning forest to which
// a constant number of edges add an obstruction; the others go in large batches.
//
// Contract ever more of a depth-first tree into its root x, until one more
// vertex y would make the graph planar. In an embedding of that planar graph,
// the faces at xy leave a cactus once xy is removed. As in Thomassen's proof of
// Kuratowski's theorem, x and y can be pulled apart again unless
//   - their neighbours alternate around a cycle of the cactus,
//   - three vertices of a cycle lead to both, or
//   - three branches at a cut vertex lead to both.
//
// Each case needs at most six edges to x and y, and three cycles of the cactus.
func Obstruct(ctx context.Context, g *formats.Graph) (*formats.Obstruction, error) {
	simple, _ := underlying(g)
	tree, err := newPalm(ctx, simple)
	if err != nil {
		return nil, err
	}
	sorted := inPostorder(simple, tree)
	y, err := sorted.threshold(ctx)
	if err != nil {
		return nil, err
	}
	embedding, err := sorted.contracted(y).embed(ctx)
	if err != nil {
		return nil, err
	}
	present, spare := sorted.skeleton(y, embedding)
	if err := sorted.thin(ctx, present, spare, sorted.edges()); err != nil {
		return nil, err
	}
	return sorted.obstruction(present, tree.vertex), nil
}

// A postordered graph has the nodes of a palm for vertices, so that those from
// any number upwards are connected within each component.
type postordered struct {
	multigraph
	// Edges lead from a node to an ancestor, in the order of the former. The first
	// edge of a node that is no root leads to its parent.
	firstEdge []int32
}

func inPostorder(g *multigraph, tree *palm) *postordered {
	position := make([]formats.Vertex, g.vertices)
	for id, v := range tree.vertex {
		position[v] = formats.Vertex(id)
	}
	ancestors := formats.Collect(g.vertices, func(add func(int, formats.Vertex)) {
		for id := g.vertices - 1; id >= 0; id-- {
			for _, b := range tree.branches.At(id) {
				if b.child != none {
					add(int(b.child), formats.Vertex(id))
				} else {
					add(id, position[g.at[b.end.Twin()]])
				}
			}
		}
	})
	sorted := &postordered{multigraph{g.vertices, make([]formats.Vertex, 0, len(g.at))}, ancestors.Start}
	for v := range g.vertices {
		for _, ancestor := range ancestors.At(v) {
			sorted.add(formats.Vertex(v), ancestor)
		}
	}
	return sorted
}

// contracted merges all higher vertices into top. Edges keep their numbers.
func (g *postordered) contracted(top formats.Vertex) *multigraph {
	at := slices.Clone(g.at[:2*g.firstEdge[top]])
	for end, v := range at {
		at[end] = min(v, top)
	}
	return &multigraph{int(top) + 1, at}
}

// threshold returns the highest y for which contracted(y) is planar.
func (g *postordered) threshold(ctx context.Context) (formats.Vertex, error) {
	low, high := formats.Vertex(0), formats.Vertex(g.vertices) // planar at low, and not from high on
	for high-low > 1 {
		middle := low + (high-low)/2
		planar, err := g.contracted(middle).isPlanar(ctx)
		switch {
		case err != nil:
			return 0, err
		case planar:
			low = middle
		default:
			high = middle
		}
	}
	if int(high) == g.vertices {
		return 0, ErrPlanar
	}
	return low, nil
}

// skeleton marks a non-planar subgraph as present: the tree from y upwards, and
// the faces at y in the embedding of contracted(y). Those of its edges that are
// not spare make a spanning forest, which prefers the cactus to the edges at x and y.
func (g *postordered) skeleton(y formats.Vertex, embedding *formats.Rotation) (present, spare []bool) {
	present, spare = make([]bool, g.edges()), make([]bool, g.edges())
	markFacesAt(y, embedding, present)
	for v := int(y); v < g.vertices; v++ {
		if g.firstEdge[v] < g.firstEdge[v+1] {
			present[g.firstEdge[v]] = true
		}
	}
	forest := digraph.NewSets(g.vertices)
	for _, attaching := range []bool{false, true} {
		for edge := range present {
			lower, upper := g.at[2*edge], g.at[2*edge+1]
			if present[edge] && attaching == (lower < y && upper >= y) {
				spare[edge] = forest.Find(int32(lower)) == forest.Find(int32(upper))
				forest.Join(int32(lower), int32(upper))
			}
		}
	}
	return present, spare
}

// markFacesAt marks the edges of all faces that touch v.
func markFacesAt(v formats.Vertex, embedding *formats.Rotation, marks []bool) {
	next := make([]formats.End, len(embedding.Items)) // along a face; none once walked
	for u := range embedding.Len() {
		around := embedding.At(u)
		for i, end := range around {
			next[end.Twin()] = around[(i+1)%len(around)]
		}
	}
	for _, end := range embedding.At(int(v)) {
		for next[end] != none {
			marks[end.Arc()] = true
			end, next[end] = next[end], none
		}
	}
}
