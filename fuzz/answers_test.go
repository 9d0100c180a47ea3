package fuzz

import (
	"errors"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/fuzz/internal/judge"
	"github.com/pdfvs/pdfvs/fuzz/internal/roundtrip"
	"github.com/pdfvs/pdfvs/fuzz/oracle"
	"github.com/pdfvs/pdfvs/kernel"
)

// reference gives up well before the fuzzer takes a slow input for a hang.
var reference = judge.Reference{Patience: 2 * time.Second}

// seeds returns a seed corpus. To the decoder, random bytes are as good as any.
func seeds(count, length int) [][]byte {
	random := rand.NewChaCha8([32]byte{byte(length)})
	all := make([][]byte, count)
	for i := range all {
		all[i] = make([]byte, length)
		_, _ = random.Read(all[i])
	}
	return all
}

// ask poses g at a budget near its optimum.
func ask(t testing.TB, d *gen.Decoder, g *formats.Graph) judge.Question {
	t.Helper()
	optimum, err := judge.Reference{}.Optimum(t.Context(), g)
	require.NoError(t, err)
	return judge.Question{Instance: formats.Instance{Graph: g, Budget: new(d.Budget(optimum))}, Optimum: optimum}
}

// anyGraph is mostly planar, and sometimes has everything that the pipeline must also take.
func anyGraph(d *gen.Decoder, most int) *formats.Graph {
	switch d.Choose(8) {
	case 0:
		return d.Roughen(d.Dense(most))
	case 1:
		return d.Roughen(d.Planar(most))
	case 2, 3:
		return d.Planar(most)
	default:
		return d.Irreducible(most)
	}
}

func text(in formats.Instance) string {
	var file strings.Builder
	_ = formats.WriteInstance(&file, in)
	return file.String()
}

// requireNoFault prints the input along with a fault. An oracle that ran out of time is none.
func requireNoFault(t testing.TB, q judge.Question, err error) {
	t.Helper()
	if err != nil && !errors.Is(err, judge.ErrUndecided) {
		t.Fatalf("%v\non this graph:\n%s", err, text(q.Instance))
	}
}

// FuzzAnswers holds every stage, each set of rules and the solver against the
// oracle, with and without a budget. It checks each certificate and lifts each kernel.
func FuzzAnswers(f *testing.F) {
	for _, seed := range seeds(60, 100) {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		d := gen.FromBytes(data)
		q := ask(t, d, anyGraph(d, 14))
		_, yes, err := oracle.Solve(t.Context(), q.Instance)
		require.NoError(t, err)
		requireNoFault(t, q, q.Answer(yes, "gophersat"))
		requireNoFault(t, q, roundtrip.Everything(t.Context(), q, reference, 0))
	})
}

// FuzzEncodings requires that both formulas accept exactly the selections of
// groups that solve I3, and takes the paper's encoding on as far as its size allows.
func FuzzEncodings(f *testing.F) {
	for _, seed := range seeds(24, 60) {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		d := gen.FromBytes(data)
		q := ask(t, d, d.Irreducible(8))
		merged, err := kernel.Run(t.Context(), q.Graph, kernel.Options{Budget: q.Budget, To: cert.Merged})
		require.NoError(t, err)
		if merged.Answer != kernel.Open {
			return
		}
		selections := selectionsOf(t, d, merged.Kernel)
		for _, encoding := range []cert.Encoding{cert.Compact, cert.Paper} {
			result, err := roundtrip.Route{To: cert.CNF, Encoding: encoding, MaxSize: 30000}.Travel(t.Context(), q, reference)
			requireNoFault(t, q, err)
			if result == nil || result.Answer != kernel.Open {
				continue
			}
			for _, groups := range selections {
				solves := oracle.Verify(merged.Kernel, formats.Solution{Groups: groups}) == nil
				_, satisfiable, err := oracle.Solve(t.Context(), selecting(result.Kernel.Formula, merged.Kernel.GSCA, groups))
				require.NoError(t, err)
				require.Equal(t, solves, satisfiable, "the %s encoding, with the groups %v from 0, of\n%s", encoding, groups, text(q.Instance))
			}
		}
		last := []cert.Stage{cert.PlanarCNF, cert.Gadget}[d.Choose(2)]
		_, err = roundtrip.Route{To: last, Encoding: cert.Paper, MaxSize: 40000}.Travel(t.Context(), q, reference)
		requireNoFault(t, q, err)
	})
}

// selectionsOf returns a solution, or else no group, and some selections that differ from it by a group or two.
func selectionsOf(t *testing.T, d *gen.Decoder, in formats.Instance) [][]formats.Group {
	t.Helper()
	solution, _, err := oracle.Solve(t.Context(), in)
	require.NoError(t, err)
	selections := [][]formats.Group{solution.Groups}
	for range min(4, in.GSCA.Groups.Len()) {
		groups := slices.Clone(selections[d.Choose(len(selections))])
		for range 1 + d.Choose(2) {
			group := formats.Group(d.Choose(in.GSCA.Groups.Len()))
			if at := slices.Index(groups, group); at >= 0 {
				groups = slices.Delete(groups, at, at+1)
			} else {
				groups = append(groups, group)
			}
		}
		selections = append(selections, groups)
	}
	return selections
}

// selecting returns f with the selector of every group fixed.
func selecting(f *formats.Formula, in *formats.GSCA, groups []formats.Group) formats.Instance {
	fixed := &formats.Formula{Variables: f.Variables}
	for i := range f.Clauses.Len() {
		fixed.Clauses.Append(f.Clauses.At(i)...)
	}
	for group := range formats.Group(in.Groups.Len()) {
		selector := formats.Literal(group + 1)
		if !slices.Contains(groups, group) {
			selector = -selector
		}
		fixed.Clauses.Append(selector)
	}
	return formats.Instance{Formula: fixed}
}

// FuzzLifting lifts many arbitrary solutions of one kernel, with and without
// budget to spare. Half of its graphs are cylinders, in which Rule 7 merges most.
func FuzzLifting(f *testing.F) {
	for _, seed := range seeds(60, 80) {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		d := gen.FromBytes(data)
		route := roundtrip.Route{To: kernel.Stages()[d.Choose(len(kernel.Stages()))], Lifts: 8, MaxSize: 4000}
		if d.Choose(2) == 0 {
			route.To = cert.Merged
		}
		var g *formats.Graph
		if width := 2 + d.Choose(3); d.Choose(2) == 0 {
			var err error
			g, err = gen.Generate("cyl", gen.Options{
				Vertices: width * (5 + d.Choose(6)), Seed: uint64(d.Choose(256)),
				Parameters: map[string]float64{"width": float64(width), "reversed": float64(d.Choose(3)), "irregular": float64(d.Choose(2))},
			})
			require.NoError(t, err)
		} else {
			g = d.Planar(14)
		}
		q := ask(t, d, d.Shuffle(g))
		*q.Budget = int64(q.Optimum + d.Choose(4)/2)
		_, err := route.Travel(t.Context(), q, reference)
		requireNoFault(t, q, err)
	})
}
