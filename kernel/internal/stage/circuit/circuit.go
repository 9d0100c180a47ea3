// Package circuit takes I3 to I4: a Boolean circuit that accepts the solutions,
// and the 3-CNF formula of its gates. SPEC.md defines both encodings gate by gate.
//
// In either, variable j+1 selects group j.
package circuit

import (
	"context"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// An Op is a kind of gate.
type Op uint8

// The gates. Assert has no output: it requires its operand to be true.
const (
	And Op = iota
	Or
	Not
	Assert
)

var keywords = [...]string{And: "and", Or: "or", Not: "not", Assert: "assert"}

// A Gate computes Out from A and B. What its Op does not have is 0.
type Gate struct {
	Op        Op
	Out, A, B formats.Literal
}

// A Size is that of a formula.
type Size struct {
	Variables, Clauses, Occurrences int64
	// AtLeast is set if counting was given up.
	AtLeast bool
}

// A Stage is I4.
type Stage struct {
	Encoding cert.Encoding
	// Gates is nil if the circuit was only counted, or if it is refuted.
	Gates []Gate
	Size  Size
	// Refuted is set if an assertion is constantly false, so that the answer is no.
	Refuted bool
}

// Limits bound the work on a large formula, in occurrences.
type Limits struct {
	// Build is the largest formula to build. A larger one is only counted.
	Build int64
	// Count is where counting gate by gate is given up.
	Count int64
}

// Build encodes an instance whose base graph is acyclic. The paper's encoding
// needs more than K groups.
func Build(ctx context.Context, instance *formats.GSCA, encoding cert.Encoding, limits Limits) (*Stage, error) {
	var encoder interface {
		count() Size
		encode(b *builder)
	}
	s := &Stage{Encoding: encoding}
	if encoding == cert.Paper {
		encoder = newPaperEncoder(ctx, instance)
	} else {
		compact := newCompactEncoder(ctx, instance, limits.Count)
		if s.Refuted = compact.refuted(); s.Refuted {
			return s, nil
		}
		encoder = compact
	}
	if s.Size = encoder.count(); s.Size.Occurrences <= limits.Build && !s.Size.AtLeast {
		b := &builder{encoding: encoding, keep: true}
		encoder.encode(b)
		s.Gates = b.gates
	}
	return s, ctx.Err()
}

// Clauses passes each clause of the gate to add. The compact encoding only lets
// an output imply its definition; the paper's states both directions.
func (g Gate) Clauses(encoding cert.Encoding, add func(...formats.Literal)) {
	switch g.Op {
	case And:
		add(-g.Out, g.A)
		add(-g.Out, g.B)
		if encoding == cert.Paper {
			add(g.Out, -g.A, -g.B)
		}
	case Or:
		add(-g.Out, g.A, g.B)
	case Not:
		add(-g.Out, -g.A)
		add(g.Out, g.A)
	case Assert:
		add(g.A)
	}
}

// Formula returns the clauses of all gates, in their order.
func (s *Stage) Formula() *formats.Formula {
	formula := &formats.Formula{Variables: int(s.Size.Variables)}
	for _, gate := range s.Gates {
		gate.Clauses(s.Encoding, formula.Clauses.Append)
	}
	return formula
}

// Write states the stage, or its refutation, in a certificate.
func (s *Stage) Write(w *cert.Writer) {
	if s.Refuted {
		w.Line("unreachable")
		return
	}
	w.Line("stage cnf "+string(s.Encoding), s.Size.Variables, s.Size.Clauses)
	for _, gate := range s.Gates {
		w.Begin(keywords[gate.Op])
		for _, literal := range [...]formats.Literal{gate.Out, gate.A, gate.B} {
			if literal != 0 {
				w.Number(int64(literal))
			}
		}
		w.End()
	}
}

// Lift turns a model of I4 into a solution of I3.
func Lift(groups int, model []bool) (chosen []formats.Group) {
	for group := range formats.Group(groups) {
		if model[group+1] {
			chosen = append(chosen, group)
		}
	}
	return chosen
}
