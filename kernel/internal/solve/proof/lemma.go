package proof

import (
	"context"
	"math"

	"github.com/pdfvs/pdfvs/formats"
)

// A Lemma is a lower bound on some literals, each of cost 1, with a proof of its own.
type Lemma struct {
	// Items holds the literal that each item of the lemma's log stands for.
	Items []formats.Literal
	Bound int64
	// Log ends in a contradiction at Last. A step that rests on its goal must be a
	// clause, and only learned clauses may cite such a step.
	Log  *Log
	Last ID
	// Cycle proves, in the adopting log, what a cycle of the lemma's log states.
	Cycle func(items []int32) ID
}

// An adoption copies a lemma's steps. Its goal is no given any more, so each step
// that rests on it gains the literal that the goal fails.
type adoption struct {
	Lemma
	into      *Log
	variables []formats.Literal // by the lemma's variable, from 1
	ids       []ID
	assumes   []bool // by step: whether it rests on the goal
	fails     formats.Literal
	degree    int64 // of the goal
}

// Adopt proves that at least lemma.Bound of the lemma's items hold. fresh returns
// the log's next unused variable.
func (l *Log) Adopt(lemma Lemma, fresh func() formats.Literal) ID {
	a := &adoption{Lemma: lemma, into: l, ids: make([]ID, lemma.Last+2), assumes: make([]bool, lemma.Last+2)}
	a.variables, a.fails = append([]formats.Literal{0}, lemma.Items...), -fresh()
	a.degree = int64(len(lemma.Items)) - lemma.Bound + 1
	goal := AtLeast(a.degree, lemma.Items...)
	for i := range goal.Terms {
		goal.Terms[i].Literal *= -1
	}
	var whenever ID
	a.ids[Goal], whenever = l.Define(-a.fails, goal)
	a.assumes[Goal] = true

	needed, _ := lemma.Log.needed(context.Background(), lemma.Last, math.MaxInt64)
	for s := range lemma.Log.marked(needed) {
		switch id, numbers := s.id, s.numbers; s.rule {
		case cycle:
			a.ids[id] = lemma.Cycle(asItems(numbers))
		case derive:
			a.derive(id, numbers)
		case learn:
			a.learn(id, numbers)
		case define:
			a.variables = append(a.variables, fresh())
			holds, _ := a.constraint(numbers[1:])
			a.ids[id], a.ids[id+1] = l.Define(a.literal(numbers[0]), holds)
		}
	}
	return l.Derive(AtLeast(lemma.Bound, lemma.Items...), 1, Once(whenever), Premise{lemma.Bound, a.ids[lemma.Last]})
}

func (a *adoption) literal(number int64) formats.Literal {
	if number < 0 {
		return -a.variables[-number]
	}
	return a.variables[number]
}

// constraint reads a degree, and then terms up to a 0 or the end, which it leaves in rest.
func (a *adoption) constraint(numbers []int64) (c Constraint, rest []int64) {
	for c.Degree, rest = numbers[0], numbers[1:]; len(rest) > 0 && rest[0] != 0; rest = rest[2:] {
		c.Terms = append(c.Terms, Term{rest[0], a.literal(rest[1])})
	}
	return c, rest
}

// cite returns the copy of the step that lies some distance before id.
func (a *adoption) cite(id ID, distance int64) ID {
	cited := id - ID(distance)
	a.assumes[id] = a.assumes[id] || a.assumes[cited]
	return a.ids[cited]
}

// derive raises the divisor until the claim's new literal outweighs the goal's.
// That is harmless, since a false clause fixes each of its literals.
func (a *adoption) derive(id ID, numbers []int64) {
	claim, rest := a.constraint(numbers)
	divisor, weight := rest[1], int64(0)
	var premises []Premise
	for rest = rest[2:]; len(rest) > 0; rest = rest[2:] {
		premises = append(premises, Premise{rest[0], a.cite(id, rest[1])})
		if id-ID(rest[1]) == Goal {
			weight += rest[0] * a.degree
		}
	}
	if a.assumes[id] {
		claim.Terms = append(claim.Terms, Term{1, a.fails})
	}
	a.ids[id] = a.into.Derive(claim, max(divisor, weight), premises...)
}

func (a *adoption) learn(id ID, numbers []int64) {
	var clause []formats.Literal
	for ; numbers[0] != 0; numbers = numbers[1:] {
		clause = append(clause, a.literal(numbers[0]))
	}
	var hints []ID
	for _, distance := range numbers[1:] {
		hints = append(hints, a.cite(id, distance))
	}
	if a.assumes[id] {
		clause = append(clause, a.fails)
	}
	a.ids[id] = a.into.Learn(clause, hints...)
}
