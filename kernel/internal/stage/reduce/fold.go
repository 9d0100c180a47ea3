package reduce

import "github.com/pdfvs/pdfvs/formats"

// fold contracts a two-way vertex and its two partners into one (Chen, Kanj and Jia,
// for vertex cover). It is the funnel whose clique is a single vertex, and the only
// one that keeps planarity. The partner that goes must be two-way too, or else the
// merged vertex would join one-way paths that were apart.
func fold(w *workspace, v formats.Vertex, near neighbourhood) {
	if !near.twoWay() || len(near.all) != 2 {
		return
	}
	// Moving the arcs of the lighter partner keeps a long chain of folds near-linear.
	light, heavy := near.all[0], near.all[1]
	if w.nodes[light].weight > w.nodes[heavy].weight {
		light, heavy = heavy, light
	}
	if !w.pour(v, light, []formats.Vertex{heavy}) {
		w.pour(v, heavy, []formats.Vertex{light})
	}
}
