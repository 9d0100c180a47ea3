package audit

import (
	"cmp"
	"slices"

	"github.com/pdfvs/pdfvs/corpus"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/fuzz/internal/hunt"
	"github.com/pdfvs/pdfvs/fuzz/internal/small"
)

// loadKnown collects the built-in cases and the cores that lie in the space.
func (p *plan) loadKnown() {
	var known []Input
	for _, c := range corpus.Cases() {
		if !p.config.NoCases && p.space.Admits(c.Graph) {
			known = append(known, Input{"the corpus case " + c.Name, formats.Instance{Graph: c.Graph, Budget: &c.Budget}})
			if n := c.Graph.Vertices(); n > 0 && n <= smallLimit {
				p.cases = append(p.cases, c.Graph)
			}
		}
	}
	p.knownSmall, p.knownLarge = p.trialsOf(known, 0)
	for n := 3; n <= 5; n++ {
		for g := range gen.Digraphs(n) {
			if irreducible(g) && p.space.Admits(g) {
				p.cores = append(p.cores, g)
			}
		}
	}
	slices.SortStableFunc(p.cores, func(a, b *formats.Graph) int { return cmp.Or(a.Vertices()-b.Vertices(), a.Arcs()-b.Arcs()) })
	p.cores = share(p.config.Shard, p.cores)
}

// irreducible reports whether the classical rules leave a small graph alone.
func irreducible(g *formats.Graph) bool {
	reduced := small.Of(g)
	reduced.Reduce()
	return reduced.Vertices.Len() == g.Vertices()
}

func (p *plan) knownCase(*gen.Decoder) (trial, bool) { return pop(&p.knownSmall) }

func (p *plan) fresh(d *gen.Decoder) (trial, bool) { return p.dress(d, p.draw(d)), true }

// draw returns a small graph that owes nothing to the program.
func (p *plan) draw(d *gen.Decoder) trial {
	switch choice := d.Choose(12); {
	case choice < 2 && len(p.cores) > 0:
		core := p.cores[0]
		p.cores = p.cores[1:]
		return trialOf(d.Shuffle(core), "the list of all small graphs")
	case choice == 2 && len(p.cases) > 0:
		return trialOf(p.space.Vary(d, hunt.Parent{Graph: p.cases[d.Choose(len(p.cases))]}), "a variant of a corpus case")
	}
	// Faults are cheapest to find and to shrink on few vertices, so larger graphs come in later.
	sizes := []int{8, 10, 12, 14, 12, 6, 16, 20, 16, 24, smallLimit}
	return trialOf(p.space.Fresh(d, sizes[d.Choose(min(3+int(p.streams/32), len(sizes)))]))
}

const variantSource = "a variant of an earlier graph"

// variant varies a graph on which the program did something rare.
func (p *plan) variant(d *gen.Decoder) (trial, bool) {
	parent, ok := p.memory.Pick(d)
	if !ok {
		return p.fresh(d)
	}
	return p.dress(d, trialOf(p.space.Vary(d, parent), variantSource)), true
}

// grown returns a graph that a solver's rules take apart. The chance that two of
// them clash grows faster than its size, so it is large unless that has proved slow.
func (p *plan) grown(d *gen.Decoder) trial {
	const mostGrown = 60
	size := mostGrown
	if p.config.Runs > 0 || p.closed[bandAt(hunt.GrownName, size)] {
		size = smallLimit
	}
	return trialOf(p.space.Grown(d, size), hunt.GrownName)
}

// unionLane joins new graphs, so that one start of the program tries them all.
func (p *plan) unionLane(weight float64, draw func(*gen.Decoder) trial) *lane {
	l := &lane{weight: weight, batch: new(p.pace.newBatch())}
	l.next = func(d *gen.Decoder) (trial, bool) {
		var pieces []trial
		for room := p.space.Most; len(pieces) < l.batch.size; {
			piece := draw(d)
			// In a union, the work of the classical rules would hide where any other rule has fired.
			if p.config.Subject.Kernelizer != "" && !irreducible(piece.Graph.Graph()) {
				continue
			}
			if room -= piece.Graph.Vertices; room < 0 && pieces != nil {
				break
			}
			pieces = append(pieces, p.dress(d, piece))
		}
		return trial{Budgets: []budget{p.sides()[d.Choose(len(p.sides()))]}}.of(pieces), true
	}
	return l
}

// listLane goes through the list of all small graphs. A kernelizer gets each one
// alone, unless the user allows more: its rules may depend on the budget.
func (p *plan) listLane(weight float64) *lane {
	l := &lane{weight: weight, batch: &batch{1, 1}}
	if p.config.Subject.Solver != "" || p.config.Batch > 0 {
		*l.batch = p.pace.newBatch()
	}
	var otherSides []trial
	l.next = func(d *gen.Decoder) (trial, bool) {
		if t, ok := pop(&otherSides); ok || p.listing.ahead == nil {
			return t, ok
		}
		var pieces []trial
		for room := p.space.Most; len(pieces) < l.batch.size && p.listing.ahead != nil && p.listing.ahead.Vertices() <= room; {
			g := p.listing.take(len(p.sides()))
			pieces, room = append(pieces, trialOf(d.Shuffle(g), "the list of all small graphs")), room-g.Vertices()
		}
		for i, side := range p.sides() {
			otherSides = append(otherSides, trial{Budgets: []budget{side}, listed: true, again: i > 0}.of(pieces))
		}
		return pop(&otherSides)
	}
	return l
}

// dress picks a budget, and adds what only the class Any allows.
func (p *plan) dress(d *gen.Decoder, t trial) trial {
	if p.config.Class == Any && d.Choose(3) == 0 {
		t = trialOf(d.Roughen(t.Graph.Graph()), t.source)
	}
	b := atOptimum
	switch choice := d.Choose(32); {
	case choice < 12:
		b = belowOptimum
	case choice < 14:
		b.K = 1 + int64(d.Choose(2))
	case choice < 18:
		b = budget{K: int64(d.Choose(4))}
	case choice == 18: // where products of k overflow
		b = budget{K: []int64{int64(t.Graph.Vertices), 1300, 1 << 16, 1 << 21, 1<<31 - 1}[d.Choose(5)]}
	case choice == 19 && p.config.Class == Any:
		b = budget{K: -1}
	case choice == 20 || choice == 21: // where a rule that compares k with a degree begins to fire
		b = budget{K: max(largestOutDegree(t.Graph.Graph())-int64(d.Choose(2)), 0)}
	}
	t.Budgets = []budget{b}
	return t
}

func largestOutDegree(g *formats.Graph) (largest int64) {
	for v := range formats.Vertex(g.Vertices()) {
		largest = max(largest, int64(len(g.Out(v))))
	}
	return largest
}
