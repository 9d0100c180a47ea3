package hunt

import (
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/fuzz/internal/small"
)

// A Parent is a graph of at most [small.Most] vertices that is worth varying.
type Parent struct {
	Graph *formats.Graph
	// Site is where the program changed it, if that is known.
	Site []formats.Vertex
}

const (
	// mostTraits bounds the memory for a program that says something new in every run.
	mostTraits = 4096
	// parentsPerTrait is how many graphs stand for one trait.
	parentsPerTrait = 8
)

// A Memory keeps a few graphs for each trait, which is any distinct thing that a
// program was seen to do. The zero value is empty.
type Memory struct {
	byName map[string]*trait
	traits []*trait
}

type trait struct {
	parents []Parent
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
	// Variants tend to grow, so one place holds the smallest graph. The others hold the latest.
	if t.seen++; len(t.parents) < parentsPerTrait {
		t.parents = append(t.parents, p)
	} else {
		t.parents[1+t.seen%(parentsPerTrait-1)] = p
	}
	if p.Graph.Vertices() < t.parents[0].Graph.Vertices() {
		t.parents[0] = p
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
	return t.parents[d.Choose(len(t.parents))], true
}
