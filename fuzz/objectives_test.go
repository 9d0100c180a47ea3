package fuzz

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/kernel"
)

// cheapest returns the least cost of breaking every cycle, or [formats.Kept] if
// that is impossible. It builds up the best topological order of each vertex
// set: a vertex that comes last is deleted, or loses its arcs into the set.
func cheapest(g *formats.Graph, objective formats.Objective) int64 {
	plus := func(a, b int64) int64 { return min(a, formats.Kept-b) + b }
	best := make([]int64, 1<<g.Vertices())
	for set := 1; set < len(best); set++ {
		best[set] = formats.Kept
		for last := range formats.Vertex(g.Vertices()) {
			if set>>last&1 == 0 {
				continue
			}
			price := int64(0)
			for i, head := range g.Out(last) {
				a := g.FirstArc(last) + formats.Arc(i)
				switch {
				case set>>head&1 == 0:
				case objective.Arcs:
					for range g.Copies(a) {
						price = plus(price, objective.Costs[a])
					}
				default:
					price = objective.Costs[last]
				}
			}
			best[set] = min(best[set], plus(best[set&^(1<<last)], price))
		}
	}
	return best[len(best)-1]
}

// solvedWithCosts proves an optimum with costs and kept items, on vertices or on arcs.
func solvedWithCosts(t testing.TB, d *gen.Decoder) claim {
	t.Helper()
	objective, dearest := formats.Objective{Arcs: d.Choose(2) == 0}, oneOf(d, []int{1, 2, 5, 200, formats.MaxCost})
	g := anyGraph(d, 11)
	objective.Costs = make([]int64, map[bool]int{false: g.Vertices(), true: g.Arcs()}[objective.Arcs])
	for i := range objective.Costs {
		if objective.Costs[i] = int64(1 + d.Choose(dearest)); d.Choose(12) == 0 {
			objective.Costs[i] = formats.Kept
		}
	}
	var proof bytes.Buffer
	_, err := kernel.Solve(t.Context(), formats.Instance{Graph: g}, kernel.SolveOptions{Objective: objective, Certificate: &proof})
	require.NoError(t, err)
	return claim{g, proof.Bytes(), checker.Options{Objective: objective}}
}

// FuzzObjectives holds the solver against brute force with costs, kept vertices
// and arcs. It then edits the proof or the costs, and requires that whatever the
// checker accepts is true.
func FuzzObjectives(f *testing.F) {
	for _, seed := range seeds(200, 120) {
		f.Add(seed[12:], seed[:12])
	}
	f.Fuzz(func(t *testing.T, instance, edits []byte) {
		d := gen.FromBytes(instance)
		c := solvedWithCosts(t, d)
		g, objective := c.graph, c.options.Objective
		verdict, rejection := c.check(t)
		require.Nil(t, rejection)
		require.Contains(t, []cert.Conclusion{cert.Optimal, cert.No}, verdict.Conclusion)
		c.requireTrueCosts(t)

		if d = gen.FromBytes(edits); d.Choose(2) == 0 && len(objective.Costs) > 0 {
			// A swap keeps the total, which the certificate states.
			costs, i, j := objective.Costs, d.Choose(len(objective.Costs)), d.Choose(len(objective.Costs))
			costs[i], costs[j] = costs[j], costs[i]
		} else {
			c = c.repaired(t, parse(c.certificate).edited(d, g.Vertices()))
		}
		c.requireTrueCosts(t)
	})
}

func (c claim) requireTrueCosts(t *testing.T) {
	t.Helper()
	v, _ := c.check(t)
	if v == nil {
		return
	}
	optimum := cheapest(c.graph, c.options.Objective)
	if v.LowerBound != nil && *v.LowerBound > optimum || v.UpperBound != nil && *v.UpperBound < optimum ||
		v.Conclusion == cert.Optimal && *v.UpperBound != optimum || v.Conclusion == cert.No && v.K == nil && optimum != formats.Kept {
		t.Fatalf("the checker accepts that %s, but the optimum is %d\nobjective: %+v\ngraph:\n%scertificate:\n%s",
			v.Claim, optimum, c.options.Objective, text(formats.Instance{Graph: c.graph}), c.certificate)
	}
}
