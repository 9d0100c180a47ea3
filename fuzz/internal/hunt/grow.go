package hunt

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/fuzz/internal/shrink"
)

// GrownName is the [Family.Name] of what [Space.Grown] makes.
const GrownName = "a graph grown by undoing reductions"

// leastGrown is the size below which there is no room for a cascade.
const leastGrown = 12

// Grown returns a simple graph of the space on at most size vertices, which is at
// least [Least]. It is a small graph to which well-known reductions were applied backwards.
//
// A program takes it apart by a cascade of rules, each at what the last has just
// changed. That shows a rule that acts on stale knowledge, which an irreducible graph seldom does.
func (s Space) Grown(d *gen.Decoder, size int) *formats.Graph {
	size = min(size, s.Most)
	start := formats.GraphOf(Least, []arc{{0, 1}, {1, 2}, {2, 0}})
	if d.Choose(2) == 0 {
		start, _ = s.Fresh(d, Least+d.Choose(min(size/3, 20)))
	}
	w := s.grower(d, shrink.DraftOf(start))
	// Each graph has a mixture of its own, so that some have much of any two steps.
	steps := slices.Repeat([]step{(*grower).ear}, 1+d.Choose(4))
	for _, other := range []step{(*grower).subdivide, (*grower).split, (*grower).unfold, (*grower).triangle, (*grower).funnel, (*grower).cone} {
		steps = append(steps, slices.Repeat([]step{other}, [...]int{0, 0, 0, 0, 1, 2}[d.Choose(6)])...)
	}
	for room := len(w.Arcs) > 0; room; {
		room = w.within(size, steps[d.Choose(len(steps))])
	}
	return d.Shuffle(w.Simple().Graph())
}

// Beset returns a graph of the space with a few of the shapes added that rules for
// 2-cycles look for. They touch its vertices, and leave its long cycles as they are.
func (s Space) Beset(d *gen.Decoder, g shrink.Draft) shrink.Draft {
	w := s.grower(d, g)
	steps := []step{(*grower).funnel, (*grower).funnel, (*grower).ear, (*grower).unfold, (*grower).cone}
	for range 4 + d.Choose(12) {
		w.within(s.Most, steps[d.Choose(len(steps))])
	}
	return w.Simple()
}

type arc = [2]formats.Vertex

// A step adds vertices at an arc.
type step func(*grower, arc)

// A grower adds to a graph that has an arc and no loop.
type grower struct {
	*gen.Decoder
	shrink.Draft
	// local tells that new vertices touch only the two ends of one arc, which keeps a graph planar.
	local bool
	// triangles is how many of four links in a chain are triangles, on average.
	triangles int
}

func (s Space) grower(d *gen.Decoder, g shrink.Draft) *grower {
	return &grower{Decoder: d, Draft: g, local: s.Planar || d.Choose(3) == 0, triangles: [...]int{0, 1, 2, 2}[d.Choose(4)]}
}

// within makes a step, unless that leads to more than so many vertices. It favours
// one-way arcs, since rules for 2-cycles go wrong where they meet longer cycles.
func (w *grower) within(most int, grow step) bool {
	at := w.anyArc()
	for tries := 0; tries < 4 && w.has(at[1], at[0]); tries++ {
		at = w.anyArc()
	}
	before := w.Draft
	w.Arcs = slices.Clone(w.Arcs)
	if grow(w, at); w.Vertices > most {
		w.Draft = before
		return false
	}
	return true
}

func (w *grower) anyArc() arc { return w.Arcs[w.Choose(len(w.Arcs))] }

// far returns a random vertex outside the arc, if it finds one and may use it, or else near.
func (w *grower) far(a arc, near formats.Vertex) formats.Vertex {
	if v := w.anyArc()[0]; !w.local && !slices.Contains(a[:], v) {
		return v
	}
	return near
}

func (w *grower) add() formats.Vertex {
	w.Vertices++
	return formats.Vertex(w.Vertices - 1)
}

func (w *grower) has(tail, head formats.Vertex) bool { return slices.Contains(w.Arcs, arc{tail, head}) }

func (w *grower) link(tail, head formats.Vertex) {
	if tail != head && !w.has(tail, head) {
		w.Arcs = append(w.Arcs, arc{tail, head})
	}
}

func (w *grower) pair(u, v formats.Vertex) {
	w.link(u, v)
	w.link(v, u)
}

// chain joins two vertices by short cycles in a row, which meet in some new vertices.
// A triangle among them is a 2-cycle once the classical rules have been there.
func (w *grower) chain(from, to formats.Vertex, inner int) {
	for range inner {
		v := w.add()
		if w.pair(from, v); w.Choose(4) < w.triangles {
			w.subdivide(w.Arcs[len(w.Arcs)-1-w.Choose(2)])
		}
		from = v
	}
	w.pair(from, to)
}

func (w *grower) subdivide(a arc) {
	v := w.add()
	w.Arcs[slices.Index(w.Arcs, a)][1] = v
	w.link(v, a[1])
}

// split gives a new vertex some of the arcs into a vertex and one arc to it, or the reverse.
func (w *grower) split(a arc) {
	end, v := w.Choose(2), w.add()
	for i, other := range w.Arcs {
		if other == a || other[end] == a[end] && !w.local && w.Choose(2) == 0 {
			w.Arcs[i][end] = v
		}
	}
	a[1-end] = v
	w.link(a[0], a[1])
}

// unfold gives a new vertex some of a vertex's neighbours, and joins the two by a chain that folds them into one again.
func (w *grower) unfold(a arc) {
	end, v := w.Choose(2), w.add()
	moves := map[formats.Vertex]bool{a[1-end]: true}
	for i, other := range w.Arcs {
		side := slices.Index(other[:], a[end])
		if side < 0 {
			continue
		}
		neighbour := other[1-side]
		if _, decided := moves[neighbour]; !decided {
			moves[neighbour] = !w.local && w.Choose(2) == 0
		}
		if moves[neighbour] {
			w.Arcs[i][side] = v
		}
	}
	w.chain(a[end], v, 1+2*w.Choose(2))
}

// ear lays a chain beside the arc, or across the graph.
func (w *grower) ear(a arc) {
	if w.Choose(2) == 0 {
		a[1] = w.far(a, a[1])
	}
	w.chain(a[0], a[1], 1+w.Choose(4))
}

// triangle closes the arc, or a new one, to a cycle.
func (w *grower) triangle(a arc) {
	if w.Choose(2) == 0 {
		a[1] = w.far(a, a[1])
	}
	v := w.add()
	w.link(a[0], a[1])
	w.link(a[1], v)
	w.link(v, a[0])
}

// funnel adds a vertex in three 2-cycles, two of whose partners form one too.
func (w *grower) funnel(a arc) {
	v := w.add()
	if third := w.far(a, v); third != v {
		w.pair(v, third)
	} else {
		w.chain(v, a[0], 2+w.Choose(2))
	}
	w.pair(v, a[0])
	w.pair(v, a[1])
	w.pair(a[0], a[1])
}

// cone adds a vertex whose in-neighbours, or whose out-neighbours, form a 2-cycle.
func (w *grower) cone(a arc) {
	v, end := w.add(), w.Choose(2)
	for _, base := range a {
		in, out := arc{base, v}, arc{v, w.far(a, base)}
		w.link(in[end], in[1-end])
		w.link(out[end], out[1-end])
	}
	w.pair(a[0], a[1])
}
