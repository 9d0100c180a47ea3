package planar

import (
	"context"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// thin deletes edges from the non-planar subgraph that is present until it is a
// subdivision of K5 or K3,3. Each level tries the spare edges in batches of half
// the previous size, on a graph whose paths are smoothed into single edges. The
// last level, with batch 0, tries every edge.
//
// If c spare edges suffice, at most c batches survive a level, so the graphs
// shrink geometrically.
func (g *multigraph) thin(ctx context.Context, present, spare []bool, batch int) error {
	chains := g.chains(present)
	small := g.smoothed(&chains)
	kept, smallSpare := slices.Repeat([]bool{true}, small.edges()), make([]bool, small.edges())
	var candidates []formats.Arc
	for edge := range small.edges() {
		smallSpare[edge] = slices.ContainsFunc(chains.At(edge), func(e formats.End) bool { return spare[e.Arc()] })
		if smallSpare[edge] || batch == 0 {
			candidates = append(candidates, formats.Arc(edge))
		}
	}
	batch = min(batch, (len(candidates)+1)/2)
	for edges := range slices.Chunk(candidates, max(batch, 1)) {
		if err := small.deleteUnlessNeeded(ctx, kept, edges); err != nil {
			return err
		}
	}
	if batch > 0 {
		if err := small.thin(ctx, kept, smallSpare, batch/2); err != nil {
			return err
		}
	}
	clear(present)
	for edge := range kept {
		for _, end := range chains.At(edge) {
			present[end.Arc()] = kept[edge]
		}
	}
	return nil
}

// deleteUnlessNeeded takes edges out of the subgraph that is present, unless that makes it planar.
func (g *multigraph) deleteUnlessNeeded(ctx context.Context, present []bool, edges []formats.Arc) error {
	for _, edge := range edges {
		present[edge] = false
	}
	rest := multigraph{g.vertices, make([]formats.Vertex, 0, len(g.at))}
	for end, v := range g.at {
		if present[formats.End(end).Arc()] {
			rest.at = append(rest.at, v)
		}
	}
	needed, err := rest.isPlanar(ctx)
	for _, edge := range edges {
		present[edge] = needed
	}
	return err
}

// A junction sums up the ends at a vertex. With one end known, their exclusive
// or gives the other at a vertex of degree two.
type junction struct {
	degree int32
	ends   formats.End
}

// chains deletes the trees that hang off the subgraph that is present, and
// returns the paths between distinct vertices of degree three or more. A path
// is given by the ends at which it leaves its vertices.
func (g *multigraph) chains(present []bool) formats.Lists[formats.End] {
	junctions := make([]junction, g.vertices)
	count := func(end formats.End, change int32) {
		junctions[g.at[end]].degree += change
		junctions[g.at[end]].ends ^= end
	}
	for end := range formats.End(len(g.at)) {
		if present[end.Arc()] {
			count(end, 1)
		}
	}
	for leaf := range formats.Vertex(g.vertices) {
		for v := leaf; junctions[v].degree == 1; {
			end := junctions[v].ends
			count(end, -1)
			count(end.Twin(), -1)
			present[end.Arc()], v = false, g.at[end.Twin()]
		}
	}
	var chains formats.Lists[formats.End]
	var path []formats.End
	for first := range formats.End(len(g.at)) {
		if !present[first.Arc()] || junctions[g.at[first]].degree < 3 {
			continue
		}
		path = append(path[:0], first)
		arrival := first.Twin()
		for junctions[g.at[arrival]].degree == 2 {
			path = append(path, junctions[g.at[arrival]].ends^arrival)
			arrival = path[len(path)-1].Twin()
		}
		if g.at[first] < g.at[arrival] {
			chains.Append(path...)
		}
	}
	return chains
}

// smoothed returns the graph that has an edge for each chain, and no isolated vertices.
func (g *multigraph) smoothed(chains *formats.Lists[formats.End]) *multigraph {
	small := &multigraph{at: make([]formats.Vertex, 0, 2*chains.Len())}
	position := slices.Repeat([]formats.Vertex{none}, g.vertices)
	number := func(end formats.End) formats.Vertex {
		if position[g.at[end]] == none {
			position[g.at[end]] = formats.Vertex(small.vertices)
			small.vertices++
		}
		return position[g.at[end]]
	}
	for i := range chains.Len() {
		chain := chains.At(i)
		small.add(number(chain[0]), number(chain[len(chain)-1].Twin()))
	}
	return small
}

// obstruction describes the subdivision that is present, with vertex v called name[v].
func (g *multigraph) obstruction(present []bool, name []formats.Vertex) *formats.Obstruction {
	o := new(formats.Obstruction)
	chains := g.chains(present)
	joined := map[[2]formats.Vertex]bool{}
	for i := range chains.Len() {
		path := []formats.Vertex{name[g.at[chains.At(i)[0]]]}
		for _, end := range chains.At(i) {
			path = append(path, name[g.at[end.Twin()]])
		}
		first, last := path[0], path[len(path)-1]
		joined[[2]formats.Vertex{first, last}], joined[[2]formats.Vertex{last, first}] = true, true
		o.Paths, o.Branch = append(o.Paths, path), append(o.Branch, first, last)
	}
	slices.Sort(o.Branch)
	// The lowest branch vertex goes first, with the rest of its side if it has one.
	var side, others []formats.Vertex
	for _, v := range slices.Compact(o.Branch) {
		if joined[[2]formats.Vertex{o.Branch[0], v}] {
			others = append(others, v)
		} else {
			side = append(side, v)
		}
	}
	o.Branch = slices.Concat(side, others)
	return o
}
