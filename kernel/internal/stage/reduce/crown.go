package reduce

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
)

// matchingPhases caps the search for a matching. One that is not maximum only finds fewer crowns.
const matchingPhases = 32

// findCrowns returns the removal of crowns, or nil. A crown is a set of two-way
// vertices without an arc among them, whose partners, the head, can be matched into it.
// A solution takes one vertex of each matched pair, and the head is the best choice.
//
// Match the two-way vertices to their partners, and let each point to the mates of its
// partners. A crown is closed under that, so it is a union of strong components. With a
// maximum matching this does all that the linear relaxation of vertex cover can
// (Nemhauser and Trotter; Iwata, Oka and Yoshida).
func findCrowns(r *reducer) edit {
	g := r.Graph
	twoWay := twoWayVertices(g)
	if !slices.Contains(twoWay, true) {
		return nil
	}
	var offers formats.Lists[int32]
	for v := range formats.Vertex(g.Vertices()) {
		for _, u := range g.Out(v) {
			if twoWay[v] && r.noDearer(v, u) {
				offers.Items = append(offers.Items, int32(u))
			}
		}
		offers.Append()
	}
	mate, suitor := digraph.Match(&offers, matchingPhases)
	var needs formats.Lists[formats.Vertex]
	for v := range formats.Vertex(g.Vertices()) {
		for _, u := range g.Out(v) {
			if mate[v] != none && suitor[u] != none {
				needs.Items = append(needs.Items, formats.Vertex(suitor[u]))
			}
		}
		needs.Append()
	}
	strong := digraph.Strong(&needs)
	members := digraph.Members[formats.Vertex](strong)

	// A component comes after all that it needs. Those that were crowns have had their heads taken.
	var crowns formats.Lists[formats.Vertex]
	taken := make([]bool, g.Vertices())
	for c := range int32(strong.Count) {
		within := func(v int32) bool { return v != none && strong.Of[v] == c }
		spoils := func(v formats.Vertex) bool {
			return mate[v] == none || taken[v] || slices.ContainsFunc(g.Out(v), func(u formats.Vertex) bool {
				return !taken[u] && (within(int32(u)) || !within(suitor[u]))
			})
		}
		if slices.ContainsFunc(members.At(int(c)), spoils) {
			continue
		}
		for _, v := range members.At(int(c)) {
			crowns.Items, taken[mate[v]] = append(crowns.Items, formats.Vertex(mate[v]), v), true
		}
		crowns.Append()
	}
	if crowns.Len() == 0 {
		return nil
	}
	return func(w *workspace) {
		for i := range crowns.Len() {
			w.takeCrown(crowns.At(i))
		}
	}
}

// twoWayVertices marks the vertices whose arcs all lie on 2-cycles.
func twoWayVertices(g *formats.Graph) []bool {
	tails := digraph.Transpose(g.Adjacency())
	twoWay := make([]bool, g.Vertices())
	for v := range twoWay {
		twoWay[v] = slices.Equal(g.Out(formats.Vertex(v)), tails.At(v))
	}
	return twoWay
}

// takeCrown is given each vertex of the head, followed by its mate.
func (w *workspace) takeCrown(pairs []formats.Vertex) {
	w.write("crown out", pairs...)
	w.applied()
	for pair := range slices.Chunk(pairs, 2) {
		w.take(pair[0])
		w.remove(pair[1])
	}
}
