// Package statements holds the steps of any producer against brute force. It proposes
// steps at random, right and wrong, and requires that those which the checker accepts keep
// the optimum, and that solutions lift through any chain of them.
package statements

import (
	"bytes"
	"errors"
	"math/bits"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/formats/cert/produce"
	"github.com/pdfvs/pdfvs/fuzz/gen"
)

type vertex = formats.Vertex

// A set holds vertices as bits.
type set uint32

func setOf(vertices ...vertex) (s set) {
	for _, v := range vertices {
		s |= 1 << v
	}
	return s
}

func (s set) has(v vertex) bool { return s>>v&1 != 0 }
func (s set) size() int         { return bits.OnesCount32(uint32(s)) }

func (s set) list() (vertices []vertex) {
	for ; s != 0; s &= s - 1 {
		vertices = append(vertices, vertex(bits.TrailingZeros32(uint32(s))))
	}
	return vertices
}

// A model is the current graph, in a form that shares nothing with the checker's.
type model struct {
	out   [32]set
	left  set
	used  vertex // how many numbers have been used
	costs []int64
	spent int64
}

func modelOf(g *formats.Graph, costs []int64) (m model) {
	m.used, m.costs = vertex(g.Vertices()), costs
	for v := range m.used {
		m.left, m.out[v] = m.left|1<<v, setOf(g.Out(v)...)
	}
	return m
}

func (m *model) near(v vertex, side cert.Side) (near set) {
	if side == cert.Out {
		return m.out[v] & m.left
	}
	for u, heads := range m.out[:m.used] {
		near |= (heads >> v & 1) << u
	}
	return near & m.left
}

// partners returns the other vertices with which v forms a 2-cycle.
func (m *model) partners(v vertex) set { return m.near(v, cert.Out) & m.near(v, cert.In) &^ setOf(v) }

// reach returns the ends of the paths from v whose other vertices are not avoided.
func (m *model) reach(v vertex, side cert.Side, avoided set) (reached set) {
	for next := m.near(v, side) &^ avoided; next != reached; {
		reached = next
		for _, u := range reached.list() {
			next |= m.near(u, side) &^ avoided
		}
	}
	return reached
}

func (m *model) cost(vertices set) (sum int64) {
	if m.costs == nil {
		return int64(vertices.size())
	}
	for _, v := range vertices.list() {
		sum += m.costs[v]
	}
	return sum
}

func (m *model) delete(vertices set) { m.spent, m.left = m.spent+m.cost(vertices), m.left&^vertices }

// skip removes v, and joins its in-neighbours to its out-neighbours.
func (m *model) skip(v vertex) {
	for _, tail := range m.near(v, cert.In).list() {
		m.out[tail] |= m.out[v]
	}
	m.left &^= setOf(v)
}

func (m *model) acyclic(vertices set) bool {
	for before := set(0); before != vertices; {
		before = vertices
		for rest := vertices; rest != 0; rest &= rest - 1 {
			if v := bits.TrailingZeros32(uint32(rest)); m.out[v]&vertices == 0 {
				vertices &^= 1 << v
			}
		}
	}
	return vertices == 0
}

// solutions returns every solution.
func (m *model) solutions() (all []set) {
	for chosen := m.left; ; chosen = (chosen - 1) & m.left {
		if m.acyclic(m.left &^ chosen) {
			all = append(all, chosen)
		}
		if chosen == 0 {
			return all
		}
	}
}

// total returns the optimum plus what the steps have spent.
func (m *model) total() int64 {
	best := m.cost(m.left)
	for _, solution := range m.solutions() {
		best = min(best, m.cost(solution))
	}
	return m.spent + best
}

// graph returns what is left, numbered in ascending order.
func (m *model) graph() *formats.Graph {
	var arcs [][2]vertex
	left := m.left.list()
	for i, tail := range left {
		for _, head := range m.near(tail, cert.Out).list() {
			arcs = append(arcs, [2]vertex{vertex(i), vertex(slices.Index(left, head))})
		}
	}
	return formats.GraphOf(len(left), arcs)
}

// A run is a graph with the steps that were accepted so far.
type run struct {
	dice  *gen.Decoder
	input *formats.Graph
	now   model
	steps []func(*produce.Writer)
}

// newRun draws a graph of up to nine vertices, with anything from no 2-cycles to nothing else.
func newRun(dice *gen.Decoder, withCosts bool) *run {
	n, density, twoWay := 3+dice.Choose(7), 2+dice.Choose(4), dice.Choose(5)
	var arcs [][2]vertex
	var costs []int64
	for u := range vertex(n) {
		for v := range u {
			if arc := cert.Side(dice.Choose(2)).Arc(u, v); dice.Choose(10) < density {
				if arcs = append(arcs, arc); dice.Choose(4) < twoWay {
					arcs = append(arcs, [2]vertex{arc[1], arc[0]})
				}
			}
		}
		if dice.Choose(25) == 1 {
			arcs = append(arcs, [2]vertex{u, u})
		}
		if withCosts {
			costs = append(costs, int64(1+dice.Choose(3)))
		}
	}
	g := formats.GraphOf(n, arcs)
	r := &run{dice: dice, input: g, now: modelOf(g, costs)}
	if !withCosts && dice.Choose(2) == 1 {
		r.steps = append(r.steps, func(w *produce.Writer) { probe(w, g) })
	}
	return r
}

// probe replaces each arc by itself. Lifting fails there if its order has that arc leading backwards.
func probe(w *produce.Writer, g *formats.Graph) {
	for tail := range vertex(g.Vertices()) {
		for _, head := range g.Out(tail) {
			w.Replace(produce.Edit{Beside: slices.Compact([]vertex{tail, head})})
		}
	}
}

// check gives the checker the steps so far and one more, which should leave the given graph.
func (r *run) check(t testing.TB, step func(*produce.Writer), after *model) (*checker.Verdict, *checker.Rejection, string) {
	t.Helper()
	var certificate bytes.Buffer
	w := produce.NewWriter(&certificate, r.input, nil)
	for _, write := range append(slices.Clip(r.steps), step) {
		write(w)
	}
	kernel := formats.Instance{Graph: after.graph(), Offset: &after.spent}
	require.NoError(t, w.Kernel(kernel, after.left.list()))
	text := certificate.String()
	options := checker.Options{Kernel: &kernel, Objective: formats.Objective{Costs: after.costs}}
	verdict, err := checker.Check(t.Context(), r.input, &certificate, options)
	rejection, _ := errors.AsType[*checker.Rejection](err)
	if after.costs != nil && rejection != nil && rejection.Code == checker.CodeUnproved {
		return nil, nil, text // the steps and I1 hold, but with costs no kernel may be concluded
	} else if rejection == nil {
		require.NoError(t, err)
	}
	return verdict, rejection, text
}
