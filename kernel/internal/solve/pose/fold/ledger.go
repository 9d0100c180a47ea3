package fold

import (
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cover"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/proof"
)

// workPerStep is the work charged for a step of the proof, whether or not one is wanted.
const workPerStep = 50

// A ledger proves that the solution, as the rules have left it, solves the
// current graph and costs no more than it did.
type ledger struct {
	log       *proof.Log
	variables formats.Literal
	// taken holds, by item, the variable that says whether the solution takes it now.
	taken []formats.Literal
	// stays proves, by item, that it is taken now if it was at first. It is 0
	// before any exchange, and is kept up only for items on a one-way cycle.
	stays []proof.ID
	pairs
	// costs add up, with the goal, to a contradiction.
	costs []proof.Premise
}

func newLedger(log *proof.Log, items int, p pairs) *ledger {
	l := &ledger{log: log, stays: make([]proof.ID, items), pairs: p}
	for range items {
		l.taken = append(l.taken, l.newVariable())
	}
	l.count(1, proof.Goal)
	return l
}

func (l *ledger) newVariable() formats.Literal {
	l.variables++
	return l.variables
}

func (l *ledger) count(times int64, id proof.ID) {
	l.costs = append(l.costs, proof.Premise{Multiplier: times, ID: id})
}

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

// pair proves that one of two partners is taken now.
func (l *ledger) pair(a, b int32) proof.ID {
	if l.log == nil {
		return 0
	}
	id := l.proofOf(a, b)
	if *id == 0 {
		*id = l.log.Cycle([]int32{a, b})
	}
	return *id
}

// renewPair proves a pair again, after its variables have changed.
func (l *ledger) renewPair(a, b int32, hints ...proof.ID) {
	*l.proofOf(a, b) = l.learn([]int32{a, b}, hints...)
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

// AddBound adopts the proof of a piece's lower bound. vertices lists that piece
// of the folded graph, its items first. Pieces must not overlap.
func (l *ledger) AddBound(vertices []int32, items int, b *cover.Bounds) {
	if l.log == nil || b.Lower == 0 {
		return
	}
	lemma := proof.Lemma{Items: l.literals(vertices[:items]), Bound: b.Lower, Log: b.Log, Last: b.Last}
	lemma.Cycle = func(local []int32) proof.ID {
		cycle := make([]int32, len(local))
		for i, v := range local {
			cycle[i] = vertices[v]
		}
		return l.meets(cycle)
	}
	l.count(1, l.log.Adopt(lemma, l.newVariable))
}

// Conclude ends the proof that the original needs Offset items more than the pieces.
func (l *ledger) Conclude() (*proof.Log, proof.ID) {
	return l.log, l.log.Derive(proof.Contradiction, 1, l.costs...)
}
