package statements

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/formats/cert/produce"
)

// A proposal is a step that may be wrong.
type proposal struct {
	keyword string
	write   func(*produce.Writer)
	// after is the graph that it claims to leave.
	after model
	// broken names the conditions of SPEC.md that it fails. It is valid if there is none, unless it is
	// unjudged: then only the checker can tell.
	broken   []string
	unjudged bool
}

func (p *proposal) needs(condition string, holds bool) {
	if !holds && !slices.Contains(p.broken, condition) {
		p.broken = append(p.broken, condition)
	}
}

// A proposer fills in a proposal about a vertex and a side, or leaves its write nil.
type proposer func(r *run, p *proposal, v vertex, side cert.Side)

var proposers = []proposer{
	shortcut, crown, unconfined, olderStep, olderStep, randomEdit, randomEdit, rebuild, rebuild, fold, eitherWay,
}

func (r *run) propose(with proposer) *proposal {
	p := &proposal{after: r.now}
	if r.now.left != 0 {
		with(r, p, r.oneOf(r.now.left), cert.Side(r.dice.Choose(2)))
	}
	return p
}

func (r *run) oneOf(s set) vertex { return s.list()[r.dice.Choose(s.size())] }

// someOf returns each member with a chance of so many in four.
func (r *run) someOf(s set, quarters int) (some set) {
	for _, v := range s.list() {
		if r.dice.Choose(4) < quarters {
			some |= setOf(v)
		}
	}
	return some
}

func shortcut(r *run, p *proposal, v vertex, side cert.Side) {
	m := &r.now
	clique := r.someOf(m.near(v, cert.Side(r.dice.Choose(2))), 3)
	if r.dice.Choose(3) == 0 {
		clique = setOf(r.oneOf(m.left))
	}
	clique &^= setOf(v)
	for _, u := range clique.list() {
		p.needs("shortcut: a clique", clique&^setOf(u)&^m.partners(u) == 0)
		p.needs("shortcut: no dearer", m.cost(setOf(u)) <= m.cost(setOf(v)))
	}
	p.needs("shortcut: no loop", !m.out[v].has(v))
	for _, u := range (m.near(v, side) &^ clique &^ setOf(v)).list() {
		p.needs("shortcut: every cycle", !m.reach(u, side, clique).has(v))
	}
	p.after.skip(v)
	p.keyword, p.write = "shortcut", func(w *produce.Writer) { w.Shortcut(side, v, clique.list()...) }
}

func crown(r *run, p *proposal, tip vertex, side cert.Side) {
	m := &r.now
	var pairs [][2]vertex
	var head, tips set
	for more := true; more; {
		choices := m.near(tip, cert.Side(r.dice.Choose(2)))
		if fresh := choices &^ head &^ tips; fresh != 0 && r.dice.Choose(4) > 0 {
			choices = fresh
		} else if choices == 0 {
			return
		}
		h := r.oneOf(choices)
		p.needs("crown: different vertices", h != tip && !(head|tips).has(h))
		p.needs("crown: 2-cycles", m.partners(tip).has(h))
		p.needs("crown: no dearer", m.cost(setOf(h)) <= m.cost(setOf(tip)))
		pairs, head, tips = append(pairs, [2]vertex{h, tip}), head|setOf(h), tips|setOf(tip)
		rest := m.left &^ head &^ tips
		if more = rest != 0 && r.dice.Choose(2) == 1; more {
			tip = r.oneOf(rest)
		}
	}
	for _, tip := range tips.list() {
		p.needs("crown: no neighbour among the tips", m.near(tip, side)&tips&^head == 0)
		p.needs("crown: no neighbour outside", m.near(tip, side)&^tips&^head == 0)
	}
	for _, pair := range pairs {
		p.after.delete(setOf(pair[0]))
	}
	p.after.left &^= tips
	p.keyword, p.write = "crown", func(w *produce.Writer) { w.Crown(side, pairs...) }
}

func unconfined(r *run, p *proposal, v vertex, _ cert.Side) {
	m, spared := &r.now, setOf(v)
	var trades []cert.Trade
	for more := true; more; {
		t := cert.Trade{Side: cert.Side(r.dice.Choose(2)), Spared: r.oneOf(spared)}
		if r.dice.Choose(8) == 1 {
			t.Spared = r.oneOf(m.left)
		}
		choices := m.near(t.Spared, cert.Side(r.dice.Choose(2)))
		if choices == 0 {
			return
		}
		t.Taken = r.oneOf(choices)
		free := m.near(t.Taken, t.Side) &^ setOf(t.Spared, t.Taken)
		for _, s := range spared.list() {
			free &^= m.partners(s)
		}
		if more = free != 0 && len(trades) < 3 && r.dice.Choose(4) > 0; more {
			t.Next = r.oneOf(free)
			free &^= setOf(t.Next)
		}
		p.needs("trade: for a spared vertex", spared.has(t.Spared))
		p.needs("trade: no loop", !m.out[t.Taken].has(t.Taken))
		p.needs("trade: a 2-cycle", m.partners(t.Spared).has(t.Taken))
		p.needs("trade: no dearer", m.cost(setOf(t.Spared)) <= m.cost(setOf(t.Taken)))
		p.needs("trade: other neighbours are taken", free == 0)
		trades, spared = append(trades, t), spared|setOf(t.Next)
	}
	p.after.delete(setOf(v))
	p.keyword, p.write = "unconfined", func(w *produce.Writer) { w.Unconfined(v, trades...) }
}

// olderStep proposes a step of version 1. After a replace step, lifting must undo these too.
func olderStep(r *run, p *proposal, v vertex, side cert.Side) {
	m, near, onward := &r.now, r.now.near(v, side), side.Opposite()
	cut := func(arc [2]vertex) { p.after.out[arc[0]] &^= setOf(arc[1]) }
	p.unjudged = true
	switch kind := r.dice.Choose(5); {
	case m.out[v].has(v):
		p.after.delete(setOf(v))
		p.keyword, p.write = "loop", func(w *produce.Writer) { w.Loop(v) }
	case near == 0 && kind < 3:
		p.after.left &^= setOf(v)
		p.keyword, p.write = "drop", func(w *produce.Writer) { w.Drop(v) }
	case near.size() == 1 && kind < 3:
		p.after.skip(v)
		p.keyword, p.write = "bypass", func(w *produce.Writer) { w.Bypass(side, v, near.list()[0]) }
	case kind == 0:
		p.after.delete(m.near(v, cert.Out))
		p.after.left &^= setOf(v)
		p.keyword, p.write = "core", func(w *produce.Writer) { w.Core(v) }
	case kind < 3 && m.near(v, onward) != 0:
		u := r.oneOf(m.near(v, onward))
		cut(onward.Arc(v, u))
		p.keyword, p.write = "dome", func(w *produce.Writer) { w.Dome(side, v, u) }
	default:
		counted, write := *m, (*produce.Writer).Split
		if p.keyword = "split"; kind == 4 {
			p.keyword, write = "pie", (*produce.Writer).PIE
			for _, u := range m.left.list() {
				counted.out[u] &^= m.partners(u)
			}
		}
		closed := counted.reach(v, side, 0) | setOf(v)
		for _, inner := range closed.list() {
			for _, outer := range (counted.near(inner, onward) &^ closed).list() {
				cut(onward.Arc(inner, outer))
			}
		}
		p.write = func(w *produce.Writer) { write(w, side, closed.list()...) }
	}
}
