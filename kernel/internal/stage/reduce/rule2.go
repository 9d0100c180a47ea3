package reduce

import "github.com/pdfvs/pdfvs/formats"

// The step that bypasses a vertex with one neighbour on the given side.
var bypassStep = [2]string{out: "bypass out", in: "bypass in"}

// reduceDegree removes v if it has fewer than two neighbours on a side.
func (w *workspace) reduceDegree(v formats.Vertex) {
	var sole [2]formats.Vertex
	for _, s := range bothSides {
		var some bool
		if sole[s], some = w.soleNeighbour(v, s); !some {
			w.drop(v)
			return
		}
	}
	for _, s := range [2]side{in, out} {
		if u := sole[s]; u != none && (w.Costs == nil || w.cost(w.Origin[u]) <= w.cost(w.Origin[v])) {
			w.bypass(v, s, u)
			return
		}
	}
}

// soleNeighbour returns the only neighbour on one side of v, or none if there are
// several. It discards the repeated arcs that it passes, so it takes amortised constant time.
func (w *workspace) soleNeighbour(v formats.Vertex, s side) (sole formats.Vertex, some bool) {
	first := w.skipCut(&w.nodes[v].first[s], s)
	if first == none {
		return none, false
	}
	l := &w.links[first]
	for w.skipCut(&l.next[s], s) != none {
		if w.links[l.next[s]].far[s] != l.far[s] {
			return none, true
		}
		w.discard(l.next[s])
	}
	return l.far[s], true
}

// bypass applies Rule 2: it merges v into u, its only neighbour on one side.
func (w *workspace) bypass(v formats.Vertex, s side, u formats.Vertex) {
	w.write(bypassStep[s], v, u)
	w.Counts.Paper[2]++
	w.discard(w.nodes[v].first[s])
	if w.contracted != nil {
		w.contracted[w.nodes[v].first[s]] = true
	}
	light, heavy := v, u
	if w.nodes[light].weight > w.nodes[heavy].weight {
		light, heavy = u, v
	}
	w.Origin[heavy] = w.Origin[u]
	if w.absorb(heavy, light) {
		w.takeLooped(heavy)
	}
}

// absorb moves the arcs of light to heavy, and reports whether one joined the two.
// Only a neighbour of both loses a neighbour, so revisiting those of light is enough.
func (w *workspace) absorb(heavy, light formats.Vertex) (looped bool) {
	w.nodes[light].gone, w.changed = true, true
	for _, s := range bothSides {
		for a, far := range w.arcs(light, s) {
			if far == heavy {
				w.discard(a)
				looped = true
				continue
			}
			w.attach(a, heavy, s)
			w.revisit(far)
		}
	}
	w.revisit(heavy)
	if w.nodes[light].touched {
		w.touch(heavy)
	}
	return looped
}
