// Package proof records why a part of the graph needs a solution of some cost.
//
// A proof assumes a cheaper solution and derives linear constraints on its 0/1
// variables until one is contradictory. SPEC.md defines the steps, under
// "Optimality proofs". A search logs every step that it might need; only those
// on which the contradiction rests are written.
package proof

import (
	"encoding/binary"

	"github.com/pdfvs/pdfvs/formats"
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

// largestChunk is small, since each of many logs keeps its last chunk in memory.
const largestChunk = 64 << 10

// A Log holds the steps of one part. A nil Log records nothing and returns the ID 0.
type Log struct {
	archive *Archive
	chunks  []chunk
	data    []byte // of the last chunk
	open    int    // where in it the current step begins
	steps   ID
	size    int64
}

// Size returns the bytes logged so far.
func (l *Log) Size() int64 {
	if l == nil {
		return 0
	}
	return l.size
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
	if room := lengthBytes + 1 + numbers*binary.MaxVarintLen64; cap(l.data)-len(l.data) < room {
		if len(l.chunks) > 0 {
			l.archive.seal(&l.chunks[len(l.chunks)-1])
		}
		l.data, l.chunks = make([]byte, 0, room+int(min(256+2*l.size, largestChunk))), append(l.chunks, chunk{first: l.steps})
	}
	l.open, l.data = len(l.data), append(l.data, 0, 0, 0, 0, byte(r))
	if r == define || r == implicit {
		l.chunks[len(l.chunks)-1].defines = true
	}
}

func (l *Log) put(numbers ...int64) {
	for _, number := range numbers {
		l.data = binary.AppendVarint(l.data, number)
	}
}

func (l *Log) putConstraint(c Constraint) {
	l.put(c.Degree)
	for _, t := range c.Terms {
		l.put(t.Coefficient, int64(t.Literal))
	}
}

// distance is how a step stores a reference, since recent ones are the most common.
func (l *Log) distance(id ID) int64 { return int64(l.steps - id) }

func (l *Log) end() ID {
	c, length := &l.chunks[len(l.chunks)-1], len(l.data)-l.open
	binary.LittleEndian.PutUint32(l.data[l.open:], uint32(length-lengthBytes))
	c.data, c.count = l.data, c.count+1
	l.size, l.steps = l.size+int64(length), l.steps+1
	return l.steps - 1
}
