package fuzz

import (
	"bytes"
	"errors"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/corpus"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/fuzz/internal/judge"
	"github.com/pdfvs/pdfvs/fuzz/oracle"
	"github.com/pdfvs/pdfvs/kernel"
)

// A claim is everything that the checker is given.
type claim struct {
	graph       *formats.Graph
	certificate []byte
	options     checker.Options
}

// honestClaim kernelizes or solves a graph, in a way that the decoder picks.
func honestClaim(t testing.TB, d *gen.Decoder) claim {
	t.Helper()
	options := kernel.Options{AllRules: d.Choose(2) == 0}
	switch way := d.Choose(13); {
	case way == 12:
		return oneOf(d, validVectors())
	case way < 3:
		return solved(t, d, way > 0)
	case way < 7:
		q := ask(t, d, anyGraph(d, 11))
		if way > 4 {
			options.Budget = q.Budget
		}
		return kernelized(t, q.Graph, options)
	case way == 7:
		options = kernel.Options{To: cert.CNF, Encoding: cert.Paper}
	default:
		options = kernel.Options{To: oneOf(d, kernel.Stages()[1:])}
	}
	// The later stages need a graph that the rules leave open, and the last ones a tiny one.
	q := ask(t, d, d.Irreducible(map[formats.Kind]int{formats.KindGSCA: 12, formats.KindFormula: 7, formats.KindGraph: 6}[options.To.Kind()]))
	options.Budget = new(max(*q.Budget, 2))
	return kernelized(t, q.Graph, options)
}

// validVectors are valid in ways that our producer does not use.
var validVectors = sync.OnceValue(func() (claims []claim) {
	for _, v := range corpus.Vectors() {
		if v.Conclusion != "" && !v.Objective.Arcs && v.Objective.Costs == nil {
			claims = append(claims, claim{v.Graph, v.Certificate, checker.Options{Budget: v.Budget, Kernel: v.Kernel}})
		}
	}
	return claims
})

// solved proves an optimum, or that one less is not enough.
func solved(t testing.TB, d *gen.Decoder, refute bool) claim {
	t.Helper()
	q := ask(t, d, oneOf(d, []func(int) *formats.Graph{d.Irreducible, d.Dense})(13))
	if q.Budget = nil; refute {
		q.Budget = new(int64(max(q.Optimum-1, 0)))
	}
	var proof bytes.Buffer
	_, err := kernel.Solve(t.Context(), q.Instance, kernel.SolveOptions{Certificate: &proof})
	require.NoError(t, err)
	return claim{q.Graph, proof.Bytes(), checker.Options{Budget: q.Budget}}
}

func kernelized(t testing.TB, g *formats.Graph, options kernel.Options) claim {
	t.Helper()
	var certificate bytes.Buffer
	options.MaxSize, options.Certificate = 4000, &certificate
	result, err := kernel.Run(t.Context(), g, options)
	if err != nil { // too large: settle for the last stage that was reached
		require.NotNil(t, result, err)
		certificate.Reset()
		options.To = result.Stage
		result, err = kernel.Run(t.Context(), g, options)
		require.NoError(t, err)
	}
	return claim{g, certificate.Bytes(), checker.Options{Budget: options.Budget, Kernel: &result.Kernel}}
}

func (c claim) check(t testing.TB) (*checker.Verdict, *checker.Rejection) {
	t.Helper()
	verdict, err := checker.Check(t.Context(), c.graph, bytes.NewReader(c.certificate), c.options)
	rejection, rejected := errors.AsType[*checker.Rejection](err)
	if !rejected {
		require.NoError(t, err)
		return verdict, nil
	}
	return nil, rejection
}

// requireSound reports whether the checker accepts the claim, and requires that it is then true.
func (c claim) requireSound(t testing.TB) bool {
	t.Helper()
	verdict, _ := c.check(t)
	if verdict == nil {
		return false
	}
	optimum, err := oracle.Optimum(t.Context(), c.graph)
	require.NoError(t, err)
	q := judge.Question{Instance: formats.Instance{Graph: c.graph, Budget: verdict.K}, Optimum: optimum}
	if err := c.falsehood(t, q, verdict); err != nil && !errors.Is(err, judge.ErrUndecided) {
		t.Fatalf("the checker accepts that %s, but: %v\ngraph:\n%scertificate:\n%s", verdict.Claim, err, text(q.Instance), c.certificate)
	}
	return true
}

