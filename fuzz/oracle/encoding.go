package oracle

import (
	"context"
	"math/rand/v2"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/sat"
)

// An encoding has one literal for each item, which is true if the item is chosen.
type encoding struct {
	solver *sat.Solver
	item   []formats.Literal
	random *rand.Rand // may be nil
}

// newEncoding gives the items variables of their own. A SAT solver prefers low
// variables and one sign, so random numbers and signs lead it to other models.
func newEncoding(items int, random *rand.Rand) *encoding {
	e := &encoding{solver: sat.New(items), item: make([]formats.Literal, items), random: random}
	for i := range e.item {
		e.item[i] = e.signed(formats.Literal(i + 1))
		if random != nil {
			other := random.IntN(i + 1)
			e.item[i], e.item[other] = e.item[other], e.item[i]
		}
	}
	return e
}

func (e *encoding) signed(variable formats.Literal) formats.Literal {
	if e.random != nil && e.random.IntN(2) == 0 {
		return -variable
	}
	return variable
}

func (e *encoding) literals(set []int32) []formats.Literal {
	literals := make([]formats.Literal, len(set))
	for i, item := range set {
		literals[i] = e.item[item]
	}
	return literals
}

func (e *encoding) solve(ctx context.Context) (chosen []bool, yes bool, err error) {
	model, err := e.solver.Solve(ctx)
	if model == nil {
		return nil, false, err
	}
	chosen = make([]bool, len(e.item))
	for i, l := range e.item {
		chosen[i] = model[l.Variable()] == (l > 0)
	}
	return chosen, true, nil
}

// count is a totalizer: its result i, of at most limit, is true whenever more
// than i of the inputs are.
func (e *encoding) count(inputs []formats.Literal, limit int) []formats.Literal {
	if len(inputs) <= 1 {
		return inputs
	}
	left, right := e.count(inputs[:len(inputs)/2], limit), e.count(inputs[len(inputs)/2:], limit)
	sum := make([]formats.Literal, min(len(inputs), limit))
	for i := range sum {
		sum[i] = e.signed(e.solver.NewVariable())
	}
	for j, r := range right {
		e.solver.Add(-r, sum[j])
	}
	for i, l := range left {
		e.solver.Add(-l, sum[i])
		for j, r := range right[:min(len(right), len(sum)-i-1)] {
			e.solver.Add(-l, -r, sum[i+j+1])
		}
	}
	return sum
}

// satisfy returns a model of f, or nil.
func satisfy(ctx context.Context, f *formats.Formula, random *rand.Rand) ([]bool, error) {
	e := newEncoding(f.Variables, random)
	var clause []formats.Literal
	for i := range f.Clauses.Len() {
		clause = clause[:0]
		for _, l := range f.Clauses.At(i) {
			clause = append(clause, e.item[l.Variable()-1]*(l/l.Variable()))
		}
		e.solver.Add(clause...)
	}
	values, yes, err := e.solve(ctx)
	if !yes {
		return nil, err
	}
	return append([]bool{false}, values...), nil
}
