package kernel_test

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/formats/cert/produce"
	"github.com/pdfvs/pdfvs/formats/load"
	"github.com/pdfvs/pdfvs/fuzz/audit"
	"github.com/pdfvs/pdfvs/fuzz/oracle"
	"github.com/pdfvs/pdfvs/kernel"
	"github.com/pdfvs/pdfvs/kernel/sat"
)

func errorOf[T any](_ T, err error) error { return err }

var pair = formats.GraphOf(2, [][2]formats.Vertex{{0, 1}, {1, 0}})

func TestBadGraphsGiveErrors(t *testing.T) {
	ctx, empty := t.Context(), strings.NewReader("")
	for want, g := range map[string]*formats.Graph{
		"there is no graph":       nil,
		"leaves vertex 5":         formats.GraphOf(2, [][2]formats.Vertex{{5, 0}}),
		"leads to vertex -1":      formats.GraphOf(2, [][2]formats.Vertex{{0, -1}}),
		"leads to vertex 2":       formats.GraphOf(2, [][2]formats.Vertex{{0, 2}}),
		"cannot have -1 vertices": formats.GraphOf(-1, nil),
		"1 names for 2 vertices":  pair.WithNames([]string{"a"}),
		"starts of the lists":     formats.NewGraph(formats.Lists[formats.Vertex]{Start: []int32{0, 3}}),
	} {
		_, _, embedded := kernel.Embed(ctx, g)
		for i, err := range []error{
			embedded,
			errorOf(kernel.Run(ctx, g, kernel.Options{})),
			errorOf(kernel.Lift(ctx, g, &cert.Trace{Conclusion: cert.Yes}, formats.Solution{})),
			errorOf(checker.Check(ctx, g, empty, checker.Options{})),
			errorOf(checker.CheckRule(checker.Rule{Before: pair, After: g})),
			errorOf(oracle.Minimum(ctx, g)),
			errorOf(oracle.Optimum(ctx, g)),
			errorOf(formats.ReadDecimalCosts(empty, "f", g, false)),
			new(formats.Objective).ReadKept(empty, "f", g),
			load.Write(io.Discard, g, load.DOT),
			produce.NewWriter(io.Discard, g, nil).Yes(nil),
		} {
			assert.ErrorContains(t, err, want, "call %d", i)
		}
		requireRefused(t, formats.Instance{Graph: g, Budget: new(int64(1))})
		assert.Error(t, errorOf(kernel.Tangles(ctx, g, formats.Solution{})))
		assert.Error(t, errorOf(kernel.NewRemainder(g, formats.Solution{})))
	}
}

func requireRefused(t *testing.T, in formats.Instance) {
	_, _, solved := oracle.Solve(t.Context(), in)
	_, _, compared := audit.Compare(t.Context(), in, in)
	for i, err := range []error{
		solved, compared,
		errorOf(kernel.Solve(t.Context(), in, kernel.SolveOptions{})),
		errorOf(checker.Check(t.Context(), pair, nil, checker.Options{Kernel: &in})),
		errorOf(formats.ReadSolution(strings.NewReader(""), "f", in, false)),
		errorOf(oracle.BruteForce(in)),
		oracle.Verify(in, formats.Solution{}),
		formats.WriteInstance(io.Discard, in),
		formats.WriteSolution(io.Discard, in, formats.Solution{}),
	} {
		require.ErrorContains(t, err, in.Validate().Error(), "call %d", i)
	}
}

func TestOtherBadArgumentsGiveErrors(t *testing.T) {
	clause := func(literal formats.Literal) *formats.Formula {
		return &formats.Formula{Variables: 1, Clauses: formats.Lists[formats.Literal]{Start: []int32{0, 1}, Items: []formats.Literal{literal}}}
	}
	for _, in := range []formats.Instance{
		{Formula: clause(0)}, {Formula: clause(-2)},
		{GSCA: &formats.GSCA{Vertices: 1, Base: []formats.DualArc{{Head: 1}}}},
		{GSCA: &formats.GSCA{Special: []bool{true}}},
	} {
		requireRefused(t, in)
	}
	stray := formats.Solution{Vertices: []formats.Vertex{2}}
	for i, err := range []error{
		errorOf(sat.Solve(t.Context(), nil)),
		errorOf(sat.Solve(t.Context(), clause(0))),
		errorOf(kernel.Lift(t.Context(), pair, nil, formats.Solution{})),
		errorOf(kernel.Lift(t.Context(), pair, &cert.Trace{Conclusion: cert.Equivalent}, formats.Solution{})),
		errorOf(kernel.Tangles(t.Context(), pair, stray)),
		errorOf(formats.ReadInstance(nil, "f")),
		errorOf(load.Read(nil, "f", load.Options{})),
		errorOf(formats.GraphByName([][2]string{{"a", "\x00"}})),
		formats.WriteSolution(io.Discard, formats.Instance{Graph: pair}, stray),
		formats.WriteInstance(nil, formats.Instance{Graph: pair}),
		(&formats.Objective{Costs: []int64{1}}).ReadCosts(strings.NewReader("2\t3\n"), "f", pair),
	} {
		assert.Error(t, err, "call %d", i)
	}
}

func TestATraceOfAnotherGraphGivesAnError(t *testing.T) {
	var certificate strings.Builder
	g := formats.GraphOf(5, [][2]formats.Vertex{{4, 4}})
	_, err := kernel.Run(t.Context(), g, kernel.Options{Certificate: &certificate})
	require.NoError(t, err)
	verdict, err := checker.Check(t.Context(), g, strings.NewReader(certificate.String()), checker.Options{})
	require.NoError(t, err)
	assert.ErrorContains(t, errorOf(kernel.Lift(t.Context(), pair, verdict.Trace, formats.Solution{})), "another graph")
}
