package hunt

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/fuzz/internal/small"
)

// A Parent is a graph of at most [small.Most] vertices that is worth varying.
type Parent struct {
	Graph *formats.Graph
	// Site is where the program changed it, if that is known.
	Site []formats.Vertex
	// Varied tells that it is itself a variant of a remembered graph.
	Varied bool
}

const (
	// mostTraits bounds the memory for a program that says something new in every run.
	mostTraits = 4096
	// mostRecent is how many variants stand for one trait, and how many other graphs.
	mostRecent = 4
)

// A Memory keeps a few graphs for each trait, which is any distinct thing that a
// program was seen to do. The zero value is empty.
type Memory struct {
	byName map[string]*trait
	traits []*trait
}

type trait struct {
	// Variants tend to grow, so the smallest graph is kept. They also soon outnumber
	// the graphs that were found anew, and may all descend from one on which the
	// program cannot go wrong. So the latest of both kinds are kept apart.
	smallest        Parent
	found, variants []Parent
	// seen counts the graphs that showed the trait, and varied the times that it was picked.
	seen, varied int
}

// Knows reports whether the trait would be no news.
func (m *Memory) Knows(name string) bool { return m.byName[name] != nil || len(m.traits) >= mostTraits }

// Add notes that a graph showed a trait. It ignores a graph that is empty, or too large to vary.
func (m *Memory) Add(name string, p Parent) {
	if p.Graph.Vertices() == 0 || p.Graph.Vertices() > small.Most {
		return
	}
	if !m.Knows(name) {
		if m.byName == nil {
			m.byName = map[string]*trait{}
		}
		m.byName[name] = &trait{}
		m.traits = append(m.traits, m.byName[name])
	}
	t := m.byName[name]
	if t == nil {
		return
	}
	recent := &t.found
	if p.Varied {
		recent = &t.variants
	}
	*recent = append((*recent)[max(len(*recent)+1-mostRecent, 0):], p)
	if t.seen++; t.seen == 1 || p.Graph.Vertices() < t.smallest.Graph.Vertices() {
		t.smallest = p
	}
}

// Pick returns a graph to vary, if there is any. It favours the traits that are rare and little tried.
func (m *Memory) Pick(d *gen.Decoder) (Parent, bool) {
	if len(m.traits) == 0 {
		return Parent{}, false
	}
	t := m.traits[d.Choose(len(m.traits))]
	for range 2 {
		if other := m.traits[d.Choose(len(m.traits))]; other.seen+other.varied < t.seen+t.varied {
			t = other
		}
	}
	t.varied++
	parents := slices.Concat([]Parent{t.smallest}, t.found, t.variants)
	return parents[d.Choose(len(parents))], true
}
