// Package fold shrinks a graph with many 2-cycles by two rules for vertex cover,
// which take unconfined vertices and fold neighbourhoods. Every item costs 1.
//
// It goes on where the reducer's rule "wheel" stops: at more than six partners, and at
// gaps that form a cycle. Those folds are too wide for a step of the certificate, so the
// checker does not know them. Each rule turns any solution into one of the smaller graph,
// and the proof defines variables for that new solution.
package fold

import (
	"context"
	"slices"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/proof"
	"github.com/pdfvs/pdfvs/kernel/internal/solve/tuning"
)

// A Result is a folded graph, whose optimum is Offset less than the original's.
type Result struct {
	// Graph has the original's vertices. Those that are gone have no arcs.
	Graph  *formats.Graph
	Offset int64

	*ledger
	// undo holds, for each rule applied, what makes a solution after it one before it.
	undo []func(taken []bool)
}

// A folder applies the rules.
type folder struct {
	Result
	// oneWay holds the arcs outside pairs that are on a cycle of such arcs.
	oneWay formats.Lists[int32]
	gone   []bool
	tuning *tuning.Table
	credit int64 // the work that the rules may still do

	region region
	marked []bool // clear between uses
}

// Reduce folds a graph whose first vertices, the items, may be deleted. It
// returns nil if the rules hardly apply. When ctx ends it returns what it has.
func Reduce(ctx context.Context, g *formats.Graph, items int, log *proof.Log, t *tuning.Table) *Result {
	f := newFolder(g, items, log, t)
	if f == nil {
		return nil
	}
	for applied := items; float64(applied) > t.LeastForPass*float64(items); {
		applied = f.pass(ctx)
	}
	if float64(len(f.undo)) <= t.LeastForFold*float64(items) {
		return nil
	}
	result := f.Result // a copy, so that the rest can be freed
	result.Graph = f.graph()
	return &result
}

// pass tries the rules on each item, and returns how often one applied.
func (f *folder) pass(ctx context.Context) (applied int) {
	f.trimOneWay()
	for v := range int32(len(f.taken)) {
		if f.credit < 0 || v%1024 == 0 && ctx.Err() != nil {
			break
		}
		if count := len(f.partners[v]); count > 0 && count <= f.tuning.MostPartners && (f.takeUnconfined(v) || f.foldNeighbourhood(v)) {
			applied++
		}
	}
	return applied
}

// newFolder returns nil if no items are partners.
func newFolder(g *formats.Graph, items int, log *proof.Log, t *tuning.Table) *folder {
	twoWay, oneWay := digraph.SplitPairs(g, items)
	if len(twoWay.Items) == 0 {
		return nil
	}
	n := g.Vertices()
	f := &folder{oneWay: oneWay, gone: make([]bool, n), tuning: t, credit: t.FoldWorkPerArc * int64(g.Arcs())}
	f.region, f.marked = newRegion(items), make([]bool, n)
	f.ledger = newLedger(log, items, newPairs(&twoWay))
	return f
}

// trimOneWay drops the arcs of vertices that are gone, and then those on no cycle.
func (f *folder) trimOneWay() {
	f.keepOneWay(func(tail, head int32) bool { return !f.gone[tail] && !f.gone[head] })
	component := digraph.Strong(&f.oneWay).Of
	f.keepOneWay(func(tail, head int32) bool { return component[tail] == component[head] })
}

func (f *folder) keepOneWay(keep func(tail, head int32) bool) {
	var kept formats.Lists[int32]
	for tail := range int32(f.oneWay.Len()) {
		for _, head := range f.oneWay.At(int(tail)) {
			if keep(tail, head) {
				kept.Items = append(kept.Items, head)
			}
		}
		kept.Append()
	}
	f.oneWay = kept
}

// free reports whether a solution can spare v once it has all of v's partners,
// and whether those are few enough to look at.
func (f *folder) free(v int32) bool {
	return !f.onOneWayCycle(v) && len(f.partners[v]) <= f.tuning.MostPartners
}

func (f *folder) onOneWayCycle(v int32) bool { return len(f.oneWay.At(int(v))) > 0 }

func (f *folder) remove(v int32) {
	f.credit -= f.isolate(v)
	f.gone[v] = true
}

func (f *folder) record(paid int, undo func(taken []bool)) {
	f.Offset, f.undo = f.Offset+int64(paid), append(f.undo, undo)
}

func without(vertices []int32, v int32) []int32 {
	return slices.DeleteFunc(slices.Clone(vertices), func(u int32) bool { return u == v })
}

func (f *folder) graph() *formats.Graph {
	f.trimOneWay()
	return formats.NewGraph(formats.Collect(len(f.gone), func(add func(int, formats.Vertex)) {
		for v, partners := range f.partners {
			for _, head := range slices.Concat(partners, f.oneWay.At(v)) {
				add(v, formats.Vertex(head))
			}
		}
	}))
}

// Lift turns a solution of the folded graph into one of the original, with Offset more items.
func (r *Result) Lift(solution []int32) []int32 {
	taken := digraph.Marks(r.Graph.Vertices(), solution)
	for _, undo := range slices.Backward(r.undo) {
		undo(taken)
	}
	return digraph.Marked[int32](taken)
}
