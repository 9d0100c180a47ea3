package proof

import "github.com/pdfvs/pdfvs/formats"

// derive is rounding in the manner of Chvátal and Gomory. If the claim failed, its
// negation would hold, since all values are whole. But a sum of the negation and
// earlier constraints has no solution even in fractions from 0 to 1.
func (s *system) derive() {
	claim, rest := s.readConstraint(s.Take("derive"))
	_, rest = s.First(rest) // the 0 that ended the terms
	divisor, premises := s.First(rest)
	sum := linear{system: s}
	sum.include(divisor, claim.negation())
	for len(premises) > 0 {
		pair := s.Arity(premises[:min(2, len(premises))], 2)
		sum.include(pair[0], s.constraint(pair[1]))
		premises = premises[2:]
	}
	if most := sum.maximum(); most >= sum.degree {
		s.Reject("not-derived", "with the claim negated, the sum needs %d and can reach %d", sum.degree, most)
	}
	s.record(claim.terms, claim.degree)
}

// A linear is a sum of constraints, with each negated variable x written as 1-x:
// the variables, times their entries of system.sum, add up to at least degree.
type linear struct {
	*system
	degree int64
	// size is at least the magnitude of every number in the sum, so none overflows.
	size int64
}

func (l *linear) include(multiplier int64, c constraint) {
	l.Positive("multiplier", multiplier)
	l.size = l.Add(l.size, l.Multiply(multiplier, l.Add(c.total, max(c.degree, -c.degree))))
	l.degree += multiplier * c.degree
	for _, t := range c.terms {
		x, amount := t.literal.Variable(), multiplier*t.coefficient
		if t.literal < 0 {
			l.degree, amount = l.degree-amount, -amount
		}
		l.touch(x)
		l.sum[x] += amount
	}
	l.Poll()
}

// maximum returns the most that the left side can be, and clears it.
func (l *linear) maximum() (most int64) {
	for _, x := range l.touched {
		most += max(l.sum[x], 0)
	}
	l.clean()
	return most
}

// learn is reverse unit propagation. If the clause failed, the hints would force
// one value after another until one of them is violated.
func (s *system) learn() {
	numbers := s.Take("learn")
	var clause []formats.Literal
	number, hints := s.First(numbers)
	for ; number != 0; number, hints = s.First(hints) {
		literal := s.literal(number)
		if s.value[literal.Variable()] == literal {
			s.Reject("repeated", "the clause has variable %d with both signs", literal.Variable())
		}
		clause = append(clause, literal)
		s.assign(-literal)
	}
	violated := false
	for _, hint := range hints {
		violated = s.propagate(s.constraint(hint)) || violated
	}
	if !violated {
		s.Reject("no-conflict", "with the clause false, none of the hints is violated; the clause begins %v", clause[:min(len(clause), 5)])
	}
	s.clean()
	s.recordClause(clause)
}

// propagate makes each literal true without which c cannot hold, or reports that
// c is violated already.
func (s *system) propagate(c constraint) (violated bool) {
	slack := c.total - c.degree
	for _, t := range c.terms {
		if s.value[t.literal.Variable()] == -t.literal {
			slack -= t.coefficient
		}
	}
	for _, t := range c.terms {
		if t.coefficient > slack && s.value[t.literal.Variable()] == 0 {
			s.assign(t.literal)
		}
	}
	if len(c.terms) > 1000 {
		s.Poll()
	}
	return slack < 0
}

func (s *system) assign(literal formats.Literal) {
	s.touch(literal.Variable())
	s.value[literal.Variable()] = literal
}

// define adds a variable that is true exactly when a constraint holds. Any solution
// can give it that value, so both of the new constraints hold.
func (s *system) define() {
	number, numbers := s.First(s.Take("define"))
	if number != int64(len(s.value)) {
		s.Reject("not-fresh", "the next variable is %d, not %d", len(s.value), number)
	}
	s.Holds("variables", number)
	holds, rest := s.readConstraint(numbers)
	s.Arity(rest, 0)
	fails, y := holds.negation(), s.newVariable()
	s.Positive("sum of the coefficients, less the degree, plus 1", fails.degree)
	s.record(append(holds.terms, term{holds.degree, -y}), holds.degree)
	s.record(append(fails.terms, term{fails.degree, y}), fails.degree)
}
