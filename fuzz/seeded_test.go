package fuzz

import (
	"flag"
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/fuzz/internal/judge"
	"github.com/pdfvs/pdfvs/fuzz/internal/roundtrip"
	"github.com/pdfvs/pdfvs/kernel"
)

var seededGraphs = flag.Int("graphs", 3000, "how many graphs the seeded test tries")

// travelOn follows the routes in turn, until the rules alone know the answer
// and later stages would only repeat it. It returns the results.
func travelOn(t testing.TB, q judge.Question, routes ...roundtrip.Route) (results []*kernel.Result) {
	t.Helper()
	for _, route := range routes {
		result, err := route.Travel(t.Context(), q, judge.Reference{})
		requireNoFault(t, q, err)
		if result == nil {
			break
		}
		if results = append(results, result); result.Answer != kernel.Open {
			break
		}
	}
	return results
}

// With -v this prints how often each rule fires.
func TestSeededGraphsMakeEveryRuleFire(t *testing.T) {
	collectRarely(t)
	fired := map[string]int{}
	note := func(what string, times int) { fired[what] += min(times, 1) }
	for seed := range uint64(*seededGraphs) {
		d := gen.FromSeed(seed, 2)
		q := ask(t, d, d.Planar(14))
		routes := []roundtrip.Route{{To: cert.Merged, Lifts: 2}, {To: cert.Dual}, {To: cert.CNF}}
		if seed%8 == 0 {
			routes = append(routes, roundtrip.Route{To: cert.PlanarCNF, MaxSize: 3000}, roundtrip.Route{To: cert.Gadget, MaxSize: 3000})
		}
		results := travelOn(t, q, routes...)
		for rule := 1; rule <= 7; rule++ {
			note(fmt.Sprint("Rule ", rule), results[0].Rules.Paper[rule])
		}
		for _, result := range results {
			if result.Answer == kernel.Open {
				note(fmt.Sprintf("stage %s, answer %v", result.Stage, q.Yes()), 1)
			}
		}

		q.Budget = nil
		all := travelOn(t, q, roundtrip.Route{AllRules: true})[0].Rules
		note("PIE", all.PIE)
		note("CORE", all.Core)
		note("DOME", all.Dome)
	}
	assert.Len(t, fired, 7+3+2*5, "every stage should be reached with both answers")
	for _, what := range slices.Sorted(maps.Keys(fired)) {
		t.Logf("%-32s %6d graphs %5.1f%%", what, fired[what], 100*float64(fired[what])/float64(*seededGraphs))
		assert.Positive(t, fired[what], what)
	}
}

// BenchmarkRoundTrip does all that a fuzzer does for one irreducible graph on
// ten vertices: it decodes it, finds its optimum by brute force, kernelizes it to
// I4, solves that with gophersat, checks the certificate and lifts the model.
// With "open" it takes only graphs that the rules do not answer.
func BenchmarkRoundTrip(b *testing.B) {
	question := func(seed uint64) judge.Question {
		d := gen.FromSeed(seed, 3)
		return ask(b, d, d.Irreducible(10))
	}
	seeds := map[string][]uint64{}
	for seed := uint64(0); len(seeds["open"]) < 500; seed++ {
		if q := question(seed); q.Graph.Vertices() == 10 {
			seeds["all"] = append(seeds["all"], seed)
			result, err := kernel.Run(b.Context(), q.Graph, kernel.Options{Budget: q.Budget, To: cert.CNF})
			require.NoError(b, err)
			if result.Answer == kernel.Open {
				seeds["open"] = append(seeds["open"], seed)
			}
		}
	}
	for _, name := range []string{"all", "open"} {
		b.Run(name, func(b *testing.B) {
			for i := 0; b.Loop(); i++ {
				travelOn(b, question(seeds[name][i%len(seeds[name])]), roundtrip.Route{To: cert.CNF})
			}
			b.ReportMetric(float64(b.N)/b.Elapsed().Seconds(), "graphs/s")
		})
	}
}
