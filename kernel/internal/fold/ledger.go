package fold

import (
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/proof"
)

// workPerStep is the work charged for a step of the proof, whether or not one is wanted.
const workPerStep = 50

// A ledger proves that the solution, as the exchanges have left it, solves the
// current graph and costs no more than it did.
type ledger struct {
	log       *proof.Log
	variables formats.Literal
	// taken holds, by item, the variable that says whether the solution takes it now.
	taken []formats.Literal
	// stays proves, by item, that it is taken now if it was at first. It is 0
	// before any exchange, and is kept up only for items on a one-way cycle.
	stays []proof.ID
	// pairs proves that one of two partners is taken now. It lacks the 2-cycles
	// of the original on which nothing has changed.
	pairs map[[2]int32]proof.ID
	// costs add up, with the goal, to a contradiction.
	costs []proof.Premise
}

func newLedger(log *proof.Log, items int) *ledger {
	l := &ledger{log: log, stays: make([]proof.ID, items), pairs: map[[2]int32]proof.ID{}}
	for range items {
		l.taken = append(l.taken, l.newVariable())
	}
	l.count(proof.Goal)
	return l
}

func (l *ledger) newVariable() formats.Literal {
	l.variables++
	return l.variables
}

func (l *ledger) count(id proof.ID) { l.costs = append(l.costs, proof.Premise{Multiplier: 1, ID: id}) }

func (l *ledger) literals(items []int32) []formats.Literal {
	literals := make([]formats.Literal, len(items))
	for i, item := range items {
		literals[i] = l.taken[item]
	}
	return literals
}

// learn proves that one of the items is taken now.
func (l *ledger) learn(items []int32, hints ...proof.ID) proof.ID {
	return l.log.Learn(l.literals(items), hints...)
}

func (l *ledger) pair(a, b int32) proof.ID {
	if id, changed := l.pairs[[2]int32{min(a, b), max(a, b)}]; changed {
		return id
	}
	return l.log.Cycle([]int32{a, b})
}

func (l *ledger) setPair(a, b int32, hints ...proof.ID) {
	if l.log != nil {
		l.pairs[[2]int32{min(a, b), max(a, b)}] = l.learn([]int32{a, b}, hints...)
	}
}

// exchange makes the solution take w in place of its free partner u, if it spares
// w and takes all other partners of u. Where it still spares w, the first hint
// shows that it did before, and the second that it spares another partner of u.
func (f *folder) exchange(u, w int32) (unchanged, blocked proof.ID) {
	f.credit -= workPerStep * int64(len(f.partners[u])+len(f.partners[w]))
	log, oldU, oldW, both := f.log, f.taken[u], f.taken[w], f.pair(u, w)
	happens, newU, newW := f.newVariable(), f.newVariable(), f.newVariable()
	conditions := append(f.literals(without(f.partners[u], w)), -oldW)
	needs, blocked := log.Define(happens, proof.AtLeast(int64(len(conditions)), conditions...))
	gives, keeps := log.Define(newU, proof.AtLeast(2, oldU, -happens))
	gains, unchanged := log.Define(newW, proof.AtLeast(1, oldW, happens))

	had := log.Learn([]formats.Literal{-happens, oldU}, needs, both)
	f.count(log.Derive(proof.AtLeast(2, oldU, oldW, -newU, -newW), 2,
		proof.Premise{Multiplier: 1, ID: gives}, proof.Premise{Multiplier: 1, ID: had}, proof.Premise{Multiplier: 2, ID: gains}))

	f.taken[u], f.taken[w] = newU, newW
	f.setPair(u, w, unchanged, both, keeps)
	for _, x := range without(f.partners[u], w) {
		f.setPair(u, x, needs, f.pair(u, x), keeps)
	}
	for _, x := range without(f.partners[w], u) {
		f.setPair(w, x, unchanged, f.pair(w, x))
	}
	if f.onOneWayCycle(w) {
		hints := []proof.ID{unchanged}
		if f.stays[w] != 0 {
			hints = append(hints, f.stays[w])
		}
		f.stays[w] = log.Learn([]formats.Literal{-proof.Chosen(w), newW}, hints...)
	}
	return unchanged, blocked
}

// meets proves that the solution now takes an item of a cycle of the folded graph.
func (l *ledger) meets(cycle []int32) proof.ID {
	var items []int32
	var hints []proof.ID
	for _, v := range cycle {
		if int(v) < len(l.taken) {
			if items = append(items, v); l.stays[v] != 0 {
				hints = append(hints, l.stays[v])
			}
		}
	}
	switch {
	case len(cycle) == 2 && len(items) == 2:
		return l.pair(cycle[0], cycle[1])
	case len(hints) == 0:
		return l.log.Cycle(cycle)
	default:
		return l.learn(items, append(hints, l.log.Cycle(cycle))...)
	}
}

// AddBound adopts the proof, in its own log and up to last, that a piece of the
// folded graph needs lower items. vertices lists the piece, its items first.
// Pieces must not overlap.
func (l *ledger) AddBound(vertices []int32, items int, lower int64, log *proof.Log, last proof.ID) {
	if l.log == nil || lower == 0 {
		return
	}
	lemma := proof.Lemma{Items: l.literals(vertices[:items]), Bound: lower, Log: log, Last: last}
	lemma.Cycle = func(local []int32) proof.ID {
		cycle := make([]int32, len(local))
		for i, v := range local {
			cycle[i] = vertices[v]
		}
		return l.meets(cycle)
	}
	l.count(l.log.Adopt(lemma, l.newVariable))
}

// Conclude ends the proof that the original needs Offset items more than the pieces.
func (l *ledger) Conclude() (*proof.Log, proof.ID) {
	return l.log, l.log.Derive(proof.Contradiction, 1, l.costs...)
}
