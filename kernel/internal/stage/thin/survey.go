package thin

import (
	"context"
	"math/bits"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/distance"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/dual"
)

// A survey finds the arcs of a part whose faces have different records.
type survey struct {
	*part
	// dual has every arc reversed if the records are distances to the retained faces.
	// That is the dual of the mirror image, so nothing else depends on the direction.
	dual       *formats.GSCA
	retained   []formats.Face
	components digraph.Components
	sizes      []size // by component
	// known holds the solution whose size stands in for a missing budget, and capped says
	// whether some search got as far as that.
	known  []formats.Group
	capped bool

	net     *distance.Network
	batches [][]distance.Signal
	// passes lists the distances that the sweeps have measured.
	passes []pass
	// parted holds, by arc, a ball that holds one of its faces only, or none.
	parted []ball
}

// A size describes one component.
type size struct {
	vertices, directedFaces, retained int64
	// bypassed counts the vertices that lose all arcs but one on some side, and erased the arcs that go.
	bypassed, erased int64
}

// A pass extends one batch of searches to a radius.
type pass struct{ batch, radius int }

// A ball is the set of faces within some distance of a retained face. In a given
// component, ball 64p+i is what search i had reached after pass p.
type ball int64

const none ball = -1

func newSurvey(p *part, k int64, toward bool) *survey {
	s := &survey{part: p, dual: dual.Build(p.graph, p.rotation, k).Instance}
	if toward {
		for _, arcs := range [][]formats.DualArc{s.dual.Base, s.dual.Groups.Items} {
			for i, arc := range arcs {
				arcs[i] = formats.DualArc{Tail: arc.Head, Head: arc.Tail}
			}
		}
	}
	s.retained = dual.Retained(s.dual, false)
	sets := digraph.NewSets(s.dual.Vertices)
	leaves, enters := make([]bool, s.dual.Vertices), make([]bool, s.dual.Vertices)
	for _, arc := range s.dual.Base {
		sets.Join(int32(arc.Tail), int32(arc.Head))
		leaves[arc.Tail], enters[arc.Head] = true, true
	}
	s.components = sets.Components()
	s.sizes = make([]size, s.components.Count)
	for v := range formats.Vertex(p.graph.Vertices()) {
		s.sizes[s.componentOf(v)].vertices++
	}
	for _, face := range s.retained {
		c := &s.sizes[s.components.Of[face]]
		if c.retained++; leaves[face] != enters[face] {
			c.directedFaces++
		}
	}
	return s
}

func (s *survey) componentOf(v formats.Vertex) int32 {
	return s.components.Of[s.dual.Base[s.graph.FirstArc(v)].Tail]
}

// capBySolution takes the size of a solution of the chosen components for the budget.
// Without a cap, no bound holds: any number of nested cycles can share one special vertex.
func (s *survey) capBySolution(chosen []bool) {
	s.known = slices.DeleteFunc(dual.Connect(s.dual), func(g formats.Group) bool { return !chosen[s.componentOf(formats.Vertex(g))] })
	s.dual.K = int64(len(s.known))
}

// measure finds the arcs that stay in the chosen components, and counts what that gains.
func (s *survey) measure(ctx context.Context, chosen []bool) error {
	successors := digraph.Successors(s.dual.Vertices, s.dual.Base)
	s.net = distance.New(s.dual, &successors)
	s.batches = s.net.Batches(slices.DeleteFunc(s.retained, func(face formats.Face) bool { return !chosen[s.components.Of[face]] }), s.components)

	type entry struct {
		tail distance.Node
		arc  formats.Arc
	}
	entering := formats.Collect(s.dual.Vertices, func(add func(int, entry)) {
		for a, arc := range s.dual.Base {
			add(int(s.net.Node[arc.Head]), entry{s.net.Node[arc.Tail], formats.Arc(a)})
		}
	})
	s.parted = slices.Repeat([]ball{none}, len(s.dual.Base))
	for batch, seeds := range s.batches {
		sweep := s.net.Sweep(seeds)
		// A search that reaches the tail of a base arc reaches its head too. So when the
		// two first differ, it is the head that has changed.
		compare := func(head distance.Node) {
			for _, e := range entering.At(int(head)) {
				if differ := sweep.Reached[head] ^ sweep.Reached[e.tail]; differ != 0 && s.parted[e.arc] == none {
					s.parted[e.arc] = ball(distance.Lanes*len(s.passes) + bits.TrailingZeros64(differ))
				}
			}
		}
		for radius := 0; int64(radius) <= s.dual.K && sweep.Advance(ctx, compare); radius++ {
			s.passes = append(s.passes, pass{batch, radius})
			s.capped = s.capped || int64(radius) == s.dual.K
		}
	}
	for v := range formats.Vertex(s.graph.Vertices()) {
		if c := s.componentOf(v); chosen[c] {
			s.count(v, &s.sizes[c])
		}
	}
	return ctx.Err()
}

func (s *survey) count(v formats.Vertex, c *size) {
	var entering, leaving int
	for _, end := range s.rotation.At(int(v)) {
		switch stays := s.parted[end.Arc()] != none; {
		case stays && end.Enters():
			entering++
		case stays:
			leaving++
		case end.Enters():
			c.erased++
		}
	}
	if min(entering, leaving) < 2 {
		c.bypassed++
	}
}

// erase returns the round that thins the chosen components of g, which the survey's part belongs to.
func (s *survey) erase(g *formats.Graph, chosen []bool, toward bool) *Round {
	var vertices []formats.Vertex
	for v := range formats.Vertex(s.graph.Vertices()) {
		if chosen[s.componentOf(v)] {
			vertices = append(vertices, v)
		}
	}
	r := &Round{toward: toward, thinned: s.restrict(vertices)}
	r.erased = make([]bool, r.thinned.graph.Arcs())
	for _, group := range s.known {
		if j, stays := slices.BinarySearch(vertices, formats.Vertex(group)); stays && s.capped {
			r.within = append(r.within, formats.Group(j))
		}
	}
	inInstance := arcsAt(g, r.thinned.vertices)
	for i, a := range arcsAt(s.graph, vertices) {
		if r.erased[i] = s.parted[a] == none; r.erased[i] {
			r.Erased = append(r.Erased, inInstance[i])
		}
	}
	return r
}
