package reduce

import (
	"cmp"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// vertexFaceLimit is the most directed faces that Rule 4 allows at a vertex.
func vertexFaceLimit(k int64) int64 { return k * (k + 2) }

// crowded lists the vertices that Rule 4 would delete at some budget.
func (p *plane) crowded() (vertices []candidate) {
	for v := range formats.Vertex(p.Vertices()) {
		faces, budget := p.countDirected(v), int64(0)
		for faces > vertexFaceLimit(budget+1) {
			budget++
		}
		if budget >= 2 {
			vertices = append(vertices, candidate{v, none, budget})
		}
	}
	return vertices
}

// forceCrowded deletes v if k(k+2)+1 of its directed faces are a witness: no other vertex
// may meet more than k+2 of them. With Rule 3 exhausted, none does.
func (w *workspace) forceCrowded(v formats.Vertex, faces [][]formats.Vertex) bool {
	if int64(len(faces)) <= vertexFaceLimit(w.K) {
		return false
	}
	slices.SortStableFunc(faces, func(a, b []formats.Vertex) int { return cmp.Compare(len(a), len(b)) })
	faces = faces[:vertexFaceLimit(w.K)+1]
	witness := walksOf(faces...)
	meets := map[formats.Vertex]int64{}
	for _, walk := range faces {
		slices.Sort(walk)
		for _, u := range slices.Compact(walk) {
			if meets[u]++; u != v && meets[u] > w.K+2 {
				return false
			}
		}
	}
	w.force("rule4", v, witness)
	w.Counts.Paper[4]++
	return true
}
