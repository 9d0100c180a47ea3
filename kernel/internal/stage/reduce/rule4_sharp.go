package reduce

import (
	"cmp"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// The sharper Rule 4 deletes a vertex that lies on more than 9k directed faces. Either
// more than 4k of them overlap little, or the vertex lies on more than k cycles that
// share nothing else. docs/thinning.md proves that.
const (
	sharpFaces  = 9
	mostOverlap = 4
	// petalSearches is how many searches of the whole graph one round may make.
	petalSearches = 16
)

// findHubs returns the deletions of the sharper Rule 4, or nil if it does not apply.
func (r *reducer) findHubs(p *plane) edit {
	// Each deletion lowers k, so vertices that are short of the threshold may reach it in the same round.
	var hubs []candidate
	for v := range formats.Vertex(p.Vertices()) {
		if budget := (p.countDirected(v) - 1) / sharpFaces; 2*budget >= r.K {
			hubs = append(hubs, candidate{v, none, budget})
		}
	}
	slices.SortStableFunc(hubs, func(a, b candidate) int { return cmp.Compare(b.budget, a.budget) })
	if len(hubs) == 0 || hubs[0].budget < r.K {
		return nil
	}
	return func(w *workspace) {
		// Witnesses come from the graph as the round found it, less the walks that have since been broken.
		deleted := make([]bool, p.Vertices())
		broken := func(walk []formats.Vertex) bool {
			return slices.ContainsFunc(walk, func(v formats.Vertex) bool { return deleted[v] })
		}
		searches := 0
		for _, hub := range hubs {
			if w.K < 2 || hub.budget < w.K || w.ctx.Err() != nil {
				return
			}
			witness, needed := slices.DeleteFunc(p.sparseFaces(hub.x), broken), mostOverlap*w.K+1
			if int64(len(witness)) < needed && searches < petalSearches {
				searches++
				witness, needed = slices.DeleteFunc(p.petals(hub.x), broken), w.K+1
			}
			if int64(len(witness)) >= needed {
				slices.SortStableFunc(witness, func(a, b []formats.Vertex) int { return cmp.Compare(len(a), len(b)) })
				w.force("rule4", hub.x, walksOf(witness[:needed]...))
				w.Counts.Paper[4]++
				deleted[hub.x] = true
			}
		}
	}
}

// sparseFaces returns the directed faces at v, without those on which some other vertex
// lies that is on more than four of them.
func (p *plane) sparseFaces(v formats.Vertex) (faces [][]formats.Vertex) {
	meets := map[formats.Vertex]int{}
	for _, face := range p.facesAt.At(int(v)) {
		if p.directed[face] {
			walk := p.boundary(face)
			faces = append(faces, walk)
			for _, u := range slices.Compact(slices.Sorted(slices.Values(walk))) {
				meets[u]++
			}
		}
	}
	return slices.DeleteFunc(faces, func(walk []formats.Vertex) bool {
		return slices.ContainsFunc(walk, func(u formats.Vertex) bool { return u != v && meets[u] > mostOverlap })
	})
}

// petals returns closed walks that share no vertex but v. There is one for each leaf block
// of what v leaves of its component, except for a block in which a search begins and does not end.
func (p *plane) petals(v formats.Vertex) (petals [][]formats.Vertex) {
	type frame struct {
		vertex formats.Vertex
		next   int
		// low is the lowest rank that the subtree has an edge to, and earlier the number of petals found before it.
		low     int32
		earlier int
	}
	rank := make([]int32, p.Vertices()) // from 1, in the order of a depth-first search
	place := make([]int32, p.Vertices())
	var path []frame
	visited := int32(0)
	enter := func(u formats.Vertex) {
		visited++
		rank[u], path = visited, append(path, frame{u, 0, visited, len(petals)})
	}
	for _, end := range p.rotation.At(int(v)) {
		if root := p.at(end.Twin()); rank[root] == 0 {
			enter(root)
		}
		for len(path) > 0 {
			top := &path[len(path)-1]
			if ends := p.rotation.At(int(top.vertex)); top.next < len(ends) {
				u := p.at(ends[top.next].Twin())
				if top.next++; rank[u] > 0 {
					top.low = min(top.low, rank[u])
				} else if u != v {
					enter(u)
				}
				continue
			}
			if path = path[:len(path)-1]; len(path) == 0 {
				break
			}
			parent := &path[len(path)-1]
			parent.low = min(parent.low, top.low)
			if top.low >= rank[parent.vertex] && top.earlier == len(petals) {
				petals = append(petals, p.petal(top.vertex, v, parent.vertex, place))
			}
		}
	}
	return petals
}

// petal returns a closed walk in v and the component that holds start once v and cut are deleted.
// Each vertex has a neighbour besides cut on both sides, so a walk that avoids cut
// goes on until it closes or comes to v. place is scratch, and zero between calls.
func (p *plane) petal(start, v, cut formats.Vertex, place []int32) []formats.Vertex {
	var halves [2][]formats.Vertex
	for i, enters := range [2]bool{true, false} {
		var walk []formats.Vertex
		u := start
		for u != v && place[u] == 0 {
			walk = append(walk, u)
			place[u] = int32(len(walk))
			ends := p.rotation.At(int(u))
			u = p.at(ends[slices.IndexFunc(ends, func(end formats.End) bool { return end.Enters() == enters && p.at(end.Twin()) != cut })].Twin())
		}
		halves[i] = walk[max(place[u]-1, 0):]
		for _, trodden := range walk {
			place[trodden] = 0
		}
		if enters {
			slices.Reverse(halves[i])
		}
		if u != v {
			return halves[i]
		}
	}
	return slices.Concat([]formats.Vertex{v}, halves[0], halves[1][1:])
}
