package reduce

import (
	"github.com/pdfvs/pdfvs/formats"
)

// This file states and carries out the two steps that several rules share.

// An arc is a tail and a head.
type arc = [2]formats.Vertex

// mostPlaces is the size of the largest boundary that the checker accepts in a
// `replace`. A vertex beside the piece has one place, and a port at most two.
const mostPlaces = 7

// A replacement is a `replace` step. The checker reads all arcs of the vertices
// inside, so a hub may stand only beside.
type replacement struct {
	// offset is what the optimum falls by.
	offset                 int64
	inside, beside, remove []formats.Vertex
	// join holds arcs that do not exist yet. A loop takes its vertex.
	cut, join []arc
}

func (w *workspace) replace(step replacement) {
	w.cert.Line("replace", step.offset, 0)
	w.write("inside", step.inside...)
	w.write("beside", step.beside...)
	if len(step.remove) > 0 {
		w.write("remove", step.remove...)
	} else {
		w.moves++
	}
	for _, a := range step.cut {
		w.write("cut", a[0], a[1])
	}
	for _, a := range step.join {
		w.write("join", a[0], a[1])
	}
	w.Offset, w.K = w.Offset+step.offset, w.K-step.offset
	for _, v := range step.remove {
		w.remove(v)
	}
	for _, a := range step.cut {
		// A hub's arcs are found from their other ends.
		if w.nodes[a[0]].weight <= w.nodes[a[1]].weight {
			w.cutBetween(a[0], out, a[1])
		} else {
			w.cutBetween(a[1], in, a[0])
		}
	}
	w.joinAll(step.join)
}

// joinAll adds arcs, and then takes the vertices that got a loop.
func (w *workspace) joinAll(arcs []arc) {
	for _, a := range arcs {
		if a[0] != a[1] {
			w.join(a[0], a[1])
			w.added++
		}
	}
	for _, a := range arcs {
		if a[0] == a[1] {
			w.takeLooped(a[0])
		}
	}
}

// appendPairing appends the arcs that v and u lack to form a 2-cycle.
func (w *workspace) appendPairing(arcs []arc, v, u formats.Vertex) []arc {
	on := w.between(v, u)
	if !on[out] {
		arcs = append(arcs, arc{v, u})
	}
	if !on[in] {
		arcs = append(arcs, arc{u, v})
	}
	return arcs
}

// appendArcs appends the arcs between v and u.
func (w *workspace) appendArcs(arcs []arc, v, u formats.Vertex) []arc {
	on := w.between(v, u)
	if on[out] {
		arcs = append(arcs, arc{v, u})
	}
	if on[in] {
		arcs = append(arcs, arc{u, v})
	}
	return arcs
}

// mostGrowth is the most arcs that a rule may add, for each arc that it removes.
const mostGrowth = 3

// growsLittle reports whether a clique may take over the partners of a vertex that goes.
func growsLittle(clique, partners int) bool {
	return clique*(partners-1) <= mostGrowth*(clique+partners)
}

// bridges returns the arcs that must be added if v is to leave the graph without joining the
// solution: a loop at each partner, and an arc from each one-way in-neighbour to each
// one-way out-neighbour. It fails if they are too many.
func (w *workspace) bridges(near neighbourhood) (arcs []arc, ok bool) {
	most := mostGrowth * (len(near.on(in)) + len(near.on(out)))
	for _, tail := range near.oneWay(in) {
		for _, head := range near.oneWay(out) {
			if !w.between(tail, head)[out] {
				arcs = append(arcs, arc{tail, head})
			}
		}
		if len(arcs) > most {
			return nil, false
		}
	}
	for _, u := range near.partners() {
		arcs = append(arcs, arc{u, u})
	}
	return arcs, true
}

var shortcutStep = [2]string{out: "shortcut out", in: "shortcut in"}

// shortcut removes v and bridges it, given a clique that meets every cycle through v on one
// side. A solution that has v can have the one spared vertex of the clique instead.
func (w *workspace) shortcut(v formats.Vertex, near neighbourhood, s side, clique ...formats.Vertex) bool {
	arcs, ok := w.bridges(near)
	if !ok {
		return false
	}
	w.write(shortcutStep[s], append([]formats.Vertex{v}, clique...)...)
	w.applied()
	// The checker gives the partners their arcs too, before it takes them.
	w.added += len(near.partners()) * len(near.all)
	w.remove(v)
	w.joinAll(arcs)
	return true
}
