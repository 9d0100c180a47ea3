package reduce

import (
	"cmp"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// vertexFaceLimit is the most directed faces that Rule 4 allows at a vertex.
func vertexFaceLimit(k int64) int64 { return k * (k + 2) }

// findCrowded returns the deletions of Rule 4, or nil. Each lowers the limit and
// so may qualify the next vertex; one round takes them all, most crowded first.
func (r *reducer) findCrowded(p *plane, directed []bool) edit {
	load := make([]int32, p.Vertices())
	var crowded []formats.Vertex
	for v := range load {
		for _, face := range p.facesAt.At(v) {
			if directed[face] {
				load[v]++
			}
		}
		if int64(load[v]) > vertexFaceLimit(2) {
			crowded = append(crowded, formats.Vertex(v))
		}
	}
	if int64(slices.Max(load)) <= vertexFaceLimit(r.K) {
		return nil
	}
	slices.SortStableFunc(crowded, func(u, v formats.Vertex) int { return cmp.Compare(load[v], load[u]) })
	return func(w *workspace) {
		for _, v := range crowded {
			if w.K < 2 || int64(load[v]) <= vertexFaceLimit(w.K) || w.ctx.Err() != nil {
				return
			}
			if witness := p.facesWitness(v, directed, w.K); witness != nil {
				w.force("rule4", v, witness)
				w.Counts.Paper[4]++
				for _, face := range p.facesAt.At(int(v)) {
					directed[face] = false
				}
			}
		}
	}
}

// facesWitness returns k(k+2)+1 directed faces at v, of which no other vertex meets
// more than k+2. With Rule 3 exhausted any will do. After earlier deletions of the
// same round there may be too few; then it returns nil.
func (p *plane) facesWitness(v formats.Vertex, directed []bool, k int64) *walks {
	faces := slices.DeleteFunc(slices.Clone(p.facesAt.At(int(v))), func(face formats.Face) bool { return !directed[face] })
	if int64(len(faces)) <= vertexFaceLimit(k) {
		return nil
	}
	p.shortestFirst(faces)
	var witness walks
	meets := map[formats.Vertex]int64{}
	for _, face := range faces[:vertexFaceLimit(k)+1] {
		walk := p.boundary(face)
		witness.Append(walk...)
		slices.Sort(walk)
		for _, u := range slices.Compact(walk) {
			if meets[u]++; u != v && meets[u] > k+2 {
				return nil
			}
		}
	}
	return &witness
}
