package reduce

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// A faceTracer follows faces in the workspace. The embedding from the start of the
// round stays one, if the arcs that were cut are skipped and the contracted ones are
// crossed without a step.
type faceTracer struct {
	*workspace
	clockwise []formats.End // by end, a later one around its vertex, with no live one between
	walked    []bool        // by end; clear between calls
}

func newFaceTracer(w *workspace, rotation *formats.Rotation) *faceTracer {
	t := &faceTracer{w, make([]formats.End, len(rotation.Items)), make([]bool, len(rotation.Items))}
	w.contracted = make([]bool, len(w.links))
	for v := range rotation.Len() {
		around := rotation.At(v)
		for i, end := range around {
			t.clockwise[end] = around[(i+1)%len(around)]
		}
	}
	return t
}

// onward returns the end that follows a live one on its face.
func (t *faceTracer) onward(end formats.End) formats.End {
	next := t.clockwise[end.Twin()]
	for t.links[next.Arc()].far[out] == none {
		if t.contracted[next.Arc()] {
			next = next.Twin()
		}
		next = t.clockwise[next]
	}
	t.clockwise[end.Twin()] = next
	return next
}

// directedAt returns the closed walks around the directed faces at v, and the steps that finding them took.
func (t *faceTracer) directedAt(v formats.Vertex) (faces [][]formats.Vertex, steps int) {
	var trodden []formats.End
	for s, endAtV := range [2]func(formats.Arc) formats.End{out: formats.Arc.TailEnd, in: formats.Arc.HeadEnd} {
		for a := range t.arcs(v, side(s)) {
			first, began := endAtV(a), len(trodden)
			end := first
			for ; !t.walked[end] && end.Enters() == first.Enters(); end = t.onward(end) {
				t.walked[end], trodden = true, append(trodden, end)
			}
			if end == first && len(trodden) > began {
				faces = append(faces, t.walk(trodden[began:]))
			}
		}
	}
	for _, end := range trodden {
		t.walked[end] = false
	}
	return faces, len(trodden)
}

// walk returns the vertices of a directed face in the order of its arcs.
func (t *faceTracer) walk(ends []formats.End) []formats.Vertex {
	walk := make([]formats.Vertex, len(ends))
	for i, end := range ends {
		walk[i] = t.links[end.Arc()].far[out]
	}
	if ends[0].Enters() {
		slices.Reverse(walk)
	}
	return walk
}
