// Package cycles poses a digraph's feedback vertex set as a covering problem:
// it finds light cycles, packs cycles greedily, and rounds fractional solutions.
package cycles

import (
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/acyclic"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cover"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/tuning"
)

// A Graph is a digraph whose first vertices, the items, may be deleted. The
// others are kept, and must hold no cycle.
type Graph struct {
	acyclic.Graph
	// OneWay lacks the arcs of pairs. A cycle that uses one holds the whole pair.
	OneWay acyclic.Graph
	// Problem is the covering problem. Its sets are cycles, in their order.
	Problem cover.Problem
}

// New returns the graph with the given costs for its first vertices.
func New(g *formats.Graph, costs []int64, t *tuning.Table) *Graph {
	c := &Graph{Graph: acyclic.From(g), Problem: cover.Problem{Costs: costs, Tuning: t, Steerable: true}}
	pairs, oneWay := digraph.SplitPairs(g, len(costs))
	if c.OneWay = c.Graph; len(pairs.Items) > 0 {
		c.OneWay = acyclic.NewGraph(oneWay)
	}
	c.Problem.Pairs = formats.Lists[int32]{Start: pairs.Start[:len(costs)+1], Items: pairs.Items}
	c.Problem.NewOracle = func() cover.Oracle { return &oracle{Graph: c} }
	return c
}

// IsItem reports whether v may be deleted.
func (g *Graph) IsItem(v int32) bool { return int(v) < len(g.Problem.Costs) }

// An oracle is a [cover.Oracle].
type oracle struct {
	*Graph
	work   int64
	search search
}

func (o *oracle) Work() int64 { return o.work }
