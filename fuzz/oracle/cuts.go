package oracle

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// cutsOf poses a GSCA instance as a hitting problem: where arcs cross a cut in
// one direction only, a solution has a group that crosses it in the other.
func cutsOf(in *formats.GSCA) *hitting {
	return &hitting{items: in.Groups.Len(), missed: func(added []bool) [][]int32 { return openCuts(in, added) }}
}

// augmented returns the base graph with the arcs of the added groups.
func augmented(in *formats.GSCA, added []bool) *formats.Graph {
	dual := slices.Clone(in.Base)
	for _, group := range indices[int32](added) {
		dual = append(dual, in.Groups.At(int(group))...)
	}
	arcs := make([][2]formats.Vertex, len(dual))
	for i, arc := range dual {
		arcs[i] = [2]formats.Vertex{formats.Vertex(arc.Tail), formats.Vertex(arc.Head)}
	}
	return formats.GraphOf(in.Vertices, arcs)
}

// openCuts finds each strong component that arcs only enter, or only leave, once
// the groups are added. It lists, for each, the groups that would mend that.
func openCuts(in *formats.GSCA, added []bool) (cuts [][]int32) {
	g := augmented(in, added)
	component := strongComponents(g, make([]bool, in.Vertices))
	left, entered := make([]bool, in.Vertices), make([]bool, in.Vertices)
	for tail := range formats.Vertex(in.Vertices) {
		for _, head := range g.Out(tail) {
			if from, to := component[tail], component[head]; from != to {
				left[from], entered[to] = true, true
			}
		}
	}
	menders := make([][]int32, in.Vertices)
	for group := range int32(in.Groups.Len()) {
		for _, arc := range in.Groups.At(int(group)) {
			from, to := component[arc.Tail], component[arc.Head]
			if from != to && !left[from] {
				menders[from] = append(menders[from], group)
			}
			if from != to && !entered[to] {
				menders[to] = append(menders[to], group)
			}
		}
	}
	for label := range menders {
		if left[label] != entered[label] {
			cuts = append(cuts, slices.Compact(menders[label]))
		}
	}
	return cuts
}
