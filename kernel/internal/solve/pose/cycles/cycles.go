// Package cycles poses a digraph's feedback vertex set as a covering problem:
// it finds light cycles, rounds fractional solutions and improves whole ones.
package cycles

import (
	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/pose/cover"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/tuning"
)

// A Graph is a digraph whose first vertices, the items, may be deleted. The
// others are kept, and must hold no cycle.
type Graph struct {
	out, in formats.Lists[int32]
	// oneWay lacks the arcs of pairs. A cycle that uses one holds the whole pair.
	oneWay formats.Lists[int32]
	// Problem is the covering problem. Its sets are cycles, in their order.
	Problem cover.Problem
}

// New returns the graph with the given costs for its first vertices.
func New(g *formats.Graph, costs []int64, t *tuning.Table) *Graph {
	c := &Graph{Problem: cover.Problem{Costs: costs, Tuning: t, Steerable: true}}
	c.Problem.Pairs, c.oneWay = digraph.SplitPairs(g, len(costs))
	c.Problem.Pairs.Start = c.Problem.Pairs.Start[:len(costs)+1]
	c.out.Start = g.Adjacency().Start
	for _, head := range g.Adjacency().Items {
		c.out.Items = append(c.out.Items, int32(head))
	}
	c.in = digraph.Transpose(&c.out)
	c.Problem.NewOracle = func() cover.Oracle { return &oracle{Graph: c} }
	return c
}

func (g *Graph) vertices() int32     { return int32(g.out.Len()) }
func (g *Graph) isItem(v int32) bool { return int(v) < len(g.Problem.Costs) }

// An oracle is a [cover.Oracle].
type oracle struct {
	*Graph
	work   int64
	search search
}

func (o *oracle) Work() int64 { return o.work }
