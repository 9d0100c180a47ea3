// Package sat decides formulas with gophersat, through the part of that library
// that holds up under fuzzing: plain clauses, one search at a time.
//
// Neither answer has to be taken on trust. Every model is checked against the
// clauses before it is returned, and [Solver.Learned] receives a refutation that
// unit propagation alone verifies.
package sat

import (
	"context"
	"errors"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
)

// A Solver holds a growing set of clauses. The zero value has no variables and
// no clauses. Different Solvers may be used concurrently; their searches take turns.
type Solver struct {
	// Learned, if set, receives each learned clause, valid during the call only.
	// The clause follows by reverse unit propagation (RUP) from those added and
	// learned before it. A refutation ends with the empty clause. Learned must
	// not start another search.
	Learned func(clause []formats.Literal)

	formula formats.Formula
	engine  *engine // nil until the first search, and after an interrupted one
	refuted bool
}

// Solve returns a model of f, or nil if it has none. See [Solver.Solve].
func Solve(ctx context.Context, f *formats.Formula) ([]bool, error) {
	if err := (formats.Instance{Formula: f}).Validate(); err != nil {
		return nil, err
	}
	s := New(f.Variables)
	for i := range f.Clauses.Len() {
		s.Add(f.Clauses.At(i)...)
	}
	return s.Solve(ctx)
}

// New returns a Solver on the variables 1 to variables.
func New(variables int) *Solver {
	return &Solver{formula: formats.Formula{Variables: variables}}
}

// NewVariable declares one more variable and returns it. The next search then
// starts afresh, without what earlier ones learned.
func (s *Solver) NewVariable() formats.Literal {
	s.formula.Variables++
	return formats.Literal(s.formula.Variables)
}

// Add adds a clause, and declares the variables up to its highest. The clause
// may be empty, repeat a literal or hold both signs of a variable. Add panics
// on the literal 0.
func (s *Solver) Add(clause ...formats.Literal) {
	sorted := slices.Compact(slices.Sorted(slices.Values(clause)))
	tautology := false
	for _, literal := range sorted {
		if literal == 0 {
			panic("sat: 0 is not a literal")
		}
		s.formula.Variables = max(s.formula.Variables, int(literal.Variable()))
		_, opposed := slices.BinarySearch(sorted, -literal)
		tautology = tautology || opposed
	}
	if !tautology {
		s.formula.Clauses.Append(sorted...)
	}
}

// Solve returns a model, with the value of variable x at index x, or nil if
// there is none. If ctx ends first it returns ctx's error, and the Solver stays
// usable. More clauses may be added between calls.
func (s *Solver) Solve(ctx context.Context) ([]bool, error) {
	if s.refuted {
		return nil, nil
	}
	model, err := s.search(ctx)
	switch {
	case err != nil:
		return nil, err
	case model == nil:
		s.refuted = true
		if s.Learned != nil {
			s.Learned(nil)
		}
	case !satisfies(model, &s.formula):
		return nil, errors.New("sat: gophersat returned an assignment that falsifies a clause")
	}
	return model, nil
}

// search runs the engine, and replaces it as long as it fails after making progress.
func (s *Solver) search(ctx context.Context) ([]bool, error) {
	for {
		if s.engine == nil || s.engine.variables != s.formula.Variables {
			s.engine = &engine{variables: s.formula.Variables}
		}
		var units []formats.Literal
		model, err := s.engine.run(ctx, &s.formula.Clauses, func(clause []formats.Literal) {
			if len(clause) == 1 {
				units = append(units, clause[0])
			}
			if s.Learned != nil {
				s.Learned(clause)
			}
		})
		if err == nil {
			return model, nil
		}
		s.engine = nil
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		// gophersat panics when it tidies its learned clauses and all were units.
		if len(units) == 0 {
			return nil, err
		}
		for _, unit := range units {
			s.Add(unit)
		}
	}
}

func satisfies(model []bool, f *formats.Formula) bool {
	holds := func(literal formats.Literal) bool { return model[literal.Variable()] == (literal > 0) }
	for i := range f.Clauses.Len() {
		if !slices.ContainsFunc(f.Clauses.At(i), holds) {
			return false
		}
	}
	return true
}
