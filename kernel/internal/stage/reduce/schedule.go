package reduce

import "github.com/pdfvs/pdfvs/formats"

// No size bound depends on the named rules, so their work is capped, at a multiple of
// the input's arcs. Work is counted and not timed, so runs repeat exactly.
const (
	// spareArcs is added to the input's arcs, so that no small graph meets a cap.
	spareArcs = 250_000
	// localWork is how many list entries one local rule may read, for each arc.
	localWork = 100
	// newArcs is how many arcs may be added for each one, before the rules stop that break
	// planarity. The others only move arcs.
	newArcs = 4
	// The same rules stop after spareMoves steps that remove no vertex, or after one for
	// every arcsPerMove arcs if that is more. Such steps are most of the checker's work.
	spareMoves, arcsPerMove = 300_000, 20
	// A rule looks at the whole graph again once that has lost a quarter of its arcs. For
	// a graph that has shrunk less, it has sparePasses arcs to spend.
	sparePasses = 1_000_000
)

// An account holds what one rule has done, and may still do.
type account struct {
	Rule
	applied int
	// work and passes count against localWork and sparePasses.
	work, passes int
	// seen is the last graph that the rule looked at as a whole.
	seen *formats.Graph
	// sweeping is set while a local rule is tried at every vertex.
	sweeping bool
}

// A schedule decides which named rule is tried next.
type schedule struct {
	// accounts holds the rules in force, in the order of the table.
	accounts []*account
	// trying is the rule at work, which counts its steps and its effort there.
	trying *account
	// overhead takes the work that is done for no one rule.
	overhead account
	// size is the number of arcs from which the caps are worked out.
	size int
	// added counts against newArcs, moves against spareMoves, and orders against mostOrders.
	added, moves, orders int
	// written holds the shapes that orders has paid for.
	written map[shape]bool
}

// enable puts a set of rules in force. It includes those that were.
func (r *reducer) enable(set Rules) {
	before := r.accounts
	r.accounts = nil
	for rule := range set.All() {
		if len(before) > 0 && before[0].Name == rule.Name {
			r.accounts, before = append(r.accounts, before[0]), before[1:]
		} else if !rule.unitCosts || r.Costs == nil {
			r.accounts = append(r.accounts, &account{Rule: rule})
		}
	}
}

// applied counts one step of the rule at work.
func (s *schedule) applied() { s.trying.applied++ }

// spend counts list entries that the rule at work has read.
func (s *schedule) spend(entries int) { s.trying.work += entries }

// spent reports whether a local rule has met a cap.
func (s *schedule) spent(a *account) bool {
	return a.work > localWork*s.size || !a.Planar && (s.added > newArcs*s.size || s.moves > max(spareMoves, s.size/arcsPerMove))
}

// mayLookAt charges a pass over g, unless that is needless or too dear.
func (a *account) mayLookAt(g *formats.Graph) bool {
	if a.seen == g || g.Arcs() == 0 {
		return false
	}
	if a.seen != nil && g.Arcs() > a.seen.Arcs()/4*3 {
		if a.passes+g.Arcs() > sparePasses {
			return false
		}
		a.passes += g.Arcs()
	}
	a.seen = g
	return true
}

// findNamed returns the change with which the named rules go on, or nil if they are done.
//
// Within a round a local rule is tried again only next to a change. Some look
// farther than that, so further rounds sweep the whole graph.
func (r *reducer) findNamed() edit {
	for _, r.trying = range r.accounts {
		if r.trying.global != nil && r.trying.mayLookAt(r.Graph) {
			if change := r.trying.global(r); change != nil {
				return change
			}
		}
	}
	some := false
	for _, a := range r.accounts {
		a.sweeping = a.local != nil && !r.spent(a) && a.mayLookAt(r.Graph)
		some = some || a.sweeping
	}
	if !some {
		return nil
	}
	return func(w *workspace) { w.sweptQuickly, w.swept = 0, 0 }
}

// tryNamed tries local rules at one waiting vertex. It returns false if none waits. The
// quick rules run out everywhere before the others begin.
//
// The rules that add arcs would spoil the embedding, so all of them sit out a round that follows faces.
func (w *workspace) tryNamed() bool {
	if len(w.links) > 2*formats.MaxArcs {
		return false // these rules add links, whose numbers must stay within 32 bits
	}
	if w.contracted != nil || len(w.accounts) == 0 {
		return false
	}
	if v := w.changedAt.next(); v != none {
		if near, idle := w.tryAt(v, func(a *account) bool { return a.quick }); idle {
			w.nearChange.add(v)
			for _, u := range near.all {
				w.nearChange.add(u)
			}
		}
	} else if v := w.sweptQuickly; int(v) < len(w.nodes) {
		w.sweptQuickly++
		w.tryAt(v, func(a *account) bool { return a.sweeping && a.quick })
	} else if v := w.swept; int(v) < len(w.nodes) {
		// A vertex that waits already gets its turn later.
		if w.swept++; !w.nearChange.waiting[v] {
			w.tryAt(v, func(a *account) bool { return a.sweeping && !a.quick })
		}
	} else if v := w.nearChange.next(); v != none {
		w.tryAt(v, func(a *account) bool { return a.local != nil })
	} else {
		return false
	}
	return true
}

// tryAt tries the chosen rules at v until one applies. idle tells that they were tried in vain.
func (w *workspace) tryAt(v formats.Vertex, chosen func(*account) bool) (near neighbourhood, idle bool) {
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
		if !chosen(a) || w.spent(a) {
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
