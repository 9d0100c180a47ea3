package exact

import (
	"bytes"
	"context"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/pdfvs/pdfvs/checker"
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/fuzz/gen"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cover"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/proof"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/search/branch"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/search/cores"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/solvetest"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/tuning"
)

// A method starts one of the searches that prove bounds.
type method func(*cover.Problem) cover.Search

var methods = map[string]method{
	"branch": func(p *cover.Problem) cover.Search {
		return branch.New(context.Background(), p, proof.NewArchive(1<<30).NewLog())
	},
	"cores": func(p *cover.Problem) cover.Search {
		return cores.New(context.Background(), p, proof.NewArchive(1<<30).NewLog())
	},
}

// alone solves an unreduced graph by one search, in portions small enough to interrupt it often.
func alone(t *testing.T, g *formats.Graph, costs []int64, start method) *Result {
	t.Helper()
	r := &Result{components: split(t.Context(), g, costs, tuning.Usual())}
	for _, c := range r.components {
		for _, p := range c.pose(t.Context(), proof.NewArchive(1<<30)) {
			p.firstSolution(t.Context())
			for search := cover.Search(nil); !p.bounds.Settled(); search.Run(t.Context(), &p.bounds, 1e6) {
				if search == nil {
					search = start(p.problem)
				}
			}
		}
		r.Solution, r.Lower = append(r.Solution, c.finish()...), r.Lower+c.unit*c.part.bounds.Lower
	}
	return r
}

// certificate states a result for a graph that no step has changed.
func certificate(t *testing.T, g *formats.Graph, r *Result) string {
	t.Helper()
	var text bytes.Buffer
	w := cert.NewWriter(&text)
	w.Line(cert.Magic, cert.Version)
	w.Line("input", int64(g.Vertices()), int64(g.Arcs()))
	w.Line("stage reduced", int64(g.Vertices()), int64(g.Arcs()), 0)
	cert.Indices(w, "vertices", digraph.Identity[formats.Vertex](g.Vertices())...)
	r.WriteProof(w)
	cert.Indices(w, "solution", r.Solution...)
	w.Line("conclude optimal")
	require.NoError(t, w.Flush())
	return text.String()
}

func check(t *testing.T, g *formats.Graph, costs []int64, text string) (*checker.Verdict, error) {
	return checker.Check(t.Context(), g, bytes.NewBufferString(text), checker.Options{Objective: formats.Objective{Costs: costs}})
}

func generated(t *testing.T, family string, vertices int, seed uint64, parameters map[string]float64) *formats.Graph {
	t.Helper()
	g, err := gen.Generate(family, gen.Options{Vertices: vertices, Seed: seed, Parameters: parameters})
	require.NoError(t, err)
	return g
}

func TestEachSearchProvesTheOptimumAlone(t *testing.T) {
	for seed := range uint64(12) {
		dice := gen.FromSeed(seed, 1)
		for _, g := range []*formats.Graph{
			dice.Roughen(dice.Dense(14)),
			solvetest.Tangle(dice, 36, 5),
			generated(t, "ice", 100, seed, nil),
			generated(t, "grid", 80, seed, map[string]float64{"diagonals": 1, "two-way": 0.9}),
			generated(t, "cyl", 120, seed, map[string]float64{"width": 3, "reversed": float64(seed % 3)}),
		} {
			var costs []int64
			if prices := [][]int64{nil, {3, 4}, {14, 21}, nil, {1, 1, formats.MaxCost}, {formats.MaxCost, formats.MaxCost - 1}}[seed%6]; prices != nil {
				for range g.Vertices() {
					costs = append(costs, prices[dice.Choose(len(prices))])
				}
			}
			for name, start := range methods {
				_, err := check(t, g, costs, certificate(t, g, alone(t, g, costs, start)))
				require.NoError(t, err, "%s, seed %d, %d vertices", name, seed, g.Vertices())
			}
		}
	}
}

// pairedGraph returns a sparse random graph of 2-cycles, with a few one-way arcs.
func pairedGraph(dice *gen.Decoder, vertices int) *formats.Graph {
	var arcs [][2]formats.Vertex
	for range vertices * (3 + dice.Choose(4)) / 2 {
		tail := dice.Choose(vertices)
		head := (tail + 1 + dice.Choose(6)) % vertices
		if arcs = append(arcs, [2]formats.Vertex{formats.Vertex(tail), formats.Vertex(head)}); tail > vertices/3 || dice.Choose(2) == 0 {
			arcs = append(arcs, [2]formats.Vertex{formats.Vertex(head), formats.Vertex(tail)})
		} else {
			arcs = append(arcs, [2]formats.Vertex{formats.Vertex(head), formats.Vertex(dice.Choose(vertices / 3))})
		}
	}
	return formats.GraphOf(vertices, arcs)
}

func TestFoldedGraphsKeepTheirProofs(t *testing.T) {
	pieces := map[int]int{} // how many components fell into none, one or more
	for seed := range uint64(300) {
		dice := gen.FromSeed(seed, 3)
		g := pairedGraph(dice, 12+dice.Choose(80))
		if seed%10 == 0 {
			g = generated(t, "grid", 400, seed, map[string]float64{"diagonals": 1, "two-way": 1 - float64(seed%20)/100})
		}
		var costs []int64
		if seed%3 == 0 {
			costs = slices.Repeat([]int64{5}, g.Vertices())
			if v := formats.Vertex(dice.Choose(g.Vertices())); !slices.Contains(g.Out(v), v) {
				costs[v] = formats.Kept
			}
		}
		for name, start := range methods {
			result := alone(t, g, costs, start)
			_, err := check(t, g, costs, certificate(t, g, result))
			require.NoError(t, err, "%s, seed %d", name, seed)
			for _, c := range result.components {
				if c.folded != nil {
					pieces[min(len(c.folded.pieces), 2)]++
				}
			}
		}
	}
	require.Greater(t, min(pieces[0], pieces[1], pieces[2]), 10, pieces)
}
