// Package decide solves large formulas of simple structure: it shrinks them, and
// hands the rest to package cdcl.
//
// A planar formula is mostly wires and crossovers, and a gadget kernel adds a
// ring of copies for each variable. Substituting equivalent literals and
// eliminating variables (Eén and Biere) leave little more than the circuit.
package decide

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/formula/cdcl"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/proof"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/tuning"
)

type literal = formats.Literal

// A Clause is a clause with its proof, if proofs are wanted.
type Clause struct {
	Literals []formats.Literal
	ID       proof.ID
}

// Solve returns a model, with the value of variable x at index x. If there is
// none it returns nil, and the step of the log that derives a contradiction.
func Solve(ctx context.Context, variables int, clauses []Clause, log *proof.Log, t *tuning.Table) ([]bool, proof.ID, error) {
	f := &formula{tuning: t, log: log, variables: variables, holding: make([][]int32, 2*variables+2), marks: make([]bool, 2*variables+2)}
	for _, c := range clauses {
		if literals, tautology := normalize(slices.Clone(c.Literals)); !tautology {
			f.add(literals, c.ID)
		}
	}
	if err := f.shrink(ctx); err != nil {
		return nil, 0, err
	}
	if f.refuted {
		return nil, f.refutation, nil
	}
	model, err := f.search(ctx)
	if model == nil {
		return nil, f.refutation, err
	}
	f.extend(model)
	holds := func(l literal) bool { return model[l.Variable()] == (l > 0) }
	if slices.ContainsFunc(clauses, func(c Clause) bool { return !slices.ContainsFunc(c.Literals, holds) }) {
		return nil, 0, errors.New("internal fault: the model falsifies a clause")
	}
	return model, 0, nil
}

// search decides the clauses that are left. It returns nil if they have no model.
func (f *formula) search(ctx context.Context) ([]bool, error) {
	solver := cdcl.New(f.variables, f.log, f.tuning)
	for _, c := range f.clauses {
		if c.Literals != nil {
			solver.Add(c.Literals, c.ID)
		}
	}
	switch solver.Solve(ctx, nil, math.MaxInt64) {
	case cdcl.Unknown:
		return nil, ctx.Err()
	case cdcl.Unsatisfiable:
		_, f.refutation = solver.Core()
		return nil, nil
	}
	model := make([]bool, f.variables+1)
	for x := 1; x <= f.variables; x++ {
		model[x] = solver.Holds(literal(x))
	}
	return model, nil
}
