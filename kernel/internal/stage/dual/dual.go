// Package dual takes I1 to I2: the directed dual, with its groups shortened by Rule 6.
//
// Deleting a vertex breaks the cycles through it; adding its group to the dual
// repairs the directed cuts that those cycles are. Group j belongs to vertex j,
// so lifting changes no number.
package dual

import (
	"cmp"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
)

// A Stage is I2 with its correspondence to I1.
type Stage struct {
	Instance *formats.GSCA
	Rotation *formats.Rotation
	// Before holds, by arc end, the face of the angle before it.
	Before []formats.Face
}

// Build makes the dual of a plane graph whose weak components are strong.
func Build(g *formats.Graph, rotation *formats.Rotation, k int64) *Stage {
	faces := digraph.TraceFaces(rotation)
	instance := &formats.GSCA{
		Vertices: faces.Len(),
		Base:     make([]formats.DualArc, g.Arcs()),
		Special:  make([]bool, g.Vertices()),
		K:        k,
	}
	for a := range formats.Arc(g.Arcs()) {
		instance.Base[a] = formats.DualArc{Tail: faces.Before[a.TailEnd()], Head: faces.Before[a.HeadEnd()]}
	}
	var turns []formats.End
	var group []formats.DualArc
	for v := range g.Vertices() {
		turns = alternations(turns[:0], rotation.At(v))
		group = closeRuns(group[:0], turns, faces.Before)
		instance.Groups.Append(group...)
		instance.Special[v] = len(turns) > 2
	}
	return &Stage{Instance: instance, Rotation: rotation, Before: faces.Before}
}

// alternations appends the ends at which a run of in-arcs or out-arcs begins. There are σ(v) of them.
func alternations(turns, around []formats.End) []formats.End {
	previous := around[len(around)-1]
	for _, end := range around {
		if end.Enters() != previous.Enters() {
			turns = append(turns, end)
		}
		previous = end
	}
	return turns
}

// closeRuns applies Rule 6. The duals of a run of arcs form a directed path,
// clockwise for out-arcs and anticlockwise for in-arcs, and one arc closes it.
func closeRuns(group []formats.DualArc, turns []formats.End, before []formats.Face) []formats.DualArc {
	for i, first := range turns {
		start, stop := before[first], before[turns[(i+1)%len(turns)]]
		if first.Enters() {
			start, stop = stop, start
		}
		group = append(group, formats.DualArc{Tail: stop, Head: start})
	}
	return Normalize(group)
}

// Normalize sorts arcs and drops repeated ones.
func Normalize(arcs []formats.DualArc) []formats.DualArc {
	slices.SortFunc(arcs, CompareArcs)
	return slices.Compact(arcs)
}

// CompareArcs orders arcs by tail, and then by head.
func CompareArcs(a, b formats.DualArc) int {
	return cmp.Compare(int64(a.Tail)<<32|int64(a.Head), int64(b.Tail)<<32|int64(b.Head))
}

// Write states the stage in a certificate. It names each face by its first angle.
func (s *Stage) Write(w *cert.Writer) {
	if w == nil {
		return
	}
	WriteHeader(w, cert.Dual, s.Instance)
	next := formats.Face(0)
	for v := range s.Rotation.Len() {
		for i, end := range s.Rotation.At(v) {
			if s.Before[end] == next {
				cert.Indices(w, "face", int32(v), int32(i))
				next++
			}
		}
	}
}

// WriteHeader opens a stage whose instance is one of GSCA.
func WriteHeader(w *cert.Writer, stage cert.Stage, instance *formats.GSCA) {
	w.Line("stage "+string(stage), int64(instance.Vertices), int64(len(instance.Base)), int64(instance.Groups.Len()), instance.K)
}

// Retained lists the sources, the sinks and the heads of the special groups' arcs,
// which are thinning's W. With their tails as well, they are the paper's.
func Retained(instance *formats.GSCA, tails bool) (retained []formats.Face) {
	const leaves, enters, special = 1, 2, 4
	roles := make([]uint8, instance.Vertices)
	for _, arc := range instance.Base {
		roles[arc.Tail] |= leaves
		roles[arc.Head] |= enters
	}
	for group, isSpecial := range instance.Special {
		if !isSpecial {
			continue
		}
		for _, arc := range instance.Groups.At(group) {
			if roles[arc.Head] |= special; tails {
				roles[arc.Tail] |= special
			}
		}
	}
	for face, role := range roles {
		if role != leaves|enters {
			retained = append(retained, formats.Face(face))
		}
	}
	return retained
}
