// Package proof records why a part of the graph needs a solution of some cost.
//
// A proof assumes a cheaper solution and derives linear constraints on its 0/1
// variables until one is contradictory. SPEC.md defines the steps, under
// "Optimality proofs". A search logs every step that it might need; only those
// on which the contradiction rests are written.
package proof

import (
	"encoding/binary"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// An ID names a constraint of a [Log].
type ID int32

// Goal is the assumption that the solution costs less than the part's bound.
// The bound is chosen last: a step that holds for one bound holds for any lower one.
const Goal ID = 1

// A Term is a literal with a positive coefficient.
type Term struct {
	Coefficient int64
	Literal     formats.Literal
}

// A Constraint says that its terms add up to at least Degree.
type Constraint struct {
	Terms  []Term
	Degree int64
}

// AtLeast returns the constraint that at least degree of the literals hold.
func AtLeast(degree int64, literals ...formats.Literal) Constraint {
	c := Constraint{Terms: make([]Term, len(literals)), Degree: degree}
	for i, literal := range literals {
		c.Terms[i] = Term{1, literal}
	}
	return c
}

// Contradiction is the constraint that nothing satisfies.
var Contradiction = AtLeast(1)

// A Premise is a constraint with a positive multiplier.
type Premise struct {
	Multiplier int64
	ID         ID
}

// Once returns the premise with the multiplier 1.
func Once(id ID) Premise { return Premise{1, id} }

// Chosen returns the literal that says that an item, from 0, is in the solution.
func Chosen(item int32) formats.Literal { return formats.Literal(item + 1) }

// AllChosen returns [Chosen] of each item.
func AllChosen(items []int32) []formats.Literal {
	literals := make([]formats.Literal, len(items))
	for i, item := range items {
		literals[i] = Chosen(item)
	}
	return literals
}

type rule byte

const (
	implicit rule = iota // the goal, or the second constraint of a definition
	cycle
	derive
	learn
	define
)

// A Log holds the steps of one part. A nil Log records nothing and returns the ID 0.
type Log struct {
	// chunks hold each step's rule, and then its numbers as varints. They are never copied.
	chunks [][]byte
	chunk  []byte  // the last of them
	steps  []place // where each step begins
}

type place struct{ chunk, offset uint32 }

// NewLog returns a log that holds the goal alone, or nil if no proof is wanted.
func NewLog(wanted bool) *Log {
	if !wanted {
		return nil
	}
	l := &Log{}
	for range Goal + 1 {
		l.begin(implicit, 0)
		l.end()
	}
	return l
}

// Cycle states that the solution meets a set of items. [Log.Write] turns the
// set into a cycle of the graph.
func (l *Log) Cycle(items []int32) ID {
	if l == nil {
		return 0
	}
	l.begin(cycle, len(items))
	for _, item := range items {
		l.put(int64(item))
	}
	return l.end()
}

// Derive states a claim because its negation, times the divisor, and the
// premises add up to an inequality that no values from 0 to 1 satisfy.
func (l *Log) Derive(claim Constraint, divisor int64, premises ...Premise) ID {
	if l == nil {
		return 0
	}
	l.begin(derive, 2*len(claim.Terms)+2*len(premises)+3)
	l.putConstraint(claim)
	l.put(0, divisor)
	for _, p := range premises {
		l.put(p.Multiplier, l.distance(p.ID))
	}
	return l.end()
}

// Learn states a clause because, if it is false, unit propagation on the hints,
// in their order, ends in a conflict.
func (l *Log) Learn(clause []formats.Literal, hints ...ID) ID {
	if l == nil {
		return 0
	}
	l.begin(learn, len(clause)+len(hints)+1)
	for _, literal := range clause {
		l.put(int64(literal))
	}
	l.put(0)
	for _, hint := range hints {
		l.put(l.distance(hint))
	}
	return l.end()
}

// Define makes the part's next variable true exactly when c holds. It returns
// the constraints "the variable implies c" and "c implies the variable".
func (l *Log) Define(variable formats.Literal, c Constraint) (onlyIf, whenever ID) {
	if l == nil {
		return 0, 0
	}
	l.begin(define, 2*len(c.Terms)+2)
	l.put(int64(variable))
	l.putConstraint(c)
	onlyIf = l.end()
	l.begin(implicit, 0)
	return onlyIf, l.end()
}

func (l *Log) begin(r rule, numbers int) {
	if room := 1 + numbers*binary.MaxVarintLen64; cap(l.chunk)-len(l.chunk) < room {
		l.chunk, l.chunks = make([]byte, 0, room+min(64+32*len(l.steps), 1<<20)), append(l.chunks, nil)
	}
	l.steps = append(l.steps, place{uint32(len(l.chunks) - 1), uint32(len(l.chunk))})
	l.chunk = append(l.chunk, byte(r))
}

func (l *Log) put(numbers ...int64) {
	for _, number := range numbers {
		l.chunk = binary.AppendVarint(l.chunk, number)
	}
}

func (l *Log) putConstraint(c Constraint) {
	l.put(c.Degree)
	for _, t := range c.Terms {
		l.put(t.Coefficient, int64(t.Literal))
	}
}

// distance is how a step stores a reference, since recent ones are the most common.
func (l *Log) distance(id ID) int64 { return int64(len(l.steps)-1) - int64(id) }

func (l *Log) end() ID {
	l.chunks[len(l.chunks)-1] = l.chunk
	return ID(len(l.steps) - 1)
}

func (l *Log) rule(id ID) rule { return rule(l.chunks[l.steps[id].chunk][l.steps[id].offset]) }

// read returns a step's numbers, and the positions among them that refer to
// constraints: every stride-th from first on.
func (l *Log) read(id ID, numbers []int64) (_ []int64, first, stride int) {
	at := l.steps[id]
	data := l.chunks[at.chunk]
	if next := int(id) + 1; next < len(l.steps) && l.steps[next].chunk == at.chunk {
		data = data[:l.steps[next].offset]
	}
	for data = data[at.offset+1:]; len(data) > 0; {
		number, size := binary.Varint(data)
		numbers, data = append(numbers, number), data[size:]
	}
	switch l.rule(id) {
	case derive:
		return numbers, slices.Index(numbers, 0) + 3, 2
	case learn:
		return numbers, slices.Index(numbers, 0) + 1, 1
	default:
		return numbers, len(numbers), 1
	}
}

// Write writes the steps that lead to last, and all definitions, so that
// variables keep their numbers. goal is the number of the last constraint that
// the part has so far, which stands for [Goal]. cycleOf returns a cycle that
// lies within the vertices of the given items.
func (l *Log) Write(w *cert.Writer, goal, last ID, cycleOf func(items []int32) []formats.Vertex) {
	renumbered := l.needed(goal, last)
	var numbers []int64
	for id := Goal + 1; id <= last; id++ {
		if renumbered[id] == 0 {
			continue
		}
		var first, stride int
		numbers, first, stride = l.read(id, numbers[:0])
		for i := first; i < len(numbers); i += stride {
			numbers[i] = int64(renumbered[int64(id)-numbers[i]])
		}
		switch l.rule(id) {
		case cycle:
			cert.Indices(w, "cycle", cycleOf(asItems(numbers))...)
		case derive:
			w.Line("derive", numbers...)
		case learn:
			w.Line("learn", numbers...)
		case define:
			w.Line("define", numbers...)
		}
	}
}

func asItems(numbers []int64) []int32 {
	items := make([]int32, len(numbers))
	for i, number := range numbers {
		items[i] = int32(number)
	}
	return items
}

// needed returns each constraint's number in the written proof, or 0 if it is left out.
func (l *Log) needed(goal, last ID) []ID {
	renumbered := make([]ID, last+1)
	renumbered[last] = 1
	var numbers []int64
	for id := last; id >= Goal; id-- {
		if r := l.rule(id); r == define || r == implicit {
			renumbered[id] = 1
		} else if renumbered[id] != 0 {
			var first, stride int
			numbers, first, stride = l.read(id, numbers[:0])
			for i := first; i < len(numbers); i += stride {
				renumbered[int64(id)-numbers[i]] = 1
			}
		}
	}
	count := goal - 1
	for id, used := range renumbered {
		count += used
		renumbered[id] = used * count
	}
	return renumbered
}
