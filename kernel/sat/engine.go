package sat

import (
	"context"
	"fmt"
	"strconv"
	"strings"

	"github.com/crillab/gophersat/solver"

	"github.com/pdfvs/pdfvs/formats"
)

// turn is held during a search, because all of gophersat's solvers share one
// buffer. Unlike a mutex, a channel can be waited for until a context ends.
var turn = make(chan struct{}, 1)

// An engine is one gophersat solver. Its variables are fixed, since gophersat
// does not grow all of its arrays.
type engine struct {
	variables int
	solver    *solver.Solver
	given     int // how many clauses it has seen
}

// run gives the engine the clauses that it has not seen, and searches. After an
// error the engine is unusable.
func (e *engine) run(ctx context.Context, clauses *formats.Lists[formats.Literal], learned func([]formats.Literal)) ([]bool, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	select {
	case turn <- struct{}{}:
		defer func() { <-turn }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	if !e.load(clauses) {
		return nil, nil
	}

	lines := make(chan string, 256)
	e.solver.Certified, e.solver.CertChan = true, lines
	var status solver.Status
	var failure error
	go func() {
		defer close(lines)
		defer func() {
			if cause := recover(); cause != nil {
				failure = fmt.Errorf("sat: gophersat failed: %v", cause)
			}
		}()
		status = e.solver.Solve()
	}()
	var clause []formats.Literal
	for line := range lines {
		if ctx.Err() != nil {
			interrupt(e.solver)
		} else if clause = parseClause(clause[:0], line); len(clause) > 0 {
			learned(clause)
		}
	}
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case failure != nil || status != solver.Sat:
		return nil, failure
	}
	return append([]bool{false}, e.solver.Model()...), nil
}

// load reports false if unit propagation alone refutes the clauses.
func (e *engine) load(clauses *formats.Lists[formats.Literal]) bool {
	if e.solver == nil {
		all := make([][]int, clauses.Len())
		for i := range all {
			for _, literal := range clauses.At(i) {
				all[i] = append(all[i], int(literal))
			}
		}
		problem := solver.ParseSliceNb(all, e.variables)
		e.solver, e.given = solver.New(problem), len(all)
		return problem.Status != solver.Unsat
	}
	for ; e.given < clauses.Len(); e.given++ {
		var literals []solver.Lit
		for _, literal := range clauses.At(e.given) {
			literals = append(literals, solver.IntToLit(int32(literal)))
		}
		e.solver.AppendClause(solver.NewClause(literals))
	}
	return true
}

// interrupt makes a running search panic at its next conflict, which is the
// only way to stop it: it then sends the learned clause on a closed channel.
// The search reads the field without a lock. That is harmless for a single
// word, and the next receive from the old channel publishes the write.
//
//go:norace
func interrupt(s *solver.Solver) { s.CertChan = closed }

var closed = func() chan string {
	c := make(chan string)
	close(c)
	return c
}()

// parseClause appends the literals of a DIMACS line.
func parseClause(clause []formats.Literal, line string) []formats.Literal {
	for field := range strings.FieldsSeq(line) {
		if literal, err := strconv.Atoi(field); err == nil && literal != 0 {
			clause = append(clause, formats.Literal(literal))
		}
	}
	return clause
}
