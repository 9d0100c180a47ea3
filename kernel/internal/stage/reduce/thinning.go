package reduce

import (
	"cmp"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/thin"
)

// A Size measures an instance between two rounds.
type Size struct{ Vertices, Arcs, K int64 }

// leaveI1 notes that what follows belongs to the thinned stage.
func (r *reducer) leaveI1() {
	if r.Stage == cert.Thinned {
		return
	}
	r.Stage, r.Unthinned = cert.Thinned, Size{int64(r.Graph.Vertices()), int64(r.Graph.Arcs()), r.K}
	if r.Thinning != nil {
		r.Thinning()
	}
}

// sharpen applies the sharper Rules 4 and 5, on which thinning's size bound rests. It
// settles the answer, or returns the deletions to make, or finds nothing.
func (r *reducer) sharpen(p *plane) edit {
	if r.Answer != Open || r.faceLimit() == vertexFaceLimit(r.K) {
		return nil
	}
	if r.Thin == thin.Always {
		r.leaveI1()
	}
	if change := r.findHubs(p); change != nil {
		return change
	}
	r.refuteByFaces(p, r.faceLimit())
	return nil
}

// faceLimit is the most directed faces that the rules in force leave at a vertex.
func (r *reducer) faceLimit() int64 {
	if r.Thin == thin.Never {
		return vertexFaceLimit(r.K)
	}
	return min(vertexFaceLimit(r.K), sharpFaces*r.K)
}

// thin writes a round of thinning and returns the removal of its arcs. It may instead
// settle the answer, or find no round that is worth making.
func (r *reducer) thin() (edit, error) {
	if r.Thin == thin.Never || r.Answer != Open || r.Costs != nil || r.Thin == thin.Always && r.NonPlanar {
		return nil, nil
	}
	instance := thin.Instance{Graph: r.Graph, Rotation: r.Rotation, K: thin.NoBudget}
	if r.Budget != nil && !r.Forget {
		instance.K = r.K
	}
	round, err := r.thinner.Next(r.ctx, instance)
	r.Crowded = r.thinner.Crowded
	if round != nil && !r.Forget || r.Thin == thin.Always {
		r.leaveI1()
	}
	if round == nil || err != nil {
		return nil, cmp.Or(err, r.ctx.Err())
	}
	if round.Witness != nil {
		r.refute("other", round.Witness)
		return nil, nil
	}
	if r.Forget {
		r.forget(round.Erased)
	} else {
		round.Write(r.cert, r.Origin)
	}
	r.record(round.Undo(r.Origin))
	r.Counts.Erased += len(round.Erased)
	return func(w *workspace) {
		for _, a := range round.Erased {
			w.cut(a)
		}
	}, nil
}

// forget states the deletion of some arcs, which are in ascending order.
func (r *reducer) forget(arcs []formats.Arc) {
	var line []formats.Vertex
	for tail := formats.Vertex(0); len(arcs) > 0; tail++ {
		for line = append(line[:0], tail); len(arcs) > 0 && arcs[0] < r.Graph.FirstArc(tail+1); arcs = arcs[1:] {
			line = append(line, r.Graph.Head(arcs[0]))
		}
		if len(line) > 1 {
			r.write("forget", line...)
		}
	}
}
