package reduce

import "github.com/pdfvs/pdfvs/formats"

// core takes the neighbours of v if they form a two-way clique with it (Lin and Jou).
// A solution spares at most one vertex of a clique, and v is then the best one to spare.
func core(w *workspace, v formats.Vertex, near neighbourhood) {
	if near.twoWay() && w.noDearer(v, near.all...) && w.isClique(near.all) {
		w.takeCore(v, near.all)
	}
}

func (w *workspace) takeCore(v formats.Vertex, clique []formats.Vertex) {
	w.write("core", v)
	w.applied()
	for _, u := range clique {
		w.take(u)
	}
	w.remove(v)
}
