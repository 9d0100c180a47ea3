package reduce

import "github.com/pdfvs/pdfvs/formats"

// walks are closed walks of the current graph. A solution meets each of them, so
// if there are too many for k other vertices, they force a vertex or refute the instance.
type walks = formats.Lists[formats.Vertex]

func walksOf(some ...[]formats.Vertex) *walks {
	var all walks
	for _, walk := range some {
		all.Append(walk...)
	}
	return &all
}

// force deletes a vertex that the witness puts into every solution within the budget.
func (w *workspace) force(rule string, v formats.Vertex, witness *walks) {
	w.cert.Line("force "+rule, int64(w.Origin[v])+1, int64(witness.Len()))
	w.writeWalks(witness)
	w.take(v)
}

// refute answers no.
func (r *reducer) refute(rule string, witness *walks) {
	r.cert.Line("refute "+rule, int64(witness.Len()))
	r.writeWalks(witness)
	r.Answer = No
}

func (r *reducer) writeWalks(witness *walks) {
	for i := range witness.Len() {
		r.write("walk", witness.At(i)...)
	}
}
