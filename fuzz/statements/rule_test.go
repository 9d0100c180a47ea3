package statements

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/formats/cert/produce"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/fuzz/oracle"
	"github.com/pdfvs/pdfvs/kernel"
)

// FuzzRule requires that a counterexample does break its rule, and that a safe rule holds in
// random surroundings. Vertices 0 and 1 are shared, and the first of them may be a port.
func FuzzRule(f *testing.F) {
	addSeeds(f, 300)
	f.Fuzz(func(t *testing.T, data []byte) {
		dice := gen.FromBytes(data)
		ports, n := dice.Choose(2), 3+dice.Choose(3)
		someArcs := func(count, among int) (arcs [][2]vertex) {
			for range count {
				arcs = append(arcs, [2]vertex{vertex(dice.Choose(among)), vertex(dice.Choose(among))})
			}
			return arcs
		}
		before := slices.DeleteFunc(someArcs(2+dice.Choose(8), n), func(arc [2]vertex) bool { return ports == 1 && arc == [2]vertex{} })
		after := slices.Clone(before[:max(len(before)-1-dice.Choose(2), 0)])
		if dice.Choose(2) == 1 {
			after = append(after, [2]vertex{vertex(1 + dice.Choose(n-1)), vertex(dice.Choose(n))})
		}
		shared := []string{"1", "2"}
		verdict, err := checker.CheckRule(checker.Rule{
			Before: formats.GraphOf(n, before), After: formats.GraphOf(n, after), Ports: shared[:ports], Boundary: shared[ports:],
		})
		require.NoError(t, err)
		saving := func(before, after *formats.Graph) int64 {
			old, err := oracle.Optimum(t.Context(), before)
			require.NoError(t, err)
			now, err := oracle.Optimum(t.Context(), after)
			require.NoError(t, err)
			return int64(old - now)
		}
		if !verdict.Safe {
			require.NotEqual(t, verdict.Offset, saving(verdict.Counterexample.Before, verdict.Counterexample.After), "%v to %v", before, after)
			return
		}
		// The surroundings have two more vertices, which are members of the port if there is one.
		outer := []vertex{0, 1, vertex(n), vertex(n + 1)}
		for range 8 {
			around := someArcs(dice.Choose(9), len(outer))
			surrounded := func(piece [][2]vertex) *formats.Graph {
				arcs := slices.Clone(piece)
				for _, arc := range piece {
					if end := slices.Index(arc[:], 0); end >= 0 && ports == 1 {
						for _, arc[end] = range outer[2:] {
							arcs = append(arcs, arc)
						}
					}
				}
				for _, arc := range around {
					arcs = append(arcs, [2]vertex{outer[arc[0]], outer[arc[1]]})
				}
				return formats.GraphOf(n+2, arcs)
			}
			require.Equal(t, verdict.Offset, saving(surrounded(before), surrounded(after)), "%v to %v within %v", before, after, around)
		}
	})
}

// A replace step may come before thinning and the planar stages, which choose parts of the solution anew.
func TestLiftingKeepsItsOrderThroughThePlanarStages(t *testing.T) {
	rounds := 0
	for seed := range uint64(200) {
		dice := gen.FromSeed(seed, 0)
		g := dice.Irreducible(14)
		optimum, err := oracle.Optimum(t.Context(), g)
		require.NoError(t, err)
		budget, to := int64(optimum), []cert.Stage{cert.Thinned, cert.Merged}[seed%2]
		var probes, ours bytes.Buffer
		w := produce.NewWriter(&probes, g, &budget)
		probe(w, g)
		require.NoError(t, w.No())
		_, err = kernel.Run(t.Context(), g, kernel.Options{Budget: &budget, To: to, Certificate: &ours})
		require.NoError(t, err)
		_, steps, _ := strings.Cut(ours.String(), "budget "+strconv.Itoa(optimum)+"\n")
		certificate := strings.TrimSuffix(probes.String(), "conclude no graph\n") + steps
		verdict, err := checker.Check(t.Context(), g, strings.NewReader(certificate), checker.Options{})
		require.NoError(t, err)
		solution, yes, err := oracle.Solve(t.Context(), verdict.Trace.Kernel)
		require.NoError(t, err)
		require.True(t, yes)
		lifted, err := kernel.Lift(t.Context(), g, verdict.Trace, solution)
		require.NoError(t, err, "seed %d", seed)
		require.Len(t, lifted, optimum)
		if verdict.Conclusion == cert.Equivalent {
			rounds += strings.Count(steps, "\nerase ")
		}
	}
	require.Positive(t, rounds)
}
