package reduce

import (
	"iter"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// A side is a direction in which to look from a vertex.
type side uint8

const (
	out side = iota
	in
)

var bothSides = [2]side{out, in}

func (s side) opposite() side { return s ^ 1 }

// none ends a list of arcs, and stands for no vertex.
const none = -1

// A link is an arc of the workspace. It stays on its two lists when it is cut,
// until a scan passes over it.
type link struct {
	// far[out] is the head and far[in] the tail. far[out] is none once the arc is cut.
	far  [2]formats.Vertex
	next [2]formats.Arc
}

// A node is a vertex of the workspace.
type node struct {
	first [2]formats.Arc
	// weight counts the arcs ever put on the node's lists. Merging the lighter
	// node into the heavier moves each arc O(log m) times.
	weight                int32
	gone, queued, touched bool
}

// A workspace is the current graph in a form that the rules can change. It may
// hold repeated arcs; a loop is dealt with as soon as it appears.
type workspace struct {
	*reducer
	nodes   []node
	links   []link
	changed bool
	// contracted flags the arcs along which Rule 2 merged two vertices, in rounds that follow faces.
	contracted []bool
	// queue holds the vertices at which Rule 1(ii) or 2 may apply.
	queue  []formats.Vertex
	search localSearch

	// The rest serves the named rules, and is empty without them. The quick ones are
	// tried at the vertices in changedAt, and all at those in nearChange.
	changedAt, nearChange worklist
	// sweptQuickly and swept are how far the two kinds have come in a sweep of all vertices.
	sweptQuickly, swept formats.Vertex
	surveys             surveys
	labels              labels
	path                []formats.Vertex // scratch for the one-cut
}

func (w *workspace) load(round int) {
	g := w.Graph
	n := g.Vertices()
	w.nodes = slices.Grow(w.nodes[:0], n)[:n]
	w.links = slices.Grow(w.links[:0], g.Arcs())[:g.Arcs()]
	w.queue, w.changed, w.contracted = w.queue[:0], false, nil
	if len(w.accounts) > 0 {
		w.changedAt.reset(n)
		w.nearChange.reset(n)
		w.sweptQuickly, w.swept = formats.Vertex(n), formats.Vertex(n)
		w.surveys.reset(n, g.Arcs())
		if len(w.labels.of) < n {
			w.labels.of = make([]int32, n)
		}
	}
	for v := formats.Vertex(n - 1); v >= 0; v-- {
		w.nodes[v] = node{first: [2]formats.Arc{none, none}, queued: true}
		w.queue = append(w.queue, v)
	}
	for tail := formats.Vertex(n - 1); tail >= 0; tail-- {
		for a := g.FirstArc(tail+1) - 1; a >= g.FirstArc(tail); a-- {
			w.attach(a, tail, out)
			w.attach(a, g.Head(a), in)
		}
	}
	w.search.reset(n, round*g.Arcs()/8)
}

// attach makes v the tail (out) or the head (in) of a.
func (w *workspace) attach(a formats.Arc, v formats.Vertex, s side) {
	l, n := &w.links[a], &w.nodes[v]
	l.far[s.opposite()], l.next[s] = v, n.first[s]
	n.first[s] = a
	n.weight++
	if w.surveys.hubArcs != nil {
		w.surveys.index(l, true)
	}
}

// store makes what is left the current graph.
func (w *workspace) store() {
	if !w.changed {
		return
	}
	position := make([]formats.Vertex, len(w.nodes))
	left := w.Origin[:0]
	for v := range w.nodes {
		if !w.nodes[v].gone {
			position[v] = formats.Vertex(len(left))
			left = append(left, w.Origin[v])
		}
	}
	w.Origin, w.Rotation = left, nil
	w.Graph = formats.NewGraph(formats.Collect(len(left), func(add func(int, formats.Vertex)) {
		for i := range w.links {
			if l := &w.links[i]; l.far[out] != none {
				add(int(position[l.far[in]]), position[l.far[out]])
			}
		}
	}))
}

// exhaust applies the local rules, cheapest first, until none is left.
func (w *workspace) exhaust() {
	for step := 0; step%4096 != 0 || w.ctx.Err() == nil; step++ {
		switch {
		case len(w.queue) > 0:
			v := pop(&w.queue)
			if w.nodes[v].queued = false; !w.nodes[v].gone {
				w.reduceDegree(v)
			}
		case !w.tryNamed() && !w.splitNearby():
			return
		}
	}
}

func pop(stack *[]formats.Vertex) formats.Vertex {
	v := (*stack)[len(*stack)-1]
	*stack = (*stack)[:len(*stack)-1]
	return v
}

// revisit notes that the neighbours of v have changed.
func (w *workspace) revisit(v formats.Vertex) {
	n := &w.nodes[v]
	if !n.queued {
		n.queued, w.queue = true, append(w.queue, v)
	}
	if len(w.accounts) > 0 && w.surveys.outdate(v) {
		w.changedAt.add(v)
	}
}

// skipCut unlinks the cut arcs at a place in a list, and returns the arc that is there afterwards.
func (w *workspace) skipCut(at *formats.Arc, s side) formats.Arc {
	for *at != none && w.links[*at].far[out] == none {
		*at = w.links[*at].next[s]
	}
	return *at
}

// arcs yields the arcs on one side of v, each with the vertex at its far end.
// The loop's body may cut arcs, and move the one it was given to another list.
func (w *workspace) arcs(v formats.Vertex, s side) iter.Seq2[formats.Arc, formats.Vertex] {
	return func(yield func(formats.Arc, formats.Vertex) bool) {
		for a := w.skipCut(&w.nodes[v].first[s], s); a != none; {
			l := &w.links[a]
			next := w.skipCut(&l.next[s], s)
			if l.far[out] != none && !yield(a, l.far[s]) {
				return
			}
			a = next
		}
	}
}

// neighbours yields the far end of every arc at v.
func (w *workspace) neighbours(v formats.Vertex) iter.Seq[formats.Vertex] {
	return func(yield func(formats.Vertex) bool) {
		for _, s := range bothSides {
			for _, u := range w.arcs(v, s) {
				if !yield(u) {
					return
				}
			}
		}
	}
}

// adjacent reports whether u lies on the given side of v, in time bounded by the smaller degree.
func (w *workspace) adjacent(v formats.Vertex, s side, u formats.Vertex) bool {
	back := s.opposite()
	here, there := &w.nodes[v].first[s], &w.nodes[u].first[back]
	for w.skipCut(here, s) != none && w.skipCut(there, back) != none {
		a, b := &w.links[*here], &w.links[*there]
		if a.far[s] == u || b.far[back] == v {
			return true
		}
		here, there = &a.next[s], &b.next[back]
	}
	return false
}

// discard removes an arc without which no vertex is reached any less.
func (w *workspace) discard(a formats.Arc) { w.links[a].far[out] = none }

// cut removes an arc, which may split a strong component.
func (w *workspace) cut(a formats.Arc) {
	for _, v := range w.links[a].far {
		if !w.nodes[v].gone {
			w.revisit(v)
			w.touch(v)
		}
	}
	if w.surveys.hubArcs != nil {
		w.surveys.index(&w.links[a], false)
	}
	w.discard(a)
	w.changed = true
}

// cutBetween removes the arc between v and u, which lies on the given side of v. v is no hub.
func (w *workspace) cutBetween(v formats.Vertex, s side, u formats.Vertex) {
	for a, far := range w.arcs(v, s) {
		if w.spend(1); far == u {
			w.cut(a)
		}
	}
}

// join adds an arc that is no loop.
func (w *workspace) join(tail, head formats.Vertex) {
	a := formats.Arc(len(w.links))
	w.links, w.changed = append(w.links, link{far: [2]formats.Vertex{out: head, in: tail}}), true
	w.attach(a, tail, out)
	w.attach(a, head, in)
	w.revisit(tail)
	w.revisit(head)
}

// remove takes v and its arcs out of the graph.
func (w *workspace) remove(v formats.Vertex) {
	w.nodes[v].gone, w.changed = true, true
	for _, s := range bothSides {
		for a := range w.arcs(v, s) {
			w.cut(a)
		}
	}
}

// take puts v into the solution.
func (w *workspace) take(v formats.Vertex) {
	w.pay(w.Origin[v])
	w.remove(v)
}

// write states a step whose numbers are vertices of the current graph.
func (r *reducer) write(head string, vertices ...formats.Vertex) {
	if r.cert == nil {
		return
	}
	r.line = r.line[:0]
	for _, v := range vertices {
		r.line = append(r.line, r.Origin[v])
	}
	cert.Indices(r.cert, head, r.line...)
}
