package current

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker/internal/checktest"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

type arc = [2]formats.Vertex

// A model is a graph as the number of copies of each arc.
type model struct {
	copies   map[arc]int
	left     []formats.Vertex
	vertices int
}

func (m *model) apply(effect *cert.Effect) {
	for range effect.Added {
		m.left, m.vertices = append(m.left, formats.Vertex(m.vertices)), m.vertices+1
	}
	for _, a := range effect.Cut {
		delete(m.copies, a)
	}
	for _, a := range effect.Joined {
		m.copies[a]++
	}
	gone := slices.Concat(effect.Deleted, effect.Removed)
	for _, pair := range effect.Merged {
		for _, s := range bothSides {
			for _, u := range m.left {
				m.copies[s.Arc(pair[1], u)] += m.copies[s.Arc(pair[0], u)]
			}
		}
		gone = append(gone, pair[0])
	}
	m.left = slices.DeleteFunc(m.left, func(v formats.Vertex) bool { return slices.Contains(gone, v) })
}

// agrees asks the graph everything that it can be asked.
func (m *model) agrees(t *testing.T, d *Graph) {
	require.Equal(t, m.vertices, d.Vertices())
	for v := range formats.Vertex(m.vertices) {
		if d.Gone(v) == slices.Contains(m.left, v) {
			t.Fatalf("vertex %d: gone is %t", v, d.Gone(v))
		}
	}
	induced := d.Induced(m.left)
	for i, v := range m.left {
		for _, s := range bothSides {
			var neighbours []formats.Vertex
			degree := 0
			for j, u := range m.left {
				copies, renumbered := m.copies[s.Arc(v, u)], s.Arc(formats.Vertex(i), formats.Vertex(j))
				if degree += copies; copies > 0 {
					neighbours = append(neighbours, u)
				}
				if _, found := induced.Find(renumbered[0], renumbered[1]); found != (copies > 0) || d.Has(v, s, u) != found {
					t.Fatalf("the arc %v has %d copies, but Has says %t and Induced %t", s.Arc(v, u), copies, d.Has(v, s, u), found)
				}
			}
			if slices.Sort(neighbours); degree != d.Degree(v, s) || !slices.Equal(neighbours, d.Neighbours(v, s)) {
				t.Fatalf("vertex %d has %d %s-arcs with %v, not %d with %v", v, degree, s, neighbours, d.Degree(v, s), d.Neighbours(v, s))
			}
		}
	}
}

// randomEffect takes at most one vertex away. Some arcs come in so many copies that their ends become hubs.
func (m *model) randomEffect(random *rand.Rand, mostCopies int) *cert.Effect {
	random.Shuffle(len(m.left), func(i, j int) { m.left[i], m.left[j] = m.left[j], m.left[i] })
	pair := func() arc { return arc{m.left[random.IntN(len(m.left))], m.left[random.IntN(len(m.left))]} }
	effect := &cert.Effect{Added: random.IntN(5) / 4 * 2, Cut: []arc{pair(), pair()}}
	for range 3 {
		effect.Joined = append(effect.Joined, slices.Repeat([]arc{pair()}, 1+random.IntN(mostCopies))...)
	}
	switch random.IntN(4) {
	case 0:
		effect.Removed = []formats.Vertex{m.left[0]}
	case 1:
		effect.Deleted = []formats.Vertex{m.left[0]}
	default:
		effect.Merged = []arc{{m.left[0], m.left[1]}}
	}
	return effect
}

func TestTheGraphAgreesWithATableOfArcsWhileHubsComeAndGo(t *testing.T) {
	random, hubArcs := rand.New(rand.NewPCG(1, 2)), 0
	for run := range 20 {
		g := checktest.RandomGraph(random, 8)
		d, m := New(g), &model{copies: map[arc]int{}}
		m.apply(&cert.Effect{Added: g.Vertices()})
		for a := range formats.Arc(g.Arcs()) {
			m.copies[arc{g.Tail(a), g.Head(a)}] = 1
		}
		for m.agrees(t, d); len(m.left) > 1; m.agrees(t, d) {
			effect := m.randomEffect(random, 1+run%2*hubSize)
			d.Apply(effect)
			m.apply(effect)
		}
		hubArcs += len(d.betweenHubs)
	}
	require.Positive(t, hubArcs)
}

func TestALoopOverNeighboursMayStopEarly(t *testing.T) {
	turns := 0
	for range New(checktest.Graph("1>2 1>3")).Far(0, cert.Out) {
		turns++
		break
	}
	assert.Equal(t, 1, turns)
}

// Moving the shorter lists is what keeps a run of bypasses from taking quadratic time.
func TestMergingMovesTheVertexWithFewerArcs(t *testing.T) {
	for _, pair := range []arc{{0, 1}, {1, 0}} {
		for _, notation := range []string{"1>3 1>4 5>2", "3>1 4>1 2>5"} {
			d := New(checktest.Graph(notation))
			larger := d.nodeOf[0]
			d.Apply(&cert.Effect{Merged: []arc{pair}})
			assert.Equal(t, larger, d.nodeOf[pair[1]], notation)
		}
	}
}
