package proof

import (
	"slices"

	"github.com/pdfvs/pdfvs/checker/internal/syntax"
	"github.com/pdfvs/pdfvs/formats"
)

// A term is a literal, worth 0 or 1, with a positive coefficient.
type term struct {
	coefficient int64
	literal     formats.Literal
}

// A constraint says that its terms add up to at least degree. total is the sum of the coefficients.
type constraint struct {
	terms         []term
	degree, total int64
}

// negation returns the constraint that the terms add up to less than the degree.
func (c constraint) negation() constraint {
	opposite := constraint{terms: make([]term, len(c.terms)), degree: c.total - c.degree + 1, total: c.total}
	for i, t := range c.terms {
		opposite.terms[i] = term{t.coefficient, -t.literal}
	}
	return opposite
}

// A system holds the constraints of one part. Each is written out in the
// statement that adds it, so memory is linear in the certificate's size.
type system struct {
	*syntax.Cursor
	constraints []constraint

	// By variable, and zero between statements:
	sum     []int64
	value   []formats.Literal // the variable's true literal, if it is assigned
	visited []bool            // whether it is listed in touched
	touched []formats.Literal
}

func (s *system) reset(variables int) {
	s.constraints, s.sum, s.value, s.visited = s.constraints[:0], s.sum[:0], s.value[:0], s.visited[:0]
	for range variables + 1 {
		s.newVariable()
	}
}

func (s *system) newVariable() formats.Literal {
	s.sum, s.value, s.visited = append(s.sum, 0), append(s.value, 0), append(s.visited, false)
	return formats.Literal(len(s.value) - 1)
}

func (s *system) touch(x formats.Literal) {
	if !s.visited[x] {
		s.visited[x], s.touched = true, append(s.touched, x)
	}
}

func (s *system) clean() {
	for _, x := range s.touched {
		s.sum[x], s.value[x], s.visited[x] = 0, 0, false
	}
	s.touched = s.touched[:0]
}

func (s *system) record(terms []term, degree int64) {
	if len(s.constraints) == cap(s.constraints) {
		s.constraints = slices.Grow(s.constraints, len(s.constraints)) // append would copy millions several times as often
	}
	s.constraints = append(s.constraints, s.newConstraint(terms, degree))
}

func (s *system) recordClause(literals []formats.Literal) {
	terms := make([]term, len(literals))
	for i, literal := range literals {
		terms[i] = term{1, literal}
	}
	s.record(terms, 1)
}

func (s *system) newConstraint(terms []term, degree int64) constraint {
	c := constraint{terms: terms, degree: degree}
	for _, t := range terms {
		c.total = s.Add(c.total, t.coefficient)
	}
	return c
}

// readConstraint reads a degree, and then terms up to a 0 or the end, which it leaves in rest.
func (s *system) readConstraint(numbers []int64) (c constraint, rest []int64) {
	degree, rest := s.First(numbers)
	s.Positive("degree", degree)
	count := len(rest)
	if end := slices.Index(rest, 0); end >= 0 {
		count = end
	}
	terms := make([]term, 0, count/2+1)
	for ; len(rest) > 0 && rest[0] != 0; rest = rest[2:] {
		pair := s.Arity(rest[:min(2, len(rest))], 2)
		s.Positive("coefficient", pair[0])
		terms = append(terms, term{pair[0], s.literal(pair[1])})
	}
	return s.newConstraint(terms, degree), rest
}

func (s *system) literal(number int64) formats.Literal {
	syntax.Index[formats.Literal](s.Cursor, "variable", max(number, -number), len(s.value)-1)
	return formats.Literal(number)
}

func (s *system) constraint(number int64) constraint {
	return s.constraints[syntax.Index[int32](s.Cursor, "constraint", number, len(s.constraints))]
}
