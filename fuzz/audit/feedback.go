package audit

import (
	"fmt"
	"slices"
	"time"

	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/fuzz/internal/hunt"
	"github.com/pdfvs/pdfvs/fuzz/internal/small"
)

// mostSlow is how many trials wait for a second try.
const mostSlow = 64

// learn adapts the plan to a result.
func (p *plan) learn(r result) {
	p.pace.learn(r)
	if l := r.lane; l != nil {
		l.last = p.effort(r.cost)
		if l.used += (l.last - r.advance) / l.weight; l.batch != nil {
			p.pace.resize(l.batch, r)
		}
	}
	switch {
	case r.timedOut() && !r.final:
		p.setAside(r.trial)
	case r.Fault != nil && r.pieces != nil:
		if r.listed { // the other graphs still need their verdicts
			p.urgent = append(r.halves(), p.urgent...)
		}
	case !r.Undecided:
		if r.listed {
			p.listing.settle(r.trial)
		}
		p.remember(r)
	}
	if r.timedOut() && r.final {
		p.hangs, p.pace.hurried = true, true
		p.unjudged, p.slow = p.unjudged+len(p.slow), nil
	}
}

// setAside deals with a trial that ran out of time.
func (p *plan) setAside(t trial) {
	var retries []trial
	switch {
	case t.pieces != nil && (t.listed || !p.hangs && p.pace.hurried):
		t.Limit = 0
		retries = t.halves()
	case t.pieces == nil && t.large():
		p.close(t)
	case t.pieces == nil && !p.hangs:
		t.Limit, t.final, t.lane = p.pace.retry(), true, nil
		retries = []trial{t}
	case t.pieces == nil:
		p.unjudged++
	}
	if p.config.Exhaustive > 0 {
		p.urgent = append(retries, p.urgent...)
		return
	}
	p.slow = append(p.slow, retries...)
	slices.SortStableFunc(p.slow, func(a, b trial) int { return a.Graph.Vertices - b.Graph.Vertices })
	if len(p.slow) > mostSlow {
		p.unjudged, p.slow = p.unjudged+len(p.slow)-mostSlow, p.slow[:mostSlow]
	}
}

func (p *plan) slowTrial(*gen.Decoder) (trial, bool) { return pop(&p.slow) }

// close ends the large graphs of one source and about one size.
func (p *plan) close(t trial) {
	if !p.closed[bandOf(t)] {
		p.closed[bandOf(t)] = true
		p.timeouts = append(p.timeouts, fmt.Sprintf("%s (%d vertices, %v)", t.source, t.Graph.Vertices, t.Limit.Round(time.Millisecond)))
	}
}

// remember keeps a graph on which the program did something new, and follows up what looks odd.
func (p *plan) remember(r result) {
	if p.config.Exhaustive > 0 {
		return
	}
	// A kernel that has more or less to spare than its input may be wrong at another budget.
	if other := (budget{K: -min(max(r.Drift, 0), 1), Relative: true}); r.Drift != 0 && r.Fault == nil && other.resolve(r.Optimum) != r.K && !r.again {
		t := trial{Budgets: []budget{other}, again: true}.of(r.parts())
		p.urgent = append(p.urgent, t)
	}
	if r.pieces != nil || r.Graph.Vertices > small.Most {
		p.narrow(r)
		return
	}
	parent := hunt.Parent{Graph: r.Graph.Graph(), Site: r.Change.Site, Varied: r.source == variantSource}
	if r.Change.Trait != "" {
		p.memory.Add(r.Change.Trait, parent)
	}
	for _, remark := range r.Remarks {
		p.memory.Add(remarkTrait(remark), parent)
	}
	if r.Fault != nil && !r.timedOut() { // one fault often lies near another
		p.memory.Add("fault "+string(r.Fault.Kind)+r.Fault.Variant, parent)
	}
}

func remarkTrait(remark string) string { return "remark " + remark }

// narrow looks for a small graph that does what a union or a large graph did.
func (p *plan) narrow(r result) {
	// A change all over a large graph is one that small graphs show too.
	if site := r.Change.Site; len(site) > 0 && (r.pieces != nil || len(site) <= small.Most) && !r.again {
		d := p.decoder()
		excerpt := p.space.Excerpt(d, r.Graph.Graph(), site[d.Choose(len(site))])
		if t := p.dress(d, trialOf(excerpt, "a part of an earlier graph")); p.space.Admits(excerpt) {
			t.again = r.pieces != nil
			p.urgent = append(p.urgent, t)
		}
	}
	news := false
	for _, remark := range r.Remarks {
		if last, tried := p.split[remark]; r.pieces != nil && !p.memory.Knows(remarkTrait(remark)) && (!tried || len(r.pieces) < last) {
			p.split[remark], news = len(r.pieces), true
		}
	}
	if news {
		r.listed, r.again = false, true
		p.urgent = append(p.urgent, r.halves()...)
	}
}
