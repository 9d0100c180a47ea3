package reduce

import "github.com/pdfvs/pdfvs/formats"

// No size bound depends on the named rules, so their work is capped, at a multiple of
// the input's arcs. Work is counted and not timed, so runs repeat exactly.
const (
	// spareArcs is added to the input's arcs, so that no small graph meets a cap.
	spareArcs = 250_000
	// localWork is how many list entries one local rule may read, for each arc.
	localWork = 100
	// globalPasses is how many graphs of the input's size one global rule may look at.
	globalPasses = 8
	// sweeps is the same for trying the local rules at every vertex.
	sweeps = 4
)

// An account holds what one rule has done, and may still do.
type account struct {
	Rule
	applied, credit int
	// seen is the graph at which a global rule last looked.
	seen *formats.Graph
}

// A schedule decides which named rule is tried next.
type schedule struct {
	accounts []*account
	// trying is the rule at work, which counts its steps and its effort there.
	trying *account
	// sweep is the account for trying the local rules at every vertex.
	sweep account
	// overhead takes the work that is done for no one rule.
	overhead account
	// size is the number of arcs from which the caps are worked out.
	size int
}

// enable adds rules to those in force.
func (r *reducer) enable(set Rules) {
	before := map[string]*account{}
	for _, a := range r.accounts {
		before[a.Name] = a
	}
	r.accounts, r.sweep = nil, account{credit: sweeps * r.size}
	for rule := range set.All() {
		a := before[rule.Name]
		switch {
		case rule.unitCosts && r.Costs != nil:
			continue
		case a == nil:
			a = &account{Rule: rule}
		}
		if a.credit = localWork * r.size; rule.global != nil {
			a.credit = globalPasses * r.size
		}
		r.accounts = append(r.accounts, a)
	}
}

// applied counts one step of the rule at work.
func (s *schedule) applied() { s.trying.applied++ }

// spend counts list entries that the rule at work has read.
func (s *schedule) spend(entries int) { s.trying.credit -= entries }

// mayLookAt charges a pass over g, unless that is needless or too dear.
func (a *account) mayLookAt(g *formats.Graph) bool {
	if a.seen == g || a.credit < g.Arcs() || g.Arcs() == 0 {
		return false
	}
	a.seen, a.credit = g, a.credit-g.Arcs()
	return true
}

// findNamed returns the change with which the named rules go on, or nil if they are done.
//
// Within a round a local rule is tried again only next to a change. Some look
// farther than that, so the last round tries them everywhere.
func (r *reducer) findNamed() edit {
	for _, r.trying = range r.accounts {
		if r.trying.global != nil && r.trying.mayLookAt(r.Graph) {
			if change := r.trying.global(r); change != nil {
				return change
			}
		}
	}
	if len(r.accounts) == 0 || !r.sweep.mayLookAt(r.Graph) {
		return nil
	}
	return func(w *workspace) {
		for v := range formats.Vertex(len(w.nodes)) {
			w.changedAt.add(v)
		}
	}
}

// tryNamed tries the local rules at one waiting vertex. It returns false if none waits.
//
// The rules that add arcs would spoil the embedding, so all of them sit out a round that follows faces.
func (w *workspace) tryNamed() bool {
	if w.contracted != nil {
		return false
	}
	if v := w.changedAt.next(); v != none {
		if near, idle := w.tryAt(v, true); idle {
			w.nearChange.add(v)
			for _, u := range near.all {
				w.nearChange.add(u)
			}
		}
		return true
	}
	v := w.nearChange.next()
	if v != none {
		w.tryAt(v, false)
	}
	return v != none
}

// tryAt tries local rules at v until one applies. idle tells that they were tried in vain.
func (w *workspace) tryAt(v formats.Vertex, quickOnly bool) (near neighbourhood, idle bool) {
	if w.nodes[v].gone {
		return near, false
	}
	w.surveys.tidy(len(w.links))
	w.trying = &w.overhead
	near, ok := w.around(v)
	if !ok {
		return near, false
	}
	for _, a := range w.accounts {
		if a.local == nil || a.credit < 0 || quickOnly && !a.quick {
			continue
		}
		before := a.applied
		w.trying = a
		if a.local(w, v, near); a.applied > before {
			w.changedAt.add(v)
			return near, false
		}
	}
	return near, true
}

// A worklist is a queue that holds no vertex twice.
type worklist struct {
	front, back []formats.Vertex
	taken       int // from the front
	waiting     []bool
}

func (l *worklist) reset(vertices int) {
	*l = worklist{front: l.front[:0], back: l.back[:0], waiting: make([]bool, vertices)}
}

func (l *worklist) add(v formats.Vertex) {
	if !l.waiting[v] {
		l.waiting[v], l.back = true, append(l.back, v)
	}
}

// next returns the vertex that has waited longest, or none.
func (l *worklist) next() formats.Vertex {
	if l.taken == len(l.front) {
		if len(l.back) == 0 {
			return none
		}
		l.front, l.back, l.taken = l.back, l.front[:0], 0
	}
	v := l.front[l.taken]
	l.taken++
	l.waiting[v] = false
	return v
}
