package reduce_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/kernel/internal/stage/reduce"
)

// hubShapes make a careless rule quadratic. Each has about n vertices, and its rule alone solves it.
var hubShapes = []struct {
	name, rule string
	build      func(s *draft, n int) (optimum int)
}{
	{"a clique of hubs", "core", func(s *draft, n int) int {
		hubs := s.add(3)
		for _, v := range append(s.add(n), hubs...) {
			s.pair(v, hubs...)
		}
		return 3
	}},
	{"three hubs apart", "crown", func(s *draft, n int) int {
		hubs := s.add(3)
		for _, v := range s.add(n) {
			s.pair(v, hubs...)
		}
		return 3
	}},
	{"paths between two hubs", "fold", func(s *draft, n int) int {
		hubs := s.add(2)
		for range n / 2 {
			path := s.add(2)
			s.pair(path[0], hubs[0], path[1])
			s.pair(path[1], hubs[1])
		}
		return n/2 + 1
	}},
	{"a ring of folds that builds a hub", "fold", func(s *draft, n int) int {
		ring := s.add(n / 4 * 2)
		for i, v := range ring {
			if s.pair(v, ring[(i+1)%len(ring)]); i%2 == 0 {
				pendant := s.add(2)
				s.pair(v, pendant...)
				s.pair(pendant[0], pendant[1])
			}
		}
		return len(ring)
	}},
	{"one-way vertices between two cliques of hubs", "diclique", func(s *draft, n int) int {
		hubs := s.add(4)
		s.pair(hubs[0], hubs[1])
		s.pair(hubs[2], hubs[3])
		for i, v := range s.add(n) {
			for j, hub := range hubs {
				if j/2 == i%2 {
					s.arc(hub, v)
				} else {
					s.arc(v, hub)
				}
			}
		}
		return 3
	}},
}

func TestRulesWorkNextToHubs(t *testing.T) {
	for _, shape := range hubShapes {
		var s draft
		optimum := shape.build(&s, 2000)
		g := gen.FromSeed(1, 0).Shuffle(s.graph())
		for _, rules := range []reduce.Rules{reduce.Named(shape.rule), reduce.Strongest} {
			result := certified(t, g, reduce.Options{Rules: rules})
			assert.Zero(t, result.Graph.Vertices(), shape.name)
			assert.EqualValues(t, optimum, result.Offset, shape.name)
		}
	}
}

// Arcs between hubs come and go while the rules ask about them. The checker notices a stale answer.
func TestArcsBetweenHubsStayKnown(t *testing.T) {
	for seed := range uint64(3) {
		var s draft
		d, hubs := gen.FromSeed(seed, 5), s.add(5)
		for range 250 {
			g := tangle(d)
			own := s.add(g.Vertices())
			own[0], own[1] = hubs[d.Choose(5)], hubs[d.Choose(5)]
			for v := range vertex(g.Vertices()) {
				for _, head := range g.Out(v) {
					if max(v, head) > 1 {
						s.arc(own[v], own[head])
					}
				}
			}
		}
		g := s.graph()
		for rule := range reduce.Strongest.All() {
			certified(t, g, reduce.Options{Rules: reduce.Named(rule.Name, "dome")})
		}
	}
}

// BenchmarkStrongest takes each shape at two sizes, so that quadratic growth shows.
func BenchmarkStrongest(b *testing.B) {
	measure := func(name string, graph func(b *testing.B, n int) *formats.Graph) {
		for _, n := range []int{100_000, 1_000_000} {
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				g := graph(b, n)
				for b.Loop() {
					_, err := reduce.Run(b.Context(), g, reduce.Options{Rules: reduce.Strongest}, nil)
					require.NoError(b, err)
				}
			})
		}
	}
	measure("road", func(b *testing.B, n int) *formats.Graph {
		return family(b, "road", n, map[string]float64{"keep": 0.9, "two-way": 0.7})
	})
	for _, shape := range hubShapes {
		measure(shape.name, func(_ *testing.B, n int) *formats.Graph {
			var s draft
			shape.build(&s, n)
			return s.graph()
		})
	}
}
