package fuzztest_test

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/fuzz/fuzztest"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/fuzz/oracle"
)

func minimum(g *formats.Graph) []formats.Vertex {
	solution, _ := oracle.Minimum(context.Background(), g)
	return solution
}

// liftingBy is a kernelizer that changes nothing.
func liftingBy(lift func([]formats.Vertex) []formats.Vertex) fuzztest.Kernelize {
	return func(g *formats.Graph, k int64) (formats.Instance, func(formats.Solution) []formats.Vertex) {
		return formats.Instance{Graph: g, Budget: &k}, func(s formats.Solution) []formats.Vertex { return lift(s.Vertices) }
	}
}

func FuzzOracleAsSolver(f *testing.F) { fuzztest.Solver(f, minimum) }

func FuzzOracleSamples(f *testing.F) {
	fuzztest.Kernelizer(f, liftingBy(func(s []formats.Vertex) []formats.Vertex { return s }))
}

func TestFaultsComeWithAShrunkGraph(t *testing.T) {
	g := gen.FromSeed(1, 0).Irreducible(12)
	dropFirst := func(s []formats.Vertex) []formats.Vertex { return s[min(len(s), 1):] }

	err := liftingBy(dropFirst).Check(t.Context(), g)
	assert.ErrorContains(t, err, "bad-lift: expected a solution of size at most 1")
	assert.ErrorContains(t, err, "on this graph:\n% k 1\n2 2 0\n2\n1\n")

	err = fuzztest.Solve(func(g *formats.Graph) []formats.Vertex { return dropFirst(minimum(g)) }).Check(t.Context(), g)
	assert.EqualError(t, err, "not-a-solution: expected vertices that break every cycle; got {}, but the cycle 1 -> 2 -> 1 remains\non this graph:\n2 2 0\n2\n1\n")

	err = fuzztest.Solve(func(*formats.Graph) []formats.Vertex { panic("oops") }).Check(t.Context(), g)
	assert.EqualError(t, err, "crash: expected no panic; got the panic: oops\non this graph:\n0 0 0\n")

	err = fuzztest.Reduce(func(*formats.Graph, int64) (*formats.Graph, int64) { return nil, 0 }).Check(t.Context(), g)
	assert.ErrorContains(t, err, "bad-output")
}
