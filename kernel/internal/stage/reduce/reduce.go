// Package reduce takes I0 to I1 by Rules 1 to 5, and offers the solver's rules.
//
// It works in rounds. A round loads the graph into a [workspace], makes the
// changes that a look at the whole graph has found, lets the local rules run out
// from a work list, and packs what is left into a new graph.
//
// No rule makes a choice that a solution must undo: the forced vertices and any
// solution of I1 together solve the input.
package reduce

import (
	"context"

	"github.com/pdfvs/pdfvs/formats"
	"github.com/pdfvs/pdfvs/formats/cert"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/digraph"
	"github.com/pdfvs/pdfvs/kernel/internal/graph/planar"
)

// Options choose the rules.
type Options struct {
	// Budget is k. Without one, only the rules that keep the optimum apply.
	Budget *int64
	// AllRules adds PIE, CORE and DOME.
	AllRules bool
	// Costs holds a positive cost or [formats.Kept] by vertex. With costs, the
	// rules that count vertices against the budget are left out.
	Costs []int64
	// Embed tests planarity, which Rules 3 to 5 need.
	Embed bool
}

// An Answer is what the rules found out about the instance.
type Answer string

// The answers.
const (
	Open Answer = "open"
	Yes  Answer = "yes"
	No   Answer = "no"
)

// Counts tells how often each rule applied.
type Counts struct {
	// Paper is indexed by the rule's number.
	Paper           [6]int
	PIE, Core, Dome int
}

// A Result is I1, or the answer.
type Result struct {
	Answer Answer
	// ReducedStage is what the rules left. Its obstruction is set only while the answer is open.
	cert.ReducedStage
	// NonPlanar is set if the planarity test ran and failed.
	NonPlanar bool
	// Forced holds the deleted input vertices. If the answer is yes, they are a whole solution.
	Forced []formats.Vertex
	// Offset is their cost, and K what is left of the budget.
	Offset, K int64
	Counts    Counts
}

// A reducer holds the current instance between rounds.
type reducer struct {
	Result
	Options
	ctx   context.Context
	cert  *cert.Writer
	line  []formats.Vertex // scratch for one statement
	space workspace
	// pieCredit is how many more arcs the searches for PIE may look at.
	pieCredit int
}

// Run applies the rules until none is left. It writes each step to w and, if the
// answer stays open, I1 with its embedding or obstruction.
func Run(ctx context.Context, g *formats.Graph, options Options, w *cert.Writer) (*Result, error) {
	r := newReducer(ctx, g, options, w)
	for change := edit(takeLoops); change != nil && r.Answer == Open; {
		r.settle(change)
		if err := r.embed(); err != nil {
			return nil, err
		}
		change = r.useBudget()
	}
	if r.NonPlanar && r.Answer == Open {
		var err error
		if r.Obstruction, err = planar.Obstruct(ctx, r.Graph); err != nil {
			return nil, err
		}
	}
	if r.Answer == Open {
		r.writeStage()
	}
	result := r.Result // a copy, so that the workspace can be freed
	return &result, ctx.Err()
}

func newReducer(ctx context.Context, g *formats.Graph, options Options, w *cert.Writer) *reducer {
	r := &reducer{Options: options, ctx: ctx, cert: w, pieCredit: pieRounds * (g.Arcs() + 1000)}
	r.space.reducer = r
	r.Answer = Open
	r.Origin = searchOrder(g)
	r.Graph = digraph.Induced(g, r.Origin)
	if options.Budget != nil {
		r.K = *options.Budget
	}
	return r
}

// searchOrder lists the vertices breadth first. Numbered that way, neighbours lie
// close together in memory, which every later stage gains from.
func searchOrder(g *formats.Graph) []formats.Vertex {
	order := make([]formats.Vertex, 0, g.Vertices())
	seen := make([]bool, g.Vertices())
	next := 0
	for root := range formats.Vertex(g.Vertices()) {
		if !seen[root] {
			order, seen[root] = append(order, root), true
		}
		for ; next < len(order); next++ {
			for _, head := range g.Out(order[next]) {
				if !seen[head] {
					order, seen[head] = append(order, head), true
				}
			}
		}
	}
	return order
}

// An edit is the change with which a round begins. It names vertices as the
// current graph does.
type edit func(*workspace)

// settle makes a change, and then exhausts the rules that need no budget.
func (r *reducer) settle(change edit) {
	for round := 1; change != nil && r.ctx.Err() == nil; round++ {
		r.space.load(round)
		change(&r.space)
		r.space.exhaust()
		r.space.store()
		if change = r.findSplits(); change == nil && r.AllRules {
			change = r.findPIE()
		}
	}
}

func (r *reducer) embed() (err error) {
	if r.Embed && r.ctx.Err() == nil {
		r.Rotation, err = planar.Embed(r.ctx, r.Graph)
		r.NonPlanar = r.Rotation == nil
	}
	if err != nil {
		return err
	}
	return r.ctx.Err()
}

// useBudget tries the rules that lean on the budget, in the paper's order. It
// settles the answer, or returns the deletions to make, or finds nothing.
func (r *reducer) useBudget() edit {
	if r.Budget == nil || r.Answer != Open {
		return nil
	}
	if r.decideTrivial(); r.Answer != Open || r.Rotation == nil || r.Costs != nil || !r.faceRulesCanApply() {
		return nil
	}
	p := newPlane(r.Graph, r.Rotation)
	if change := r.findForced(p); change != nil {
		return change
	}
	r.refuteByFaces(p)
	return nil
}

// cost returns the cost of an input vertex.
func (r *reducer) cost(v formats.Vertex) int64 {
	if r.Costs == nil {
		return 1
	}
	return r.Costs[v]
}

// pay puts an input vertex into the solution.
func (r *reducer) pay(v formats.Vertex) {
	if r.cost(v) == formats.Kept {
		r.Answer = No
		return
	}
	r.Forced = append(r.Forced, v)
	r.Offset += r.cost(v)
	r.K -= r.cost(v)
}

func (r *reducer) writeStage() {
	last := r.K
	if r.Budget == nil {
		last = r.Offset
	}
	r.cert.Line("stage reduced", int64(r.Graph.Vertices()), int64(r.Graph.Arcs()), last)
	cert.Indices(r.cert, "vertices", r.Origin...)
	if r.Rotation != nil {
		digraph.WriteEmbedding(r.cert, r.Graph, r.Rotation)
	}
	if r.Obstruction != nil {
		digraph.WriteObstruction(r.cert, r.Obstruction)
	}
}

// Lift turns a solution of I1 into one of the input.
func Lift(forced []formats.Vertex, stage *cert.ReducedStage, solution []formats.Vertex) []formats.Vertex {
	lifted := append(make([]formats.Vertex, 0, len(forced)+len(solution)), forced...)
	for _, v := range solution {
		lifted = append(lifted, stage.Origin[v])
	}
	return lifted
}