func (c claim) falsehood(t testing.TB, q judge.Question, v *checker.Verdict) error {
	optimum := int64(q.Optimum)
	switch {
	case c.options.Budget != nil && (v.K == nil || *v.K != *c.options.Budget):
		return errors.New("that is not the budget that was asked for")
	case v.LowerBound != nil && *v.LowerBound > optimum, v.UpperBound != nil && *v.UpperBound < optimum:
		return errors.New("the optimum lies outside the bounds")
	case v.Conclusion == cert.Optimal && int64(len(v.Trace.Solution.Vertices)) != optimum:
		return errors.New("the solution is no minimum")
	case v.Conclusion == cert.Optimal:
		return oracle.Verify(q.Instance, v.Trace.Solution)
	case v.Conclusion == cert.Bounds: // its solution may exceed the budget
		return oracle.Verify(formats.Instance{Graph: q.Graph}, v.Trace.Solution)
	case v.Conclusion == cert.Yes && !q.Yes(), v.Conclusion == cert.No && q.Yes():
		return errors.New("the answer is the other one")
	}
	accepted := v.Trace.Kernel
	if c.options.Kernel != nil {
		accepted = *c.options.Kernel
	}
	solutions, err := reference.Kernel(t.Context(), q, accepted, 1)
	if err != nil || len(solutions) == 0 {
		return err
	}
	// Lifting must work from any valid certificate, not only from those of our producer.
	lifted, err := kernel.Lift(t.Context(), q.Graph, v.Trace, solutions[0])
	if err != nil {
		return err
	}
	return q.Lifted(accepted, solutions[0], lifted)
}

// FuzzCheckerStructure edits the statements of a valid certificate.
func FuzzCheckerStructure(f *testing.F) {
	for i, seed := range seeds(300, 70) {
		f.Add(seed[12:], seed[:12+i%8])
	}
	f.Fuzz(func(t *testing.T, instance, edits []byte) {
		editStatements(t, honestClaim(t, gen.FromBytes(instance)), gen.FromBytes(edits)).requireSound(t)
	})
}

// FuzzCheckerInputs presents a valid certificate for another graph, budget or kernel.
func FuzzCheckerInputs(f *testing.F) {
	for _, seed := range seeds(300, 71) {
		f.Add(seed[12:], seed[:12])
	}
	f.Fuzz(func(t *testing.T, instance, edits []byte) {
		editInputs(t, honestClaim(t, gen.FromBytes(instance)), gen.FromBytes(edits)).requireSound(t)
	})
}

// FuzzCheckerBytes leaves the graph's file and the certificate to the fuzzer.
func FuzzCheckerBytes(f *testing.F) {
	for seed := range uint64(100) {
		if c := honestClaim(f, gen.FromSeed(seed, 0)); len(c.certificate) < 4000 {
			f.Add(text(formats.Instance{Graph: c.graph}), c.certificate, seed%4 == 0)
		}
	}
	for _, v := range corpus.Vectors() {
		f.Add(text(formats.Instance{Graph: v.Graph}), v.Certificate, v.Bounds)
	}
	f.Fuzz(func(t *testing.T, graph string, certificate []byte, bounds bool) {
		// A long first line could announce millions of vertices.
		if header, _, _ := strings.Cut(graph, "\n"); len(header) > len("99 999 0") || !strings.HasSuffix(header, " 0") {
			return
		}
		in, err := formats.ReadPACE(strings.NewReader(graph), "")
		if err == nil && in.Graph.Vertices() <= 16 {
			claim{in.Graph, certificate, checker.Options{Bounds: bounds}}.requireSound(t)
		}
	})
}

// Edits that the checker always rejects at the first line would test nothing.
func TestEditsReachDeepIntoTheChecker(t *testing.T) {
	collectRarely(t)
	codes, accepted := map[checker.Code]int{}, 0
	for seed := range uint64(1500) {
		d := gen.FromSeed(seed, 1)
		honest := honestClaim(t, d)
		for _, edited := range []claim{editStatements(t, honest, d), editInputs(t, honest, d)} {
			if _, rejection := edited.check(t); rejection != nil {
				codes[rejection.Code]++
			} else if edited.requireSound(t) && !bytes.Equal(edited.certificate, honest.certificate) {
				accepted++
			}
		}
	}
	t.Log(accepted, "edited certificates were valid; the others:", codes)
	assert.Greater(t, accepted, 200)
	assert.GreaterOrEqual(t, len(codes), 25)
}
