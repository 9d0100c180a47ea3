package proof

import (
	"context"
	"math/big"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker/internal/syntax"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
)

// A prankster feeds the rules arbitrary steps over a few variables, and keeps the
// assignments that satisfy the constraints so far.
type prankster struct {
	choose func(n int) int
	facts  system
	models []uint // bit x is the value of variable x
}

const mostVariables = 7

func (p *prankster) literal() int64 {
	return int64((1 + p.choose(len(p.facts.value)-1)) * (1 - 2*p.choose(2)))
}

func (p *prankster) size() int64 {
	return []int64{1, 1, 1, 1, 1, 1, 2, 2, 2, 3, 5, 0, -1, 1 << 31, 1 << 32, 1 << 59}[p.choose(16)]
}

func (p *prankster) constraint() []int64 {
	numbers := []int64{p.size()}
	for range p.choose(4) {
		numbers = append(numbers, p.size(), p.literal())
	}
	return numbers
}

func (p *prankster) reference() int64 { return int64(1 + p.choose(len(p.facts.constraints))) }

// holds evaluates a constraint without the checker's arithmetic.
func holds(c constraint, model uint) bool {
	sum := big.NewInt(-c.degree)
	for _, t := range c.terms {
		if (model>>t.literal.Variable()&1 == 1) == (t.literal > 0) {
			sum.Add(sum, big.NewInt(t.coefficient))
		}
	}
	return sum.Sign() >= 0
}

// satisfying returns the models of the constraints from a position on.
func (p *prankster) satisfying(models []uint, from int) (left []uint) {
	for _, model := range models {
		all := true
		for _, c := range p.facts.constraints[from:] {
			all = all && holds(c, model)
		}
		if all {
			left = append(left, model)
		}
	}
	return left
}

// attempt runs a rule on a statement, and reports whether it was accepted.
func (p *prankster) attempt(rule func(), keyword string, numbers []int64) (accepted bool) {
	variables, constraints := len(p.facts.value), len(p.facts.constraints)
	p.facts.Cursor = syntax.NewCursor(context.Background(), strings.NewReader(cert.Statement{Keyword: keyword, Numbers: numbers}.String()))
	if accepted = syntax.Catch(rule) == nil; !accepted {
		p.facts.clean()
		p.facts.value, p.facts.constraints = p.facts.value[:variables], p.facts.constraints[:constraints]
	}
	return accepted
}

// step tries one step, and requires that no model is lost if it is accepted.
func (p *prankster) step(t *testing.T) (keyword string, accepted bool) {
	known, candidates := len(p.facts.constraints), p.models
	var numbers []int64
	switch next := len(p.facts.value); {
	case p.choose(8) == 0 && next <= mostVariables:
		keyword, numbers = "define", append([]int64{int64(next - p.choose(8)/7)}, p.constraint()...)
		accepted = p.attempt(p.facts.define, keyword, numbers)
		for _, model := range p.models {
			candidates = append(candidates, model|1<<next)
		}
	case p.choose(2) == 0:
		keyword, numbers = "derive", append(p.constraint(), 0, p.size())
		for range p.choose(4) {
			numbers = append(numbers, p.size(), p.reference())
		}
		accepted = p.attempt(p.facts.derive, keyword, numbers)
	default:
		for range p.choose(3) {
			numbers = append(numbers, p.literal())
		}
		keyword, numbers = "learn", append(numbers, 0, p.reference(), p.reference(), p.reference())
		accepted = p.attempt(p.facts.learn, keyword, numbers)
	}
	if accepted {
		left := p.satisfying(candidates, known)
		require.Len(t, left, len(p.models), "%s %v after %v", keyword, numbers, p.facts.constraints[:known])
		p.models = left
	}
	return keyword, accepted
}

// prank plays one round, and counts the accepted steps of each rule.
func prank(t *testing.T, choose func(n int) int, accepted map[string]int) {
	const variables = 4
	p := &prankster{choose: choose, facts: system{Cursor: syntax.NewCursor(t.Context(), nil)}}
	p.facts.reset(variables)
	for range 4 {
		var terms []term
		for range 2 + choose(3) {
			terms = append(terms, term{int64(1 + choose(5)/3), formats.Literal(p.literal())})
		}
		p.facts.record(terms, int64(1+choose(4)/3))
	}
	for model := range uint(1 << variables) {
		p.models = append(p.models, model<<1)
	}
	p.models = p.satisfying(p.models, 0)
	for range 40 {
		if keyword, ok := p.step(t); ok && len(p.models) > 0 {
			accepted[keyword]++
		}
	}
}

func TestAcceptedProofStepsLoseNoSolution(t *testing.T) {
	random, accepted := rand.New(rand.NewPCG(1, 1)), map[string]int{}
	for range 400 {
		prank(t, random.IntN, accepted)
	}
	for _, keyword := range []string{"derive", "learn", "define"} {
		require.Greater(t, accepted[keyword], 60, keyword)
	}
}

func FuzzProofRules(f *testing.F) {
	f.Add([]byte("each byte decides one choice of a step, and a seeded source decides the rest"))
	f.Fuzz(func(t *testing.T, data []byte) {
		random := rand.New(rand.NewPCG(uint64(len(data)), 1))
		prank(t, func(n int) int {
			if len(data) == 0 {
				return random.IntN(n)
			}
			choice := int(data[0]) % n
			data = data[1:]
			return choice
		}, map[string]int{})
	})
}
