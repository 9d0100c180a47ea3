// Package decide solves large formulas of simple structure: it shrinks them, and
// hands the rest to gophersat.
//
// A planar formula is mostly wires and crossovers, and a gadget kernel adds a
// ring of copies for each variable. Substituting equivalent literals and
// eliminating variables (Eén and Biere) leave little more than the circuit.
package decide

import (
	"context"
	"errors"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/formula/cdcl"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/proof"
	"github.com/pdfvs/pdfvs/kernel/sat"
)

type literal = formats.Literal

// A Clause is a clause with its proof, if proofs are wanted.
type Clause struct {
	Literals []formats.Literal
	ID       proof.ID
}

// Solve returns a model, with the value of variable x at index x. If there is
// none it returns nil, and the step of the log that derives a contradiction.
func Solve(ctx context.Context, variables int, clauses []Clause, log *proof.Log) ([]bool, proof.ID, error) {
	f := &formula{log: log, variables: variables, holding: make([][]int32, 2*variables+2), marks: make([]bool, 2*variables+2)}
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
	if model != nil {
		f.extend(model)
	}
	return model, f.refutation, err
}

// search runs gophersat on the clauses that are left, with their variables numbered densely.
func (f *formula) search(ctx context.Context) ([]bool, error) {
	var solver sat.Solver
	dense, original := make([]literal, f.variables+1), []literal{0}
	for _, c := range f.clauses {
		for _, l := range c.Literals {
			if dense[l.Variable()] == 0 {
				dense[l.Variable()], original = solver.NewVariable(), append(original, l.Variable())
			}
		}
		if c.Literals != nil {
			solver.Add(renamed(c.Literals, dense)...)
		}
	}
	var learned formats.Lists[literal]
	if f.log != nil {
		solver.Learned = func(clause []literal) { learned.Append(renamed(clause, original)...) }
	}
	found, err := solver.Solve(ctx)
	if err != nil {
		return nil, err
	}
	if found == nil {
		return nil, f.replay(ctx, &learned)
	}
	model := make([]bool, f.variables+1)
	for x, value := range found {
		model[original[x]] = value
	}
	return model, nil
}

// replay logs gophersat's refutation, with the hints that gophersat does not give.
func (f *formula) replay(ctx context.Context, learned *formats.Lists[literal]) error {
	if f.log == nil {
		return nil
	}
	solver := cdcl.New(f.variables, f.log)
	for _, c := range f.clauses {
		if c.Literals != nil {
			solver.Add(c.Literals, c.ID)
		}
	}
	for i := range learned.Len() {
		if err := ctx.Err(); err != nil {
			return err
		}
		if !solver.Admit(learned.At(i)) {
			return errors.New("gophersat learned a clause that does not follow")
		}
	}
	_, f.refutation = solver.Core()
	return nil
}

func renamed(literals, names []literal) []literal {
	result := make([]literal, len(literals))
	for i, l := range literals {
		if result[i] = names[l.Variable()]; l < 0 {
			result[i] = -result[i]
		}
	}
	return result
}
