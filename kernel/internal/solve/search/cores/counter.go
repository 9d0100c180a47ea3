package cores

import (
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/proof"
)

// A counter counts true literals in unary: it is a totalizer (Bailleux and
// Boufkhad) whose outputs are made when they are first needed.
type counter struct {
	inputs      []formats.Literal
	left, right *counter
	// outputs[k-1] is true if at least k inputs are.
	outputs []output
}

// An output is a literal with the two halves of its definition, which an input lacks.
type output struct {
	literal          formats.Literal
	onlyIf, whenever proof.ID
}

func newCounter(inputs []formats.Literal) *counter {
	if len(inputs) == 1 {
		return &counter{inputs: inputs, outputs: []output{{literal: inputs[0]}}}
	}
	return &counter{inputs: inputs, left: newCounter(inputs[:len(inputs)/2]), right: newCounter(inputs[len(inputs)/2:])}
}

// countTo makes the outputs up to k, as far as there are inputs.
func (s *Search) countTo(c *counter, k int) {
	for count := len(c.outputs) + 1; count <= min(k, len(c.inputs)); count++ {
		s.countTo(c.left, count)
		s.countTo(c.right, count)
		out := s.define(c.inputs, count)
		c.outputs = append(c.outputs, out)
		for fromLeft := max(0, count-len(c.right.inputs)); fromLeft <= min(count, len(c.left.inputs)); fromLeft++ {
			clause, premises := []formats.Literal{out.literal}, []proof.Premise{proof.Once(out.whenever)}
			clause, premises = c.left.given(fromLeft, clause, premises)
			clause, premises = c.right.given(count-fromLeft, clause, premises)
			s.solver.Add(clause, s.log.Derive(proof.AtLeast(1, clause...), int64(len(c.inputs)), premises...))
		}
	}
}

// given adds to a clause the condition that c has counted to k, and to its proof what that means.
func (c *counter) given(k int, clause []formats.Literal, premises []proof.Premise) ([]formats.Literal, []proof.Premise) {
	if k == 0 {
		return clause, premises
	}
	if c.left != nil {
		premises = append(premises, proof.Once(c.outputs[k-1].onlyIf))
	}
	return append(clause, -c.outputs[k-1].literal), premises
}

// define makes a variable that is true exactly when k of the inputs are.
func (s *Search) define(inputs []formats.Literal, k int) output {
	out := output{literal: s.solver.NewVariable()}
	out.onlyIf, out.whenever = s.log.Define(out.literal, proof.AtLeast(int64(k), inputs...))
	s.softs = append(s.softs, soft{place: s.softs[inputs[len(inputs)/2]].place})
	return out
}

// A sum is a core that has been paid for: of its inputs, least are known to
// hold, and each further one costs the weight again.
type sum struct {
	inputs []formats.Literal
	least  int
	weight int64
	// excess[i] is true if more than least+i inputs are.
	excess  []formats.Literal
	counter *counter
	// id proves that the inputs number at least least plus the true excesses.
	id proof.ID
}

// extend gives a sum its next excess literal, if it can have one.
func (s *Search) extend(m *sum) {
	k := m.least + len(m.excess) + 1
	if k > len(m.inputs) {
		return
	}
	var out output
	if k == len(m.inputs) && m.counter == nil {
		out = s.defineAll(m.inputs)
	} else {
		if m.counter == nil {
			m.counter = newCounter(m.inputs)
		}
		s.countTo(m.counter, k)
		out = m.counter.outputs[k-1]
	}
	m.excess = append(m.excess, out.literal)
	claim := proof.AtLeast(int64(k), slices.Concat(m.inputs, negated(m.excess))...)
	m.id = s.log.Derive(claim, int64(k), proof.Premise{Multiplier: int64(k - 1), ID: m.id}, proof.Once(out.onlyIf))
	s.softs[out.literal].weight, s.softs[out.literal].sum = m.weight, m
}

// defineAll makes the conjunction of the inputs, which needs no counter.
func (s *Search) defineAll(inputs []formats.Literal) output {
	out := s.define(inputs, len(inputs))
	s.solver.Add(append(negated(inputs), out.literal), out.whenever)
	return out
}

func negated(literals []formats.Literal) []formats.Literal {
	result := make([]formats.Literal, len(literals))
	for i, l := range literals {
		result[i] = -l
	}
	return result
}
