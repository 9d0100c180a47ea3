package exact

import (
	"errors"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/solvetest"
)

// A fault is a mistake that a solver could make in the statements with one keyword.
type fault struct {
	name, keyword string
	code          checker.Code // the rejection that it must draw at least once
	spoil         func(numbers []int64) []int64
}

func adding(amount int64, at func(numbers []int64) int) func([]int64) []int64 {
	return func(numbers []int64) []int64 {
		numbers[at(numbers)] += amount
		return numbers
	}
}

func first([]int64) int               { return 0 }
func second([]int64) int              { return 1 }
func zero(numbers []int64) int        { return slices.Index(numbers, 0) }
func afterZero(numbers []int64) int   { return zero(numbers) + 1 }
func butLast(numbers []int64) []int64 { return numbers[:len(numbers)-1] }

var faults = []fault{
	{"rounds a bound up too far", "part", checker.CodeNotDerived, adding(1, first)},
	{"leaves a vertex out of the cost", "part", checker.CodeOutsidePart, butLast},
	{"counts a vertex twice", "part", checker.CodeOverlap, func(n []int64) []int64 { return append(n, n[1]) }},
	{"takes a path for a cycle", "cycle", checker.CodeNotAWalk, butLast},
	{"follows arcs backwards", "cycle", checker.CodeNotAWalk, func(n []int64) []int64 { slices.Reverse(n); return n }},
	{"rounds a cut up too far", "derive", checker.CodeNotDerived, adding(1, first)},
	{"divides by too much", "derive", checker.CodeNotDerived, adding(5, afterZero)},
	{"drops a term of a cut", "derive", checker.CodeNotDerived, func(n []int64) []int64 { return slices.Delete(n, 1, min(3, zero(n))) }},
	{"forgets a row", "derive", checker.CodeNotDerived, func(n []int64) []int64 { return n[:len(n)-2] }},
	{"keeps a negative dual value", "derive", checker.CodeRange, func(n []int64) []int64 { n[len(n)-2] *= -1; return n }},
	{"lets a multiplier wrap", "derive", checker.CodeOverflow, func(n []int64) []int64 { n[len(n)-2] = 1e18 - 1; return n }},
	{"shrinks a clause too far", "learn", checker.CodeNoConflict, func(n []int64) []int64 { return n[min(1, zero(n)):] }},
	{"learns the wrong sign", "learn", checker.CodeNoConflict, func(n []int64) []int64 { n[0] *= -1; return n }},
	{"explores one branch only", "learn", checker.CodeNoConflict, butLast},
	{"counts one too few", "define", checker.CodeRange, adding(-1, second)},
	{"reuses a variable", "define", checker.CodeNotFresh, adding(-1, first)},
}

func statements(t *testing.T, text string) (all []cert.Statement) {
	for reader := cert.NewReader(strings.NewReader(text)); ; {
		s, err := reader.Next()
		if errors.Is(err, io.EOF) {
			return all
		}
		require.NoError(t, err)
		all = append(all, cert.Statement{Keyword: s.Keyword, Words: slices.Clone(s.Words), Numbers: slices.Clone(s.Numbers)})
	}
}

// forged applies a fault to the statements from one of its kind on, and claims a bound above the optimum if asked to.
func forged(honest []cert.Statement, f fault, skipped int, overclaim bool) string {
	var text strings.Builder
	for _, s := range honest {
		s.Numbers = slices.Clone(s.Numbers)
		if s.Keyword == f.keyword {
			if skipped--; skipped < 0 {
				s.Numbers = f.spoil(s.Numbers)
			}
		}
		if s.Keyword == "part" && overclaim {
			s.Numbers[0]++
		}
		if s.Keyword == "conclude" {
			s.Words = []string{"bounds"}
		}
		text.WriteString(s.String() + "\n")
	}
	return text.String()
}

func TestPlantedFaultsProveNothingFalse(t *testing.T) {
	drawn := map[string]bool{}
	for seed := range uint64(4) {
		for _, g := range []*formats.Graph{
			solvetest.Tangle(gen.FromSeed(seed, 2), 24, 5),
			generated(t, "ice", 64, seed, nil),
			generated(t, "cyl", 300, seed, map[string]float64{"width": 3}),
		} {
			for _, start := range methods {
				result := alone(t, g, nil, start)
				honest := statements(t, certificate(t, g, result))
				for _, f := range faults {
					for trial := range 6 {
						verdict, err := check(t, g, nil, forged(honest, f, trial/2*3, trial%2 == 1))
						if rejection, rejected := errors.AsType[*checker.Rejection](err); rejected {
							drawn[f.name] = drawn[f.name] || trial%2 == 0 && rejection.Code == f.code
						} else {
							require.NoError(t, err)
							require.LessOrEqual(t, *verdict.LowerBound, result.Lower, f.name)
						}
					}
				}
			}
		}
	}
	for _, f := range faults {
		assert.True(t, drawn[f.name], "a solver that %s was never rejected as %s", f.name, f.code)
	}
}
